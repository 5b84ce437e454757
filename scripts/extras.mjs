// Builds the reader's extras, which src/read/extras/list.ts names.
import { basename, resolve } from 'node:path';
import { bundle, write } from './bundle.mjs';

/** For a script, which takes the extras from another script on the page. */
export const extrasFromPage = {
  name: 'extras from the page',
  setup({ onResolve }) {
    onResolve({ filter: /\/extras\/load\.js$/ }, () => ({ path: resolve('src/read/extras/page.ts') }));
  },
};

/** For modules in a folder of dist/. Those of every format import the one copy of each table. */
export const sharedTables = {
  name: 'shared tables',
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/list\.js$/ }, ({ resolveDir }) =>
      basename(resolveDir) === 'extras' ? { path: resolve(resolveDir, 'packaged.ts') } : undefined,
    );
    onResolve({ filter: /\/scriptPlaces\.js$/ }, () => ({
      path: '../leaflet-flowmap.places.js',
      external: true,
    }));
    onResolve({ filter: /\/tables\/\w+\.js$/ }, ({ path }) => ({
      path: `../tables/${basename(path)}`,
      external: true,
    }));
  },
};

export async function buildTables(banner) {
  const entryPoints = ['src/map/geography/tables/*.ts'];
  await write(
    await bundle({
      entryPoints,
      outdir: 'dist/tables',
      entryNames: '[name]',
      format: 'esm',
      minify: true,
      banner,
    }),
  );
}

/** @returns The metafile that says which sources the script holds. */
export async function buildPlacesScript(outfile, banner) {
  const result = await bundle({
    entryPoints: ['src/scriptPlaces.ts'],
    outfile,
    format: 'iife',
    // The modules for webpack 4 import it too.
    target: 'es2019',
    minify: true,
    banner,
  });
  await write(result);
  return result.metafile;
}
