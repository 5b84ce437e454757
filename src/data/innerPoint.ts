import type { Geometry, Position } from 'geojson';
import polylabel from 'polylabel';
import { extent } from '../util/values.js';

type Ring = Position[];

function areaOf(ring: Ring): number {
  let sum = 0;
  ring.forEach(([x, y], i) => {
    const [lastX, lastY] = ring.at(i - 1)!;
    sum += (x - lastX) * (y + lastY);
  });
  return Math.abs(sum / 2);
}

/** TopoJSON lets a ring jump across the antimeridian. This one runs on beyond 180° instead. */
export function unwrapRing(ring: Ring): Ring {
  const isAtEdge = (x: number) => Math.abs(Math.abs(x) - 175) <= 5;
  const jumps = ring.filter(([x], i) => i && isAtEdge(x) && Math.abs(x + ring[i - 1][0]) <= 10);
  // A ring round a pole jumps once, and a band round the world has no points but those at the edges.
  if (!jumps.length || jumps.length % 2 || ring.every(([x]) => Math.abs(x) === 180)) return ring;
  return ring.map(([x, y]) => [x < 0 ? x + 360 : x, y]);
}

function poleOf(rings: Ring[]): Position | undefined {
  const [width, height] = [0, 1].map((axis) => {
    const [least, most] = extent(rings[0].map((point) => point[axis]));
    return most - least;
  });
  // Finer than this, the search through a long sliver would take seconds.
  const finest = Math.max(width, height) / 1e4;
  if (!(finest > 0 && finest < Infinity)) return rings[0][0];
  const polygon = rings as [number, number][][];
  const rough = polylabel(polygon, Math.max(finest, Math.min(width, height) / 100));
  const [x, y] = rough.distance > 0 ? rough : polylabel(polygon, finest);
  return [x, y];
}

/** The parts of a polygon, each with its outer ring first. None for any other geometry. */
export function polygonsOf(geometry: Geometry | null | undefined): Ring[][] {
  if (geometry?.type === 'GeometryCollection') return geometry.geometries?.flatMap(polygonsOf) ?? [];
  const parts =
    geometry?.type === 'Polygon'
      ? [geometry.coordinates]
      : geometry?.type === 'MultiPolygon' && geometry.coordinates;
  const isRing = (ring: unknown) => Array.isArray(ring) && ring.length > 0 && ring.every(Array.isArray);
  return (parts || []).filter((rings) => rings?.length && rings.every(isRing));
}

/** Where a geometry stands as a place: its point, or the point furthest inside its largest part. */
export function innerPoint(geometry: Geometry | null | undefined): Position | undefined {
  if (geometry?.type === 'Point') return geometry.coordinates;
  if (geometry?.type === 'MultiPoint') return geometry.coordinates?.[0];
  let [largest, greatestArea]: [Ring[] | undefined, number] = [undefined, -1];
  for (const rings of polygonsOf(geometry)) {
    const area = areaOf(unwrapRing(rings[0]));
    if (area > greatestArea) [largest, greatestArea] = [rings, area];
  }
  if (!largest) return;
  if (unwrapRing(largest[0]) === largest[0]) return poleOf(largest);
  const [x, y] = poleOf(largest.map((ring) => ring.map(([x, y]) => [x < 0 ? x + 360 : x, y])))!;
  return [x > 180 ? x - 360 : x, y];
}
