// The builds that can be measured: the one in dist/, and that of any git ref.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const CACHE = join(tmpdir(), 'leaflet-flowmap-bench');

export const currentDist = join(ROOT, 'dist');

function run(cwd, command, ...args) {
  const shell = command === 'npm' && process.platform === 'win32';
  return execFileSync(command, args, {
    cwd,
    shell,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  }).trim();
}

/** Builds a ref with its own lock file and build script, once for each commit. */
export function distOfRef(ref) {
  const commit = run(ROOT, 'git', 'rev-parse', '--verify', '--end-of-options', `${ref}^{commit}`);
  const cached = join(CACHE, commit);
  if (existsSync(cached)) return cached;
  console.error(`Building ${ref} in ${CACHE}`);
  mkdirSync(CACHE, { recursive: true });
  const folder = mkdtempSync(join(CACHE, 'build-'));
  try {
    run(ROOT, 'git', 'archive', '--output', join(folder, 'source.tar'), commit);
    run(folder, 'tar', '-xf', 'source.tar');
    run(folder, 'npm', 'ci', '--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline');
    run(folder, 'npm', 'run', 'build');
    renameSync(join(folder, 'dist'), cached);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return cached;
}
