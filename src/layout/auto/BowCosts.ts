import type { XY } from '../../geometry/curves.js';
import type { Place } from '../links.js';
import { addedLength, height, slope, staysWithin, type Bow, type Obstacle } from './Bow.js';

const STEP = 0.02;
/** Bends run from this many steps to the right to as many to the left. */
const STEPS = 20;
const BENDS = STEPS * 2 + 1;
const SKEWS = [0, 0.45, -0.45, 0.9, -0.9];

// Costs are counted in crossings.
/** What a crossing at no angle costs on top, and the sine of the angle from which there is no such cost. */
const SHARP = 1.2;
const WIDE_ANGLE = 0.6;
const OVER_PLACE = 16;
const NEAR_PLACE = 1.5;
/** A place whose circle touches that of one of a flow's ends is one spot with it, and counts only this much. */
const AT_OWN_END = 0.03;
/** Circles that meet only with these pixels of their rims are still two. */
const RIMS = 2;
const BEYOND_RIM = 50;
const OVER_HEAD = 0.4;
/** On top, for a large and stubby flow over the head of its way back: the two would read as one blot. */
const OVER_HEAD_OF_WAY_BACK = 12;
/** A flow is stubby up to this many times the length of its head. Longer ones soon part by themselves. */
const STUBBY = 4;
/** For each pixel that a flow runs on top of another. */
const OVERLAP = 0.016;
/** What it costs at least to lie on another from end to end, however short the way. */
const COVERED = 2;
/** For each pixel that a flow is too short to show between its circles; and on top for the largest. */
const TOO_SHORT = 0.1;
const TOO_SHORT_IF_LARGE = 0.3;
/** How many times more a bend costs the largest flow, on top. */
const STIFFEST = 3;
/** A wide sweep draws the eye, however small its flow. */
const SWEEPING = 30;
const SKEWED = 0.5;
/** Pixels of air around lines and places. */
const LINE_GAP = 2;
const PLACE_GAP = 3;

const touch = (a: Place, b: Place) => (a.x - b.x) ** 2 + (a.y - b.y) ** 2 < (a.radius + b.radius - RIMS) ** 2;

function blotCost({ link, length, stiffness }: Bow): number {
  const stubbiness = Math.min(1, (STUBBY * link.head) / length) ** 4;
  return OVER_HEAD_OF_WAY_BACK * stiffness * stubbiness;
}

/**
 * What each shape of one bow would cost. Seen from the bow's chord, every point lies on exactly one of the bends, so
 * a segment crosses the bends between those of its two ends, and one pass over the others prices all the shapes.
 */
export class BowCosts {
  #costs = new Float64Array(SKEWS.length * BENDS);
  #bow!: Bow;
  /** The chord, divided by the square of its length. */
  #axis = { x: 0.5, y: 0.5 };

  /** @param lengthCost What doubling the bow's length would cost. */
  begin(bow: Bow, lengthCost: number): void {
    const { link, length, stiffness } = bow;
    this.#bow = bow;
    this.#axis = { x: link.chord.x / length ** 2, y: link.chord.y / length ** 2 };
    // Left alone, a flow bends gently to the left, and a large one hardly at all.
    const rest = 0.09 - 0.06 * stiffness;
    const shortCost = TOO_SHORT + TOO_SHORT_IF_LARGE * stiffness;
    SKEWS.forEach((skew, row) => {
      for (let step = -STEPS; step <= STEPS; step++) {
        const bend = step * STEP;
        const unrest = (bend - rest) ** 2 * 2 + (Math.abs(bend) - rest) ** 2 * 8;
        const added = addedLength(bend, skew);
        this.#costs[row * BENDS + STEPS + step] =
          shortCost * Math.max(0, link.leastLength - length * (1 + added)) +
          (lengthCost * added + unrest) * (1 + STIFFEST * stiffness ** 2) +
          SWEEPING * lengthCost * Math.max(0, Math.abs(bend) - 0.2) ** 2 +
          SKEWED * skew * skew;
      }
    });
  }

  /** Each side of the chord is priced from the widest bend inwards, up to the first that stays within. */
  addRim(holds: (x: number, y: number) => boolean): void {
    const { from, chord } = this.#bow.link;
    SKEWS.forEach((skew, row) => {
      for (const side of [1, -1])
        for (
          let step = side * STEPS;
          step && !staysWithin(holds, from, chord, step * STEP, skew);
          step -= side
        )
          this.#costs[row * BENDS + STEPS + step] += BEYOND_RIM;
    });
  }

  addLine(other: Obstacle): void {
    const { link, length } = this.#bow;
    const { points, head } = other;
    const { x: ax, y: ay } = this.#axis;
    // Next to its ends all of a bow's shapes are one.
    const margin = Math.min(0.2, 1.5 / length);
    let u0 = 0;
    let v0 = 0;
    for (let at = 0; at < points.length; at += 2) {
      const x = points[at] - link.from.x;
      const y = points[at + 1] - link.from.y;
      const u1 = x * ax + y * ay;
      const v1 = x * ay - y * ax;
      const isBeside = Math.max(u0, u1) > margin && Math.min(u0, u1) < 1 - margin;
      if (at && isBeside && Math.min(v0, v1) < 0.55 && Math.max(v0, v1) > -0.55) {
        const rise = (v1 - v0) / (u1 - u0 || 1e-12);
        const from = Math.min(1 - margin, Math.max(margin, u0));
        const to = Math.min(1 - margin, Math.max(margin, u1));
        this.#addSegment(other, from, v0 + (from - u0) * rise, to, v1 + (to - u1) * rise);
      }
      u0 = u1;
      v0 = v1;
    }
    if (!head) return;
    const ownReach = head.to === link.to ? Math.max(link.head * 0.45, link.width / 2) : link.width / 2;
    const isWayBack = head.from === link.to && head.to === link.from;
    this.#addDisc(head, head.radius + ownReach, OVER_HEAD + (isWayBack ? blotCost(this.#bow) : 0));
  }

