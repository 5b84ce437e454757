import { CurveBuilder, type Curves } from '../../geometry/CurveBuilder.js';
import { clamp } from '../../util/values.js';
import { inBatches, type Work } from '../../util/work.js';
import type { DensityJob, Share, WeightedList } from './DensityJob.js';
import { SumGrid } from './SumGrid.js';

const BATCH = 512;
/** Flows are sorted by the cells of their ends, in a grid of this many a side. */
const SIDE = 16;
const CELLS = SIDE * SIDE;

/** A share of a list's indices, in an order in which one flow mostly crosses memory that the last has left in the cache. */
function* byWay({ curves, flows }: WeightedList, share: Share): Work<Int32Array> {
  const { ends, points, clip } = curves;
  const stripOf = (part: number) => clamp(part * SIDE, 0, SIDE - 1) | 0;
  const cells = new Uint8Array(points.length / 2).map(
    (_, site) => stripOf(points[site * 2] / clip.right) * SIDE + stripOf(points[site * 2 + 1] / clip.bottom),
  );
  const keys = new Uint16Array(Math.ceil((flows.length - share.index) / share.of));
  const starts = new Int32Array(CELLS * CELLS + 1);
  yield* inBatches(keys.length, BATCH * 64, (first, stop) => {
    for (let i = first; i < stop; i++) {
      const flow = flows[i * share.of + share.index];
      keys[i] = cells[ends[0][flow]] * CELLS + cells[ends[1][flow]];
      starts[keys[i] + 1]++;
    }
  });
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
  const order = new Int32Array(keys.length);
  yield* inBatches(keys.length, BATCH * 64, (first, stop) => {
    for (let i = first; i < stop; i++) order[starts[keys[i]]++] = i * share.of + share.index;
  });
  return order;
}

function gathered<T extends Int32Array | Float32Array | Int8Array | Uint8Array>(
  column: T,
  order: Int32Array,
): T {
  const result = new (column.constructor as new (length: number) => T)(order.length);
  for (let i = 0; i < order.length; i++) result[i] = column[order[i]];
  return result;
}

/** Curves whose flows are numbered as `flows` lists them. Tight loops wait far less for memory than tracing would. */
function* renumbered(curves: Curves, flows: Int32Array): Work<Curves> {
  function* own<T extends Parameters<typeof gathered>[0] | undefined>(column: T): Work<T> {
    yield;
    return column && (gathered(column, flows) as T);
  }
  return {
    ...curves,
    ends: [yield* own(curves.ends[0]), yield* own(curves.ends[1])],
    shapes: yield* own(curves.shapes),
    room: yield* own(curves.room),
    turns: yield* own(curves.turns),
    innerAt: yield* own(curves.innerAt),
  };
}

/** Among more flows than this, hundreds pass through a pixel, and only one of many times the mean weight is seen alone. */
const CROWD = { flows: 250_000, timesTheMean: 10 };

function fineFromOf({ weights }: WeightedList): number {
  return weights.length > CROWD.flows ? (CROWD.timesTheMean * sum(weights)) / weights.length : 0;
}

function sum(values: Float32Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** For each device pixel, the sum of the weights that pass through it. */
export function* sumFlows(
  { sheet, lists }: DensityJob,
  share: Share = { index: 0, of: 1 },
): Work<Float32Array<ArrayBuffer>> {
  const grid = new SumGrid(sheet);
  try {
    for (const list of lists) {
      const order = yield* byWay(list, share);
      const weights = gathered(list.weights, order);
      const fineFrom = fineFromOf(list);
      const builder = new CurveBuilder(yield* renumbered(list.curves, gathered(list.flows, order)));
      yield* inBatches(order.length, BATCH, (first, stop) => {
        for (let i = first; i < stop; i++) {
          grid.weight = weights[i];
          grid.isFine = weights[i] >= fineFrom;
          builder.trace(i);
          builder.someCopy(grid.add);
        }
      });
    }
    return grid.sums;
  } finally {
    grid.bitmap.release();
  }
}
