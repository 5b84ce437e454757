// Chooses the places that a map opens on, and the projection that suits them.
import { least as cheapest, sum } from 'd3-array';
import type { LatLngLike } from '../../data/types.js';
import { nearestTurn } from '../../geometry/curves.js';
import { extent } from '../../util/values.js';
import { groupsOf, sumGroups } from '../data/sums.js';
import { isNearUsa } from '../geography/albersUsa.js';
import { liesWithin, PACIFIC, type Centring } from '../geography/projections.js';
import type { FlowMapSpec, MapLook, Sums } from '../spec/types.js';
import type { Shown } from './shownRows.js';

export interface WeightedPlace extends LatLngLike {
  name: string;
  /** The sizes of its flows to and from other places. */
  weight: number;
}

/** Among fewer flows than this, each place matters. */
const TRIMS_FROM = 100;
/** The share of the weight at each side that may be out of view, if it is this share of the rest's span away. */
const STRAY = { weight: 0.025, reach: 0.3 };
/** A reader misses one of a country's provinces, so those may lie further out. */
const FEW_PLACES = { count: 60, reach: 1 };
/** In degrees of longitude: from where on places make a map of the world, and one of the whole United States. */
const SPAN = { world: 150, usa: 40 };
/** In radians from their middle. Far from the equator, places within it may span many degrees and yet be no world. */
const ONE_CONTINENT = 0.9;
/** Where the flows that are drawn span this share of all places, the whole is worth its room. */
const MOST_OF_SPAN = 0.6;
/** In degrees. An azimuthal map of more has the far side of the globe in view, so all places decide its projection. */
const CONTINENTS = { wide: 110, tall: 80 };
/** In degrees. Over less, Mercator distorts too little to see, and north stays up. */
const LOCAL_SPAN = 12;
const ON_GREENWICH = { pacific: false };
/** Detours up to this share of the flows' length from west to east are no reason for a less usual middle. */
const BEARABLE_DETOURS = 0.08;
/** From the most usual middle of the world to the least, and how many times the detours of each count. */
const MIDDLES = [
  { meridian: 0, handicap: 1, centring: ON_GREENWICH },
  { meridian: PACIFIC, handicap: 1.6, centring: { pacific: true } },
  { meridian: -90, handicap: 3, centring: { meridian: -90 } },
];
/** Where a map of the world is cut if the Pacific is in its middle. */
const ATLANTIC = -30;

const fromAtlantic = (lng: number) => (lng - ATLANTIC + 720) % 360;

export function weightedPlaces({ places, flows }: Sums): WeightedPlace[] {
  const all = places.name.map((name, i) => ({ name, lat: places.lat[i], lng: places.lon[i], weight: 0 }));
  flows.value.forEach((value, flow) => {
    const [from, to] = [flows.origin[flow], flows.dest[flow]];
    const size = from === to ? 0 : Math.abs(value ?? 0);
    all[from].weight += size;
    all[to].weight += size;
  });
  return all;
}

function withoutStrays(places: WeightedPlace[], at: (place: WeightedPlace) => number): WeightedPlace[] {
  const sorted = [...places].sort((a, b) => at(a) - at(b));
  const spared = sum(places, ({ weight }) => weight) * STRAY.weight;
  function edgeOf(some: WeightedPlace[]): number {
    let passed = 0;
    return at(some.find(({ weight }) => (passed += weight) >= spared)!);
  }
  const [least, most] = [edgeOf(sorted), edgeOf(sorted.reverse())];
  const reach = (most - least) * (places.length <= FEW_PLACES.count ? FEW_PLACES.reach : STRAY.reach);
  return places.filter((place) => at(place) >= least - reach && at(place) <= most + reach);
}

function spanOf(places: LatLngLike[], at: (place: LatLngLike) => number): number {
  const [least, most] = extent(places.map(at));
  return most - least;
}

/** Longitudes that run on through whichever ocean keeps the places closer together. */
function eastingFor(places: LatLngLike[]): (place: LatLngLike) => number {
  const [usual, pacific] = [({ lng }: LatLngLike) => lng, ({ lng }: LatLngLike) => fromAtlantic(lng)];
  return spanOf(places, pacific) < spanOf(places, usual) - 1 ? pacific : usual;
}

