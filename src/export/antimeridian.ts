import type { Position } from 'geojson';
import { nearestTurn } from '../geometry/curves.js';

/**
 * A line as RFC 7946 wants it: longitudes from -180 to 180, in parts that end where it crosses the antimeridian.
 * @param isShortest Whether each leg takes the short way, or goes as its longitudes say.
 */
export function cutAtAntimeridian(line: Position[], isShortest: boolean): Position[][] {
  const inRange = ([lng, lat]: Position) => [nearestTurn(lng, 0), lat];
  const parts = [[inRange(line[0])]];
  for (let i = 1; i < line.length; i++) {
    const [[before, startLat], [after, endLat]] = [line[i - 1], line[i]];
    const run = (isShortest ? nearestTurn(after, before) : after) - before;
    const start = nearestTurn(before, 0);
    const crossings = Math.round((start + run - nearestTurn(after, 0)) / 360);
    const side = Math.sign(crossings);
    for (let n = 0; n < Math.abs(crossings); n++) {
      const lat = startLat + (endLat - startLat) * ((side * (180 + 360 * n) - start) / run || 0);
      parts.at(-1)!.push([side * 180, lat]);
      parts.push([[-side * 180, lat]]);
    }
    parts.at(-1)!.push(inRange(line[i]));
  }
  return parts;
}
