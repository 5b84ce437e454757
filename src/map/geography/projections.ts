import { geoAzimuthalEqualArea, geoDistance, geoMercator } from 'd3-geo';
import type { LatLngLike } from '../../data/types.js';
import { nearestTurn, type XY } from '../../geometry/curves.js';
import type { Projection } from '../../state/State.js';
import { clamp, extent } from '../../util/values.js';
import { albersUsa, isNearUsa, usaLandFor } from './albersUsa.js';
import { equalEarth, fromPlane, planeOf, toPlane, WORLD_SIZE, type Plane } from './Plane.js';

export const PROJECTION_NAMES = ['mercator', 'equalEarth', 'albersUsa', 'equalArea'] as const;
export type ProjectionName = (typeof PROJECTION_NAMES)[number];

export interface MapProjection extends Projection {
  name: ProjectionName;
  /** Two projections with one key are the same. */
  key: string;
  /** Whether it repeats from east to west. */
  wraps: boolean;
  /** The longitude in the middle of a map of all the places. */
  meridian: number;
  plane: Plane;
  pointToLatLng(point: XY, zoom: number): LatLngLike;
  /** False where it has a position for a place, but draws no land. */
  covers(position: LatLngLike): boolean;
}

/** The world is then cut at 30° west, in the Atlantic. */
export const PACIFIC = 150;
/** Places that span more degrees of longitude than this make a map of the world. */
const WORLD_SPAN = 200;
/** Further from its centre, in radians, an azimuthal projection squeezes shapes by more than a third. */
const AZIMUTHAL_REACH = 1.25;
/** Where Mercator's square ends. */
const MERCATOR_LIMIT = 85.0511287798;

/** The middle of the shortest span of longitudes that holds all places, or undefined if they are all over the world. */
function middleMeridian(places: readonly LatLngLike[]): number | undefined {
  const lngs = Float64Array.from(places, ({ lng }) => nearestTurn(lng, 0)).sort();
  let [gap, west] = [0, 0];
  lngs.forEach((lng, i) => {
    const before = i ? lngs[i - 1] : lngs[lngs.length - 1] - 360;
    if (lng - before > gap) [gap, west] = [lng - before, lng];
  });
  return 360 - gap > WORLD_SPAN ? undefined : nearestTurn(west + (360 - gap) / 2, 0);
}

function middleLatitude(places: readonly LatLngLike[]): number {
  const [south, north] = extent(places.map(({ lat }) => lat));
  return Math.round((south + north) / 2);
}

/** Whether all places are within so many radians of their middle. */
export function liesWithin(reach: number, places: readonly LatLngLike[], meridian = middleMeridian(places)) {
  if (!places.length || meridian === undefined) return false;
  const middle: [number, number] = [meridian, middleLatitude(places)];
  return places.every(({ lat, lng }) => geoDistance(middle, [lng, lat]) < reach);
}

/** Lambert's azimuthal projection about the places' middle, unless they reach too far for it. */
function fittedPlane(places: readonly LatLngLike[], meridian: number): [Plane, lat?: number] {
  if (!liesWithin(AZIMUTHAL_REACH, places, meridian)) return [equalEarth(meridian)];
  const lat = middleLatitude(places);
  return [planeOf(geoAzimuthalEqualArea().rotate([-meridian, -lat])), lat];
}

type Conversions = Pick<MapProjection, 'plane' | 'isWithinRim' | 'latLngToPoint' | 'pointToLatLng'>;

const times = ({ x, y }: XY, factor: number) => ({ x: x * factor, y: y * factor });

function conversionsOf(plane: Plane): Conversions {
  return {
    plane,
    isWithinRim: plane.isWithinRim,
    latLngToPoint: (position, zoom) => times(toPlane(plane, position), 2 ** zoom),
    pointToLatLng: (point, zoom) => fromPlane(plane, times(point, 2 ** -zoom)),
  };
}

/** As Leaflet has it: longitudes run on beyond 180°, into the next copy of the world. */
function mercator(): Conversions {
  const projection = geoMercator();
  return {
    plane: planeOf(projection),
    latLngToPoint({ lat, lng }, zoom) {
      const [, y] = projection([0, clamp(lat, -MERCATOR_LIMIT, MERCATOR_LIMIT)])!;
      return times({ x: (lng / 360 + 0.5) * WORLD_SIZE, y }, 2 ** zoom);
    },
    pointToLatLng(point, zoom) {
      const { x, y } = times(point, 2 ** -zoom);
      return { lat: projection.invert!([WORLD_SIZE / 2, y])![1], lng: (x / WORLD_SIZE - 0.5) * 360 };
    },
  };
}

/** Where a map of the world has its middle. */
export interface Centring {
  pacific?: boolean;
  meridian?: number;
}

function centreOf({ pacific, meridian }: Centring): number | undefined {
  if (pacific === undefined) return meridian;
  return pacific ? PACIFIC : undefined;
}

/** @param places What the projection is fitted to. */
export function projectionOf(
  name: ProjectionName,
  places: readonly LatLngLike[],
  centring: Centring = {},
): MapProjection {
  const centre = centreOf(centring);
  const ofWorld = centre ?? 0;
  // Whole degrees, so that moving one place seldom changes the projection.
  const fitted = Math.round(middleMeridian(places) ?? ofWorld);
  const shared = { name, wraps: false, covers: () => true, scale: (zoom: number) => WORLD_SIZE * 2 ** zoom };
  switch (name) {
    case 'mercator':
      return { ...shared, ...mercator(), key: name, wraps: true, meridian: centre ?? fitted };
    case 'equalEarth':
      return {
        ...shared,
        ...conversionsOf(equalEarth(ofWorld)),
        key: `${name} ${ofWorld}`,
        meridian: ofWorld,
      };
    case 'equalArea': {
      const [plane, lat] = fittedPlane(places, fitted);
      return { ...shared, ...conversionsOf(plane), key: `${name} ${fitted} ${lat}`, meridian: fitted };
    }
    case 'albersUsa':
      return {
        ...shared,
        ...conversionsOf(albersUsa()),
        key: name,
        meridian: -96,
        covers: usaLandFor(places),
      };
  }
}

const MOST_NAMED = 3;

/** The first few names, and how many more there are. */
export function namesOf(places: readonly { name: string }[]): string {
  const names = places.slice(0, MOST_NAMED).map(({ name }) => name);
  return names.join(', ') + (places.length > MOST_NAMED ? ` and ${places.length - MOST_NAMED} more` : '');
}

/** A sentence about the places that lie where the projection draws no land, if there are any. */
export function uncoveredNote(
  { name }: MapProjection,
  places: readonly (LatLngLike & { name: string })[],
): string | undefined {
  const abroad = name === 'albersUsa' ? places.filter((place) => !isNearUsa(place)) : [];
  if (!abroad.length) return;
  return `Outside the United States, and so without land in this projection: ${namesOf(abroad)}. The projection 'equalArea' shows all land.`;
}
