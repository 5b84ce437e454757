import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];

export function findChromium() {
  const { CHROME_BIN, PATH = '' } = process.env;
  if (CHROME_BIN && !existsSync(CHROME_BIN))
    throw new Error(`CHROME_BIN is ${CHROME_BIN}, which does not exist.`);
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return CHROME_BIN || [...onPath, chromium.executablePath()].find((file) => existsSync(file));
}

/** Without a GPU on every machine, so that pixels and timings mean the same everywhere. */
export function launchChromium(args = []) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('No Chromium found. Run `npm test`, or set CHROME_BIN.');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic', ...args] });
}
