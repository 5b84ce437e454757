// What a map shows of its file, after its filters, its time and its zones. The layer's own derivation finds it.
import { greatest, rollup, sum } from 'd3-array';
import type { Present } from '../../data/Flows.js';
import { deriveData } from '../../state/deriveData.js';
import type { State } from '../../state/State.js';
import { Store } from '../../state/Store.js';
import { Memo, rememberEach } from '../../util/Memo.js';
import type { MapPlan } from './plan.js';
import { settingsFor, stateOf } from './state.js';

/** A line of the map. */
export interface ShownFlow {
  /** Each is a place or a zone. */
  from: End;
  to: End;
  /** Under a comparison, the change. NaN if it is unknown. */
  value: number;
}

interface End {
  key: number;
  /** What a spec calls it. */
  id: string;
  name: string;
}

/** Reading the rows takes longest, and another time or look need not repeat it. */
const firstStates = rememberEach<MapPlan['data'], { state?: State }>(() => ({}));

/** A state without a map has zones, but no clusters. */
function drawnBy(plan: MapPlan): Present {
  const first = (firstStates(plan.data).state ??= stateOf(plan, 0));
  const settings = settingsFor(plan, 0);
  // Only a page's own filter would ask for features, and a plan has none.
  const { features } = new Store(settings, () => ({ effects: [], events: [] }));
  return deriveData({ ...first, settings, time: plan.time }, new Memo(), features).drawn;
}

/** Clusters and `maxFlows` go by the view, and are not taken into account. */
export function shownFlows(plan: MapPlan): ShownFlow[] {
  const { flows, alpha } = drawnBy(plan);
  const { names } = flows;
  const ends: End[] = [];
  const endAt = (key: number) => (ends[key] ??= { key, id: `${names.id(key)}`, name: names.name(key) });
  const shown: ShownFlow[] = [];
  for (let flow = 0; flow < flows.count; flow++) {
    const [from, to] = [endAt(flows.placeAt(flow, 0)), endAt(flows.placeAt(flow, 1))];
    const isDrawn = alpha?.[flow] !== 0 && (plan.spec.look.selfLoops || from !== to);
    if (isDrawn) shown.push({ from, to, value: flows.hasValue(flow) ? flows.values[flow] : NaN });
  }
  return shown;
}

/** The categories of a pair count together, as in the file's largest flow. Net ones may run both ways. */
export function largestOf(flows: ShownFlow[], { spec }: MapPlan): ShownFlow | undefined {
  const isBothWays = spec.look.twoWayFlows === 'sum';
  const pairs = rollup(
    flows.filter(({ from, to, value }) => from !== to && !Number.isNaN(value)),
    (own) => ({ ...own[0], value: sum(own, ({ value }) => value) }),
    ({ from, to }) => (isBothWays && from.key > to.key ? `${to.key} ${from.key}` : `${from.key} ${to.key}`),
  );
  return greatest(pairs.values(), ({ value }) => Math.abs(value));
}

/** Whether the map may show anything but the sums of the whole file, or none of them. */
export function narrows({ spec: { filter, look }, timing, zoning, data }: MapPlan): boolean {
  return !!(filter || timing || zoning) || look.twoWayFlows !== 'both' || !data.flows.length;
}

/** As the reader writes the largest flow of a file. */
export const rounded = (value: number) => value.toLocaleString('en', { maximumFractionDigits: 2 });

type Figure = [heading: string, figure: string];

/** A value that is missing at one time is not a fall to nothing. */
function unknownChanges(flows: ShownFlow[]): Figure[] {
  const count = sum(flows, ({ value }) => +Number.isNaN(value));
  const lacking = count === 1 ? '1 flow lacks' : `${rounded(count)} flows lack`;
  return count ? [['Change unknown', `${lacking} a value at one time (grey, in no total)`]] : [];
}

/** The total and the largest flow of the map, each after its heading. None if they are those of the file. */
export function shownFigures(flows: ShownFlow[], plan: MapPlan, write = rounded): Figure[] {
  const { spec, timing, input } = plan;
  const { look } = spec;
  const isChange = !!timing?.comparison;
  const signed = (value: number) => (isChange && value > 0 ? '+' : '') + write(value);
  const [total, top] = [sum(flows, ({ value }) => value), largestOf(flows, plan)];
  const link = look.twoWayFlows === 'sum' ? 'and' : 'to';
  const largest = (as: typeof write) =>
    top ? `${top.from.name} ${link} ${top.to.name}: ${as(top.value)}` : '';
  const file = input.report.summary;
  const ofFile = file && write(file.total - (look.selfLoops ? 0 : file.internal));
  if (!isChange && signed(total) === ofFile && largest(rounded) === file?.largest) return [];
  const what = isChange ? 'change on the map' : 'on the map';
  const figures: Figure[] = [[`Total ${what}`, signed(total)]];
  if (top) figures.push([`Largest ${what}`, largest(signed)]);
  return isChange ? [...figures, ...unknownChanges(flows)] : figures;
}
