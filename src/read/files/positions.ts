import type { Geometry, Position } from 'geojson';

type Nested = Position | Nested[];

function* positionsIn(coordinates: Nested | undefined): Generator<Position> {
  if (!Array.isArray(coordinates)) return;
  if (typeof coordinates[0] === 'number') yield coordinates as Position;
  else for (const part of coordinates) yield* positionsIn(part as Nested);
}

/** The positions of any geometry, even a malformed one. They are its own arrays, not copies. */
export function* positionsOf(geometry: Geometry | null | undefined): Generator<Position> {
  if (geometry?.type !== 'GeometryCollection') yield* positionsIn(geometry?.coordinates);
  else if (Array.isArray(geometry.geometries))
    for (const part of geometry.geometries) yield* positionsOf(part);
}

/** How many lists deep each type has its numbers. */
const DEPTHS: Record<string, number> = {
  Point: 1,
  MultiPoint: 2,
  LineString: 2,
  MultiLineString: 3,
  Polygon: 3,
  MultiPolygon: 4,
};

const isNested = (value: unknown, depth: number): boolean =>
  Array.isArray(value) && (depth === 1 || value.every((inner) => isNested(inner, depth - 1)));

/** Whether it has the lists that its type promises. What they hold is checked row by row, later. */
export function isWellFormed(geometry: Geometry | null | undefined): boolean {
  if (geometry?.type === 'GeometryCollection')
    return Array.isArray(geometry.geometries) && geometry.geometries.every(isWellFormed);
  return (
    !!geometry &&
    typeof geometry.type === 'string' &&
    Object.hasOwn(DEPTHS, geometry.type) &&
    isNested(geometry.coordinates, DEPTHS[geometry.type])
  );
}
