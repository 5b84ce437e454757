// Data, filters, time and positions that change while the map is shown.
import { atLeast, count, frames, percent, rate, shareOf, time } from '../figures.mjs';
import { median } from '../timing.js';

const TIMED = { timeField: 'time' };

/** A group of rates of pictures, with the default symbols and with the look. A gesture is [name, ...call]. */
const following = (scene, options, ...gestures) =>
  async function* (session, { idle }) {
    for (const symbols of ['default', 'look']) {
      const page = await session.openLayer(scene, { symbols, options });
      for (const [name, ...call] of gestures) {
        const figure = rate(await page.call(...call));
        await page.call('stop');
        yield { name: `${name}, ${symbols}`, figure, target: shareOf(0.5, idle) };
      }
    }
  };

export const changeGroups = {
  async *'add-data'(session, { idle }) {
    const page = await session.openLayer('100000', { module: 'live' });
    const { times, made, found } = await page.call('appendLatency');
    await session.closePage();
    const name = '`addData` of 10 rows to 100,000, ten times a second';
    const [target, detail] = [frames(6, idle), `${made} changes made in time`];
    yield { name: `${name}, median`, figure: time(median(times)), target, detail };
    yield { name: `${name}, worst of ${times.length}`, figure: time(Math.max(...times)), target };
    yield {
      name: `${name}, new rows found in the pixels`,
      figure: percent(found, { moreIsBetter: true, isSteady: true }),
      target: atLeast(100, '%'),
    };
  },

  async *'live-map'(session) {
    for (const method of ['addData', 'setData', 'panBy']) {
      const page = await session.openLayer('30000', { module: 'live' });
      const { pictures, finished, made, ms } = await page.call('picturesDuring', method);
      await session.closePage();
      yield {
        name: `Live map, 30,000, \`${method}\` every 100 ms`,
        figure: count(pictures, 'pictures'),
        target: atLeast(10, 'pictures'),
        detail: `${made} changes in ${time(ms)}; ${finished} \`renderend\` events`,
      };
    }
  },

  async *'filter-time-cluster'(session, { idle }) {
    const page = await session.openLayer('100000', { symbols: 'look', options: TIMED });
    for (const [name, measure, limit] of [
      ['filter', 'filter', 3],
      ['time', 'time', 3],
      ['cluster level', 'clusterLevel', 6],
    ]) {
      yield {
        name: `New ${name}, 100,000, look`,
        figure: time(await page.call(measure)),
        target: frames(limit, idle),
      };
    }
  },

  scrub: following(
    '20000',
    TIMED,
    ['Scrubbing 20,000 with a decay of a fifth', 'scrub', 200],
    ['Scrubbing 20,000 with no decay', 'scrub'],
  ),
  morph: following('5000', {}, ['Morphing 5,000', 'morph']),
  'drag-hub': following('flights', {}, ['Dragging a hub of the US flights', 'dragHub']),
};
