// Records what the programs in test/releases give on each release's own build.
//   npm run record                    records every release again, as new programs need
//   npm run record -- <ref>           adds that commit as the newest release
//   npm run record -- --topic <name>  runs only one file of programs
//   npm run record -- --builds <dir>  keeps the releases' builds there, each in a folder with its name
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { holdsFor, programs, readRecord, releases, writeRecord } from '../test/releases/support/catalog.js';
import { isSame } from '../test/releases/support/compare.js';
import { namesOf } from '../test/releases/support/names.js';
import { startRunner } from '../test/releases/support/runner.js';

const { values: flags, positionals: refs } = parseArgs({
  allowPositionals: true,
  options: {
    topic: { type: 'string', multiple: true },
    builds: { type: 'string', default: join(tmpdir(), 'leaflet-flowmap-releases') },
  },
});

function run(cwd, command, ...args) {
  const shell = command === 'npm' && process.platform === 'win32';
  const stdio = ['ignore', 'pipe', 'inherit'];
  return execFileSync(command, args, { cwd, shell, stdio, encoding: 'utf8' }).trim();
}

/** The folder of a release, built with its own lock file and build script, once. */
function build(release) {
  const built = join(flags.builds, release);
  if (existsSync(built)) return built;
  console.error(`Building ${release} in ${flags.builds}`);
  mkdirSync(flags.builds, { recursive: true });
  const folder = mkdtempSync(`${built}-`);
  try {
    run('.', 'git', 'archive', '--output', join(folder, 'source.tar'), release);
    run(folder, 'tar', '-xf', 'source.tar');
    run(folder, 'npm', 'ci', '--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline');
    run(folder, 'npm', 'run', 'build');
    renameSync(folder, built);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return built;
}

/** The last result of each program, by its name. */
const latest = new Map();

async function recordTopic(runner, release, topic) {
  const earlier = readRecord(`${release}/${topic}`) ?? {};
  const results = {};
  for (const program of programs.filter((program) => program.topic === topic && holdsFor(program, release))) {
    const { name } = program;
    const result = await runner.run(program).catch((cause) => {
      throw new Error(`"${name}" fails on ${release}.`, { cause });
    });
    if (isSame(result, latest.get(name))) continue;
    // Another browser's anti-aliasing is no reason to rewrite a recording.
    results[name] = isSame(result, earlier[name]) ? earlier[name] : result;
    latest.set(name, results[name]);
  }
  await writeRecord(`${release}/${topic}`, results);
}

const knownNames = new Set();

/** Records the package's names that no earlier release has. */
async function recordNames(folder, release) {
  const added = {};
  for (const [kind, names] of Object.entries(namesOf(folder))) {
    const fresh = names.filter((name) => !knownNames.has(`${kind} ${name}`));
    if (fresh.length) added[kind] = fresh;
    for (const name of fresh) knownNames.add(`${kind} ${name}`);
  }
  await writeRecord(`${release}/names`, added);
}

for (const ref of refs) {
  const commit = run('.', 'git', 'rev-parse', '--verify', '--end-of-options', `${ref}^{commit}`).slice(0, 7);
  if (!releases.includes(commit)) releases.push(commit);
}
for (const release of releases) {
  const folder = build(release);
  if (!flags.topic) await recordNames(folder, release);
  const runner = await startRunner(join(folder, 'dist'));
  try {
    for (const topic of flags.topic ?? new Set(programs.map(({ topic }) => topic)))
      await recordTopic(runner, release, topic);
  } finally {
    await runner.close();
  }
  console.error(`Recorded ${release}`);
}
await writeRecord('releases', releases);
