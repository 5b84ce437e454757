// Builds a script for a <script> tag, with the painters in it once for page and worker.
//
// esbuild first splits page and worker into chunks. The worker's are then wrapped in one function, which the
// page calls for their exports, and whose text is the worker's source. That needs neither the script's address
// nor `eval`. A tool that rewrites the script may break that text, and the page then paints for itself.
import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { toAscii } from './ascii.mjs';
import { bundle, unmappedSources, write } from './bundle.mjs';
import { extrasFromPage } from './extras.mjs';

/** The steps hand each other files in this folder, which is never written. */
const PARTS = resolve('dist/parts');

/** A plugin that serves `files`, by name, as the content of PARTS. */
function inMemory(files) {
  return {
    name: 'in memory',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./ }, ({ path }) => ({ path: resolve(PARTS, basename(path)) }));
      onLoad({ filter: /./ }, ({ path }) => ({ contents: files[basename(path)] }));
    },
  };
}

/** The chunks that the worker shares with the page, each with its name and its exports. */
function sharedChunks({ outputs }) {
  const worker = Object.values(outputs).find(({ entryPoint }) => entryPoint === 'src/paint/worker/main.ts');
  return worker.imports.map(({ path }) => {
    const { exports, inputs } = outputs[path];
    const live = Object.keys(inputs).find((file) => /^export let /m.test(readFileSync(file, 'utf8')));
    if (live)
      throw new Error(`${live} exports a variable, but the page takes the painters' exports only once.`);
    return { name: basename(path), exports };
  });
}

/** A module that exports the worker and its chunks as one function, which refers to nothing outside itself. */
async function wrapPainters(files, chunks) {
  const imports = chunks.flatMap(({ name, exports }, i) =>
    exports.map((each) => `import { ${each} as chunk${i}_${each} } from './${name}';`),
  );
  const lists = chunks.map(({ exports }, i) => `[${exports.map((each) => `chunk${i}_${each}`)}]`);
  const entry = `
    import { serve } from './worker.js';
    ${imports.join('\n')}
    exported = { serve, chunks: [${lists}] };`;
  const { outputFiles } = await bundle({
    entryPoints: ['entry.js'],
    outdir: PARTS,
    format: 'esm',
    sourcemap: 'inline',
    banner: { js: 'export function painters() { let exported;' },
    footer: { js: 'return exported; }' },
    plugins: [inMemory({ ...files, 'entry.js': entry })],
  });
  return outputFiles[0].text;
}

/** @returns The metafile that says which sources the script holds. */
export async function buildScript(entry, outfile, banner, options = {}) {
  const {
    leaflet = './src/leaflet/globalLeaflet.ts',
    plugins = [extrasFromPage],
    define,
    hasMap = true,
  } = options;
  const { outputFiles, metafile } = await bundle({
    entryPoints: { page: entry, worker: 'src/paint/worker/main.ts' },
    outdir: PARTS,
    format: 'esm',
    splitting: true,
    minifyIdentifiers: true,
    minifySyntax: true,
    sourcemap: 'inline',
    alias: { leaflet },
    plugins: [...plugins, unmappedSources],
    define,
  });
  // While lines are short, escapes hardly shift the source map.
  const files = Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), toAscii(text)]));
  const chunks = sharedChunks(metafile);
  files['painters.js'] = await wrapPainters(files, chunks);
  files['shared.js'] = `
    import { painters } from './painters.js';
    export const { chunks } = painters();
    export const WORKER_SOURCE = \`"use strict";(\${painters})().serve()\`;`;
  files['source.js'] = `export { WORKER_SOURCE } from './shared.js';`;
  chunks.forEach(({ name, exports }, i) => {
    files[name] = `import { chunks } from './shared.js'; export const [${exports}] = chunks[${i}];`;
  });
  await write(
    await bundle({
      entryPoints: ['page.js'],
      inject: ['source.js'],
      outfile,
      format: 'iife',
      minify: true,
      sourcemap: hasMap,
      banner: { js: `${banner.js}"use strict";` },
      plugins: [inMemory(files)],
    }),
  );
  return metafile;
}
