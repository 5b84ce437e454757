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
