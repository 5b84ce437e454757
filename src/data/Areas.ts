// Which of a page's polygons each place lies in.
import { bisectLeft } from 'd3-array';
import type { Feature, Geometry, Position } from 'geojson';
import KDBush from 'kdbush';
import { extent, toKey } from '../util/values.js';
import { polygonsOf, unwrapRing } from './innerPoint.js';
import type { Positions } from './SiteColumns.js';
import type { PlaceId } from './types.js';

type Ring = Position[];

export interface Zone {
  id: PlaceId;
  name: string;
}

/** Where published boundaries keep their names, best first: NAME, name_en, ADMIN, shapeName, LAD23NM. */
const NAME_PROPERTIES = [
  /^name$/i,
  /^name_en$/i,
  /^(admin|zone|region|label|title|nom|nombre)$/i,
  /name|nm$/i,
];

function zoneOf({ id, properties }: Feature<Geometry | null>, index: number): Zone {
  const given = Object.entries(properties ?? {}).filter(
    ([, value]) => typeof value !== 'object' && toKey(value),
  );
  const [found] = NAME_PROPERTIES.flatMap((pattern) => given.filter(([key]) => pattern.test(key)));
  const ownId = id ?? (properties?.id as PlaceId | undefined);
  const name = toKey(found?.[1] ?? ownId) ?? `Zone ${index + 1}`;
  return { id: ownId ?? name, name };
}

/** A polygon that jumps across the antimeridian runs on beyond 180° instead, and takes its holes along. */
function unwrapped(rings: Ring[]): Ring[] {
  if (unwrapRing(rings[0]) === rings[0]) return rings;
  return rings.map((ring) => ring.map(([x, y]) => [x < 0 ? x + 360 : x, y]));
}

/**
 * By the even-odd rule, with each edge visiting only the points at its height. A point on the border of two
 * polygons is in just one of them.
 */
function pointsWithin(rings: Ring[], shift: number, tree: KDBush, { lats, lngs }: Positions): number[] {
  const [west, east] = extent(rings[0].map(([x]) => x + shift));
  const [south, north] = extent(rings[0].map(([, y]) => y));
  const points = tree.range(west, south, east, north).sort((a, b) => lats[a] - lats[b]);
  if (!points.length) return points;
  const heights = points.map((point) => lats[point]);
  const isInside = new Uint8Array(points.length);
  for (const ring of rings) {
    ring.forEach((corner, i) => {
      const last = ring.at(i - 1)!;
      const [[x0, y0], [x1, y1]] = corner[1] < last[1] ? [corner, last] : [last, corner];
      for (let at = bisectLeft(heights, y0); heights[at] < y1; at++) {
        const crossing = x0 + ((heights[at] - y0) / (y1 - y0)) * (x1 - x0);
        if (lngs[points[at]] < crossing + shift) isInside[at] ^= 1;
      }
    });
  }
  return points.filter((_, at) => isInside[at]);
}

const wrapped = (lng: number) => (lng >= -180 && lng < 180 ? lng : lng - 360 * Math.floor((lng + 180) / 360));

/** Features with polygons. Being no plain object, it is neither copied nor searched when options are compared. */
export class Areas {
  readonly areas: { zone: Zone; polygons: Ring[][] }[];

  constructor(features: readonly (Feature<Geometry | null> | null)[]) {
    this.areas = features.flatMap((feature, index) => {
      const polygons = polygonsOf(feature?.geometry);
      return polygons.length ? { zone: zoneOf(feature!, index), polygons } : [];
    });
  }

  /** The zone at each position. Where polygons overlap, it is the first. */
  zonesAt({ lats, lngs: given }: Positions, isGeographic: boolean): (Zone | undefined)[] {
    const lngs = isGeographic ? given.map(wrapped) : given;
    const tree = new KDBush(lats.length);
    lats.forEach((lat, point) => tree.add(lngs[point], lat));
    tree.finish();
    const zones = new Array<Zone | undefined>(lats.length).fill(undefined);
    for (const { zone, polygons } of this.areas) {
      for (const rings of isGeographic ? polygons.map(unwrapped) : polygons) {
        for (const shift of isGeographic ? [0, -360, 360] : [0])
          for (const point of pointsWithin(rings, shift, tree, { lats, lngs })) zones[point] ??= zone;
      }
    }
    return zones;
  }
}
