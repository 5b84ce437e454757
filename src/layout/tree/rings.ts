// A tree is laid out on rings around its root. On each ring, branches and places keep one order, so none cross.

/** Something on a ring. Angles are in radians. */
export interface Arc {
  angle: number;
  /** Half the angle that it would like to have. */
  half: number;
  /** Infinite for a place, which stays where it is. */
  mass: number;
  /** The share of `half` that there is room for. */
  fit: number;
}

export const fixedArc = (angle: number, half: number): Arc => ({ angle, half, mass: Infinity, fit: 1 });

/** Rings are this many pixels apart, or further out this share of their radius. */
const LEAST_STEP = 5;
const GROWTH = 0.03;

export const stepAt = (radius: number) => Math.max(LEAST_STEP, radius * GROWTH);

/** The radii of the rings up to one, outermost first. */
export function ringsWithin(outermost: number): number[] {
  const radii = [];
  for (let radius = LEAST_STEP; radius < outermost; radius += stepAt(radius)) radii.push(radius);
  return radii.reverse();
}

/** Moves the arcs between two fixed ones as little as it takes for none to overlap. Gives the angle that was lacking. */
function spreadRun(ring: Arc[], before: number, after: number): number {
  const [low, high] = [ring[before], ring[after]];
  let own = 0;
  for (let i = before + 1; i < after; i++) own += ring[i].half * 2;
  const [room, margins] = [Math.max(0, high.angle - low.angle), low.half + high.half];
  // Where there is too little room, the air around the places goes first.
  const kept = margins ? Math.min(1, Math.max(0.3 * Math.min(1, room / margins), (room - own) / margins)) : 0;
  const fit = Math.min(1, (room - margins * kept) / own);

  // Less the widths before each, the angles only have to rise: pool those that do not into their mean.
  const pools: { sum: number; mass: number; stop: number }[] = [];
  for (let i = before + 1, taken = 0; i < after; taken += ring[i++].half * 2 * fit) {
    const { angle, half, mass } = ring[i];
    const pool = { sum: (angle - taken - half * fit) * mass, mass, stop: i + 1 };
    for (let last; (last = pools.at(-1)) && last.sum / last.mass > pool.sum / pool.mass; pools.pop()) {
      pool.sum += last.sum;
      pool.mass += last.mass;
    }
    pools.push(pool);
  }
  const [least, most] = [low.angle + low.half * kept, high.angle - high.half * kept - own * fit];
  let [i, taken] = [before + 1, 0];
  for (const { sum, mass, stop } of pools) {
    const start = Math.max(least, Math.min(most, sum / mass));
    for (; i < stop; taken += ring[i++].half * 2 * fit) {
      ring[i].angle = start + taken + ring[i].half * fit;
      ring[i].fit = fit;
    }
  }
  return Math.max(0, own + margins - room);
}

/** Makes room for each arc of a ring, whose first and last are fixed. Gives the angle that was lacking. */
export function spread(ring: Arc[]): number {
  let lacking = 0;
  for (let before = 0, after = 1; after < ring.length; after++) {
    if (ring[after].mass < Infinity) continue;
    if (after > before + 1) lacking += spreadRun(ring, before, after);
    before = after;
  }
  return lacking;
}

/** Where a place goes in a ring: on that side of the branches near it which makes them give way least. */
export function slotFor(ring: Arc[], place: Arc): number {
  const natural = Math.max(
    1,
    ring.findIndex((arc, i) => arc.angle > place.angle || i === ring.length - 1),
  );
  const [from, to] = [Math.max(1, natural - 8), Math.min(ring.length - 1, natural + 8)];
  const costOf = (slot: number) => {
    const before = [ring[0], ...ring.slice(from, slot), place, ...ring.slice(slot, to), ring.at(-1)!];
    const after = before.map(({ angle, half, mass }) => ({ angle, half, mass, fit: 1 }));
    const lacking = spread(after);
    return after.reduce(
      (cost, { angle }, i) => cost + (angle - before[i].angle) ** 2 * 8 + Math.abs(angle - before[i].angle),
      lacking * 6,
    );
  };
  let [best, least] = [natural, costOf(natural)];
  for (const step of least ? [-1, 1] : []) {
    for (let slot = natural + step; slot >= from && slot <= to; slot += step) {
      if (ring[step < 0 ? slot : slot - 1].mass === Infinity) break;
      const cost = costOf(slot);
      if (cost < least) [best, least] = [slot, cost];
    }
  }
  return best;
}
