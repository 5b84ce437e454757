export interface Position {
  lat: number;
  lon: number;
}

const RADIANS = Math.PI / 180;
const EARTH_DIAMETER = 12_742;

export function kilometresBetween(a: Position, b: Position): number {
  const haversine = (degrees: number) => Math.sin((degrees * RADIANS) / 2) ** 2;
  const across = Math.cos(a.lat * RADIANS) * Math.cos(b.lat * RADIANS) * haversine(a.lon - b.lon);
  return EARTH_DIAMETER * Math.asin(Math.sqrt(Math.min(1, haversine(a.lat - b.lat) + across)));
}
