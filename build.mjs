import { execFileSync } from 'node:child_process';
import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { minify } from '@swc/core';
import { assembleKernels } from './scripts/kernels.mjs';
import { shortNames, withoutPrivateNames } from './.ci/shortNames.mjs';

const SCRIPT_BUDGET = 40_000;
const require = createRequire(import.meta.url);
const read = (file) => readFile(file, 'utf8');
const { version } = JSON.parse(await read('package.json'));
const banner = `/*! leaflet-flowmap ${version} MIT, see NOTICES.txt */`;

/** tween.js cannot be tree-shaken, and all but its easing families would be dead weight. */
const easingOnly = {
  name: 'easing-only',
  setup(bundler) {
    bundler.onLoad({ filter: /tween\.esm\.js$/ }, async ({ path }) => {
      const [easing, rest] = (await read(path)).split('\n    generatePow: ');
      if (!rest) throw new Error('tween.js has changed its layout: update easingOnly in build.mjs');
      return { contents: `${easing}});\nexport { Easing };` };
    });
  },
};

/** In a script tag Leaflet is a global, and the browser parses colour names. */
const forScriptTag = {
  name: 'for-script-tag',
  setup(bundler) {
    bundler.onLoad({ filter: /src.style.colorNames\.ts$/ }, () => ({
      contents: 'export function parseWithoutBrowser() {}',
    }));
    bundler.onLoad({ filter: /src.leaflet.leafletModule\.ts$/ }, () => ({
      contents: `export const L = globalThis.L;
        if (!L) throw new Error('leaflet-flowmap: load Leaflet first.');`,
    }));
  },
};

/** A feature's link to its flow must stay private, or it would show in the feature's JSON. */
const ordinaryProperties = {
  name: 'ordinary-properties',
  setup(bundler) {
    bundler.onLoad({ filter: /src.*\.ts$/ }, async ({ path }) =>
      path.endsWith('features.ts')
        ? undefined
        : { contents: withoutPrivateNames(await read(path)), loader: 'ts' },
    );
  },
};

const define = { KERNELS: JSON.stringify(await assembleKernels()) };
const common = {
  define,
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

/** One set of declarations, which the ES modules re-export: two would both add to `L`, and clash. */
async function buildDeclarations() {
  const tsc = require.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--outDir', 'dist/types'], {
    stdio: 'inherit',
  });
  await writeFile('dist/types/package.json', '{ "type": "commonjs" }\n');
  for (const [name, source] of Object.entries(modules.entryPoints)) {
    const from = `from '${source.replace(/^src(.*)\.ts$/, '../types$1.js')}';\n`;
    const defaultExport = name === 'index' ? `export { CanvasFlowmapLayer as default } ${from}` : '';
    await writeFile(`dist/esm/${name}.d.ts`, `export * ${from}${defaultExport}`);
  }
}

/** The core script fits its budget only with short internal names and a second pass by swc. */
async function buildCoreScript() {
  const outfile = 'dist/leaflet-flowmap.js';
  const options = {
    ...script,
    entryPoints: ['src/script.ts'],
    outfile,
    plugins: [...script.plugins, ordinaryProperties],
  };
  const { metafile } = await build({ ...options, write: false, metafile: true });
  const files = Object.keys(metafile.inputs);
  const mangleCache = shortNames(files);
  // Like code side by side compresses better, so the modules are bundled folder by folder.
  const inFolder = (folder) => files.filter((file) => file.startsWith(`src/${folder}/`)).sort();
  const ordered = [
    ...['geometry', 'paint', 'util', 'data', 'style', 'state', 'frame'].flatMap(inFolder),
    'src/script.ts',
  ];
  const stdin = { contents: ordered.map((file) => `import './${file}';`).join(''), resolveDir: '.' };
  await build({
    ...options,
    entryPoints: undefined,
    stdin,
    mangleCache,
    mangleProps: new RegExp(`^(${Object.keys(mangleCache).join('|').replaceAll('$', '\\$')})$`),
  });
  const { code: minified, map } = await minify(await read(outfile), {
    ecma: 2022,
    compress: { passes: 3, inline: 1, pure_getters: true, unsafe_arrows: true, keep_fargs: false },
    format: { comments: 'some' },
    sourceMap: { content: await read(`${outfile}.map`) },
  });
  const code = `${minified}\n//# sourceMappingURL=leaflet-flowmap.js.map\n`;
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
]);
await buildDeclarations();
await buildCoreScript();
await writeNotices();
