// Builds dist/viewer, a folder that any static host can serve.
import { copyFile, writeFile } from 'node:fs/promises';
import { bundle, write } from './bundle.mjs';
import { buildPlacesScript, extrasFrom } from './extras.mjs';
import { playerScript } from './map.mjs';
import { noticesOf } from './notices.mjs';

const OUT = 'dist/viewer';

/** @param shared The options for esbuild that all bundles have. */
export async function buildViewer(shared) {
  const player = await playerScript(shared.define);
  const [viewer, styles, places] = await Promise.all([
    bundle({
      ...shared,
      entryPoints: ['src/viewer/main.ts'],
      outfile: `${OUT}/viewer.js`,
      minify: true,
      plugins: [extrasFrom('src/viewer/extras.ts')],
      define: { ...shared.define, PLAYER: JSON.stringify(player.text) },
    }),
    // The pictures that Leaflet's styles name are for markers and controls that the viewer does not have.
    bundle({
      entryPoints: ['src/viewer/viewer.css'],
      outfile: `${OUT}/map.css`,
      loader: { '.png': 'empty' },
      minify: true,
    }),
    buildPlacesScript(`${OUT}/places.js`),
  ]);
  await Promise.all([write(viewer), write(styles)]);
  await Promise.all([
    writeFile(`${OUT}/NOTICES.txt`, await noticesOf(viewer.metafile, places)),
    copyFile('src/viewer/index.html', `${OUT}/index.html`),
    copyFile('src/viewer/panel.css', `${OUT}/panel.css`),
    copyFile('data/us-flights.csv', `${OUT}/sample.csv`),
  ]);
}
