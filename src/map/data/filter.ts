import { endOfCalendarText } from '../../time/calendarText.js';
import { list, quote } from '../../util/messages.js';
import { toKey, toNumber, toTime } from '../../util/values.js';
import { refuse } from '../spec/check.js';
import type { Cell, CellRange, MapFilter, Moment } from '../spec/types.js';
import { nameOf } from '../spec/validate.js';
import { findSubject, hintFor, noSuchPlace } from './placeNames.js';
import type { CellAt, Rows } from './Rows.js';
import type { Zoning } from './zones.js';

type Test = (flow: number) => boolean;

const MOST_LISTED = 20;

export function requireColumn(rows: Rows, name: string, member: string): CellAt {
  const { columnNames } = rows;
  const remedy = () =>
    hintFor(name, columnNames) || ` It has ${list(columnNames.slice(0, MOST_LISTED)) || 'none'}.`;
  return (
    rows.column(name) ?? refuse(member, `names the column ${quote(name)}, which the data lacks.${remedy()}`)
  );
}

export const isRange = (test: Cell | Cell[] | CellRange): test is CellRange =>
  typeof test === 'object' && !!test && !Array.isArray(test);

function boundOf(given: Moment, member: string): number {
  const bound = toTime(given);
  return Number.isNaN(bound)
    ? refuse(member, `must be a number or an ISO date, not ${quote(given)}.`)
    : bound;
}

function rangeTest(cellAt: CellAt, { min, max }: CellRange, member: string): Test {
  const least = min === undefined ? -Infinity : boundOf(min, `${member}.min`);
  const most = max === undefined ? Infinity : boundOf(max, `${member}.max`);
  const last = Number.isNaN(toNumber(max)) ? endOfCalendarText(`${max}`, most) : most;
  return (flow) => {
    const value = toTime(cellAt(flow));
    return value >= least && value <= last;
  };
}

/** Cells compare as text, and null stands for an empty one. */
function listTest(cellAt: CellAt, wanted: Cell[]): Test {
  const keys = new Set(wanted.map(toKey));
  return (flow) => keys.has(toKey(cellAt(flow)));
}

function doubtsOfList(rows: Rows, cellAt: CellAt, wanted: Cell[], member: string): string[] {
  const present = new Set<string | undefined>();
  for (let flow = 0; flow < rows.values.length; flow++) present.add(toKey(cellAt(flow)));
  const absent = wanted.filter((cell) => !present.has(toKey(cell)));
  return absent.map(
    (cell) => `${member}: no row has ${quote(cell)}.${hintFor(cell, [...present].map(String))}`,
  );
}

/** The flows that the tests of columns and of places keep. @param zoning By place of the rows. */
export function keptFlows(
  rows: Rows,
  where: MapFilter['where'],
  places: MapFilter['places'],
  zoning: Zoning = [],
) {
  const tests: Test[] = [];
  const warnings: string[] = [];
  for (const [name, test] of Object.entries(where ?? {})) {
    const member = nameOf(['filter', 'where', name]);
    const cellAt = requireColumn(rows, name, member);
    tests.push(isRange(test) ? rangeTest(cellAt, test, member) : listTest(cellAt, [test].flat()));
    if (!isRange(test)) warnings.push(...doubtsOfList(rows, cellAt, [test].flat(), member));
  }
  if (places) {
    const subjects = places.map((name) => findSubject(rows.places, zoning, name));
    const chosen = new Set(subjects.flatMap((subject) => subject?.places ?? []));
    tests.push((flow) => chosen.has(rows.origin[flow]) || chosen.has(rows.dest[flow]));
    const unknown = places.filter((_, i) => !subjects[i]);
    warnings.push(...unknown.map((name) => noSuchPlace('filter.places', name, rows.places, zoning)));
  }
  const all = new Int32Array(rows.values.length).map((_, flow) => flow);
  return { kept: tests.reduce((flows, test) => flows.filter((flow) => test(flow)), all), warnings };
}
