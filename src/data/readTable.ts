import { equal } from '../util/equality.js';
import { failMissingField } from '../util/messages.js';
import { finish, type Work } from '../util/work.js';
import { DEFAULT_FIELDS, END_NAMES, ENDS } from './fields.js';
import { fieldsOf, RowReader } from './RowReader.js';
import type { RowTable, TableRules } from './RowTable.js';
import type { RowSource } from './RowSource.js';
import { fieldNames, hasField, refuseIfTooMany } from './sources.js';

function hasLines(source: RowSource): boolean {
  for (let row = 0; source.line && row < source.length; row++) if (source.line(row)) return true;
  return false;
}

/** A field that no row has is a slip in the options, not a fault of the rows. */
function checkFields(sources: RowSource[], rules: TableRules): void {
  // A raw trip log needs no value column.
  const needed: Record<string, string | undefined> = {
    valueField: rules.mergeDuplicates ? undefined : rules.valueField,
    timeField: rules.timeField,
    splitField: rules.splitField,
  };
  const [first] = sources;
  const needsCoordinates = !first.fields && !sources.some(hasLines);
  for (const end of first.fields ? [] : ENDS) {
    const { id, x, y } = fieldsOf(first, rules)[end];
    const name = END_NAMES[end];
    if (id !== DEFAULT_FIELDS[end].id) needed[`${name}UniqueIdField`] = id;
    if (needsCoordinates) Object.assign(needed, { [`${name}Geometry.x`]: x, [`${name}Geometry.y`]: y });
  }
  for (const [option, field] of Object.entries(needed)) {
    if (field && !sources.some((source) => hasField(source, field))) {
      failMissingField(option, field, fieldNames(first));
    }
  }
}

/** Reads a table, pausing after every `ROWS_AT_ONCE` rows. */
export function* readTableInSteps(given: RowSource[], rules: TableRules): Work<RowTable> {
  const sources = given.filter((source) => source.length);
  refuseIfTooMany(sources.reduce((sum, source) => sum + source.length, 0));
  if (sources.length) checkFields(sources, rules);
  const reader = new RowReader(rules);
  let table = reader.empty();
  for (const source of sources) table = yield* reader.append(table, source, rules);
  return table;
}

export function readTable(sources: RowSource[], rules: TableRules): RowTable {
  return finish(readTableInSteps(sources, rules));
}

export function appendRows(table: RowTable, source: RowSource, rules: TableRules): RowTable {
  refuseIfTooMany(table.rowCount + source.length);
  return finish((table.lineage as RowReader).append(table, source, rules));
}

/** The same rows under other rules: the table itself, if reading them again would change nothing. */
export function withRules(table: RowTable, rules: TableRules): RowTable {
  const geographic = table.contents.leavesGlobe ? rules.geographic : table.rules.geographic;
  return equal(table.rules, { ...rules, geographic }) ? table : readTable(table.sources, rules);
}
