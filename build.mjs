import { readFile, rm, writeFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { writeDeclarations } from './scripts/declarations.mjs';
import { assembleKernels } from './scripts/kernels.mjs';
import { noticesOf } from './scripts/notices.mjs';
import { buildViewer } from './scripts/viewer.mjs';

const CORE_SCRIPT = 'dist/leaflet-flowmap.js';
const CORE_BUDGET = 125_000;
const { version } = JSON.parse(await readFile('package.json', 'utf8'));

const base = { bundle: true, target: 'es2022', define: { KERNELS: JSON.stringify(await assembleKernels()) } };
const worker = await build({
  ...base,
  entryPoints: ['src/paint/worker/main.ts'],
  minify: true,
  write: false,
});
const common = {
  ...base,
  sourcemap: true,
  define: { ...base.define, WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
  banner: { js: `/*! leaflet-flowmap ${version} MIT, see NOTICES.txt */` },
  logLevel: 'warning',
};
const entryPoints = {
  index: 'src/index.ts',
  csv: 'src/csv/index.ts',
  controls: 'src/controls/index.ts',
  edit: 'src/edit/index.ts',
  export: 'src/export/index.ts',
};
const modules = { ...common, entryPoints, external: ['leaflet'] };
const script = {
  ...common,
  format: 'iife',
  minify: true,
  alias: { leaflet: './src/leaflet/globalLeaflet.ts' },
};

await rm('dist', { recursive: true, force: true });
const [{ metafile }] = await Promise.all([
  build({
    ...script,
    entryPoints: ['src/scriptFull.ts'],
    outfile: 'dist/leaflet-flowmap.full.js',
    metafile: true,
  }),
  build({ ...script, entryPoints: ['src/script.ts'], outfile: CORE_SCRIPT }),
  build({ ...modules, format: 'esm', splitting: true, outdir: 'dist/esm' }),
  // For bundlers that know neither `exports` nor the syntax of ES2020, such as webpack 4.
  build({ ...modules, format: 'esm', splitting: true, target: 'es2019', outdir: 'dist/legacy' }),
  buildViewer(common),
  build({ ...modules, format: 'cjs', outdir: 'dist/cjs', outExtension: { '.js': '.cjs' } }),
]);
await writeDeclarations(entryPoints);
await writeFile('dist/NOTICES.txt', await noticesOf(metafile));

const size = gzipSync(await readFile(CORE_SCRIPT), { level: 9 }).length;
console.error(`${CORE_SCRIPT}: ${size} bytes gzipped, of ${CORE_BUDGET} allowed`);
if (size > CORE_BUDGET) process.exitCode = 1;
