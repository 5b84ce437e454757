// Bends a flow without a pointer. Sides and steps go by the map's plane, so they look alike in each projection.
import type { LatLngLike } from '../../data/types.js';
import { nearestTurn, type XY } from '../../geometry/curves.js';
import { findPlace } from '../../map/data/placeNames.js';
import { positionOf } from '../../map/look/edits.js';
import type { MapPlan } from '../../map/look/plan.js';
import type { Bend, PlaceName } from '../../map/spec/types.js';
import { editList, type Action } from './Doc.js';

/** By the ids of its ends. Without a category, all of them. */
export interface ChosenFlow {
  origin: string;
  dest: string;
  category?: string;
}

/** One line of a flow on screen. */
export interface Strand extends ChosenFlow {
  /** Its waypoints, or else its middle. */
  points: LatLngLike[];
}

/** Down or to the right is 1. */
export type Side = 1 | -1;

/** As a share of the distance between a flow's ends. */
const STEP = 0.05;

export const mergesDirections = ({ spec }: MapPlan) => spec.look.twoWayFlows !== 'both';

function chordOf({ sums: { places }, edits, projection }: MapPlan, { origin, dest }: ChosenFlow): XY[] {
  const [from, to] = [origin, dest].map((id) => {
    const place = findPlace(places, id)!;
    return edits.moved.get(id) ?? { lat: places.lat[place], lng: places.lon[place] };
  });
  const lng = projection.wraps ? nearestTurn(to.lng, from.lng) : to.lng;
  return [from, { lat: to.lat, lng }].map((end) => projection.latLngToPoint(end, 0));
}

/** One step across a flow, down or to the right. */
function stepAcross(plan: MapPlan, flow: ChosenFlow): XY {
  const [from, to] = chordOf(plan, flow);
  const [x, y] = [from.y - to.y, to.x - from.x];
  const length = STEP * Math.sign(Math.abs(y) >= Math.abs(x) ? y : x);
  return { x: x * length, y: y * length };
}

/** What the two sides of a flow are called on screen. */
export function sidesOf(plan: MapPlan, flow: ChosenFlow): [name: string, side: Side][] {
  const { x, y } = stepAcross(plan, flow);
  const names = Math.abs(y) >= Math.abs(x) ? ['up', 'down'] : ['left', 'right'];
  return names.map((name, i) => [name, i ? 1 : -1]);
}

/** Whether a bend of the spec is one of this flow's own. */
export function isBendOf(plan: MapPlan, { origin, dest, category }: ChosenFlow): (bend: Bend) => boolean {
  const { places } = plan.sums;
  const is = (name: PlaceName, id: string) => findPlace(places, name) === findPlace(places, id);
  const runs = (bend: Bend, from: string, to: string) => is(bend.origin, from) && is(bend.dest, to);
  return (bend) =>
    (runs(bend, origin, dest) || (mergesDirections(plan) && runs(bend, dest, origin))) &&
    (category === undefined || bend.category === category);
}

export function unbend(plan: MapPlan, flow: ChosenFlow): Action {
  const isOwn = isBendOf(plan, flow);
  return editList<Bend>('edits.bends', (bends) => bends.filter((bend) => !isOwn(bend)));
}

function reroute(plan: MapPlan, strands: Strand[], courseOf: (strand: Strand) => XY[]): Action {
  const added = strands.map((strand): Bend => {
    const { origin, dest, category } = strand;
    const through = courseOf(strand).map((point) => positionOf(plan.projection.pointToLatLng(point, 0)));
    return { origin, dest, ...(category !== undefined && { category }), through };
  });
  const tests = strands.map((strand) => isBendOf(plan, strand));
  const isKept = (bend: Bend) => !tests.some((isOwn) => isOwn(bend));
  return editList<Bend>('edits.bends', (bends) => [...bends.filter(isKept), ...added]);
}

/** Each strand moves from where it is, so those of a pair's categories stay apart. */
export function bend(plan: MapPlan, strands: Strand[], side: Side): Action {
  return reroute(plan, strands, (strand) => {
    const step = stepAcross(plan, strand);
    const points = strand.points.map((position) => plan.projection.latLngToPoint(position, 0));
    return points.map(({ x, y }) => ({ x: x + side * step.x, y: y + side * step.y }));
  });
}

export function straighten(plan: MapPlan, strand: Strand): Action {
  const [from, to] = chordOf(plan, strand);
  return reroute(plan, [strand], () => [{ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }]);
}
