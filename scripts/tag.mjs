// Builds the script that defines <flow-map>, with its own Leaflet.
import { readFile } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { leafletCss } from './map.mjs';
import { buildScript } from './script.mjs';

const standIns = {
  name: 'stand-ins',
  setup({ onResolve }) {
    onResolve({ filter: /\/(extras\/load|loadPlayer)\.js$/ }, ({ path }) => ({
      path: resolve(`src/element/script/${basename(path, '.js')}.ts`),
    }));
  },
};

/** @returns The metafile that says which sources the script holds. */
export async function buildTag(outfile, banner) {
  const metafile = await buildScript('src/element/index.ts', outfile, banner, {
    // Leaflet's other builds set `window.L`.
    leaflet: 'leaflet/dist/leaflet-src.esm.js',
    plugins: [standIns],
    define: { LEAFLET_CSS: JSON.stringify(await leafletCss()) },
    hasMap: false,
  });
  // A notebook writes it into its page.
  if (/<!--|<\/script/i.test(await readFile(outfile, 'utf8')))
    throw new Error(`${outfile} cannot stand inside a script element.`);
  return metafile;
}
