// What ten times the flows cost, and what is left behind by many layers.
import { atLeast, atMost, growth, rate, shareOf, size, time } from '../figures.mjs';

async function costsOf(session, scene) {
  const page = await session.open('layer');
  await page.call('prepare', scene);
  const before = await page.memory();
  const load = time(await page.call('load', 'default'));
  const redraw = time((await page.call('redraw', 3)).whole);
  // While it plays, so that nothing which the animation needs has been let go.
  await page.call('play');
  const bytes = (await page.memory()) - before;
  await page.call('stop');
  return { page, bytes, figures: { load, redraw, memory: size(bytes) } };
}

export const scaleGroups = {
  async *'growth-and-memory'(session, { idle }) {
    const small = await costsOf(session, '100000');
    for (const [name, figure] of Object.entries(small.figures)) yield { name: `100,000, ${name}`, figure };
    const large = await costsOf(session, '1000000');
    for (const [name, figure] of Object.entries(large.figures))
      yield { name: `100,000 → 1,000,000, ${name}`, figure, target: growth(small.figures[name]) };
    // Both scenes have the same places and screen buffers, so the difference is the flows' own.
    const added = large.bytes - small.bytes;
    yield {
      name: 'Memory of 900,000 more flows, workers included',
      figure: size(added),
      target: atMost(300, 'bytes a flow', () => added / 900_000),
      detail: `${Math.round(large.bytes / 1e6)} bytes a flow with the places and screen buffers`,
    };
    yield {
      name: 'Dragging while 1,000,000 fill in',
      figure: rate(await large.page.call('dragWhileFilling')),
      target: shareOf(0.5, idle),
    };
  },

  async *cycles(session) {
    const page = await session.openLayer('10000');
    async function stateAfter(cycles) {
      await page.call('cycle', cycles);
      const animation = rate((await page.animation(1)).rates);
      const { heap, code } = await page.mainHeap();
      const total = await page.memory();
      return { animation, heap: size(heap - code), total: size(total - code) };
    }
    const [before, after] = [await stateAfter(1), await stateAfter(200)];
    const row = (name, key, bound, limit) => ({
      name: `200 cycles, ${name}`,
      figure: after[key],
      target: bound?.(limit, '× before', ({ value }) => value / before[key].value),
      detail: `${before[key]} before`,
    });
    yield row('heap without compiled code', 'heap', atMost, 1.02);
    yield row('the same with workers and WebAssembly', 'total');
    yield row('frame rate', 'animation', atLeast, 0.98);
  },
};
