// Chooses the flows to animate where there are more than a screen can show. The choice depends on the
// list alone, so it is the same in every frame and on every thread.
import { Spot } from '../geometry/ScreenPaths.js';
import { inBatches, type Work } from '../util/work.js';
import type { Budget, DrawList } from './DrawList.js';
import { ListTracer } from './ListTracer.js';
import { DASH_PERIOD } from './motion.js';

/** Crowding is counted in squares of this many CSS pixels. */
const CELL = 32;
/** A flow that somewhere shares its square with no more than this many is in a sparse area. */
const SPARSE = 8;
/** Crowding is estimated from about this many flows. */
const SAMPLE = 60_000;
/** Flows are ranked in this many steps, which spares a sort. The first three are for those with precedence. */
const RANKS = 1024;
const BATCH = 512;

/** A number from 0 to 1 that is fixed for a flow. The legs of a track share theirs. */
function lotOf({ flows, curves: { legs } }: DrawList, index: number): number {
  const id = legs && legs.tracks[flows[index]] >= 0 ? legs.tracks[flows[index]] : flows[index];
  const mixed = Math.imul(id + 1, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
}

/** How many flows pass through each square of the view. */
class Crowding {
  /** Of the flow surveyed last: the fewest flows in any square that it passes through, and its length in view. */
  least = 0.5;
  length = 0.5;
  #tracer: ListTracer;
  #columns: number;
  #counts: Float32Array;
  #spot = new Spot();

  constructor(readonly list: DrawList) {
    const { right, bottom } = list.curves.clip;
    this.#tracer = new ListTracer(list, 8);
    this.#columns = Math.ceil(right / CELL);
    this.#counts = new Float32Array(this.#columns * Math.ceil(bottom / CELL));
  }

  /** Walks along a flow, and adds `weight` to the squares on its way. */
  survey(index: number, weight: number): void {
    const { paths } = this.#tracer;
    const { right, bottom } = paths.clip;
    const spot = this.#spot;
    paths.clear();
    this.#tracer.add(index);
    this.least = Infinity;
    this.length = 0;
    for (let piece = 0, last = -1; piece < paths.firstPieces[paths.count]; piece++) {
      const length = paths.end(piece) - paths.starts[piece];
      const steps = Math.ceil(length / CELL);
      this.length += length;
      for (let step = 0; step <= steps; step++) {
        paths.pointOf(piece, step / steps, spot);
        if (!(spot.x >= 0 && spot.y >= 0 && spot.x < right && spot.y < bottom)) continue;
        const cell = ((spot.y / CELL) | 0) * this.#columns + ((spot.x / CELL) | 0);
        if (cell !== last) this.least = Math.min(this.least, (this.#counts[cell] += weight));
        last = cell;
      }
    }
  }
}

/** The more crowded a flow's emptiest square, the less its chance of an early rank. */
function rankOf(precedence: number, least: number, lot: number): number {
  if (precedence) return 2 - precedence;
  if (least <= SPARSE) return 2;
  return Math.min(RANKS - 1, 3 + Math.floor(Math.log2(1 + Math.min(least, 2 ** 21) * lot) * 48));
}

/** The indices of the flows to animate, in the list's order. */
export function* thin(list: DrawList, budget: Budget): Work<Int32Array> {
  const count = list.flows.length;
  const crowding = new Crowding(list);
  const share = Math.min(1, SAMPLE / count);
  yield* inBatches(count, BATCH, (first, stop) => {
    // From the far end of the lots, so that a flow's being counted has no bearing on its being chosen.
    for (let index = first; index < stop; index++)
      if (1 - lotOf(list, index) <= share) crowding.survey(index, 1 / share);
  });

  const ranks = new Uint16Array(count);
  const [flowsOfRank, dashesOfRank] = [new Int32Array(RANKS), new Float64Array(RANKS)];
  yield* inBatches(count, BATCH, (first, stop) => {
    for (let index = first; index < stop; index++) {
      crowding.survey(index, 0);
      const rank = (ranks[index] = rankOf(budget.precedence[index], crowding.least, lotOf(list, index)));
      flowsOfRank[rank]++;
      dashesOfRank[rank] += crowding.length / DASH_PERIOD;
    }
  });

  // Whole ranks are taken while they fit, and then a share of one more.
  let { flows, dashes } = budget;
  let rank = 1;
  let partShare = 0;
  for (; rank < RANKS; rank++) {
    partShare = flowsOfRank[rank] ? Math.min(flows / flowsOfRank[rank], dashes / dashesOfRank[rank]) : 1;
    if (partShare < 1) break;
    flows -= flowsOfRank[rank];
    dashes -= dashesOfRank[rank];
  }
  const chosen: number[] = [];
  for (let index = 0, owed = 0; index < count; index++) {
    if (ranks[index] === rank) owed += partShare;
    if (ranks[index] > rank || (ranks[index] === rank && owed < 1 - 1e-9)) continue;
    if (ranks[index] === rank) owed--;
    chosen.push(index);
  }
  return Int32Array.from(chosen);
}
