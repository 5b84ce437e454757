// Finds which branches join where, by sweeping a ring inwards as in spiral trees (Verbeek, Buchin and Speckmann 2011).
import { sum } from 'd3-array';
import { clamp, mix } from '../../util/values.js';
import type { Work } from '../../util/work.js';
import { fixedArc, ringsWithin, slotFor, spread, stepAt, type Arc } from './rings.js';

/** A place of the tree, as seen from the root. */
export interface Leaf {
  radius: number;
  angle: number;
  /** Of all its strands together. */
  width: number;
  /** How far other branches keep from its centre. */
  clearance: number;
  /** How long its twig is at least. */
  reach: number;
}

/** Where a branch meets a ring. */
export interface Knot extends Arc {
  radius: number;
  width: number;
  /** The knot on the next ring inwards. */
  parent?: Knot;
  /** How many pixels clockwise from the middle of its parent it joins that. */
  offset: number;
}

/** A knot, or a place. One whose twig has not left it yet stands for that too. */
export type Occupant = Arc & { twig?: Knot };

export interface Skeleton {
  /** For each leaf, a fixed knot at the place itself. */
  tips: Knot[];
  /** Parents come before their children. */
  knots: Knot[];
  rings: Occupant[][];
  /** Of all strands together. */
  width: number;
}

interface Branch extends Arc {
  width: number;
  /** Its knots since its leaf or its last join, outermost first. */
  knots: Knot[];
  /** The knots that its next one will be the parent of. */
  children: Knot[];
  /** Where it began. */
  start: number;
  /** The angles of its first and last leaf. */
  span: [number, number];
  /** While it is close to its leaf. */
  leaf?: Leaf;
}

/** The tangent of the angle by which a branch may miss the root. */
const SPIRAL = 0.5;
/** The widest angle by which a trunk may have to swerve for a place, and one that is too slight to matter. */
const WIDEST_SWERVE = 0.14;
const SLIGHT = 0.04;
/** No trunk serves leaves over a wider angle. */
const WIDEST_SPAN = 1.9;

/** The share of a ring that all trunks together may fill. Closer to the root, they narrow. */
const FULLEST = 0.5;
const WIDEST_SHADOW = 0.4;

/** Half the angle that a width takes up on a ring. @param total The width of the whole tree. */
export function halfAngle(width: number, radius: number, total: number): number {
  // The larger of the two radii, with a smooth change from one to the other.
  const roomy = (radius ** 4 + (total / (FULLEST * 2 * Math.PI)) ** 4) ** 0.25;
  return Math.asin(Math.min(0.7, width / 2 / roomy));
}

/** Half the angle that a leaf takes up on a ring, or 0. It counts for the stretch to the next rings too. */
function shadowOf({ radius: own, clearance }: Leaf, radius: number): number {
  const away = Math.max(0, Math.abs(radius - own) - stepAt(radius) * 0.75);
  return away < clearance ? Math.min(WIDEST_SHADOW, Math.sqrt(clearance ** 2 - away ** 2) / radius) : 0;
}

function makeKnot(
  radius: number,
  { angle, width }: Pick<Leaf, 'angle' | 'width'>,
  mass: number,
  half = 0,
): Knot {
  return { angle, half, mass, fit: 1, radius, width, offset: 0 };
}

/** The angle by which a trunk that heads straight for the root has to swerve for a leaf's place. */
function swerveFor(leaf: Leaf, angle: number, width: number): number {
  // The trunk may yet drift, so a place near its way counts as nearly in it.
  return width / 2 / Math.max(leaf.radius, 30) - Math.abs(leaf.angle - angle) * 0.6;
}

