// Projects outside the checkout that install the packed package.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect } from 'chai';
import { build, preview } from 'vite';
import { useBrowser } from './browser.js';
import { examples } from './manual.js';

export const { devDependencies, version } = JSON.parse(readFileSync('package.json', 'utf8'));
export const bin = (name) => resolve('node_modules/.bin', name);
// The outer npm's and mocha's settings must not leak into the consumer's commands.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_OPTIONS)/.test(name),
  ),
);

export function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, {
      cwd,
      env: { ...env, NEXT_TELEMETRY_DISABLED: '1' },
      encoding: 'utf8',
      stdio: 'pipe',
    });
  } catch (error) {
    throw new Error(`${command} ${args.join(' ')}\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

export async function expectFlows(page) {
  const canvas = page.locator('.leaflet-flowmap-flows');
  await canvas.waitFor();
  const painted = await canvas.evaluate(
    (c) =>
      c
        .getContext('2d')
        .getImageData(0, 0, c.width, c.height)
        .data.filter((value, i) => i % 4 === 3 && value > 60).length,
  );
  expect(painted).to.be.above(200);
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

export function useConsumers() {
  const { visit } = useBrowser();
  const servers = [];
  let root;
  const pathOf = (name) => join(root, name);
  const tarball = () => pathOf(`leaflet-flowmap-${version}.tgz`);
  before(() => {
    root = mkdtempSync(join(tmpdir(), 'leaflet-flowmap-'));
    run('.', 'npm', 'pack', '--ignore-scripts', '--pack-destination', root);
  });
  after(async () => {
    await Promise.all(servers.map((server) => server.close()));
    rmSync(root, { recursive: true });
  });

  /** A new project with these packages, and the manual's examples that have file names. */
  function install(name, ...packages) {
    const folder = join(root, name);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', ...packages);
    for (const example of examples) if (example.name) writeFileSync(join(folder, example.name), example.code);
    return folder;
  }

  async function serveFolder(folder, outDir) {
    servers.push(
      await preview({
        root: folder,
        logLevel: 'silent',
        build: { outDir },
        preview: { host: '127.0.0.1', port: 0 },
      }),
    );
    return servers.at(-1).resolvedUrls.local[0];
  }

  /** React's development build, since only that mounts twice under StrictMode. */
  async function visitBundled(folder, entry) {
    writeFileSync(
      join(folder, 'index.html'),
      `<link rel="icon" href="data:,"><div id="map" style="height:400px"></div><script type="module" src="./${entry}"></script>`,
    );
    await build({ root: folder, logLevel: 'error', define: { 'process.env.NODE_ENV': '"development"' } });
    return visit(await serveFolder(folder, 'dist'));
  }

  return { pathOf, tarball, install, serveFolder, visit, visitBundled };
}
