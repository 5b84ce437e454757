import { least as leastOf } from 'd3-array';
import { mix } from '../util/values.js';
import type { Box } from './Chain.js';
import type { XY } from './curves.js';
import { Discs, type Disc } from './Discs.js';
import {
  boxAt,
  HALO_WIDTH,
  leaderAt,
  SPOTS,
  type Label,
  type Leader,
  type Spot,
  type TextSize,
} from './labels.js';
import { BLOCKED, Occupancy } from './Occupancy.js';

/** Smaller markers are dots, of which a crowded map has too many to avoid them all. */
const SOLID_RADIUS = 3;
export const DOT_COST = 2;
/** Any other place has to be this many pixels further from a name than its own. */
const CLEARLY_FURTHER = 3;
/** A reader may still hesitate if one is less than this much further, so such a spot costs more. */
const SURELY_FURTHER = 10;
const DOUBT_COST = 110;
/** Beside a circle, a dot is hardly taken for the place that is meant. */
const JUST_FURTHER = 0.5;
/** The most that a step of a leader costs, as over an arrowhead: the largest places are ringed by those. */
const MOST_STEP_COST = 20;
const STEP = 2;
/** Air around a label. */
const MARGIN = 3;
/** Wide enough that the line does not show between the letters. */
const HALO_ON_LINE = 5;

export const boxOf = ({ x, y }: XY): Box => ({ left: x, top: y, right: x, bottom: y });

export function distanceTo({ left, top, right, bottom }: Box, { x, y }: XY): number {
  return Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
}

const overlap = (a: Box, b: Box) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

const distance = (a: XY, b: XY) => Math.hypot(a.x - b.x, a.y - b.y);

function stepsOf([from, to]: Leader): XY[] {
  const count = Math.ceil(distance(from, to) / STEP);
  return Array.from({ length: count + 1 }, (_, i) => ({
    x: mix(from.x, to.x, i / count),
    y: mix(from.y, to.y, i / count),
  }));
}

/** Whether a label may stand somewhere, for a reason of the caller's own. */
export type Suits = (box: Box, leader?: Leader) => boolean;

/** Places labels one after another, each where it covers least. A name is nearest its own place, or has a leader. */
export class LabelPlacer {
  readonly labels: Label[] = [];
  /** What labels should keep off. */
  readonly occupancy: Occupancy;
  #places: Discs;
  /** The points of the leaders so far. */
  #leaders: Discs;

  /**
   * @param leadersLeft How many labels may still get a leader.
   * @param covered Where a label would be hidden.
   */
  constructor(
    size: XY,
    readonly text: TextSize,
    private leadersLeft: number,
    readonly covered: Box[] = [],
  ) {
    this.occupancy = new Occupancy(size.x, size.y);
    for (const box of covered) this.occupancy.block(box);
    this.#places = new Discs(size.x, size.y);
    this.#leaders = new Discs(size.x, size.y);
  }

  /** Anything that a reader could take a name to belong to. All are added before the first label. */
  addPlace(x: number, y: number, radius: number): void {
    this.#places.add(x, y, radius);
    if (radius) this.occupancy.addCircle(x, y, radius, radius < SOLID_RADIUS ? DOT_COST : BLOCKED);
  }

  isInside({ x, y }: XY): boolean {
    return x >= 0 && x <= this.occupancy.width && y >= 0 && y <= this.occupancy.height;
  }

  /** Writes beside a place. Returns false if there is no room. */
  placeBeside(place: Disc, text: string, suits?: Suits): boolean {
    const width = this.text.measure(text);
    let best: { box: Box; leader?: Leader } | undefined;
    let least = BLOCKED;
    for (const spot of SPOTS) {
      if (spot.cost >= least || (spot.hasLeader && !(this.leadersLeft > 0))) break;
      const box = boxAt(place, spot, width, this.text.height);
      let cost = spot.cost + this.occupancy.costOf(box, least - spot.cost);
      if (cost >= least) continue;
      const leader = spot.hasLeader ? leaderAt(place, spot) : undefined;
      if (suits && !suits(box, leader)) continue;
      cost += leader ? this.#costOfLeader(leader, box, place) : this.#costOfDoubt(box, place);
      if (cost < least) [best, least] = [{ box, leader }, cost];
    }
    if (!best) return false;
    this.#claimBeside(place, text, best.box, best.leader);
    return true;
  }

  /** Writes at the end of a leader where that covers least, be it circles or arrowheads. It covers no label. */
  forceBeside(place: Disc, text: string): void {
    const { occupancy } = this;
    const boxFor = (spot: Spot) => boxAt(place, spot, this.text.measure(text), this.text.height);
    const isFree = (box: Box) =>
      this.isInside({ x: box.left, y: box.top }) &&
      this.isInside({ x: box.right, y: box.bottom }) &&
      ![...this.labels, ...this.covered].some((other) => overlap(other, box));
    const spots = SPOTS.filter((spot) => spot.hasLeader && isFree(boxFor(spot)));
    const best = leastOf(spots, (spot) => spot.cost + occupancy.costOf(boxFor(spot), Infinity));
    if (best) this.#claimBeside(place, text, boxFor(best), leaderAt(place, best));
  }

