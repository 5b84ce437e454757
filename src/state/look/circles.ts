// The sizes of the circles. They shrink all together, which keeps their areas true, where they would hide flows.
import type { Flows } from '../../data/Flows.js';
import type { PlaceTotals } from '../../data/PlaceTotals.js';
import { positionAt, type Positions } from '../../data/SiteColumns.js';
import { circlesAmong, radiusOf, type CircleScale } from '../../style/placeLook.js';
import { clamp, extent } from '../../util/values.js';
import type { Projection } from '../State.js';
import { LEADERS } from './room.js';

/** The share of the way between two places that their circles may cover: along a leading flow, and between neighbours. */
const COVERED = { leader: 0.5, neighbours: 0.8 };
/** For one or two short flows circles give way only this far. Where most places are close, they become dots. */
const LEAST_FOR_FEW = 5;
const DOT_RADIUS = 2;
/** Circles whose colour is a balance have to show it. */
const LEAST_COLORED = 8;
/** So many of the largest flows' places are looked at for how close they lie. */
const NEIGHBOURS = 60;
/** About how far the default markers reach, where they are not sized. */
const PLAIN_RADIUS = 4;

export function circlesOf({ magnitude, used }: PlaceTotals): CircleScale {
  return { reference: extent(magnitude)[1], ...circlesAmong(used.reduce((count, one) => count + one, 0)) };
}

const middleOf = (values: number[]) => [...values].sort((a, b) => a - b)[values.length >> 1];

export function givingWay(
  circles: CircleScale,
  { magnitude }: PlaceTotals,
  flows: Flows,
  foreground: Int32Array,
  home: Positions,
  projection: Projection,
  zoom: number,
  areColored: boolean,
): CircleScale {
  if (!foreground.length) return circles;
  const circleAt = (place: number) => ({
    ...projection.latLngToPoint(positionAt(home, place), zoom),
    size: Math.sqrt(magnitude[place] / circles.reference),
  });
  type Circle = ReturnType<typeof circleAt>;
  /** The full radius at which two circles touch. */
  const roomBetween = (a: Circle, b: Circle) => Math.hypot(a.x - b.x, a.y - b.y) / (a.size + b.size);

  const ends = Array.from(foreground, (flow) => [flows.placeAt(flow, 0), flows.placeAt(flow, 1)]);
  const alongLeaders = ends
    .slice(0, LEADERS)
    .map(([from, to]) => COVERED.leader * roomBetween(circleAt(from), circleAt(to)));
  const places = [...new Set(ends.flat())].map(circleAt);
  const toNearest = places
    .slice(0, NEIGHBOURS)
    .map((own) => Math.min(...places.map((other) => (other === own ? Infinity : roomBetween(own, other)))));
  const usual = Math.min(middleOf(alongLeaders), COVERED.neighbours * middleOf(toNearest));

  const room = Math.min(usual, Math.max(LEAST_FOR_FEW, Math.min(...alongLeaders)));
  const fullRadius = Math.floor(clamp(room, areColored ? LEAST_COLORED : DOT_RADIUS, circles.fullRadius));
  if (areColored || fullRadius === circles.fullRadius) return { ...circles, fullRadius };
  return { ...circles, fullRadius, leastRadius: Math.min(DOT_RADIUS, circles.leastRadius) };
}

/** Gives the radius of a place's circle at all times together, so that no time or filter bends a flow. */
export function clearancesOf(
  circles: CircleScale | undefined,
  totals: PlaceTotals,
): (place: number) => number {
  return (place) => (circles ? radiusOf(circles, totals.magnitude[place]) : PLAIN_RADIUS);
}
