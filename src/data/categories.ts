// Which category a sum of rows is coloured by.
import { rememberEach, rememberLast } from '../util/Memo.js';
import { categoriesOf } from './categoryIndex.js';
import { COUNT_FIELD } from './fields.js';
import type { Flows, TableFacts } from './Flows.js';
import { groupByKeys } from './grouping.js';
import type { RowTable } from './RowTable.js';

/** Whether a sum has a value of its own in a field, in place of one of its rows'. */
export function isOwnToSums({ fields, valueField }: TableFacts, field: string): boolean {
  const ofEnds = fields.flatMap(({ id, name, x, y }) => [id, name, x, y]);
  return [COUNT_FIELD, valueField, ...ofEnds].includes(field);
}

/** Time steps share them. */
const categoriesIn = rememberEach((table: RowTable) =>
  rememberLast((field: string) => categoriesOf(table, field)),
);

/**
 * Gives the category whose present rows have the largest sum in a flow, without its sign. Of equal ones it is
 * the first by name, so that the order of the rows leaves no trace.
 */
export function leadingCategories(table: RowTable, flows: Flows, field: string): (flow: number) => unknown {
  if (flows.isTable || isOwnToSums(table, field)) return (flow) => flows.get(flow, field);
  const { names, ofRow } = categoriesIn(table)(field);
  const flowOfRow = ofRow.map((_, row) => flows.countedIn(row));
  const { count, groupOf, firsts } = groupByKeys(flowOfRow, ofRow, table.count);
  const sums = new Float64Array(count);
  groupOf.forEach((group, row) => (sums[group] += table.values[row] || 0));

  const nameOf = (group: number) => names[ofRow[firsts[group]]];
  const beats = (group: number, rival: number) => {
    const lead = Math.abs(sums[group]) - Math.abs(sums[rival]);
    return lead ? lead > 0 : nameOf(group) < nameOf(rival);
  };
  const leaders = new Int32Array(flows.count).fill(-1);
  firsts.forEach((row, group) => {
    const flow = flowOfRow[row];
    if (flow >= 0 && (leaders[flow] < 0 || beats(group, leaders[flow]))) leaders[flow] = group;
  });
  return (flow) => (leaders[flow] < 0 ? flows.get(flow, field) : nameOf(leaders[flow]));
}
