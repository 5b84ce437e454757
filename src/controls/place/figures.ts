// What the control says of a place, as plain data.
import type { FeatureFactory } from '../../data/FeatureFactory.js';
import { PlaceTotals } from '../../data/PlaceTotals.js';
import type { FlowFeature, FlowLocation, PlaceId } from '../../data/types.js';
import type { Data } from '../../state/deriveData.js';
import { reportOf, type Partner, type PlaceReport } from '../../state/partners.js';
import { locationOf, placeWithId } from '../../state/places.js';

export interface Subject {
  id: PlaceId;
  /** Whether it means the place itself even while that is part of a cluster or zone. */
  isAlone: boolean;
}

export interface Figures extends PlaceReport {
  /** The site at which it is shown on the map. */
  site: number;
  /** The places that it stands for. */
  places: number[];
  hasFlows: boolean;
  /** Whether every value is a change between two times. */
  isCompared: boolean;
  /** For a place alone: the cluster or zone that the map shows instead. */
  within?: FlowLocation;
}

export type Way = 'both' | 'outgoing' | 'incoming';

export interface PartnerRow {
  partner: Partner;
  value: number;
  /** Of the sum of all rows. Absent for changes, and where signs are mixed. */
  share?: number;
  /** The parts of its bar, which together are 1 for the largest row. */
  bars: { way: Exclude<Way, 'both'>; length: number; isNegative: boolean }[];
}

function withoutClusters(data: Data): Data {
  const { flows, alpha } = data.merged;
  const totals = new PlaceTotals(flows, alpha, flows.table.sites.places);
  return { ...data, clusters: undefined, directed: data.merged, totals };
}

/** Undefined if the data has no such place. */
export function figuresOf(
  data: Data,
  features: FeatureFactory,
  { id, isAlone }: Subject,
): Figures | undefined {
  const { state, clusters } = data;
  const own = isAlone ? state.table.sites.placeOf(String(id)) : -1;
  const site = own < 0 ? placeWithId(data, id) : (clusters?.heads[own] ?? own);
  if (site < 0) return;
  const shown = locationOf(data, site);
  const members = clusters?.members.get(site) ?? [site];
  const isWithin = own >= 0 && (members.length > 1 || shown.id !== state.table.sites.id(own));
  const source = isWithin ? withoutClusters(data) : data;
  return {
    ...reportOf(source, features, isWithin ? id : shown.id)!,
    site,
    places: isWithin ? [own] : members,
    hasFlows: !!source.totals.used[isWithin ? own : site],
    isCompared: !!state.time.comparison,
    within: isWithin ? shown : undefined,
  };
}

export function flowsOf(partner: Partner, way: Way): FlowFeature[] {
  return partner.flows(way === 'both' ? undefined : way);
}

/** A partner's values at the two times of a comparison. Where no flow has a value at both, some are NaN. */
export function comparisonOf(partner: Partner, way: Way): Record<'before' | 'after' | 'change', number> {
  const all = flowsOf(partner, way).map(({ properties }) =>
    [properties.flowBefore, properties.flowAfter].map(Number),
  );
  const known = all.filter((values) => !values.some(isNaN));
  const sumAt = (time: number) => (known.length ? known : all).reduce((sum, values) => sum + values[time], 0);
  const [before, after] = [sumAt(0), sumAt(1)];
  return { before, after, change: differenceOf(before, after) };
}

/** The partners that have flows one way or both, largest first. */
export function rowsOf({ partners, isCompared }: Figures, way: Way): PartnerRow[] {
  const ways = way === 'both' ? (['outgoing', 'incoming'] as const) : [way];
  const rows = partners
    .filter((partner) => way === 'both' || partner[way] || (isCompared && flowsOf(partner, way).length))
    .map((partner) => {
      const parts = ways.map((own) => partner[own]);
      const value = parts.reduce((sum, part) => sum + part);
      // A change is shown as one number, so it is one bar and ranks as that number does.
      const bars = isCompared ? [value] : parts;
      return { partner, value, bars, size: bars.reduce((sum, part) => sum + Math.abs(part), 0) };
    })
    .sort((a, b) => b.size - a.size);
  const hasSign = (sign: number) => rows.some(({ bars }) => bars.some((part) => Math.sign(part) === sign));
  const total = rows.reduce((sum, { value }) => sum + value, 0);
  const hasShares = !isCompared && hasSign(1) !== hasSign(-1);
  return rows.map(({ partner, value, bars }) => ({
    partner,
    value,
    share: hasShares ? Math.abs(value / total) : undefined,
    bars: bars.map((part, i) => ({
      way: ways[i],
      length: Math.abs(part) / rows[0].size || 0,
      isNegative: part < 0,
    })),
  }));
}

/** Sums of fractions that should be equal differ by less than this share of their size. */
const ROUNDING_ERROR = 1e-12;

function differenceOf(from: number, to: number): number {
  return Math.abs(to - from) < Math.abs(to) * ROUNDING_ERROR ? 0 : to - from;
}

/** Incoming minus outgoing, as in net migration. */
export function netOf({ outgoing, incoming }: Pick<Partner, 'outgoing' | 'incoming'>): number {
  return differenceOf(outgoing, incoming);
}
