// A map that changes ten times a second.
import { hubAndSpoke } from '../demos/common/hubAndSpoke.js';
import { inkedShare, pictureCount, snapshot } from './flowsCanvas.js';
import { layer, map, scene } from './stage.js';
import { presented, sleep } from './timing.js';

export { load, prepare } from './stage.js';

const CHANGES = 40;
const INTERVAL = 100;
/** A build that cannot keep up is given this long for all the changes. */
const TIME_LIMIT = 12_000;
/** Half of each batch joins known places. Ink would not show there, so the rest goes to cells in the empty sea. */
const PROBES = 5;
const CELL = { width: 32, height: 17 };

const flowCount = () => scene.data.columns.count.length;
const cellOf = (change, probe) => ({ ...CELL, x: probe * CELL.width, y: change * CELL.height });

/** Returns how many changes were made in time. */
async function stream(change) {
  const start = performance.now();
  let made = 0;
  while (made < CHANGES && performance.now() - start < TIME_LIMIT) {
    change(made++);
    await sleep(start + made * INTERVAL - performance.now());
  }
  return made;
}

function probeRow(change, probe) {
  const { x, y } = cellOf(change, probe);
  const row = { count: 1, time: 0 };
  for (const [end, point] of Object.entries({ origin: [x + 5, y + 5], destination: [x + 27, y + 12] })) {
    const { lat, lng } = map.containerPointToLatLng(point);
    Object.assign(row, { [`${end}_id`]: `${point}`, [`${end}_lon`]: lng, [`${end}_lat`]: lat });
  }
  return row;
}

function batchOfTen(change) {
  const columns = Object.entries(scene.data.columns);
  const cell = (values, name, i) => values[change * 10 + i + (name.startsWith('origin') ? 0 : 1000)];
  const known = (i) => Object.fromEntries(columns.map(([name, values]) => [name, cell(values, name, i)]));
  return Array.from({ length: 10 }, (_, i) => (i < PROBES ? probeRow(change, i) : known(i)));
}

function inkedProbes(change) {
  const cells = snapshot({ ...cellOf(change, 0), width: PROBES * CELL.width });
  return Array.from({ length: PROBES }, (_, probe) => inkedShare(cells, cellOf(0, probe))).filter(Boolean)
    .length;
}

/** The time from each `addData` until it is on screen, and the share of its probes that the pixels then show. */
export async function appendLatency() {
  const batches = Array.from({ length: CHANGES }, (_, change) => batchOfTen(change));
  if (batches.some((_, change) => inkedProbes(change)))
    throw new Error('The cells for new rows are not empty.');
  const times = new Array(CHANGES).fill(Infinity);
  let found = 0;
  async function append(change) {
    const start = performance.now();
    await layer.addData(batches[change]).whenRendered();
    found += inkedProbes(change);
    times[change] = (await presented()) - start;
  }
  const timeUp = sleep(TIME_LIMIT);
  const appends = [];
  const made = await stream((change) => appends.push(append(change)));
  await Promise.race([timeUp, Promise.all(appends)]);
  return { times, made, found: found / (CHANGES * PROBES) };
}

const CHANGE_MAKERS = {
  addData: () => (change) => layer.addData(batchOfTen(change)),
  panBy: () => (change) => map.panBy([change % 10 < 5 ? 20 : -20, 0], { animate: false }),
  setData() {
    const sets = [hubAndSpoke(flowCount(), 2), scene.data];
    return (change) => layer.setData(sets[change % 2]);
  },
};

/** Pictures that arrive while the changes go on; one that comes after they have ended does not count. */
export async function picturesDuring(method) {
  const change = CHANGE_MAKERS[method]();
  let finished = 0;
  layer.on('renderend', () => finished++);
  const [before, start] = [pictureCount(), performance.now()];
  const made = await stream(change);
  return { pictures: pictureCount() - before, finished, made, ms: performance.now() - start };
}
