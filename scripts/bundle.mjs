// What all bundles have in common.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { toAscii } from './ascii.mjs';
import { assembleKernels } from './kernels.mjs';
import { toLineMap } from './lineMap.mjs';

/** A map of a file's first line alone, since esbuild ignores one that is empty. It has to name some source. */
const FIRST_LINE = btoa(
  JSON.stringify({ version: 3, sources: [pathToFileURL('dist/NOTICES.txt')], mappings: 'AAAA' }),
);

/** Code that no source map leads to. */
export const unmapped = (code) =>
  `\n${code}\n//# sourceMappingURL=data:application/json;base64,${FIRST_LINE}`;

/** The package has no room for the sources of these folders, as `files` in package.json says too. */
const UNSHIPPED = /node_modules.*\.[cm]?js$|[\\/]src[\\/](read|map|cli|element)[\\/].*\.ts$/;

/** Bundlers warn of a map that names a missing file, so sources that the package lacks are not mapped. */
export const unmappedSources = {
  name: 'unmapped sources',
  setup({ onLoad }) {
    onLoad({ filter: UNSHIPPED }, async ({ path }) => {
      const code = await readFile(path, 'utf8');
      return {
        // A command's first line has to stay the first.
        contents: `${code.startsWith('#!') ? '' : '\n'}${code}\n//# sourceMappingURL=data:application/json;base64,${FIRST_LINE}`,
        loader: path.endsWith('.ts') ? 'ts' : 'js',
      };
    });
  },
};

const KERNELS = JSON.stringify(await assembleKernels());

/** Bundles in memory. */
export function bundle({ define, alias, ...options }) {
  return build({
    bundle: true,
    target: 'es2022',
    write: false,
    metafile: true,
    sourcesContent: false,
    logLevel: 'warning',
    // Dependencies that see a page's `define` would hand themselves to its loader, and not to us.
    define: { KERNELS, define: 'undefined', ...define },
    // Its build for browsers carries polyfills that write to the page's globals.
    alias: { json5: 'json5/lib/index.js', ...alias },
    ...options,
  });
}

const FINISHES = { '.js': toAscii, '.cjs': toAscii, '.map': toLineMap };

/** Writes what `bundle` made, with the code as ASCII and the maps by line. */
export async function write({ outputFiles }) {
  for (const { path, text } of outputFiles) {
    await mkdir(dirname(path), { recursive: true });
    const finish = FINISHES[extname(path)];
    await writeFile(path, finish ? finish(text) : text);
  }
}
