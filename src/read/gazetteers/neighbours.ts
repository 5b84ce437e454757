// Weighs the homes of each name in a file by the homes of the others.
//
// A file is taken to draw its places from the world by continent, country and region. At each step it goes where
// its other names are, or else anywhere, by size. The more parts the others are spread over, the likelier is "anywhere".
import type { Area } from './Area.js';

export interface Candidate {
  region: Area;
  size: number;
  /** How likely the place is to be called by this name, against its own. */
  odds: number;
}

/** The shares hardly move after that. */
const ROUNDS = 6;
/** Even a file whose other names are all in one area may leave it. This is worth that many names. */
const LEAST_SPREAD = 0.3;
/** One or two names in an area may be there by chance. This is worth as many names, and fades as they grow in number. */
const COINCIDENCE = 16;
/** A list of large places is unlikely to hold a small one. Small is below this quantile of the file's sizes. */
const SMALL_QUANTILE = 0.2;
/** A writer leaves a name bare sooner if its place is the best known by it. This is the power of the size. */
const FAME = 0.4;

const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);

function toShares(weights: number[]): number[] {
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/** How many names lie in each area, counting each home by its share. */
function countsOf(names: Candidate[][], shares: number[][]): Map<Area, number> {
  const counts = new Map<Area, number>();
  names.forEach((homes, name) =>
    homes.forEach(({ region }, home) => {
      for (const area of region.path) counts.set(area, (counts.get(area) ?? 0) + shares[name][home]);
    }),
  );
  return counts;
}

/** How many of each area's parts have a name in them. */
function partsInUse(counts: Map<Area, number>): Map<Area, number> {
  const parts = new Map<Area, number>();
  for (const [{ path }, count] of counts) {
    const whole = path.at(-2);
    if (whole) parts.set(whole, (parts.get(whole) ?? 0) + Math.min(1, count));
  }
  return parts;
}

function nextShares(names: Candidate[][], shares: number[][]): number[][] {
  const counts = countsOf(names, shares);
  const parts = partsInUse(counts);
  const sizes = names.map((homes, name) => homes[shares[name].indexOf(Math.max(...shares[name]))].size);
  const small = sizes.sort((a, b) => a - b)[Math.ceil((sizes.length - 1) * SMALL_QUANTILE)];
  // A few names say little about the sizes of the rest.
  const trust = 1 - 1 / Math.sqrt(names.length);

  return names.map((homes, name) => {
    if (homes.length === 1) return shares[name];
    const own = countsOf([homes], [shares[name]]);
    const othersIn = (area: Area) => Math.max(0, counts.get(area)! - own.get(area)!);

    function chanceOf(part: Area, whole: Area): number {
      const [others, used] = [othersIn(whole), parts.get(whole)!];
      const seenSpread = (used * (used - 1)) / (Math.max(0, others - used) + 2);
      const spread = Math.max(LEAST_SPREAD, seenSpread) + COINCIDENCE / (others + 1) ** 2;
      return (othersIn(part) + (spread * part.size) / whole.size) / (others + spread);
    }

    return toShares(
      homes.map(({ region, size, odds }) => {
        const { path } = region;
        const chance = path
          .slice(1)
          .reduce((chance, part, i) => chance * chanceOf(part, path[i]), size / region.size);
        // A file that lists all places of an area holds the smallest as surely as the largest.
        const isListed = -Math.expm1(-chance * names.length);
        return isListed * odds * size ** FAME * Math.min(1, size / small) ** trust;
      }),
    );
  });
}

/** For each name, how likely each of its homes is, from 0 to 1. */
export function weighByNeighbours(names: Candidate[][]): number[][] {
  let shares = names.map((homes) => toShares(homes.map(({ size, odds }) => size * odds)));
  for (let round = 0; round < ROUNDS; round++) shares = nextShares(names, shares);
  return shares;
}
