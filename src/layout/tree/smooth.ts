import { clamp } from '../../util/values.js';
import type { Work } from '../../util/work.js';
import { spread } from './rings.js';
import { halfAngle, type Knot, type Occupant, type Skeleton } from './sweep.js';

/** How many rings apart the knots are that each round straightens: long bends first, and small ones last. */
const STRIDES = [8, 4, 6, 3, 4, 2, 5, 3, 2, 4, 3, 2, 1, 3, 2, 1, 2, 1, 2, 1, 1, 2, 1, 1, 1, 1];
const EFFORT = 0.6;

/** The angle on a knot's ring of what lies some pixels clockwise from its middle. */
export function angleAt({ angle, half, fit, width }: Knot, offset: number): number {
  return angle + (offset * 2 * half * fit) / width;
}

/** Takes out some of the turn that a branch makes one stride inwards of a knot. Heavy knots move least. */
function straighten(outer: Knot, stride: number): void {
  let [middle, toMiddle] = [outer, 0];
  for (let i = 0; i < stride && middle.parent; i++, middle = middle.parent) toMiddle += middle.offset;
  let [inner, toInner] = [middle, toMiddle];
  for (let i = 0; i < stride && inner.parent; i++, inner = inner.parent) toInner += inner.offset;
  if (middle === outer) return;

  // A difference of angles times these is the slope against the radius. From the root itself there is none.
  const outward = outer.radius / (outer.radius - middle.radius);
  const inward = inner === middle ? 0 : inner.radius / (middle.radius - inner.radius);
  const at = angleAt(middle, toMiddle);
  const turn = outward * (outer.angle - at) - inward * (at - angleAt(inner, toInner));
  const ease = outward ** 2 / outer.mass + (outward + inward) ** 2 / middle.mass + inward ** 2 / inner.mass;
  const pull = (EFFORT * turn) / ease;
  outer.angle -= (pull * outward) / outer.mass;
  middle.angle += (pull * (outward + inward)) / middle.mass;
  inner.angle -= (pull * inward) / inner.mass;
}

/** A branch that crosses a ring at a slant takes up more of it. */
function widen(knot: Knot, total: number): void {
  const { parent, radius } = knot;
  const slope = parent
    ? (radius * (knot.angle - angleAt(parent, knot.offset))) / (radius - parent.radius)
    : 0;
  const half = halfAngle(knot.width * Math.min(1.2, Math.sqrt(1 + slope * slope)), radius, total);
  knot.half += (half - knot.half) * 0.3;
}

/** Keeps each twig that is still within its place between the neighbours of that. */
function confineTwigs(ring: Occupant[]): void {
  ring.forEach(({ angle, twig }, i) => {
    if (!twig) return;
    const edgeOf = (other: Occupant, side: number) =>
      other.mass < Infinity ? other.angle - side * other.half * other.fit : (other.angle + angle) / 2;
    const [low, high] = [edgeOf(ring[i - 1], -1), edgeOf(ring[i + 1], 1)];
    twig.fit = clamp((high - low) / 2 / twig.half, 0.01);
    twig.angle = clamp(twig.angle, low + twig.half * twig.fit, high - twig.half * twig.fit);
  });
}

/** Rounds the joints and the ways around places, and keeps the order on every ring. */
export function* smooth({ tips, knots, rings, width }: Skeleton): Work {
  for (const stride of STRIDES) {
    for (const knot of knots) straighten(knot, stride);
    for (const tip of tips) straighten(tip, stride);
    for (const knot of knots) widen(knot, width);
    for (const ring of rings) {
      spread(ring);
      confineTwigs(ring);
    }
    yield;
  }
}
