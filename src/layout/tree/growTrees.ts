// curve: 'tree'. Each flow is a strand of the tree of its busier end.
import { group, rollup, sum } from 'd3-array';
import type { XY } from '../../geometry/curves.js';
import type { Work } from '../../util/work.js';
import type { Ground } from '../Ground.js';
import type { Layout } from '../Layout.js';
import { linksOf, type Link, type Place } from '../links.js';
import { angleAt, smooth } from './smooth.js';
import { sweep, type Knot, type Leaf } from './sweep.js';

const MOST_LINKS = 3000;
const PLACE_GAP = 2.5;
const TURN = 2 * Math.PI;

/** From the root to a link's other end. */
function outwards({ from, chord }: Link, root: Place): XY {
  return from === root ? chord : { x: -chord.x, y: -chord.y };
}

/** The middle of the widest gap between angles. */
function cutBetween(angles: number[]): number {
  const sorted = [...angles].sort((a, b) => a - b);
  let [cut, widest] = [0, -1];
  sorted.forEach((angle, i) => {
    const gap = (sorted[i + 1] ?? sorted[0] + TURN) - angle;
    if (gap > widest) [cut, widest] = [angle + gap / 2, gap];
  });
  return cut;
}

/** The inner points of a strand, relative to its link's chord. @param offset From the middle of its twig. */
function pointsOf(link: Link, root: Place, tip: Knot, offset: number): number[] {
  const points: [number, number][] = [];
  for (let knot = tip.parent; knot; offset += knot.offset, knot = knot.parent) {
    const turn = angleAt(knot, offset) - tip.angle;
    const share = knot.radius / tip.radius;
    points.push([share * Math.cos(turn), -share * Math.sin(turn)]);
  }
  if (!points.length) return [0.5, 0];
  return link.from === root ? points.reverse().flat() : points.flatMap(([along, left]) => [1 - along, -left]);
}

function* growTree(root: Place, links: Link[], layout: Layout): Work {
  // Traffic keeps to the left, so on each twig the strands that leave the root come first.
  const inOrder = [...links].sort((a, b) => +(b.from === root) - +(a.from === root));
  const twigs = [...group(inOrder, ({ from, to }) => (from === root ? to : from))];
  if (twigs.length === 1 && links.length <= 2 && links[0].from !== links[1]?.from) return;
  const leaves = twigs.map(([place, strands]): Leaf => {
    const { x, y } = outwards(strands[0], root);
    const width = sum(strands, (link) => link.width);
    const head = Math.max(...strands.map((link) => (link.from === root ? link.head : 0)));
    const clearance = Math.max(place.radius, width / 2, head * 0.4) + PLACE_GAP;
    return {
      radius: Math.hypot(x, y),
      angle: Math.atan2(y, x),
      width,
      clearance,
      reach: clearance + head + 6,
    };
  });
  const cut = cutBetween(leaves.map(({ angle }) => angle));
  for (const leaf of leaves) leaf.angle += Math.ceil((cut - leaf.angle) / TURN) * TURN;

  layout.roots.add(root.index);
  const skeleton = yield* sweep(leaves, cut, root.radius);
  yield* smooth(skeleton);
  for (const [i, [, strands]] of twigs.entries()) {
    const tip = skeleton.tips[i];
    let edge = tip.offset - leaves[i].width / 2;
    for (const link of strands) {
      layout.add(link.flows, pointsOf(link, root, tip, edge + link.width / 2));
      edge += link.width;
    }
    yield;
  }
}

export function* growTrees(ground: Ground, layout: Layout, placeOf: (index: number) => Place): Work {
  const { isTimed, fans } = ground.plan;
  // Rows of one pair at different times take turns on one strand.
  const links = linksOf(ground, placeOf, MOST_LINKS, isTimed && !fans).filter(
    ({ isLeading, from, to }) => isLeading && from !== to,
  );
  const ends = links.flatMap(({ from, to }) => [from, to]);
  const degrees = rollup(
    ends,
    (own) => own.length,
    (place) => place,
  );
  const rootOf = ({ from, to }: Link) => (degrees.get(to)! > degrees.get(from)! ? to : from);
  for (const [root, own] of group(links, rootOf)) yield* growTree(root, own, layout);
}
