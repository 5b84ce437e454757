import type { RowTable } from '../data/RowTable.js';
import { toNumber } from '../util/values.js';
import { isCalendarText } from './calendarText.js';
import { DAY, parseOffset, UTC, Zone } from './Zone.js';

/** This many rows, evenly spread, are looked at. */
const SAMPLE_SIZE = 500;
/** One zone has a summer and a winter time, and may have changed. More offsets are those of several zones. */
const MAX_OFFSETS = 3;
/** Milliseconds since 1970 lie between these. Larger numbers, such as nanoseconds, are more than a Date can hold. */
const [LEAST_DATE, GREATEST_DATE] = [1e11, 8e15];

interface Written {
  time: number;
  cell: unknown;
}

/** Whether a table's times are dates. If `time`, one of them, is a large enough number, they are milliseconds since 1970. */
export function holdsDates(table: RowTable, time: number): boolean {
  const sample = table.contents.times.findIndex((own) => !isNaN(own));
  return (
    isNaN(toNumber(table.get(sample, table.rules.timeField!))) || (time > LEAST_DATE && time < GREATEST_DATE)
  );
}

/**
 * The zone in which to read a table's dates.
 * @param timeZone The one that the page has asked for.
 * @param earlier The answer for the table that this one has grown from, which saves a search.
 */
export function zoneOfData(table: RowTable, timeZone?: string, earlier?: Zone): Zone {
  const sample = sampleOf(table);
  // A date without a clock is the same date everywhere.
  if (sample.length && sample.every(({ cell }) => isCalendarText(cell))) return UTC;
  if (timeZone) return new Zone(timeZone);
  return writtenZone(sample, earlier) ?? zoneOfMidnights(sample) ?? UTC;
}

function sampleOf(table: RowTable): Written[] {
  const { times } = table.contents;
  const stride = Math.ceil(times.length / SAMPLE_SIZE);
  const sample: Written[] = [];
  for (let flow = 0; flow < times.length; flow++) {
    if (Number.isNaN(times[flow])) continue;
    sample.push({ time: times[flow], cell: table.get(flow, table.rules.timeField!) });
    flow += stride - 1;
  }
  return sample;
}

const offsetOf = ({ cell }: Written) =>
  !isCalendarText(cell) && typeof cell === 'string' ? (parseOffset(cell.trim()) ?? 0) : 0;

const ownZoneName = () => new Intl.DateTimeFormat().resolvedOptions().timeZone;

/** The zone that has the offsets with which the times are written. */
function writtenZone(sample: Written[], earlier?: Zone): Zone | undefined {
  const offsets = new Set(sample.map(offsetOf));
  if (offsets.size <= 1) return [...offsets][0] ? new Zone([...offsets][0]) : undefined;
  if (offsets.size > MAX_OFFSETS) return;
  const fits = (zone: Zone) => sample.every((written) => zone.offsetAt(written.time) === offsetOf(written));
  // A search that found nothing would find nothing again.
  if (earlier && (earlier === UTC || fits(earlier))) return earlier;
  for (const name of [ownZoneName(), ...Intl.supportedValuesOf('timeZone')]) {
    const zone = new Zone(name);
    if (fits(zone)) return zone;
  }
}

/** `new Date(2021, 0, 1)` is midnight in the browser's zone. */
function zoneOfMidnights(sample: Written[]): Zone | undefined {
  if (!sample.length || !sample.every(({ cell }) => cell instanceof Date)) return;
  const zone = new Zone(ownZoneName());
  return sample.every(({ time }) => zone.toWall(time) % DAY === 0) ? zone : undefined;
}
