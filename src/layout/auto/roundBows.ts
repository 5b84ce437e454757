// Flows that are too short for any shape of the search go round, on the side where they show best.
import { sum } from 'd3-array';
import { bowOf, detourToShow } from '../../geometry/bowing.js';
import { cubicAt } from '../../geometry/Chain.js';
import { DEFAULT_BEND } from '../../geometry/curves.js';
import type { Link, Place } from '../links.js';
import type { Obstacle } from './Bow.js';

export interface RoundBow extends Obstacle {
  link: Link;
  /** Along the chord and to its left. */
  controls: number[];
}

/** The search makes a flow a third longer at most. Up to this much of a need, that still shows its head. */
const MOST_STRETCH = 1.6;
/** A flow needs this many pixels that are clear of circles to show a direction. */
const LEAST_IN_SIGHT = 14;
/** A reader looks for so many flows first. They must be clear of all circles, and the others of their own. */
const FOREMOST = 10;
/** No row of circles hides a flow that is longer than this, in pixels. */
const LONGEST_HIDDEN = 120;
/** The flattest round bow is this many times as long as its chord. */
const LEAST_STRETCH = 1.15;
const SEGMENTS = 14;
/** The sizes to choose from, as shares of the length that a flow needs, and what each costs. */
const SIZES = [
  [1, 0],
  [1.25, 0.5],
  [0.85, 0.7],
  [1.5, 1],
  [2, 3],
];
// Costs are counted in points of a bow that lie on another.
const TO_THE_RIGHT = 0.3;
/** For each pixel that one of the foremost lacks to be in sight. */
const HIDDEN = 8;
const ON_PLACE = 6;
const PLACE_GAP = 2;
const CROSSING = 0.7;

const spanOf = ({ chord }: Link) => Math.hypot(chord.x, chord.y);

type Places = [place: Place, weight: number][];

/** About how many pixels of a line are clear of some circles. */
function lengthInSight(points: ArrayLike<number>, circles: Place[]): number {
  let length = 0;
  for (let at = 2; at < points.length; at += 2) {
    const [dx, dy] = [points[at] - points[at - 2], points[at + 1] - points[at - 1]];
    const size = Math.hypot(dx, dy);
    for (let along = 0.5; along < size; along++) {
      const [x, y] = [points[at] - (dx * along) / size, points[at + 1] - (dy * along) / size];
      const hides = (place: Place) =>
        (place.x - x) ** 2 + (place.y - y) ** 2 < (place.radius + PLACE_GAP) ** 2;
      if (!circles.some(hides)) length++;
    }
  }
  return length;
}

/** The places within reach of any bow of a link, its own included. */
function placesNear(link: Link, places: Places): Places {
  const reach = 1.5 * Math.max(link.leastLength, spanOf(link));
  return places.filter(([{ x, y }]) => Math.hypot(x - link.from.x, y - link.from.y) < reach);
}

/** @param rank From 0 for the largest. */
function needsRoundBow(link: Link, rank: number, places: Places): boolean {
  const { from, to, chord, leastLength } = link;
  const span = spanOf(link);
  const isNarrow = span - from.radius - to.radius < LEAST_IN_SIGHT;
  if (leastLength > span * (isNarrow ? 1 : MOST_STRETCH)) return true;
  if (!leastLength || rank >= FOREMOST || span > LONGEST_HIDDEN) return false;
  const circles = placesNear(link, places).map(([place]) => place);
  return lengthInSight([from.x, from.y, from.x + chord.x, from.y + chord.y], circles) < LEAST_IN_SIGHT;
}

