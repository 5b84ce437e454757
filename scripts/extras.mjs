// Builds the reader's extras, which src/read/extras/list.ts names.
import { basename, resolve } from 'node:path';
import { bundle, write } from './bundle.mjs';

/** Puts another module in the place of the one that imports the extras. */
export const extrasFrom = (module) => ({
  name: 'extras from elsewhere',
  setup({ onResolve }) {
    onResolve({ filter: /\/extras\/load\.js$/ }, () => ({ path: resolve(module) }));
  },
});

/** For a script, which takes the extras from another script on the page. */
export const extrasFromPage = extrasFrom('src/read/extras/page.ts');

/** For modules in a folder of dist/. Those of every format import the one copy that `buildTables` writes. */
export const sharedTables = {
  name: 'shared tables',
  setup({ onResolve }) {
    onResolve({ filter: /\/tables\/\w+\.js$/ }, ({ path }) => ({
      path: `../tables/${basename(path)}`,
      external: true,
    }));
  },
};

export async function buildTables(banner) {
  const entryPoints = ['src/read/gazetteers/tables/*.ts', 'src/map/geography/tables/*.ts'];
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
    minify: true,
    banner,
  });
  await write(result);
  return result.metafile;
}
