import { greatest, rollup, sum } from 'd3-array';
import type { Sums } from '../spec/types.js';
import type { ReaderReport } from './input.js';

/** What the reader would say of stored sums. */
export function storedReport({ places, flows, columns, time }: Sums): ReaderReport {
  const { origin, dest, value } = flows;
  const all = [...value.keys()];
  const totalOf = (some: number[]) => sum(some, (flow) => value[flow]);
  const between = all.filter((flow) => origin[flow] !== dest[flow]);
  const pairs = rollup(
    between,
    (own) => ({ flow: own[0], total: totalOf(own) }),
    (flow) => origin[flow] * places.id.length + dest[flow],
  );
  const top = greatest(pairs.values(), ({ total }) => Math.abs(total));
  const [from, to] = top ? [origin, dest].map((ends) => places.name[ends[top.flow]]) : [];
  const summary = {
    rows: all.length,
    flows: all.length,
    places: places.id.length,
    total: totalOf(all),
    internal: totalOf(all.filter((flow) => origin[flow] === dest[flow])),
    largest: top ? `${from} to ${to}: ${top.total.toLocaleString('en')}` : '',
    leftOut: 0,
  };
  const names = [...columns, ...(time ? [time] : [])].map(({ name }) => name);
  const nothing = {
    notes: [],
    questions: [],
    problems: [],
    sheets: [],
    locationColumns: [],
    readOptions: {},
  };
  return { ...nothing, summary, columns: [...new Set(names)] };
}
