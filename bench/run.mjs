// npm run bench -- [--data FILE] [--against GIT_REF] [--rows REGEX] [--list] [--only scenes,targets]
//                  [--scenes flights,10000] [--ratios 1,2] [--peers] [--no-flowmap-gl] [--layout-data FILE]
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { currentDist, distOfRef } from './builds.mjs';
import { GROUPS } from './rows/index.mjs';
import { printScenes } from './sceneTable.mjs';
import { Session } from './Session.mjs';
import { printTargets } from './targetTable.mjs';

const { values: flags } = parseArgs({
  options: {
    data: { type: 'string' },
    'layout-data': { type: 'string' },
    against: { type: 'string' },
    rows: { type: 'string', default: '' },
    list: { type: 'boolean' },
    only: { type: 'string', default: 'scenes,targets' },
    scenes: { type: 'string' },
    ratios: { type: 'string' },
    peers: { type: 'boolean' },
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
// A second build doubles the time, so the scenes then leave out the peers and pixel ratio 2 unless asked.
const ratios = (flags.ratios ?? (flags.against ? '1' : '1,2')).split(',').map(Number);
const wantsPeers = flags.peers || !flags.against;
const title = (scene) =>
  +scene ? `${(+scene).toLocaleString('en')} seeded` : scene === 'file' ? basename(flags.data) : 'US flights';

const layoutFile = flags['layout-data'] && {
  name: basename(flags['layout-data']),
  text: readFileSync(flags['layout-data'], 'utf8'),
};

const chosen = (table, entries) =>
  flags.only.includes(table) ? entries.filter(([name]) => new RegExp(flags.rows, 'i').test(name)) : [];
// Layouts are held against other shapes of the same build, so they need a run without --against.
const groups = chosen('targets', Object.entries(GROUPS)).filter(
  ([name]) => !(flags.against && name.startsWith('layout')),
);
const cases = chosen(
  'scenes',
  scenes.flatMap((scene) => ratios.map((ratio) => [`scene-${scene}@${ratio}x`, { scene, ratio }])),
);
const names = [...groups, ...cases].map(([name]) => name);

if (!names.length) {
  console.error('No rows match. --list names them.');
  process.exitCode = 1;
} else if (flags.list) {
  console.log(names.join('\n'));
} else {
  await run();
}

/** The rates of a page with next to nothing to do: frames as it counts them, and pictures as the browser does. */
async function idleRates(session) {
  const page = await session.open('bareCanvas');
  const idle = await page.call('idle');
  const [presentedIdle] = (await page.animation(1, { width: 8, height: 8 })).rates;
  await session.closePage();
  return { idle, presentedIdle };
}

async function run() {
  const earlierDist = flags.against && distOfRef(flags.against);
  const current = await Session.start(currentDist, flags.data);
  const earlier = earlierDist ? await Session.start(earlierDist, flags.data) : undefined;
  if (earlier) earlier.name = flags.against;
  try {
    const rates = await idleRates(current);
    console.log(
      `Chromium ${current.browser.version()}, ${cpus().length} cores (${cpus()[0].model}), no GPU, 1280×720, ` +
        `idle ${rates.idle.toFixed(1)} frames and ${rates.presentedIdle.toFixed(1)} presented pictures a second.`,
    );
    const hasFlowmapGl = wantsPeers && !flags['no-flowmap-gl'];
    if (cases.length && hasFlowmapGl) console.log('flowmap.gl runs on software WebGL here.');
    const setting = {
      ...rates,
      title,
      layoutFile,
      wantsPeers,
      hasFlowmapGl,
      routes: flags.data ? 'file' : '36907',
    };
    if (groups.length) await printTargets(groups, setting, current, earlier);
    if (cases.length) await printScenes(cases, setting, current, earlier);
  } finally {
    await Promise.all([current.close(), earlier?.close()]);
  }
}
