// The shapes that lay themselves out. Times run from `setData`, so they include reading and painting.
import { atMost, growth, lowerIsBetter, time } from '../figures.mjs';
import { number } from '../markdown.mjs';

/** The peer's cost grows with the square of this. */
const PEER_FLOWS = 1000;

async function redrawsOf(session, limit) {
  const redraw = time((await (await session.openLayer('flights')).call('redraw', 5)).whole);
  return {
    target: atMost(limit, 'redraws', ({ value }) => value / redraw.value),
    detail: `a redraw of the US flights ${redraw}`,
  };
}

async function openLayouts(session, scene = 'flights') {
  const page = await session.open('layouts');
  await page.call('prepare', scene);
  return page;
}

const describeBundles = ({ ink, length }) => `${number(ink)} of the ink, ${length.toFixed(3)} of the length`;

export const layoutGroups = {
  async *'layout-auto'(session, { layoutFile }) {
    const inRedraws = await redrawsOf(session, 3);
    const page = await openLayouts(session);
    for (const [title, csv] of [
      ['US flights'],
      ...(layoutFile ? [[layoutFile.name, layoutFile.text]] : []),
    ]) {
      for (const count of [50, 100, 200]) {
        const { ms, flows, ofArcs, crossings, sharp, over, length } = await page.call('untangle', count, csv);
        const name = `Untangled, top ${flows} of ${title}`;
        const detail = `${crossings} against ${ofArcs}; ${sharp} under 20°`;
        yield {
          name: `${name}, crossings`,
          figure: lowerIsBetter(crossings / ofArcs, 'of arcs'),
          target: atMost(0.5, 'of arcs'),
          detail,
        };
        yield {
          name: `${name}, over a place`,
          figure: lowerIsBetter(over, 'flows'),
          target: atMost(flows / 100, 'flows'),
        };
        yield {
          name: `${name}, length`,
          figure: lowerIsBetter(length, 'of straight'),
          target: atMost(1.08, 'of straight'),
        };
        if (count === 100) yield { name: `${name}, time`, figure: time(ms), ...inRedraws };
      }
    }
  },

  async *'layout-bundled'(session, { wantsPeers }) {
    const inRedraws = await redrawsOf(session, 8);
    const page = await openLayouts(session);
    const { ms, ink, length } = await page.call('bundle');
    const name = 'Bundled, US flights';
    yield {
      name: `${name}, ink`,
      figure: lowerIsBetter(ink, 'of straight'),
      target: atMost(0.5, 'of straight'),
    };
    yield {
      name: `${name}, length`,
      figure: lowerIsBetter(length, 'of straight'),
      target: atMost(1.12, 'of straight'),
    };
    yield { name: `${name}, time`, figure: time(ms), ...inRedraws };
    if (wantsPeers) {
      const own = await page.call('bundle', PEER_FLOWS);
      const peer = await (await session.open('forceBundling')).call('measure', PEER_FLOWS);
      yield {
        name: `Bundled, top ${PEER_FLOWS} US flights`,
        figure: time(own.ms),
        detail: describeBundles(own),
      };
      yield {
        name: 'The same by G6’s force-directed bundling, unpainted',
        figure: time(peer.ms),
        detail: describeBundles(peer),
      };
    }
    const small = time(await (await openLayouts(session, '10000')).call('bundlingTime', 3));
    const large = time(await (await openLayouts(session, '100000')).call('bundlingTime', 3));
    yield {
      name: 'Bundled, 10,000 → 100,000',
      figure: large,
      target: growth(small),
      detail: `from ${small}`,
    };
  },

  async *'layout-tree'(session) {
    const { ms, flows, crossings, over } = await (await openLayouts(session)).call('trees', 10);
    const detail = `${flows} flows in all: ${crossings} crossings, ${over} over a place`;
    yield { name: 'Trees of ten busy US airports, each', figure: time(ms), detail };
  },
};
