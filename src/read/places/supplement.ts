// A short file of places may hold only those that are not built in, such as the ports from which goods go to countries.
import { toKey, toNumber } from '../../util/values.js';
import { Findings } from '../guess/Findings.js';
import { SHARE } from '../shares.js';
import { asPercent } from '../text.js';
import type { Alias, Question, ReadFlowsResult } from '../types.js';
import type { PlacesTable } from './PlacesTable.js';

/** A longer file is meant to be whole. */
const MOST_PLACES = 200;

/** Whether a reading has passed the file of places over and lost rows, or has joined it and lost most. */
export function needsSupplement({ summary, readOptions }: ReadFlowsResult): boolean {
  return summary.leftOut > (readOptions.places ? 0 : SHARE.half);
}

/** Each place's position under its name. None for a file that is long, has shapes, or is not in degrees. */
export async function aliasesOf(places: PlacesTable): Promise<Record<string, Alias> | undefined> {
  const [key] = places.keys;
  if (!key || !places.hasPositions || places.table.length > MOST_PLACES || places.hasAreas) return;
  const { rows, fields } = await places.read(key, new Findings());
  const entries = rows.flatMap((row) => {
    const name = toKey(row[fields.name ?? fields.id]);
    const position: [number, number] = [toNumber(row[fields.lat]), toNumber(row[fields.lon])];
    return name && position.every(Number.isFinite) ? [[name, position] as const] : [];
  });
  const areDegrees = entries.every(([, [lat, lon]]) => Math.abs(lat) <= 90 && Math.abs(lon) <= 180);
  return areDegrees ? Object.fromEntries(entries) : undefined;
}

export function offerOf(
  { readOptions: { places, aliases } }: ReadFlowsResult,
  joined: ReadFlowsResult,
): Question {
  return {
    text: `The file of places leaves ${asPercent(joined.summary.leftOut)} of the value unplaced. Should the other places be found by name?`,
    choices: [
      { label: 'No: only its own places', options: { places: false } },
      { label: 'Yes: add the built-in places', options: { places, aliases } },
    ],
  };
}
