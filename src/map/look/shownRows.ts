// From the sums to the rows of a layer.
import type { TimeWindow } from '../../data/presence.js';
import type { LocationsAndFlows } from '../../data/types.js';
import { toKey } from '../../util/values.js';
import { isInWindow } from '../data/periods.js';
import { groupsOf, sumGroups } from '../data/sums.js';
import type { Zoning } from '../data/zones.js';
import { PHRASES } from '../spec/phrases.js';
import type { Cell, SummedColumn, Sums } from '../spec/types.js';

export interface Row {
  origin: string;
  dest: string;
  value: number | null;
  time?: Cell;
  category?: string;
}

/** Rows, with their ends as indices into the places of the sums. */
export interface Shown {
  rows: Row[];
  origin: number[];
  dest: number[];
}

export interface RowRules {
  /** The layer takes care of the time, so the steps stay apart. */
  keepsTimes: boolean;
  /** Otherwise, the times that are summed. */
  window?: TimeWindow;
  /** Flows within a place that are not drawn would still swell its circle, as those who stayed put do. */
  keepsLoops: boolean;
  /** A flow within a zone is one within a place. */
  zoning?: Zoning;
  min?: number;
  max?: number;
}

/** The category of all that have no colour of their own. */
export const OTHERS = 'Other';

export const categoryName = (cell: Cell) => toKey(cell) ?? PHRASES.blank.english;

export function withBlanksAs(column: SummedColumn, word: string): SummedColumn {
  return { ...column, cells: column.cells.map((cell) => toKey(cell) ?? word) };
}

export function isLoop({ flows }: Sums, zoning: Zoning | undefined, flow: number): boolean {
  const [from, to] = [flows.origin[flow], flows.dest[flow]];
  return from === to || (!!zoning?.[from] && zoning[from] === zoning[to]);
}

const pairOf =
  ({ flows, places }: Sums) =>
  (flow: number) =>
    flows.origin[flow] * places.id.length + flows.dest[flow];

function withinLimits(
  sums: Sums,
  flows: Int32Array,
  { min = -Infinity, max = Infinity }: RowRules,
): Int32Array {
  if (min === -Infinity && max === Infinity) return flows;
  const pairs = groupsOf(flows, [[pairOf(sums), 1]]);
  const totals = sumGroups(flows, pairs, (flow) => sums.flows.value[flow]).sums.map((total) => total ?? NaN);
  return flows.filter((_, i) => totals[pairs[i]] >= min && totals[pairs[i]] <= max);
}

/** @param times By cell of the sums' time. */
function flowsInTime({ flows, time }: Sums, times: number[] | undefined, { keepsTimes, window }: RowRules) {
  const all = Int32Array.from(flows.value.keys());
  const timeOf = (flow: number) => times![time!.indices[flow]];
  if (keepsTimes) return all.filter((flow) => !Number.isNaN(timeOf(flow)));
  return window ? all.filter((flow) => isInWindow(timeOf(flow), window)) : all;
}

/** @param coloured The categories of the column that stay apart. */
export function shownRows(
  sums: Sums,
  times: number[] | undefined,
  rules: RowRules,
  column?: SummedColumn,
  coloured?: string[],
): Shown {
  const { places, flows } = sums;
  const time = rules.keepsTimes ? sums.time : undefined;
  const isKept = (flow: number) => rules.keepsLoops || !isLoop(sums, rules.zoning, flow);
  const kept = withinLimits(sums, flowsInTime(sums, times, rules).filter(isKept), rules);
  const categories = [...(coloured ?? []), OTHERS];
  const ranks = column?.cells.map((cell) => categories.indexOf(categoryName(cell)));
  const categoryOf = (flow: number) =>
    (ranks![column!.indices[flow]] + categories.length) % categories.length;
  const questions: Parameters<typeof groupsOf>[1] = [[pairOf(sums), 1]];
  if (time) questions.push([(flow) => time.indices[flow], time.cells.length]);
  if (column) questions.push([categoryOf, categories.length]);
  const { firsts, sums: values } = sumGroups(kept, groupsOf(kept, questions), (flow) => flows.value[flow]);
  const [origin, dest] = [flows.origin, flows.dest].map((ends) => firsts.map((flow) => ends[flow]));
  const rows = firsts.map((flow, i) => {
    const row: Row = { origin: places.id[origin[i]], dest: places.id[dest[i]], value: values[i] };
    if (time) row.time = time.cells[time.indices[flow]];
    if (column) row.category = categories[categoryOf(flow)];
    return row;
  });
  return { rows, origin, dest };
}

export function layerData({ places }: Sums, { rows }: Shown, zoning?: Zoning): LocationsAndFlows {
  const { name, lat, lon } = places;
  const locations = places.id.map((id, i) => ({
    id,
    name: name[i],
    lat: lat[i],
    lon: lon[i],
    zone: zoning?.[i] ?? '',
  }));
  return { locations, flows: rows };
}
