// The command from its start to its exit, against readFlows alone. Each sample is a new Node process.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { atMost, time } from '../figures.mjs';
import { fileOf } from '../reading.js';

const SAMPLES = 5;
const READ = `
  const { readFlows } = await import(process.argv[1]);
  const bytes = (await import('node:fs')).readFileSync(process.argv[2]);
  const start = performance.now();
  await readFlows(bytes);
  console.log(performance.now() - start);`;

const node = (...args) => execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' });

async function rowOf(shape, folder, dist) {
  const file = join(folder, 'flows.csv');
  writeFileSync(file, await fileOf(100_000, shape)[0].text());
  const [reads, runs] = [[], []];
  for (let sample = 0; sample < SAMPLES; sample++) {
    reads.push(+node('--input-type=module', '-e', READ, pathToFileURL(join(dist, 'esm/csv.js')).href, file));
    const start = performance.now();
    node(join(dist, 'esm/cli.js'), file, '-o', join(folder, 'map.svg'), '--guess');
    runs.push(performance.now() - start);
  }
  const reading = time(reads);
  return {
    name: `The command, 100,000 rows to SVG, ${shape}`,
    figure: time(runs),
    target: atMost(5, '× readFlows', ({ value }) => value / reading.value),
    detail: `readFlows takes ${reading}`,
  };
}

export const commandGroups = {
  async *command({ dist }) {
    // An earlier build may have none.
    if (!existsSync(join(dist, 'esm/cli.js'))) return;
    const folder = mkdtempSync(join(tmpdir(), 'leaflet-flowmap-command-'));
    try {
      for (const shape of ['numbers', 'names and dates']) yield await rowOf(shape, folder, dist);
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