/** @param side 1 for the left, -1 for the right. */
function roundBow(link: Link, size: number, side: number): RoundBow {
  const { from, chord, width } = link;
  const needed = Math.max(LEAST_STRETCH, detourToShow(spanOf(link), link.leastLength, width));
  const detour = Math.max(LEAST_STRETCH, size * needed);
  // On a chord from 0 to 1 along x, the left of travel is up.
  const inner = bowOf({ x: 0, y: 0 }, { x: 1, y: 0 }, detour, DEFAULT_BEND);
  const controls = inner.flatMap(({ x, y }) => [x, -y * side]);
  const cubic = Float64Array.of(0, 0, ...controls, 1, 0);
  const points = new Float64Array((SEGMENTS + 1) * 2);
  for (let i = 0; i <= SEGMENTS; i++) {
    const [along, left] = [cubicAt(cubic, 0, i / SEGMENTS), cubicAt(cubic, 1, i / SEGMENTS)];
    points[i * 2] = from.x + along * chord.x + left * chord.y;
    points[i * 2 + 1] = from.y + along * chord.y - left * chord.x;
  }
  return { link, controls, points, width, weight: 1 };
}

/** How many of a bow's points, other than those under its own circles, lie within `reach` of any of some points. */
function pointsNear({ points, link }: RoundBow, others: ArrayLike<number>, reach: number): number {
  let count = 0;
  for (let at = 0; at < points.length; at += 2) {
    const isWithin = (x: number, y: number, most: number) =>
      (points[at] - x) ** 2 + (points[at + 1] - y) ** 2 < most * most;
    if (
      isWithin(link.from.x, link.from.y, link.from.radius) ||
      isWithin(link.to.x, link.to.y, link.to.radius)
    )
      continue;
    let other = 0;
    while (other < others.length && !isWithin(others[other], others[other + 1], reach)) other += 2;
    if (other < others.length) count++;
  }
  return count;
}

/** How often a bow crosses the chord of a link, which has no shape yet. Its two ends do not count. */
function crossingsOf({ points }: RoundBow, { from, chord }: Link): number {
  const sideOf = (at: number) => (points[at] - from.x) * chord.y - (points[at + 1] - from.y) * chord.x;
  const alongOf = (at: number) => (points[at] - from.x) * chord.x + (points[at + 1] - from.y) * chord.y;
  let count = 0;
  for (let at = 4; at < points.length - 2; at += 2)
    if (sideOf(at - 2) * sideOf(at) < 0 && alongOf(at) > 0 && alongOf(at) < chord.x ** 2 + chord.y ** 2)
      count++;
  return count;
}

/** The cheapest of a link's round bows. */
function cheapest(link: Link, costOf: (bow: RoundBow) => number): RoundBow {
  const choices = SIZES.flatMap(([size, cost]) =>
    [1, -1].map((side) => {
      const bow = roundBow(link, size, side);
      return { bow, cost: cost + (side < 0 ? TO_THE_RIGHT : 0) + costOf(bow) };
    }),
  );
  return choices.reduce((best, choice) => (choice.cost < best.cost ? choice : best)).bow;
}

/**
 * The bows of those links that need one. Each keeps off the places, the bows before it and the other links' chords.
 * @param links Largest first.
 */
export function roundBows(links: Link[], places: Places): RoundBow[] {
  const others = links.filter((link, rank) => !needsRoundBow(link, rank, places));
  const bows: RoundBow[] = [];
  links.forEach((link, rank) => {
    if (others.includes(link)) return;
    const near = placesNear(link, places);
    const circles = near.map(([place]) => place);
    const strangers = near.filter(([place]) => place !== link.from && place !== link.to);
    const nearBows = bows.filter((other) => circles.includes(other.link.from));
    const lacking = (bow: RoundBow) =>
      rank < FOREMOST ? Math.max(0, LEAST_IN_SIGHT - lengthInSight(bow.points, circles)) : 0;
    const onPlaces = (bow: RoundBow) =>
      sum(strangers, ([{ x, y, radius }, weight]) => weight * pointsNear(bow, [x, y], radius + PLACE_GAP));
    const costOf = (bow: RoundBow) =>
      HIDDEN * lacking(bow) +
      ON_PLACE * onPlaces(bow) +
      CROSSING * sum(others, (other) => crossingsOf(bow, other)) +
      sum(nearBows, (other) => pointsNear(bow, other.points, (link.width + other.width) / 2));
    bows.push(cheapest(link, costOf));
  });
  return bows;
}
