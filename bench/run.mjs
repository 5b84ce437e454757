// npm run bench -- [--data FILE] [--only scenes,targets] [--scenes flights,10000] [--ratios 1] [--no-flowmap-gl]
import { cpus } from 'node:os';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { openSession } from './session.mjs';
import { measureTargets } from './targets.mjs';

const { values: flags } = parseArgs({
  options: {
    data: { type: 'string' },
    only: { type: 'string', default: 'scenes,targets' },
    scenes: { type: 'string' },
    ratios: { type: 'string', default: '1,2' },
    'no-flowmap-gl': { type: 'boolean' },
  },
});
const scenes = flags.scenes?.split(',') ?? [
  'flights',
  '10000',
  ...(flags.data ? ['file'] : []),
  '100000',
  '1000000',
];
/** A peer needs minutes for one frame of a larger scene. */
const PEER_LIMIT = 100_000;

const session = await openSession(flags.data);
const { inPage } = session;
const round = (value) =>
  typeof value === 'number'
    ? (+value.toPrecision(value < 100 ? 2 : 3)).toLocaleString('en', { maximumFractionDigits: 3 })
    : (value ?? '');
const row = (...cells) => console.log(`| ${cells.map(round).join(' | ')} |`);
const heading = (...titles) => (console.log(), row(...titles), row(...titles.map(() => '---')));
const title = (scene) =>
  +scene ? `${(+scene).toLocaleString('en')} seeded` : scene === 'file' ? basename(flags.data) : 'US flights';

const idle = await inPage('layer', 1, (call) => call('idle'));
console.log(
  `Chromium ${session.version}, ${cpus().length} cores (${cpus()[0].model}), no GPU, 1280×720, idle ${idle.toFixed(1)} frames a second.`,
);
console.log('flowmap.gl runs on software WebGL here.');

if (flags.only.includes('scenes')) {
  heading('Scene', 'Ratio', 'Drawn by', 'Load, ms', 'Redraw, ms', '× baseline', 'Animation, /s', '÷ idle');
  for (const scene of scenes) {
    for (const ratio of flags.ratios.split(',').map(Number)) {
      const hasPeers = !(+scene > PEER_LIMIT);
      const baseline = hasPeers && (await inPage('baseline', ratio, (call) => call('measure', scene)));
      const print = (by, { load, redraw, animation }) =>
        row(
          title(scene),
          ratio,
          by,
          load,
          redraw,
          baseline ? baseline.redraw / redraw : '',
          animation,
          animation / idle,
        );
      if (baseline) print('baseline', baseline);
      if (hasPeers && !flags['no-flowmap-gl'])
        print('flowmap.gl', await inPage('flowmapGl', ratio, (call) => call('measure', scene)));
      for (const symbols of ['default', 'classes', 'look']) {
        const runs = hasPeers ? 3 : 1;
        const result = await inPage('layer', ratio, async (call) => {
          await call('prepare', scene);
          return {
            load: await call('load', symbols),
            redraw: await call('redraw', runs),
            animation: await call('animation', runs),
          };
        });
        print(`layer, ${symbols}`, result);
      }
    }
  }
}

if (flags.only.includes('targets')) {
  heading('Measure', 'Target', 'Result', 'Met', 'Detail');
  await measureTargets(
    inPage,
    { idle, midScene: flags.data ? 'file' : '36907', title },
    (name, relation, limit, value, detail) => {
      const isMet = relation === '≥' ? value >= limit : value <= limit;
      row(name, `${relation} ${limit}`, +value.toPrecision(3) + '', isMet ? 'yes' : '**no**', detail);
    },
  );
}
await session.close();
