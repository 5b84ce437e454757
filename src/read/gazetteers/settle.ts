import { kilometresBetween } from './distance.js';
import { isDirection } from './keys.js';
import { weighByNeighbours, type Candidate } from './neighbours.js';
import type { Row } from './rows.js';

export interface Match extends Candidate {
  row: Row;
}

/** A name is worth a question if it is this likely to mean another place than its best home. */
const DOUBT = 0.2;
/** The question offers those that are at least this likely against the runner-up, and at most so many. */
const [LEAST_RIVAL, MOST_RIVALS] = [0.1, 5];
/** A file is about one country if this share of at least so many placed names lies there. */
const [MOSTLY, FEWEST_NAMES] = [0.6, 8];
/** It goes deeper than the table if this share of its names is unknown. */
const MANY_UNKNOWN = 0.1;
/** A place of this size is known abroad, and so is meant even in such a file. */
const WELL_KNOWN = 2_000_000;
/** "Central" is a region if so many other names are regions of that country. */
const WITNESSES = 3;

function countByCountry(homes: Iterable<Row[]>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [{ country }] of homes) counts.set(country, (counts.get(country) ?? 0) + 1);
  return counts;
}

/** In a list of one country's villages, a name that the table has only abroad is one more village that it lacks. */
function dropNamesakes(
  homes: Map<string, Row[]>,
  nameCount: number,
  isQualified: (name: string) => boolean,
): void {
  if (homes.size < FEWEST_NAMES || homes.size > nameCount * (1 - MANY_UNKNOWN)) return;
  const main = [...countByCountry(homes.values())].find(([, count]) => count >= homes.size * MOSTLY)?.[0];
  if (!main) return;
  for (const [name, [{ country, size }]] of homes)
    if (country !== main && size < WELL_KNOWN && !isQualified(name)) homes.delete(name);
}

function dropLoneDirections(homes: Map<string, Row[]>): void {
  const witnesses = countByCountry([...homes].filter(([name]) => !isDirection(name)).map(([, rows]) => rows));
  for (const [name, [{ country }]] of homes)
    if (isDirection(name) && (witnesses.get(country) ?? 0) < WITNESSES) homes.delete(name);
}

function bestAndRivals(homes: Match[], shares: number[], sameWithin: number): Row[] {
  const [best, ...rest] = homes
    .map(({ row }, i) => ({ row, share: shares[i] }))
    .sort((a, b) => b.share - a.share);
  const elsewhere = rest.filter(({ row }) => kilometresBetween(row, best.row) >= sameWithin);
  if (elsewhere.reduce((sum, { share }) => sum + share, 0) < DOUBT) return [best.row];
  const rivals = elsewhere
    .filter(({ share }) => share >= elsewhere[0].share * LEAST_RIVAL)
    .slice(0, MOST_RIVALS);
  return [best, ...rivals].map(({ row }) => row);
}

/** For each name that can be placed, its home and then its rivals. */
export function settle(
  matches: Map<string, Match[]>,
  sameWithin: number,
  isQualified: (name: string) => boolean,
): Map<string, Row[]> {
  const known = [...matches].filter(([, homes]) => homes.length);
  // "Perth" and "PERTH" are no neighbours of each other.
  const idOf = (homes: Match[]) => homes.map(({ row, odds }) => [row.lat, row.lon, odds]).join();
  const homesById = new Map(known.map(([, homes]) => [idOf(homes), homes]));
  // Sums in a fixed order, so that the order of the file's rows breaks no tie.
  const ids = [...homesById.keys()].sort();
  const shares = weighByNeighbours(ids.map((id) => homesById.get(id)!));
  const rowsById = new Map(
    ids.map((id, i) => [id, bestAndRivals(homesById.get(id)!, shares[i], sameWithin)]),
  );

  const settled = new Map(known.map(([name, homes]) => [name, rowsById.get(idOf(homes))!]));
  dropNamesakes(settled, matches.size, isQualified);
  dropLoneDirections(settled);
  return settled;
}
