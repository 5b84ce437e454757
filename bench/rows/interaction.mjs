// How the map answers the hand.
import { atLeast, frames, percent, rate, shareOf, time } from '../figures.mjs';
import { repeat } from '../timing.js';

/** Close enough that the seeded flows go on beyond the uncovered strip. */
const CLOSE_VIEW = { center: [38.5, -96], zoom: 6 };
/** The share of its final ink at which a strip counts as filled. */
const FILLED = 0.95;

async function longestTaskRow(page, name, idle) {
  const rounds = await repeat(5, async () => (await page.trace(() => page.call('exercise'))).longestTask());
  const detail = `worst round ${time(Math.max(...rounds))}`;
  return { name: `Longest task, ${name}`, figure: time(rounds), target: frames(3, idle), detail };
}

export const interactionGroups = {
  async *'gestures-100k'(session, { idle }) {
    const page = await session.openLayer('100000');
    const target = shareOf(0.9, idle);
    yield { name: 'Dragging, 100,000', figure: rate(await page.call('drag', 3)), target };
    yield { name: 'Zoom animation, 100,000', figure: rate(await page.call('zoomAnimation')), target };
  },

  async *'drag-and-hold'(session) {
    const page = await session.openLayer('100000', { module: 'heldDrag', view: CLOSE_VIEW });
    const { held, released, timeToFill } = await page.call('dragAndHold', FILLED);
    yield {
      name: 'Drag 500 pixels and hold, 100,000, ink in the uncovered strip',
      figure: percent(held, { moreIsBetter: true, isSteady: true }),
      target: atLeast(FILLED, 'of that after release', () => held / released),
      detail: `${percent(released)} after release`,
    };
    yield { name: 'Drag 500 pixels and hold, 100,000, time to fill', figure: time(timeToFill) };
  },

  async *'longest-task-routes'(session, { routes, title, idle }) {
    yield longestTaskRow(
      await session.openLayer(routes, { symbols: 'look' }),
      `${title(routes)}, look`,
      idle,
    );
  },

  async *'longest-task-100k'(session, { idle }) {
    yield longestTaskRow(await session.openLayer('100000'), '100,000', idle);
  },

  async *'highlight-and-pick'(session, { idle }) {
    const page = await session.openLayer('100000');
    const { ms, flows } = await page.call('highlight');
    yield {
      name: 'Highlighting the largest hub, 100,000',
      figure: time(ms),
      target: frames(2, idle),
      detail: `${flows} flows`,
    };
    yield {
      name: 'Picking, 100,000, 95th percentile',
      figure: time(await page.call('pick')),
      target: frames(0.25, idle),
    };
  },
};
