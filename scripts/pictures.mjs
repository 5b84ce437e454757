// Makes the manual's pictures by running its examples: `npm run pictures`, or `npm run pictures -- NAME…`.
import { writeFileSync } from 'node:fs';
import sharp from 'sharp';
import { launchShell } from './chromium.mjs';
import { pictures } from './manual.mjs';
import { pictureOfCommand } from './pictures/command.mjs';
import { pictureOfPage } from './pictures/page.mjs';

const WANTED_BYTES = 90_000;
const QUALITIES = [90, 70, 40];

/** A PNG with the richest palette that keeps it small, or else the poorest. */
async function compressed(image) {
  let png;
  for (const quality of QUALITIES) {
    png = await sharp(image).png({ palette: true, quality, dither: 0 }).toBuffer();
    if (png.length <= WANTED_BYTES) break;
  }
  return png;
}

const names = process.argv.slice(2);
const unknown = names.filter((name) => !pictures.some((picture) => picture.name === name));
if (unknown.length) throw new Error(`The manual marks no picture ${unknown.join(' or ')}.`);

const browser = await launchShell();
try {
  for (const picture of pictures.filter(({ name }) => !names.length || names.includes(name))) {
    const image =
      picture.language === 'sh' ? pictureOfCommand(picture) : await pictureOfPage(browser, picture);
    const png = await compressed(image);
    writeFileSync(picture.file, png);
    console.log(`${picture.file}: ${Math.round(png.length / 1000)} kB`);
  }
} finally {
  await browser.close();
}
