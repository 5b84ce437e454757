// How much room the largest flows of the data leave for their own widths. No pan, filter, selection or time has a say in it.
import { sum } from 'd3-array';
import type { Flows } from '../../data/Flows.js';
import type { Positions } from '../../data/SiteColumns.js';
import { nearestTurn } from '../../geometry/curves.js';
import { shareOfWidth, type WidthScale } from '../../style/widthScale.js';
import { clamp, extent } from '../../util/values.js';
import { screenScaleOf } from '../inView.js';
import type { Viewpoint } from '../State.js';

/** So many flows can be told apart. Any others are their background. */
const FOREGROUND = 200;
/** The flows that a reader looks for first. */
export const LEADERS = 10;
/** The search for the foreground gives up after so many loops and repeated pairs. */
const MOST_LOOKED_AT = 5000;

/** The largest flows between different places, one for each pair, largest first. */
export function foregroundOf(flows: Flows, loops: Uint8Array | undefined, maxFlows = Infinity): Int32Array {
  const { values, ends, table } = flows;
  const { lats, lngs } = table.sites;
  const limit = Math.min(FOREGROUND, maxFlows);
  const byPair = new Map<number, number>();
  let last = Infinity;
  for (const flow of flows.order().slice(-MOST_LOOKED_AT).reverse()) {
    const size = Math.abs(values[flow]);
    if (byPair.size >= limit && size !== last) break;
    const pair = flows.placeAt(flow, 0) * table.sites.count + flows.placeAt(flow, 1);
    if (!size || loops?.[flow] || byPair.has(pair)) continue;
    byPair.set(pair, flow);
    last = size;
  }
  // Ties go by position, so that the order of the rows leaves no trace.
  const byEnd = (a: number, b: number) => lngs[a] - lngs[b] || lats[a] - lats[b];
  const largestFirst = (a: number, b: number) =>
    Math.abs(values[b]) - Math.abs(values[a]) ||
    byEnd(ends[0][a], ends[0][b]) ||
    byEnd(ends[1][a], ends[1][b]);
  return Int32Array.from(byPair.values()).sort(largestFirst).subarray(0, limit);
}

/** The full width where there is room, and the least that it shrinks to, in pixels. */
export const WIDEST = 16;
const NARROWEST = 2;
/** The ink that the widest look has room for, in flows of the full width that cross the whole map. */
const ROOM_FOR = 4.5;
/** With more, the widths fall nearly in proportion, so that the ink grows only slowly. */
const NARROWING = 0.7;
/** Heads and the crush around places make a flow count as this much longer, as a share of the map. */
const END_ROOM = 0.1;
/** The size of a map that the data fills, in pixels. */
const USUAL_MAP = 900;
/** A flow reads as one if it is this many times as long as it is wide. */
const SLENDERNESS = 6;
/** Short flows narrow the look only this far. From there on they bow out. */
const NARROWEST_FOR_SHORT = 7;

/** The lengths of some flows, as shares of the map that would hold them. */
function relativeLengths({ ends }: Flows, some: Int32Array, { lats, lngs }: Positions): number[] {
  const sites = [...some].flatMap((flow) => [ends[0][flow], ends[1][flow]]);
  const [south, north] = extent(sites.map((site) => lats[site]));
  const [west, east] = extent(sites.map((site) => lngs[site]));
  // On a flat map positions are no degrees.
  const isOnGlobe = Math.max(-south, north) <= 90;
  const squeeze = isOnGlobe ? Math.cos(((south + north) * Math.PI) / 360) : 1;
  const size = Math.hypot(north - south, (east - west) * squeeze);
  return Array.from(some, (flow) => {
    const [from, to] = [ends[0][flow], ends[1][flow]];
    const lng = isOnGlobe ? nearestTurn(lngs[to], lngs[from]) : lngs[to];
    return Math.hypot(lats[to] - lats[from], (lng - lngs[from]) * squeeze) / size || 0;
  });
}

/** On a map with a shorter diagonal than this, flows narrow with it, down to a share of their width. */
const SMALL_MAP = { diagonal: 1000, leastShare: 0.65 };
/** On a strip it is the shorter side that limits the data, so they narrow with that too. */
const STRIP = { side: 400, leastShare: 0.3 };

export function narrowingOn(map: Viewpoint | undefined): number {
  if (!map) return 1;
  const { box } = map;
  const scale = screenScaleOf(map);
  // Rounded, since a pan must not change it.
  const diagonal = Math.round(Math.hypot(box.right - box.left, box.bottom - box.top) * scale);
  const side = Math.round(Math.min(box.right - box.left, box.bottom - box.top) * scale);
  const bySide = side ? clamp(side / STRIP.side, STRIP.leastShare) : 1;
  return Math.min(clamp(diagonal / SMALL_MAP.diagonal, SMALL_MAP.leastShare), bySide);
}

/** In whole pixels, so that a few more rows seldom change it. */
export function fullWidthOf(
  flows: Flows,
  foreground: Int32Array,
  home: Positions,
  scale: WidthScale,
  narrowing: number,
): number {
  if (!foreground.length) return WIDEST;
  const lengths = relativeLengths(flows, foreground, home);
  const inkOf = (flow: number, i: number) =>
    shareOfWidth(scale, flows.values[flow]) * (lengths[i] + END_ROOM);
  const ink = sum(foreground, inkOf);
  // A geometric mean that is weighted by width, so that one large, short flow has its say.
  const weights = Array.from(
    foreground.subarray(0, LEADERS),
    (flow) => shareOfWidth(scale, flows.values[flow]) ** 2,
  );
  const logLength = sum(weights, (weight, i) => weight * Math.log(lengths[i] || 1)) / sum(weights) || 0;
  const byLength = Math.max(NARROWEST_FOR_SHORT, (Math.exp(logLength) * USUAL_MAP) / SLENDERNESS);
  const width = Math.min(WIDEST, WIDEST * (ROOM_FOR / ink) ** NARROWING, byLength);
  return Math.round(Math.max(NARROWEST, width * narrowing));
}

/** How wide all the trunks of the largest tree are together, and the bounds of its full width, in pixels. */
const TRUNKS = 130;
const STRAND_WIDTHS = [2, 20] as const;

export function fullWidthInTrees(flows: Flows, loops: Uint8Array | undefined, scale: WidthScale): number {
  const shares = new Float64Array(flows.table.sites.count);
  for (let flow = 0; flow < flows.count; flow++) {
    if (loops?.[flow]) continue;
    const share = shareOfWidth(scale, flows.values[flow]);
    shares[flows.placeAt(flow, 0)] += share;
    shares[flows.placeAt(flow, 1)] += share;
  }
  // Rounded, so that the order of the rows leaves no trace in the sum.
  return clamp(TRUNKS / Math.fround(Math.max(0, extent(shares)[1])), ...STRAND_WIDTHS);
}
