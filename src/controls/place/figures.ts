// What the control says of a place, as plain data.
import type { FeatureFactory } from '../../data/FeatureFactory.js';
import { PlaceTotals } from '../../data/PlaceTotals.js';
import type { FlowFeature, FlowLocation, PlaceId } from '../../data/types.js';
import type { Data } from '../../state/deriveData.js';
import { reportOf, type Partner, type PlaceReport } from '../../state/partners.js';
import { locationOf, membersOf, placeWithId } from '../../state/places.js';

export interface Subject {
  id: PlaceId;
  /** Whether it means the place itself even while that is part of a cluster or zone. */
  isAlone: boolean;
}

/** What a subject is on the present map. */
export interface Scope {
  /** The site at which it is shown. */
  site: number;
  /** The places that it stands for. */
  places: number[];
  /** For a place alone: the cluster or zone that the map shows instead. */
  within?: FlowLocation;
}

export interface Figures extends Scope, PlaceReport {
  hasFlows: boolean;
  /** Whether every value is a change between two times. */
  isCompared: boolean;
}

export type Way = 'both' | 'outgoing' | 'incoming';

export interface PartnerRow {
  partner: Partner;
  value: number;
  /** Of the sum of all rows. Absent for changes, and where signs are mixed; NaN if only missing values make it up. */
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
export function scopeOf(data: Data, { id, isAlone }: Subject): Scope | undefined {
  const site = placeWithId(data, id);
  if (site < 0) return;
  const { sites } = data.state.table;
  const own = isAlone ? sites.placeOf(String(id)) : -1;
  const [shown, members] = [locationOf(data, site), membersOf(data.clusters, site)];
  const isWithin = own >= 0 && (members.length > 1 || shown.id !== sites.id(own));
  return isWithin ? { site, places: [own], within: shown } : { site, places: members };
}

export function figuresOf(data: Data, features: FeatureFactory, subject: Subject): Figures | undefined {
  const scope = scopeOf(data, subject);
  if (!scope) return;
  const source = scope.within ? withoutClusters(data) : data;
  return {
    ...scope,
    ...reportOf(source, features, subject.id)!,
    hasFlows: !!source.totals.used[placeWithId(source, subject.id)],
    isCompared: !!data.state.time.comparison,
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
    .filter((partner) => way === 'both' || partner[way] !== 0 || (isCompared && flowsOf(partner, way).length))
    .map((partner) => {
      const parts = ways.map((own) => partner[own] || 0);
      const value = parts.reduce((sum, part) => sum + part);
      // A change is shown as one number, so it is one bar and ranks as that number does.
      const bars = isCompared ? [value] : parts;
      return { partner, value, bars, size: bars.reduce((sum, part) => sum + Math.abs(part), 0) };
    })
    .sort((a, b) => b.size - a.size);
  const hasSign = (sign: number) => rows.some(({ bars }) => bars.some((part) => Math.sign(part) === sign));
  const total = rows.reduce((sum, { value }) => sum + value, 0);
  const hasShares = !isCompared && hasSign(1) !== hasSign(-1);
  const shareOf = (partner: Partner, value: number) =>
    !value && ways.some((own) => Number.isNaN(partner[own])) ? NaN : Math.abs(value / total);
  return rows.map(({ partner, value, bars }) => ({
    partner,
    value,
    share: hasShares ? shareOf(partner, value) : undefined,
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