/** Joins two neighbours if both can reach one point of this ring. @param ahead The leaves further in. */
function join(a: Branch, b: Branch, radius: number, rootRadius: number, ahead: Leaf[]): Branch | undefined {
  const width = a.width + b.width;
  const isTooSoon = ({ leaf, mass }: Branch) =>
    mass === Infinity || (leaf && radius > leaf.radius - leaf.reach);
  if (isTooSoon(a) || isTooSoon(b) || radius < rootRadius + 10 + width / 3) return;
  const span: Branch['span'] = [Math.min(a.span[0], b.span[0]), Math.max(a.span[1], b.span[1])];
  const [reachA, reachB] = [a, b].map(({ start }) => SPIRAL * Math.log(start / radius));
  const gap = b.angle - b.half - a.angle - a.half;
  // The lighter one makes most of the way.
  const [easeA, easeB] = [reachA / a.width ** 0.75, reachB / b.width ** 0.75];
  const share = easeA / (easeA + easeB) || 0;
  if (span[1] - span[0] > WIDEST_SPAN || gap * share > reachA * 1.2 || gap * (1 - share) > reachB * 1.2)
    return;
  const angle = mix(a.angle + a.half, b.angle - b.half, share) + b.half - a.half;
  // Two trunks pass a place between them more easily than one would get round it.
  const divides = (leaf: Leaf) => {
    const swerve = swerveFor(leaf, angle, width);
    const isBetween =
      leaf.angle > a.angle && leaf.angle < b.angle && Math.min(a.width, b.width) > leaf.radius * SLIGHT;
    return (
      isBetween ||
      (swerve > WIDEST_SWERVE &&
        swerve > Math.max(swerveFor(leaf, a.angle, a.width), swerveFor(leaf, b.angle, b.width)))
    );
  };
  if (ahead.some(divides)) return;

  for (const [{ knots, start, children }, turn, offset] of [
    [a, gap * share, -b.width / 2],
    [b, gap * (share - 1), a.width / 2],
  ] as const) {
    for (const knot of knots) knot.angle += turn * clamp((start - knot.radius) / (start - radius));
    for (const child of children) child.offset += offset;
  }
  const children = [...a.children, ...b.children];
  // A twig that joins a trunk leaves it much of the freedom that it had.
  const start = mix(
    radius,
    a.width > b.width ? a.start : b.start,
    (Math.abs(a.width - b.width) / width) * 0.5,
  );
  return { angle, half: a.half + b.half, mass: width, fit: 1, width, knots: [], children, start, span };
}

/** @param cut An angle that no branch may cross. All leaves lie within one turn above it. */
export function* sweep(leaves: Leaf[], cut: number, rootRadius: number): Work<Skeleton> {
  const tips = leaves.map((leaf) => makeKnot(leaf.radius, leaf, Infinity));
  const width = sum(leaves, (leaf) => leaf.width);
  const outerEdge = ({ radius, clearance }: Leaf) => radius + clearance + stepAt(radius);
  const waiting = leaves.map((_, i) => i).sort((a, b) => outerEdge(leaves[a]) - outerEdge(leaves[b]));
  const walls = [fixedArc(cut, 0), fixedArc(cut + 2 * Math.PI, 0)];
  const skeleton: Skeleton = { tips, knots: [], rings: [], width };
  let branches: Branch[] = [];

  for (const radius of ringsWithin(outerEdge(leaves[waiting.at(-1)!]))) {
    for (const branch of branches) {
      const shadow = branch.leaf ? shadowOf(branch.leaf, radius) : 0;
      const isPlace = branch.leaf && (shadow > 0 || radius > branch.leaf.radius);
      branch.half = isPlace ? shadow : halfAngle(branch.width, radius, width);
      branch.mass = isPlace ? Infinity : branch.width;
    }
    while (waiting.length && outerEdge(leaves[waiting.at(-1)!]) >= radius) {
      const index = waiting.pop()!;
      const leaf = leaves[index];
      const { angle, clearance } = leaf;
      const slot = slotFor(
        [walls[0], ...branches, walls[1]],
        fixedArc(angle, Math.min(WIDEST_SHADOW, clearance / radius)),
      );
      const place = fixedArc(angle, shadowOf(leaf, radius));
      const children = [tips[index]];
      branches.splice(slot - 1, 0, {
        ...place,
        width: leaf.width,
        knots: [],
        children,
        start: leaf.radius,
        span: [angle, angle],
        leaf,
      });
    }
    spread([walls[0], ...branches, walls[1]]);

    const ahead = waiting.map((index) => leaves[index]);
    const joined: Branch[] = [];
    for (const branch of branches) {
      const both = joined.length ? join(joined.at(-1)!, branch, radius, rootRadius, ahead) : undefined;
      joined[joined.length - (both ? 1 : 0)] = both ?? branch;
    }
    branches = joined;

    const ring = branches.map((branch): Occupant => {
      const place = branch.mass === Infinity ? fixedArc(branch.angle, branch.half) : undefined;
      if (place && radius > branch.leaf!.radius - stepAt(radius) / 2) return place;
      const knot = makeKnot(radius, branch, branch.width, halfAngle(branch.width, radius, width));
      for (const child of branch.children) child.parent = knot;
      branch.children = [knot];
      branch.knots.push(knot);
      skeleton.knots.push(knot);
      return place ? { ...place, twig: knot } : knot;
    });
    skeleton.rings.push([walls[0], ...ring, walls[1]]);
    yield;
  }
  skeleton.knots.reverse();
  return skeleton;
}
