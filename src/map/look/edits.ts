// Hand edits: a spec keeps them by the places' ids, and a layer by its rows.
import { group } from 'd3-array';
import type { LatLngLike } from '../../data/types.js';
import type { Edits } from '../../state/positions.js';
import { findPlace } from '../data/placeNames.js';
import type { Bend, FlowMapSpec, PlaceName, Position, Sums } from '../spec/types.js';
import type { Row, Shown } from './shownRows.js';

type SpecEdits = NonNullable<FlowMapSpec['edits']>;

const latLngOf = ([lat, lng]: Position): LatLngLike => ({ lat, lng });
export const positionOf = ({ lat, lng }: LatLngLike): Position => [+lat.toFixed(6), +lng.toFixed(6)];

export const turnedBend = (bend: Bend): Bend => ({
  ...bend,
  origin: bend.dest,
  dest: bend.origin,
  through: [...bend.through].reverse(),
});

/** A strand's own bend, or else its pair's. One of a category that the map does not tell apart serves the pair. */
function bendFor({ category }: Row, bends: Bend[], categories: Set<string | undefined>): Bend | undefined {
  return (
    bends.find((bend) => bend.category === category) ??
    bends.find((bend) => bend.category === undefined || !categories.has(bend.category))
  );
}

/**
 * Edits of places that the map lacks are passed over. They hold again when the places are back.
 * @param mergesDirections One line then runs either way as the time changes, and a bend serves both.
 */
export function layerEdits(
  { places, routes = [] }: Sums,
  shown: Shown,
  { moves = [], bends = [] }: SpecEdits = {},
  mergesDirections = false,
): Edits {
  const pairOf = (origin = NaN, dest = NaN) => origin * places.id.length + dest;
  const byPair = (some: Bend[]) =>
    group(some, ({ origin, dest }) => pairOf(findPlace(places, origin), findPlace(places, dest)));
  const own = byPair(mergesDirections ? [...bends, ...bends.map(turnedBend)] : bends);
  const stored = byPair(routes);
  const categories = new Set(shown.rows.map(({ category }) => category));
  const bent = new Map<number, LatLngLike[]>();
  for (const [index, row] of own.size || stored.size ? shown.rows.entries() : []) {
    const pair = pairOf(shown.origin[index], shown.dest[index]);
    const bend = bendFor(row, own.get(pair) ?? [], categories) ?? stored.get(pair)?.[0];
    if (bend) bent.set(index, bend.through.map(latLngOf));
  }
  const moved = new Map<string, LatLngLike>();
  for (const { place, to } of moves) {
    const index = findPlace(places, place);
    if (index !== undefined) moved.set(places.id[index], latLngOf(to));
  }
  return { moved, bent };
}

/** A spec's edits, with what the user has changed in a layer between two of its states. */
export function withChanges(
  edits: SpecEdits = {},
  { places }: Sums,
  rows: Row[],
  before: Edits,
  after: Edits,
): SpecEdits {
  const isPlace = (name: PlaceName, id: string) => places.id[findPlace(places, name) ?? -1] === id;
  let { moves = [], bends = [] } = edits;
  for (const [place, to] of after.moved) {
    if (before.moved.get(place) === to) continue;
    moves = [...moves.filter((move) => !isPlace(move.place, place)), { place, to: positionOf(to) }];
  }
  for (const [index, points] of after.bent) {
    if (before.bent.get(index) === points) continue;
    const { origin, dest, category } = rows[index];
    const isReplaced = (bend: Bend) =>
      isPlace(bend.origin, origin) &&
      isPlace(bend.dest, dest) &&
      (category === undefined || bend.category === category);
    const bend = {
      origin,
      dest,
      ...(category !== undefined && { category }),
      through: points.map(positionOf),
    };
    bends = [...bends.filter((own) => !isReplaced(own)), bend];
  }
  return { ...(moves.length > 0 && { moves }), ...(bends.length > 0 && { bends }) };
}
