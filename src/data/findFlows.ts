// From what a page hands back, to the table's flows.
import { indicesWhere } from '../util/arrays.js';
import { fail, failMissingField, quote } from '../util/messages.js';
import { toKey, toNumber } from '../util/values.js';
import type { Clusters } from './clustering.js';
import { linkOf } from './FeatureFactory.js';
import type { End } from './fields.js';
import type { Flows } from './Flows.js';
import { PairIndex } from './PairIndex.js';
import type { RowTable } from './RowTable.js';
import { propertiesOf } from './sources.js';

function placeNamedBy(item: unknown, end: End, table: RowTable): number {
  const link = linkOf(item);
  if (link) return table.sites.placeOf(link.sites.key(link.ends[end]));
  const row = propertiesOf(item);
  const { id, x, y } = table.fields[end];
  return table.sites.placeOf(toKey(row[id]) ?? `${toNumber(row[x])},${toNumber(row[y])}`);
}

/** The flows of the caller's own input objects. An item that is none of them is matched by its two ids. */
function flowsOfStrangers(table: RowTable, items: Set<unknown>): number[] {
  const { batches, rows } = table.contents;
  const unmatched = new Set(items);
  const isNamed = new Uint8Array(table.rowCount);
  for (const { source, firstRow } of batches) {
    for (let index = 0; source.input && index < source.length; index++) {
      if (!items.has(source.input(index))) continue;
      unmatched.delete(source.input(index));
      isNamed[firstRow + index] = 1;
    }
  }
  const pairs = new PairIndex();
  for (const item of unmatched) pairs.claim(placeNamedBy(item, 0, table), placeNamedBy(item, 1, table), 1);
  const hasNamedEnds = (flow: number) => pairs.get(table.placeAt(flow, 0), table.placeAt(flow, 1)) > 0;
  return indicesWhere(table.count, (flow) => isNamed[rows[flow]] || (unmatched.size && hasNamedEnds(flow)));
}

/** @param features A list or collection of the layer's features or the caller's rows, or one of them. */
export function flowsOfFeatures(table: RowTable, features: unknown): number[] {
  const items = (features as { features?: unknown } | null)?.features ?? features;
  if (typeof items !== 'object' || !items) fail(`expected an array of features, not ${quote(items)}.`);
  const strangers = new Set<unknown>();
  const single: number[] = [];
  const sums = new Map<Flows, number[]>();
  for (const item of Symbol.iterator in items ? (items as unknown[]) : [items]) {
    const { lineage, sample, sum } = linkOf(item) ?? {};
    if (lineage !== table.lineage) strangers.add(item);
    else if (!sum) single.push(sample!);
    else if (sums.has(sum.flows)) sums.get(sum.flows)!.push(sum.flow);
    else sums.set(sum.flows, [sum.flow]);
  }
  const found = single.concat([...sums].flatMap(([flows, indices]) => flows.toTable(indices)));
  return strangers.size ? found.concat(flowsOfStrangers(table, strangers)) : found;
}

/** All flows from, or to, the places whose rows have `id` in `field`, or those of the zone with that id. */
export function flowsOfId(
  table: RowTable,
  field: string,
  id: unknown,
  end: End,
  clusters?: Clusters,
): number[] {
  const key = toKey(id);
  if (field === table.fields[end].id) {
    const zone = clusters?.zoneHeads?.get(String(id));
    return table.flowsAt(zone === undefined ? [table.sites.placeOf(key)] : clusters!.members.get(zone)!, end);
  }
  let isKnown = !table.count;
  const matches = indicesWhere(table.count, (flow) => {
    const value = table.get(flow, field);
    isKnown ||= value !== undefined;
    return key !== undefined && toKey(value) === key;
  });
  if (!isKnown) failMissingField('the id field to select by', field, Object.keys(table.properties(0)));
  return table.flowsAt(
    matches.map((flow) => table.placeAt(flow, end)),
    end,
  );
}
