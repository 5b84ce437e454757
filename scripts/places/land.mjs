// Which cells of a grid have land in them, from Natural Earth. src/read/systems/Land.ts reads it.
import { polygonsOf } from '../../src/data/innerPoint.ts';
import { CELLS_PER_DEGREE } from '../../src/read/systems/Land.ts';
import { featuresOf } from './sources.mjs';

const [WIDTH, HEIGHT] = [360 * CELLS_PER_DEGREE, 180 * CELLS_PER_DEGREE];

/** In cells. A ring that crosses the antimeridian runs on beyond it. */
function toGrid(ring) {
  let last = ring[0][0];
  return ring.map(([lon, lat]) => {
    last = lon + 360 * Math.round((last - lon) / 360);
    return [(last + 180) * CELLS_PER_DEGREE, (lat + 90) * CELLS_PER_DEGREE];
  });
}

/** Marks the cells whose middles are inside, and those of the corners, so that no islet is lost. */
function fill(cells, ring) {
  const mark = (x, y) => (cells[Math.floor(y) * WIDTH + ((Math.floor(x) + WIDTH) % WIDTH)] = 1);
  const crossings = new Map();
  ring.forEach(([x1, y1], i) => {
    const [x0, y0] = ring.at(i - 1);
    mark(x1, y1);
    for (let row = Math.round(Math.min(y0, y1)); row < Math.round(Math.max(y0, y1)); row++)
      crossings.set(row, [...(crossings.get(row) ?? []), x0 + ((row + 0.5 - y0) / (y1 - y0)) * (x1 - x0)]);
  });
  for (const [row, xs] of crossings) {
    xs.sort((a, b) => a - b);
    for (let i = 1; i < xs.length; i += 2) for (let x = Math.floor(xs[i - 1]); x <= xs[i]; x++) mark(x, row);
  }
}

/** A line for each row from the south, with the lengths of its stretches of sea and land in turn. */
export function landText() {
  const cells = new Uint8Array(WIDTH * HEIGHT);
  for (const { id, geometry } of featuresOf('world-atlas/countries-10m.json', 'countries')) {
    const isAntarctica = id === '010';
    if (!isAntarctica) for (const [outline] of polygonsOf(geometry)) fill(cells, toGrid(outline));
  }
  return Array.from({ length: HEIGHT }, (_, row) => {
    const stretches = [0];
    for (const cell of cells.subarray(row * WIDTH, (row + 1) * WIDTH)) {
      if (cell === stretches.length % 2) stretches.push(0);
      stretches[stretches.length - 1]++;
    }
    return stretches.join(' ');
  }).join('\n');
}