const spansOf = (places: LatLngLike[]) => ({
  wide: spanOf(places, eastingFor(places)),
  tall: spanOf(places, ({ lat }) => lat),
});

const spansContinents = ({ wide, tall }: ReturnType<typeof spansOf>) =>
  wide > CONTINENTS.wide || tall > CONTINENTS.tall;

/** The places without the few small ones that lie far from the rest. */
export function mainPlaces(places: WeightedPlace[], { flows }: Sums): WeightedPlace[] {
  if (flows.value.length <= TRIMS_FROM) return places;
  const main = withoutStrays(
    withoutStrays(places, ({ lat }) => lat),
    eastingFor(places),
  );
  const spans = spansOf(main);
  const showsRim = spans.wide <= SPAN.world && spansContinents(spans);
  return showsRim ? places : main;
}

/** The ends of the largest flows, as indices of places. */
export function largestEnds(
  { places }: Sums,
  { rows, origin, dest }: Shown,
  count: number,
  ways: MapLook['twoWayFlows'],
): number[] {
  if (rows.length <= count) return [];
  const all = Int32Array.from(rows.keys()).filter((row) => origin[row] !== dest[row]);
  const pairOf = (row: number) =>
    Math.min(origin[row], dest[row]) * places.id.length + Math.max(origin[row], dest[row]);
  const signOf = (row: number) => (ways === 'net' && origin[row] > dest[row] ? -1 : 1);
  const groups = ways === 'both' ? all.map((_, i) => i) : groupsOf(all, [[pairOf, 1]]);
  const { firsts, sums } = sumGroups(all, groups, (row) => signOf(row) * (rows[row].value ?? 0));
  if (firsts.length <= count) return [];
  const sizes = Float64Array.from(sums, (size) => Math.abs(size ?? 0));
  const least = sizes.slice().sort().at(-count)!;
  return firsts.filter((_, flow) => sizes[flow] >= least).flatMap((row) => [origin[row], dest[row]]);
}

/** Those of the main places at which flows are drawn or words are pinned, if they take a small part of the whole. */
export function framedPlaces(
  all: WeightedPlace[],
  main: WeightedPlace[],
  ends: number[],
  ...pinned: number[]
) {
  const wanted = new Set([...ends, ...pinned].map((place) => all[place]));
  const framed = main.filter((place) => wanted.has(place));
  if (!ends.length || framed.length < 2) return main;
  const [part, whole] = [spansOf(framed), spansOf(main)];
  const isMost = Math.hypot(part.wide, part.tall) >= Math.hypot(whole.wide, whole.tall) * MOST_OF_SPAN;
  return isMost || spansContinents(part) ? main : framed;
}

/** The middle of the world whose cut sends the least value the long way round. */
function centringFor({ places: { lon }, flows }: Sums): Centring {
  const sumOfSpans = (meridian: number, count: (span: number) => number) =>
    sum(flows.value, (value, i) => {
      const span = nearestTurn(lon[flows.origin[i]], meridian) - nearestTurn(lon[flows.dest[i]], meridian);
      return Math.abs(value ?? 0) * count(Math.abs(span));
    });
  const detoursAt = (meridian: number) => sumOfSpans(meridian, (span) => Math.max(0, 2 * span - 360));
  const bearable = sumOfSpans(0, (span) => span) * BEARABLE_DETOURS;
  return cheapest(MIDDLES, ({ meridian, handicap }) => Math.max(bearable, detoursAt(meridian) * handicap))!
    .centring;
}

export function firstProjection(sums: Sums, all: WeightedPlace[], main: WeightedPlace[]) {
  const { wide, tall } = spansOf(main);
  const named = (projection: FlowMapSpec['projection'], centring: Centring = ON_GREENWICH) => ({
    projection,
    centring,
  });
  if (wide > SPAN.usa && all.every(isNearUsa)) return named('albersUsa');
  const isWorld = wide > SPAN.world && !liesWithin(ONE_CONTINENT, main);
  if (isWorld || !main.length) return named('equalEarth', centringFor(sums));
  return named(Math.max(wide, tall) > LOCAL_SPAN ? 'equalArea' : 'mercator');
}
