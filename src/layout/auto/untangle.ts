// curve: 'auto'. Each flow in turn takes its cheapest shape against the others as they stand.
import { sum } from 'd3-array';
import { Chain, cubicAt } from '../../geometry/Chain.js';
import { through } from '../../geometry/curves.js';
import { indicesWhere } from '../../util/arrays.js';
import type { Work } from '../../util/work.js';
import type { Ground } from '../Ground.js';
import type { Layout } from '../Layout.js';
import { firstOf, linksOf, type Link, type Place } from '../links.js';
import { addedLength, Bow, type Obstacle } from './Bow.js';
import { BowCosts } from './BowCosts.js';
import { roundBows } from './roundBows.js';

const MOST_LINKS = 200;
/** Of the places where none of these ends, this many of the largest are avoided too, though less keenly. */
const MOST_BYSTANDERS = 300;
const BYSTANDER = 0.1;
/** What doubling the length of an average flow costs at first, in crossings, and how much longer all may get. */
const LENGTH_COST = 2;
const MOST_ADDED = 0.072;
/** Random costs that shrink from round to round shake the bows out of their first arrangement. */
const SHAKES = [0, 2, 1, 0.4, 0, 0];
const POLISHES = [0, 0];

interface Field {
  fixed: Obstacle[];
  places: [place: Place, weight: number][];
  lengthCost: number;
  isWithinRim?: (x: number, y: number) => boolean;
}

function pinnedLines(ground: Ground): Obstacle[] {
  const { halfWidths } = ground.plan.sizes;
  const chain = new Chain();
  const pinned = [...ground.flows].filter((flow) => ground.isPinned(flow));
  const lines = pinned.map((flow) => {
    through(chain, ground.pinsOf(flow));
    const points = [chain.points[0], chain.points[1]];
    for (let at = 0; at + 2 < chain.size; at += 6)
      for (let i = 1; i <= 8; i++)
        points.push(cubicAt(chain.points, at, i / 8), cubicAt(chain.points, at + 1, i / 8));
    return { points: Float64Array.from(points), width: halfWidths[flow] * 2, weight: 1 };
  });
  return firstOf(lines, MOST_LINKS, (a, b) => b.width - a.width || a.points[2] - b.points[2]);
}

function placesAround(ground: Ground, links: Link[], placeOf: (index: number) => Place): Field['places'] {
  const { used, magnitude } = ground.plan.totals;
  const ends = new Set(links.flatMap(({ from, to }) => [from.index, to.index]));
  const largestFirst = (a: number, b: number) => {
    const [p, q] = [ground.siteAt(a), ground.siteAt(b)];
    return Math.fround(magnitude[b]) - Math.fround(magnitude[a]) || p.x - q.x || p.y - q.y;
  };
  const others = indicesWhere(used.length, (index) => used[index] && !ends.has(index));
  return [...ends, ...firstOf(others, MOST_BYSTANDERS, largestFirst)].map((index) => [
    placeOf(index),
    ends.has(index) ? 1 : BYSTANDER,
  ]);
}

/** The same numbers from 0 to 1 in every run. */
function seeded(): () => number {
  let seed = 1;
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

function* improve(bows: Bow[], field: Field, shakes: number[]): Work {
  const costs = new BowCosts();
  const random = seeded();
  const straight = sum(bows, (bow) => bow.length * bow.weight);
  const average = straight / sum(bows, (bow) => bow.weight);
  const excess = () =>
    sum(bows, (bow) => bow.length * bow.weight * addedLength(bow.bend, bow.skew)) / straight / MOST_ADDED;
  for (let round = 0; round < shakes.length || (excess() > 1 && round < 30); round++) {
    const shake = shakes[round];
    let hasChanged = false;
    for (const bow of bows) {
      costs.begin(bow, (field.lengthCost * (bow.length + average)) / (2 * average));
      if (field.isWithinRim) costs.addRim(field.isWithinRim);
      for (const other of field.fixed) costs.addLine(other);
      for (const other of bows) if (other !== bow) costs.addLine(other);
      for (const [place, weight] of field.places) costs.addPlace(place, weight);
      hasChanged = costs.settle(shake ? () => shake * random() : undefined) || hasChanged;
      yield;
    }
    if (excess() > 1) field.lengthCost *= Math.min(2, excess() ** 2 * 1.1);
    else if (!hasChanged && !shakes.slice(round).some(Boolean)) return;
  }
}

/** The two directions of a pair are first moved as one, since neither gains by moving without the other. */
function* arrange(links: Link[], field: Field, largest: number): Work<Bow[]> {
  const stiffnessOf = (link: Link) => link.size / largest || 0;
  const backOf = (link: Link) => links.find(({ from, to }) => from === link.to && to === link.from);
  const pairs = links
    .map((link) => ({ link, back: backOf(link) }))
    .filter(({ link, back }) => !back || links.indexOf(link) < links.indexOf(back));
  const corridors = pairs.map(({ link, back }) =>
    back
      ? new Bow(
          { ...link, width: link.width + back.width + 2, head: 0, leastLength: 0 },
          stiffnessOf(link),
          2,
        )
      : new Bow(link, stiffnessOf(link)),
  );
  yield* improve(corridors, field, SHAKES);

  const bows = pairs.flatMap(({ link, back }, i) => {
    const corridor = corridors[i];
    if (!back) return corridor;
    const apart = Math.min(0.1, corridor.width / 2 / corridor.length);
    return [link, back].map((own, isBack) => {
      const [bow, sign] = [new Bow(own, stiffnessOf(own)), isBack ? -1 : 1];
      bow.shape(sign * corridor.bend + apart, sign * corridor.skew);
      return bow;
    });
  });
  yield* improve(bows, field, POLISHES);
  return bows;
}

export function* untangle(ground: Ground, layout: Layout, placeOf: (index: number) => Place): Work {
  const links = linksOf(ground, placeOf, MOST_LINKS, true);
  const fixed = pinnedLines(ground);
  const atZoomZero = ground.plan.projection.isWithinRim;
  const isWithinRim =
    atZoomZero && ((x: number, y: number) => atZoomZero(x / ground.scale, y / ground.scale));
  // Those that `maxFlows` shows only after a zoom must not get in the way of those that it shows first.
  for (const isLeading of [true, false]) {
    const own = links.filter((link) => link.isLeading === isLeading);
    if (!own.length) continue;
    const field = { fixed, places: placesAround(ground, own, placeOf), lengthCost: LENGTH_COST, isWithinRim };
    const round = roundBows(own, field.places);
    const others = own.filter((link) => !round.some((bow) => bow.link === link));
    for (const bow of round) {
      layout.add(bow.link.flows, bow.controls);
      fixed.push(bow);
    }
    for (const bow of yield* arrange(others, field, links[0].size)) {
      layout.add(bow.link.flows, bow.controls());
      fixed.push(bow);
    }
  }
}
