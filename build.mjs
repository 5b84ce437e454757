import { readFile, rm, writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundle, unmappedSources, write } from './scripts/bundle.mjs';
import { toCommonJs } from './scripts/commonJs.mjs';
import { writeDeclarations } from './scripts/declarations.mjs';
import { buildPlacesScript, buildTables, sharedTables } from './scripts/extras.mjs';
import { buildLibraries, sharedLibraries } from './scripts/libraries.mjs';
import { buildPlayer, leafletCss, writeSchema } from './scripts/map.mjs';
import { noticesOf } from './scripts/notices.mjs';
import { buildScript } from './scripts/script.mjs';
import { buildTag } from './scripts/tag.mjs';
import { buildViewer } from './scripts/viewer.mjs';

// npm 10 runs `prepare` even for `npm pack --ignore-scripts`, which would rebuild dist/ under running tests.
if (process.env.npm_command === 'pack' && process.env.npm_config_ignore_scripts === 'true') {
  console.error('Packing dist/ as it is.');
  process.exit();
}

const CORE_SCRIPT = 'dist/leaflet-flowmap.js';
const CORE_BUDGET = 128_000;
const { version } = JSON.parse(await readFile('package.json', 'utf8'));
const banner = { js: `/*! leaflet-flowmap ${version} MIT, see NOTICES.txt */` };
/**
 * Has Chromium compile the script in the background as it arrives, not function by function during the first
 * picture. In the full script most code never runs, and the hint costs more than it saves.
 */
const COMPILE_HINT = '//# allFunctionsCalledOnLoad';

// The modules carry the worker as text of its own, which no bundler or transpiler will rewrite.
const worker = await bundle({
  stdin: { contents: `import { serve } from './main.js'; serve();`, resolveDir: 'src/paint/worker' },
  minify: true,
});
const define = {
  WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text),
  LEAFLET_CSS: JSON.stringify(await leafletCss()),
};

const entryPoints = {
  index: 'src/index.ts',
  csv: 'src/csv/index.ts',
  controls: 'src/controls/index.ts',
  edit: 'src/edit/index.ts',
  export: 'src/export/index.ts',
  map: 'src/map/index.ts',
  element: 'src/element/index.ts',
};

function bundleModules(options) {
  return bundle({
    entryPoints,
    external: ['leaflet'],
    sourcemap: true,
    plugins: [unmappedSources, sharedTables, sharedLibraries],
    define,
    format: 'esm',
    splitting: true,
    ...options,
  });
}

async function buildModules(options) {
  const result = await bundleModules({ minify: true, banner, ...options });
  await write(result);
  return result.metafile;
}

/**
 * For bundlers that know neither `exports` nor the syntax of ES2020, such as webpack 4. That reads no source map
 * by itself, so only those are written whose names have been released.
 */
async function buildLegacy(outdir) {
  const result = await bundleModules({
    minify: true,
    banner,
    outdir,
    target: 'es2019',
    sourcemap: 'external',
  });
  const isOfChunk = ({ path }) => path.endsWith('.map') && !(basename(path, '.js.map') in entryPoints);
  await write({ outputFiles: result.outputFiles.filter((file) => !isOfChunk(file)) });
  return result.metafile;
}

async function buildCommonJs(outdir) {
  const split = await bundleModules({
    outdir,
    sourcemap: 'inline',
    outExtension: { '.js': '.cjs' },
    plugins: [unmappedSources, sharedTables],
  });
  await write(await toCommonJs(split, { outdir, banner }));
  return split.metafile;
}

await rm('dist', { recursive: true, force: true });
const [metafiles] = await Promise.all([
  Promise.all([
    buildScript('src/script.ts', CORE_SCRIPT, { js: `${COMPILE_HINT}\n${banner.js}` }),
    buildScript('src/scriptFull.ts', 'dist/leaflet-flowmap.full.js', banner),
    buildTag('dist/flow-map.js', banner),
    buildPlacesScript('dist/leaflet-flowmap.places.js', banner),
    // The command shares these chunks. It loads none that imports Leaflet.
    buildModules({
      outdir: 'dist/esm',
      entryPoints: { ...entryPoints, cli: 'src/cli/main.ts' },
      external: ['leaflet', 'node:*', '@resvg/resvg-wasm'],
    }),
    buildLegacy('dist/legacy'),
    buildCommonJs('dist/cjs'),
    buildPlayer(define, banner),
  ]),
  buildTables(banner),
  buildLibraries(banner),
  buildViewer({ define }),
  writeDeclarations(entryPoints),
]);
await writeSchema('dist/flow-map.schema.json');
await writeFile('dist/NOTICES.txt', await noticesOf(...metafiles));

const size = gzipSync(await readFile(CORE_SCRIPT), { level: 9 }).length;
console.error(`${CORE_SCRIPT}: ${size} bytes gzipped, of ${CORE_BUDGET} allowed`);
if (size > CORE_BUDGET) process.exitCode = 1;
