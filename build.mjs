import { execFileSync } from 'node:child_process';
import { cp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { Easing } from '@tweenjs/tween.js';
import { build } from 'esbuild';
import { minify } from 'terser';

const SCRIPT_BUDGET = 40_000;
const require = createRequire(import.meta.url);
const read = (file) => readFile(file, 'utf8');
const { version } = JSON.parse(await read('package.json'));
const banner = `/*! leaflet-flowmap ${version} | MIT | includes third-party code: see NOTICES.txt */`;

/** tween.js cannot be tree-shaken, and all but its easing functions would be dead weight. */
const easingOnly = {
  name: 'easing-only',
  setup(bundler) {
    bundler.onLoad({ filter: /tween\.esm\.js$/ }, async ({ path }) => {
      const [easing, rest] = (await read(path)).split('\nvar now = ');
      if (!rest) throw new Error('tween.js has changed its layout: update easingOnly in build.mjs');
      return { contents: `${easing}\nexport { Easing };` };
    });
  },
};

/** In a script tag Leaflet is a global, and the browser parses colour names. */
const forScriptTag = {
  name: 'for-script-tag',
  setup(bundler) {
    bundler.onLoad({ filter: /src.symbols.colorNames\.ts$/ }, () => ({
      contents: 'export function parseWithoutBrowser() {}',
    }));
    bundler.onLoad({ filter: /src.layer.leafletModule\.ts$/ }, () => ({
      contents: `export const L = globalThis.L;
        if (!L) throw new Error('leaflet-flowmap: load Leaflet first.');`,
    }));
  },
};

const common = {
  bundle: true,
  sourcemap: true,
  target: 'es2022',
  banner: { js: banner },
  logLevel: 'warning',
};
const modules = {
  ...common,
  external: ['leaflet'],
  plugins: [easingOnly],
  entryPoints: Object.fromEntries([
    ['index', 'src/index.ts'],
    ...['csv', 'controls', 'edit', 'export'].map((name) => [name, `src/${name}/index.ts`]),
  ]),
};
const script = { ...common, format: 'iife', minify: true, plugins: [easingOnly, forScriptTag] };

async function buildDeclarations() {
  const tsc = require.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--outDir', 'dist/esm/types'], {
    stdio: 'inherit',
  });
  await cp('dist/esm/types', 'dist/cjs/types', { recursive: true });
  await writeFile('dist/cjs/types/package.json', '{ "type": "commonjs" }\n');
}

/** Every name that a page, Leaflet or a lookup by string can use. Terser itself knows those of the DOM. */
async function publicNames(code) {
  const declarations = [
    'flows/types',
    'symbols/types',
    'layer/options',
    'layer/events',
    'layer/CanvasFlowmapLayer',
    'script',
  ];
  const files = declarations.map((name) => `dist/esm/types/${name}.d.ts`);
  const texts = await Promise.all([...files, 'node_modules/@types/leaflet/index.d.ts'].map(read));
  const declared = texts
    .join('')
    .replace(/\/\*[^]*?\*\/|\/\/.*/g, '')
    .match(/\w+/g);
  const quoted = [...code.matchAll(/"(\w+)"/g)].map((match) => match[1]);
  const easings = Object.entries(Easing).flatMap(([family, types]) => [family, ...Object.keys(types)]);
  const untyped = [
    'fakeStop',
    'initialize',
    'initHooks',
    'callInitHooks',
    'addInteractiveTarget',
    'removeInteractiveTarget',
  ];
  const keys = ['ArrowRight', 'ArrowLeft', 'ArrowUp', 'ArrowDown', 'Home', 'End', 'Enter', 'Escape'];
  return [...declared, ...quoted, ...easings, ...untyped, ...keys, 'defaultOptions', 'L'];
}

/** The core script fits its budget only with a second pass that also shortens internal property names. */
async function buildCoreScript() {
  const outfile = 'dist/leaflet-flowmap.js';
  await build({ ...script, entryPoints: ['src/script.ts'], outfile });
  const bundled = await read(outfile);
  const { code, map } = await minify(bundled, {
    ecma: 2022,
    compress: { passes: 3, pure_getters: true },
    mangle: { properties: { regex: /^[^_]/, reserved: await publicNames(bundled) } },
    sourceMap: { content: await read(`${outfile}.map`), url: 'leaflet-flowmap.js.map', includeSources: true },
  });
  await writeFile(outfile, code);
  await writeFile(`${outfile}.map`, map);
  const size = gzipSync(code, { level: 9 }).length;
  console.error(`${outfile}: ${size} bytes gzipped, of ${SCRIPT_BUDGET} allowed`);
  if (size > SCRIPT_BUDGET) process.exitCode = 1;
}

async function writeNotices() {
  const notices = ['@tweenjs/tween.js', 'kdbush', 'colord', 'papaparse'].map(async (name) => {
    const licence = (await readdir(`node_modules/${name}`)).find((file) => /^licen[cs]e/i.test(file));
    return `${name}\n\n${await read(`node_modules/${name}/${licence}`)}`;
  });
  await writeFile('dist/NOTICES.txt', (await Promise.all(notices)).join('\n\n'));
}

await rm('dist', { recursive: true, force: true });
await Promise.all([
  build({ ...modules, format: 'esm', splitting: true, outdir: 'dist/esm' }),
  build({ ...modules, format: 'cjs', outdir: 'dist/cjs', outExtension: { '.js': '.cjs' } }),
  build({ ...script, entryPoints: ['src/scriptFull.ts'], outfile: 'dist/leaflet-flowmap.full.js' }),
  buildDeclarations(),
]);
await buildCoreScript();
await writeNotices();
