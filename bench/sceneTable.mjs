import { rate, time } from './figures.mjs';
import { printHeading, printRow } from './markdown.mjs';

/** A peer needs minutes for one frame of a larger scene. */
const PEER_LIMIT = 100_000;

async function measurePeer(session, peer, scene, ratio) {
  const page = await session.open(peer, { ratio });
  const { redraw, animation } = await page.call('measure', scene);
  await session.closePage();
  return { redraw: time(redraw), animation: rate(animation) };
}

async function measureLayer(session, symbols, scene, ratio, runs) {
  const page = await session.openLayer(scene, { symbols, screen: { ratio } });
  const redraw = time((await page.call('redraw', runs)).whole);
  const animation = rate((await page.animation(1)).rates);
  await session.closePage();
  return { load: time(page.loadTime), redraw, animation };
}

/** Measures each scene, at its pixel ratio, with the peers and with each kind of symbols. */
export async function printScenes(cases, setting, current, earlier) {
  const { presentedIdle, title, wantsPeers, hasFlowmapGl } = setting;
  const titles = [
    'Scene',
    'Ratio',
    'Drawn by',
    'Load, ms',
    'Redraw, ms',
    '× baseline',
    'Animation (default dash budget), /s',
    '÷ idle',
  ];
  printHeading(...titles, ...(earlier ? [`× better than ${earlier.name}: load, redraw, animation`] : []));
  for (const [, { scene, ratio }] of cases) {
    const isHuge = +scene > PEER_LIMIT;
    const hasPeers = wantsPeers && !isHuge;
    const baseline = hasPeers ? await measurePeer(current, 'baseline', scene, ratio) : undefined;
    const print = (by, { load, redraw, animation }, ...rest) =>
      printRow(
        title(scene),
        ratio,
        by,
        load?.value,
        redraw.value,
        baseline && redraw.gainOver(baseline.redraw),
        animation.value,
        animation.value / presentedIdle,
        ...rest,
      );
    if (baseline) print('baseline', baseline);
    if (hasPeers && hasFlowmapGl) print('flowmap.gl', await measurePeer(current, 'flowmapGl', scene, ratio));
    for (const symbols of ['default', 'classes', 'look']) {
      const measure = (session) => measureLayer(session, symbols, scene, ratio, isHuge ? 1 : 3);
      const before = earlier && (await measure(earlier));
      if (before) print(`${earlier.name}, ${symbols}`, before);
      const now = await measure(current);
      print(`layer, ${symbols}`, now, ...(before ? [gains(now, before)] : []));
    }
  }
}

function gains(now, before) {
  const describe = ([key, figure]) =>
    figure.gainOver(before[key]).toFixed(2) + (figure.isWorseThan(before[key]) ? ' **slower**' : '');
  return Object.entries(now).map(describe).join(', ');
}
