import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const BROWSERS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
/** The same engine without tabs and toolbars, which cost more to open than most tests cost to run. */
const SHELLS = ['chromium-headless-shell', 'chrome-headless-shell'];

function findOnPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((file) => existsSync(file));
}

export function findChromium() {
  const { CHROME_BIN } = process.env;
  if (CHROME_BIN && !existsSync(CHROME_BIN))
    throw new Error(`CHROME_BIN is ${CHROME_BIN}, which does not exist.`);
  const downloaded = chromium.executablePath();
  return CHROME_BIN || findOnPath(BROWSERS) || (existsSync(downloaded) ? downloaded : undefined);
}

export const findShell = () => findOnPath(SHELLS);

/** Without a GPU on every machine, so that pixels and timings mean the same everywhere. */
export function launchChromium(args = [], executablePath = findChromium()) {
  if (!executablePath) throw new Error('No Chromium found. Run `npm test`, or set CHROME_BIN.');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic', ...args] });
}

/** The headless shell, unless there is none or CHROME_BIN names a browser. */
export function launchShell() {
  return launchChromium([], process.env.CHROME_BIN ? findChromium() : findShell());
}
