// The flows of a layout as objects, in an order that does not depend on that of the rows.
import { ascending, quickselect } from 'd3-array';
import { pairsOf } from '../data/grouping.js';
import { spanToShow } from '../geometry/bowing.js';
import type { XY } from '../geometry/curves.js';
import { byContent, laneWidth } from '../state/lanes.js';
import type { Ground } from './Ground.js';

export interface Place extends XY {
  /** Its index among the sites. */
  index: number;
  radius: number;
}

/** One way between two places, and the flows that take it. */
export interface Link {
  flows: number[];
  from: Place;
  to: Place;
  chord: XY;
  size: number;
  /** In pixels, outline included. */
  width: number;
  /** The length of its arrowhead, or 0. */
  head: number;
  /** How long it has to be to show between its circles, or 0 if it may hide. */
  leastLength: number;
  isLeading: boolean;
}

/** A place without a marker still has flows that end on it. */
const MIN_RADIUS = 2.5;

/** Gives each place one object. @param radii By place. */
export function placeMaker(ground: Ground, radii: Float32Array[]): (index: number) => Place {
  const places = new Map<number, Place>();
  return (index) => {
    if (!places.has(index)) {
      const radius = Math.max(MIN_RADIUS, ...radii.map((byPlace) => byPlace[index]));
      places.set(index, { ...ground.siteAt(index), index, radius });
    }
    return places.get(index)!;
  };
}

/** The first `limit` items in an order, without sorting the rest. */
export function firstOf<T>(items: T[], limit: number, compare: (a: T, b: T) => number): T[] {
  // Its types know only of numbers.
  if (items.length > limit) quickselect(items as number[], limit, 0, items.length - 1, compare as never);
  return items.slice(0, limit).sort(compare);
}

function largestFirst(ground: Ground): (a: number, b: number) => number {
  const { flows } = ground.plan.untimed;
  const { sites } = flows.table;
  const byId = (a: number, b: number, end: 0 | 1) =>
    ascending(sites.key(flows.ends[end][a]), sites.key(flows.ends[end][b]));
  return (a, b) =>
    ground.isLeading[b] - ground.isLeading[a] ||
    ground.sizeOf(b) - ground.sizeOf(a) ||
    ground.length(b) - ground.length(a) ||
    byId(a, b, 0) ||
    byId(a, b, 1) ||
    byContent(flows, a, b);
}

/**
 * The largest links, largest first. Flows that are edited by hand have none.
 * @param joinsPairs Whether all flows between the same two places share a link.
 */
export function linksOf(
  ground: Ground,
  placeOf: (index: number) => Place,
  limit: number,
  joinsPairs: boolean,
): Link[] {
  const { untimed, sizes, fans, bowsOut } = ground.plan;
  const graph = untimed.flows;
  const compare = largestFirst(ground);
  const groupOf = joinsPairs ? pairsOf(graph).groupOf : undefined;
  const free = ground.flows.filter((flow) => !ground.isPinned(flow));
  const largestOfGroup = new Int32Array(graph.count).fill(-1);
  for (const flow of free) {
    const group = groupOf?.[flow] ?? flow;
    const rival = largestOfGroup[group];
    if (
      rival < 0 ||
      ground.isLeading[flow] - ground.isLeading[rival] > 0 ||
      ground.sizeOf(flow) > ground.sizeOf(rival)
    )
      largestOfGroup[group] = flow;
  }

  const links = new Map<number, Link>();
  for (const flow of firstOf([...largestOfGroup.filter((flow) => flow >= 0)], limit, compare)) {
    const [from, to] = [placeOf(graph.placeAt(flow, 0)), placeOf(graph.placeAt(flow, 1))];
    const [size, isLeading] = [ground.sizeOf(flow), !!ground.isLeading[flow]];
    const chord = ground.chordOf(flow);
    const link = { flows: [], from, to, chord, size, width: 0, head: 0, leastLength: 0, isLeading };
    links.set(groupOf?.[flow] ?? flow, link);
  }
  for (const flow of free) {
    const link = links.get(groupOf?.[flow] ?? flow);
    if (!link) continue;
    const halfWidth = sizes.halfWidths[flow];
    link.width = joinsPairs && fans ? link.width + laneWidth(halfWidth) : Math.max(link.width, halfWidth * 2);
    link.head = Math.max(link.head, sizes.heads[flow]);
    const toShow = spanToShow(halfWidth * 2, sizes.heads[flow], link.from.radius + link.to.radius);
    if (bowsOut) link.leastLength = Math.max(link.leastLength, toShow);
    link.flows.push(flow);
  }
  return [...links.values()];
}