  /** @param weight How much it matters to keep off the place, up to 1. */
  addPlace(place: Place, weight: number): void {
    const { link } = this.#bow;
    if (place === link.from || place === link.to) return;
    if (touch(place, link.from) || touch(place, link.to)) weight *= AT_OWN_END;
    this.#addDisc(
      place,
      place.radius + link.width / 2 + PLACE_GAP,
      NEAR_PLACE * weight,
      place.radius + 0.75,
      OVER_PLACE * weight,
    );
  }

  /** Gives the bow its cheapest shape, and returns whether that is a new one. @param noise Is added to each cost. */
  settle(noise?: () => number): boolean {
    const bow = this.#bow;
    const costs = this.#costs;
    let best = 0;
    for (let index = 0; index < costs.length; index++) {
      if (noise) costs[index] += noise();
      if (costs[index] < costs[best]) best = index;
    }
    const [bend, skew] = [((best % BENDS) - STEPS) * STEP, SKEWS[Math.floor(best / BENDS)]];
    const isNew = bend !== bow.bend || skew !== bow.skew;
    if (isNew) bow.shape(bend, skew);
    return isNew;
  }

  #addSegment(other: Obstacle, u0: number, v0: number, u1: number, v1: number): void {
    const costs = this.#costs;
    const { length, width } = this.#bow;
    const du = u1 - u0;
    const dv = v1 - v0;
    const size = Math.sqrt(du * du + dv * dv) || 1e-12;
    const middle = (u0 + u1) / 2;
    const clearance = ((width + other.width) / 2 + LINE_GAP) / length;
    // Flows of one place cannot help running together as they leave it.
    const overlap =
      Math.min(1, Math.min(middle, 1 - middle) * 6) * size * Math.max(COVERED, length * OVERLAP);
    for (let row = 0; row < SKEWS.length; row++) {
      const skew = SKEWS[row];
      const zero = row * BENDS + STEPS;
      const first = v0 / height(u0, skew) / STEP;
      const second = v1 / height(u1, skew) / STEP;
      if (Math.min(first, second) > STEPS * 2 || Math.max(first, second) < -STEPS * 2) continue;
      const stop = Math.min(STEPS + 1, Math.max(first, second));
      for (let step = Math.max(-STEPS, Math.ceil(Math.min(first, second))); step < stop; step++) {
        const rise = step * STEP * slope(u0 + (du * (step - first)) / (second - first), skew);
        const sine = Math.abs(dv - du * rise) / (size * Math.sqrt(1 + rise * rise));
        costs[zero + step] += other.weight * (1 + SHARP * Math.max(0, 1 - sine / WIDE_ANGLE));
      }

      const perStep = height(middle, skew) * STEP;
      const on = (v0 + v1) / 2 / perStep;
      const rise = on * STEP * slope(middle, skew);
      const cosineSquared = (du + dv * rise) ** 2 / (size * size * (1 + rise * rise));
      if (cosineSquared < 0.8) continue;
      const reach = clearance / perStep;
      const last = Math.min(STEPS, on + reach);
      for (let step = Math.max(-STEPS, Math.ceil(on - reach)); step <= last; step++)
        costs[zero + step] += overlap * (cosineSquared - 0.8) * 5 * (1 - Math.abs(step - on) / reach);
    }
  }

  /** Its `cost` grows with the depth. `coreCost` comes on top for running through its core. */
  #addDisc(centre: XY, radius: number, cost: number, core = 0, coreCost = 0): void {
    const { link, length } = this.#bow;
    const { x: ax, y: ay } = this.#axis;
    const x = centre.x - link.from.x;
    const y = centre.y - link.from.y;
    const u = x * ax + y * ay;
    const v = x * ay - y * ax;
    const reach = radius / length;
    if (u < -reach || u > 1 + reach || Math.abs(v) > 0.55 + reach) return;
    const along = Math.min(1, Math.max(0, u));
    for (let row = 0; row < SKEWS.length; row++) {
      const ownHeight = height(along, SKEWS[row]);
      const ownSlope = slope(along, SKEWS[row]);
      // Beyond these steps even the steepest tangent misses the disc.
      const side = reach * (1 + STEPS * STEP * Math.abs(ownSlope));
      const perStep = ownHeight * STEP + 1e-12;
      const last = Math.min(STEPS, (v + side) / perStep);
      for (let step = Math.max(-STEPS, Math.ceil((v - side) / perStep)); step <= last; step++) {
        const rise = step * STEP * ownSlope;
        const off = v - step * STEP * ownHeight;
        // The nearest point of the tangent, which must not lie beyond an end.
        const foot = Math.min(1 - along, Math.max(-along, (u - along + off * rise) / (1 + rise * rise)));
        const square = (u - along - foot) ** 2 + (off - foot * rise) ** 2;
        if (square >= reach * reach) continue;
        const distance = Math.sqrt(square) * length;
        this.#costs[row * BENDS + STEPS + step] +=
          cost * 2 * (1 - distance / radius) + (distance < core ? coreCost : 0);
      }
    }
  }
}
