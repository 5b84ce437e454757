// The reader's largest dependencies, once for the modern modules and those for webpack 4.
import { bundle, write } from './bundle.mjs';

/** What the reader imports of each. */
const EXPORTS = { proj4: 'default', chardet: 'analyse', json5: 'default', papaparse: 'default' };

/** For ES modules in a folder of dist/. CommonJS keeps its own copies, since Jest cannot load these. */
export const sharedLibraries = {
  name: 'shared libraries',
  setup({ onResolve }) {
    const filter = new RegExp(`^(${Object.keys(EXPORTS).join('|')})$`);
    onResolve({ filter }, ({ path }) => ({ path: `../libraries/${path}.js`, external: true }));
  },
};

async function buildLibrary([name, exported], banner) {
  const result = await bundle({
    stdin: { contents: `export { ${exported} } from '${name}';`, resolveDir: '.' },
    outfile: `dist/libraries/${name}.js`,
    target: 'es2019',
    format: 'esm',
    minify: true,
    banner,
  });
  await write(result);
}

export const buildLibraries = (banner) =>
  Promise.all(Object.entries(EXPORTS).map((library) => buildLibrary(library, banner)));
