// Installs what a command needs and builds the package, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

const run = (command, cwd) => execSync(command, { cwd, stdio: 'inherit' });
const aptInstall = (packages) =>
  run(`apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq ${packages}`);

function install(folder) {
  const stamp = `${folder}/node_modules/.package-lock.json`;
  if (existsSync(stamp) && statSync(stamp).mtimeMs + 1000 >= statSync(`${folder}/package-lock.json`).mtimeMs)
    return;
  run('npm ci --ignore-scripts --include=dev', folder);
}

async function installBrowser() {
  const { findChromium, findShell } = await import('./chromium.mjs');
  const isDebianRoot = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  if (!findChromium()) {
    if (isDebianRoot) aptInstall('chromium fonts-liberation');
    else run('npx playwright-core install chromium');
  }
  if (!isDebianRoot || findShell() || process.env.CHROME_BIN) return;
  try {
    aptInstall('--no-install-recommends chromium-headless-shell');
  } catch {
    console.error('No headless shell could be installed. The tests use Chromium itself, and take longer.');
  }
}

install('.');
if (process.argv.includes('--bench')) install('bench');
run('node build.mjs');

if (process.argv.includes('--engines')) (await import('./engines.mjs')).installEngines();
if (process.argv.includes('--browser')) await installBrowser();
