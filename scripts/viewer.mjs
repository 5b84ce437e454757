// Builds dist/viewer, a folder that any static host can serve.
import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { toAscii } from './ascii.mjs';
import { bundle, write } from './bundle.mjs';
import { buildPlacesScript, extrasFromPage } from './extras.mjs';
import { noticesOf } from './notices.mjs';

const require = createRequire(import.meta.url);
const OUT = 'dist/viewer';

/** @param shared The options for esbuild that all bundles have. */
export async function buildViewer(shared) {
  const options = { ...shared, minify: true, plugins: [extrasFromPage] };
  const inMemory = (entry, own) => bundle({ ...options, entryPoints: [`src/viewer/${entry}`], ...own });
  // The pictures that Leaflet's styles name are for markers and controls that the viewer does not have.
  const [player, styles] = await Promise.all([
    inMemory('player.ts'),
    inMemory('map/map.css', { loader: { '.png': 'empty' } }),
  ]);
  const parts = {
    panel: await readFile('src/viewer/panel/panel.html', 'utf8'),
    // A saved page travels alone, so it carries the licences of its code.
    player: toAscii(
      `/*!\n${await readFile('LICENSE', 'utf8')}\n${await noticesOf(player.metafile)}*/\n${player.outputFiles[0].text}`,
    ),
    style: styles.outputFiles[0].text,
    world: JSON.stringify({
      countries: require('world-atlas/countries-50m.json'),
      states: require('us-atlas/states-10m.json'),
    }),
  };
  if (/<!--|<\/script/i.test(parts.player))
    throw new Error('The player cannot stand inside a script element.');
  const viewer = await bundle({
    ...options,
    entryPoints: ['src/viewer/main.ts'],
    outfile: `${OUT}/viewer.js`,
    define: { ...shared.define, PARTS: JSON.stringify(parts) },
  });
  await write(viewer);
  const places = await buildPlacesScript(`${OUT}/places.js`);
  await Promise.all([
    writeFile(`${OUT}/map.css`, parts.style),
    writeFile(`${OUT}/NOTICES.txt`, await noticesOf(viewer.metafile, places)),
    copyFile('src/viewer/index.html', `${OUT}/index.html`),
    copyFile('src/viewer/panel/panel.css', `${OUT}/panel.css`),
    copyFile('data/us-flights.csv', `${OUT}/sample.csv`),
  ]);
}
