// Finds the programs that `npm run test:engines` drives, and installs them where it can.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const PACKAGES = 'firefox-esr webkit2gtk-driver xvfb fonts-liberation';
const INSTALL = `apt-get install -y --no-install-recommends ${PACKAGES}`;

function find(setting, candidates) {
  const chosen = process.env[setting];
  if (chosen && !existsSync(chosen)) throw new Error(`${setting} is ${chosen}, which does not exist.`);
  return chosen || candidates.find((file) => existsSync(file));
}

function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name)));
}

/** Distributions keep WebKitGTK's browser off the path, and Debian in a folder for the processor. */
function miniBrowsers() {
  const byProcessor = existsSync('/usr/lib') ? readdirSync('/usr/lib') : [];
  const folders = ['/usr/libexec', '/usr/lib', ...byProcessor.map((name) => `/usr/lib/${name}`)];
  return folders.map((folder) => `${folder}/webkit2gtk-4.1/MiniBrowser`);
}

/** Each program's path, or undefined, under the name of the environment variable that overrides it. */
export function findEngines() {
  const candidates = {
    FIREFOX_BIN: onPath('firefox-esr', 'firefox'),
    WEBKIT_DRIVER_BIN: onPath('WebKitWebDriver'),
    WEBKIT_BIN: miniBrowsers(),
    XVFB_BIN: onPath('Xvfb'),
  };
  return Object.fromEntries(Object.entries(candidates).map(([name, files]) => [name, find(name, files)]));
}

const missing = () => Object.entries(findEngines()).flatMap(([name, file]) => (file ? [] : [name]));

export function installEngines() {
  const canInstall = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
  if (missing().length && canInstall) {
    execSync(`apt-get update -qq && DEBIAN_FRONTEND=noninteractive ${INSTALL} -qq`, { stdio: 'inherit' });
  }
  if (!missing().length) return;
  console.error(
    [
      'These tests need Linux with Firefox, WebKitGTK and Xvfb. On Debian, run:',
      `  sudo ${INSTALL}`,
      `Elsewhere, install them and give their paths in ${missing().join(', ')}.`,
    ].join('\n'),
  );
  process.exit(1);
}
