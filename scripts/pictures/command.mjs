import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** `npx leaflet-flowmap` has to run this build, and never a download. */
const NPX = 'npx() { shift; "$NODE" "$COMMAND" "$@"; }';

/** Runs an example for the shell among copies of the sample data, and returns the PNG that it writes. */
export function pictureOfCommand({ name, code }) {
  const output = /-o (\S+\.png)/.exec(code)?.[1];
  if (!output) throw new Error(`The example of ${name} writes no PNG.`);
  const cwd = mkdtempSync(join(tmpdir(), 'leaflet-flowmap-'));
  try {
    cpSync('data', cwd, { recursive: true });
    const env = { ...process.env, NODE: process.execPath, COMMAND: resolve('dist/esm/cli.js') };
    execFileSync('sh', ['-ec', `${NPX}\n${code}`], { cwd, env, stdio: 'pipe' });
    return readFileSync(join(cwd, output));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
