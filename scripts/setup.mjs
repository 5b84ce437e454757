// Installs what a command needs and builds the package, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

const run = (command, cwd) => execSync(command, { cwd, stdio: 'inherit' });

function install(folder) {
  const stamp = `${folder}/node_modules/.package-lock.json`;
  if (existsSync(stamp) && statSync(stamp).mtimeMs + 1000 >= statSync(`${folder}/package-lock.json`).mtimeMs)
    return;
  run('npm ci --ignore-scripts --include=dev', folder);
}

install('.');
if (process.argv.includes('--bench')) install('bench');
run('node build.mjs');

if (process.argv.includes('--engines')) (await import('./engines.mjs')).installEngines();

if (process.argv.includes('--browser')) {
  const { findChromium } = await import('./chromium.mjs');
  if (findChromium()) {
    // Nothing to install.
  } else if (process.getuid?.() === 0 && existsSync('/usr/bin/apt-get')) {
    run(
      'apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium fonts-liberation',
    );
  } else {
    run('npx playwright-core install chromium');
  }
}
