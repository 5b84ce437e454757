// Makes the manual's pictures by running its examples: `npm run pictures`, or `npm run pictures -- NAME…`.
import sharp from 'sharp';
import { launchShell } from './chromium.mjs';
import { pictures } from './manual.mjs';
import { pictureOfCommand } from './pictures/command.mjs';
import { pictureOfPage } from './pictures/page.mjs';

const PALETTE = { palette: true, quality: 70, dither: 0 };

const names = process.argv.slice(2);
const unknown = names.filter((name) => !pictures.some((picture) => picture.name === name));
if (unknown.length) throw new Error(`The manual marks no picture ${unknown.join(' or ')}.`);

const browser = await launchShell();
try {
  for (const picture of pictures.filter(({ name }) => !names.length || names.includes(name))) {
    const image =
      picture.language === 'sh' ? pictureOfCommand(picture) : await pictureOfPage(browser, picture);
    const { size } = await sharp(image).png(PALETTE).toFile(picture.file);
    console.log(`${picture.file}: ${Math.round(size / 1000)} kB`);
  }
} finally {
  await browser.close();
}
