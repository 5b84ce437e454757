// What a map shows of its file, after its filters, its time and its zones.
import { greatest, rollup, sum } from 'd3-array';
import type { MapPlan } from './plan.js';
import type { Row } from './shownRows.js';
import { weightsAtTime } from './timing.js';

/** A place or a zone. */
interface End {
  key: string;
  name: string;
}

export interface ShownFlow {
  from: End;
  to: End;
  /** Under a comparison, the change. */
  value: number;
  category?: string;
}

const reversed = (flow: ShownFlow): ShownFlow => ({ ...flow, from: flow.to, to: flow.from });

function endsById({ sums: { places }, zoning }: MapPlan): Map<string, End> {
  const endOf = (place: number): End => {
    const zone = zoning?.[place];
    return zone ? { key: `zone ${zone}`, name: zone } : { key: `${place}`, name: places.name[place] };
  };
  return new Map(places.id.map((id, place) => [id, endOf(place)]));
}

/** One flow for each pair, or for each of its categories. */
function summed(flows: ShownFlow[], byCategory = false): ShownFlow[] {
  const pairs = rollup(
    flows,
    (own) => ({ ...own[0], value: sum(own, ({ value }) => value) }),
    ({ from, to, category }) => `${from.key}\n${to.key}\n${byCategory && category}`,
  );
  return [...pairs.values()];
}

/** One flow for both directions between two places. Categories are netted apart, and so may run both ways. */
function merged(flows: ShownFlow[], way: 'net' | 'sum'): ShownFlow[] {
  const turned = (flow: ShownFlow) => ({
    ...reversed(flow),
    value: way === 'net' ? -flow.value : flow.value,
  });
  const oneWay = flows.map((flow) => (flow.from.key > flow.to.key ? turned(flow) : flow));
  if (way === 'sum') return summed(oneWay);
  return summed(summed(oneWay, true).map((flow) => (flow.value < 0 ? turned(flow) : flow)));
}

/** Clusters and `maxFlows` go by the view, and are not taken into account. */
export function shownFlows(plan: MapPlan): ShownFlow[] {
  const { selfLoops, twoWayFlows } = plan.spec.look;
  const [ends, weightOf] = [endsById(plan), weightsAtTime(plan.timing)];
  const all: Row[] = plan.data.flows;
  const rows = all.flatMap((row) => {
    const [from, to, weight] = [ends.get(row.origin)!, ends.get(row.dest)!, weightOf(row)];
    const isDrawn = weight !== undefined && (selfLoops || from.key !== to.key);
    return isDrawn ? [{ from, to, value: weight * (row.value ?? 0), category: row.category }] : [];
  });
  return twoWayFlows === 'both' ? summed(rows) : merged(rows, twoWayFlows);
}

function largestOf(flows: ShownFlow[]): ShownFlow | undefined {
  const between = flows.filter(({ from, to }) => from.key !== to.key);
  return greatest(between, ({ value }) => Math.abs(value));
}

/** Whether the map may show anything but the sums of the whole file, or none of them. */
export function narrows({ spec: { filter, look }, timing, zoning, data }: MapPlan): boolean {
  return !!(filter || timing || zoning) || look.twoWayFlows !== 'both' || !data.flows.length;
}

/** As the reader writes the largest flow of a file. */
const rounded = (value: number) => value.toLocaleString('en', { maximumFractionDigits: 2 });

/** The total and the largest flow of the map, each after its heading. None if they are those of the file. */
export function shownFigures(
  flows: ShownFlow[],
  { spec: { look }, timing, input }: MapPlan,
  write = rounded,
): [heading: string, figure: string][] {
  const isChange = !!timing?.comparison;
  const signed = (value: number) => (isChange && value > 0 ? '+' : '') + write(value);
  const [total, top] = [sum(flows, ({ value }) => value), largestOf(flows)];
  const link = look.twoWayFlows === 'sum' ? 'and' : 'to';
  const largest = (as: typeof write) =>
    top ? `${top.from.name} ${link} ${top.to.name}: ${as(top.value)}` : '';
  const file = input.report.summary;
  const ofFile = file && write(file.total - (look.selfLoops ? 0 : file.internal));
  if (signed(total) === ofFile && largest(rounded) === file?.largest) return [];
  const what = isChange ? 'change on the map' : 'on the map';
  const ofTotal: [string, string] = [`Total ${what}`, signed(total)];
  return top ? [ofTotal, [`Largest ${what}`, largest(signed)]] : [ofTotal];
}