  #claimBeside(place: Disc, text: string, box: Box, leader?: Leader): void {
    const anchor = box.right <= place.x ? 1 : box.left >= place.x ? 0 : 0.5;
    this.#claim(box, { text, anchor, haloWidth: HALO_WIDTH, leader });
  }

  /** Writes on the first of some points where that covers nothing that is blocked. Returns false if there is none. */
  placeOn(points: XY[], text: string, suits: Suits): boolean {
    const box = this.#boxesOn(points, text).find((own) => this.occupancy.costOf(own) < BLOCKED && suits(own));
    if (box) this.#claim(box, { text, anchor: 0.5, haloWidth: HALO_ON_LINE });
    return !!box;
  }

  /** Writes on the first point that suits, whatever lies there. Labels that are in the way, or whose leaders are, go. */
  placeOver(points: XY[], text: string, suits: Suits): boolean {
    const box = this.#boxesOn(points, text).find((own) => suits(own));
    if (!box) return false;
    const touches = (other: Box) => overlap(box, other);
    const kept = this.labels.filter(
      (label) => !touches(label) && !(label.leader && stepsOf(label.leader).map(boxOf).some(touches)),
    );
    this.labels.splice(0, Infinity, ...kept);
    this.#claim(box, { text, anchor: 0.5, haloWidth: HALO_ON_LINE });
    return true;
  }

  #boxesOn(points: XY[], text: string): Box[] {
    const [across, down] = [this.text.measure(text) / 2, this.text.height / 2];
    return points.map(({ x, y }) => ({
      left: x - across,
      top: y - down,
      right: x + across,
      bottom: y + down,
    }));
  }

  #costOfDoubt(box: Box, place: Disc): number {
    if (this.#hasRival(box, place, CLEARLY_FURTHER)) return BLOCKED;
    return this.#hasRival(box, place, SURELY_FURTHER) ? DOUBT_COST : 0;
  }

  /** Whether another place, by its rim or its centre, is less than `lead` pixels further from a box than this one. */
  #hasRival(box: Box, place: Disc, lead: number): boolean {
    const own = distanceTo(box, place);
    return this.#places.some(box, own + lead, (other) => {
      const isSlight = other.radius < SOLID_RADIUS && place.radius >= SOLID_RADIUS;
      // Two places on nearly one spot cannot differ by much, and a place is no rival of itself.
      const needed = Math.min(isSlight ? JUST_FURTHER : lead, distance(place, other) / 2);
      const further = distanceTo(box, other) - own;
      return Math.min(further, further - (other.radius - place.radius)) < needed;
    });
  }

  #costOfLeader(leader: Leader, box: Box, place: Disc): number {
    let cost = 0;
    for (const point of stepsOf(leader)) {
      if (this.#stopsLeader(point, place)) return BLOCKED;
      cost += Math.min(MOST_STEP_COST, this.occupancy.costOf(boxOf(point)));
    }
    const isBeside = (other: Disc) =>
      other.radius >= SOLID_RADIUS && distanceTo(box, other) < other.radius + SURELY_FURTHER;
    return cost + (this.#places.some(box, SURELY_FURTHER, isBeside) ? DOUBT_COST : 0);
  }

  /** A leader crosses no label, no other leader, and no circle but one that its place lies in. */
  #stopsLeader(point: XY, place: Disc): boolean {
    const isInTheWay = (other: Disc) =>
      other.radius >= SOLID_RADIUS &&
      distance(point, other) < other.radius + STEP / 2 &&
      distance(place, other) >= other.radius;
    return (
      this.#places.some(boxOf(point), STEP, isInTheWay) ||
      this.#leaders.some(boxOf(point), STEP, (other) => distance(point, other) < STEP) ||
      this.labels.some((label) => distanceTo(label, point) < STEP)
    );
  }

  #claim(box: Box, rest: Pick<Label, 'text' | 'anchor' | 'haloWidth' | 'leader'>): void {
    const { left, top, right, bottom } = box;
    this.occupancy.block({
      left: left - MARGIN,
      top: top - MARGIN,
      right: right + MARGIN,
      bottom: bottom + MARGIN,
    });
    this.labels.push({ ...box, ...rest, baseline: top + (bottom - top) * 0.85 });
    if (!rest.leader) return;
    this.leadersLeft--;
    for (const { x, y } of stepsOf(rest.leader)) {
      this.#leaders.add(x, y, 0);
      this.occupancy.addCircle(x, y, STEP, BLOCKED);
    }
  }
}
