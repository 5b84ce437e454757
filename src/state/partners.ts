// A place's flows, summed by the place at their other end.
import type { FeatureFactory } from '../data/FeatureFactory.js';
import { ENDS, type Ends } from '../data/fields.js';
import type { FlowFeature, FlowLocation, PlaceId } from '../data/types.js';
import type { Data } from './deriveData.js';
import { labelOf, locationOf, placeWithId } from './places.js';

export interface Partner {
  id: PlaceId;
  label: string;
  /** From the place to this partner, and back. NaN if there are flows that way, but none with a value. */
  outgoing: number;
  incoming: number;
  /** The features to highlight for one way, or for both. They are made on demand. */
  flows(way?: 'outgoing' | 'incoming'): FlowFeature[];
}

export interface PlaceReport {
  location: FlowLocation;
  /** Largest first, by both ways together and without signs. */
  partners: Partner[];
}

/** By partner: the present flows that go there, and those that come from there. */
function flowsByPartner({ directed: { flows, alpha } }: Data, place: number): Map<number, Ends<number[]>> {
  const found = new Map<number, Ends<number[]>>();
  for (const end of ENDS) {
    for (const flow of flows.flowsAt([place], end)) {
      const partner = flows.placeAt(flow, end ? 0 : 1);
      if (partner === place || alpha?.[flow] === 0) continue;
      if (!found.has(partner)) found.set(partner, [[], []]);
      found.get(partner)![end].push(flow);
    }
  }
  return found;
}

const sizeOf = ({ outgoing, incoming }: Partner) => Math.abs(outgoing || 0) + Math.abs(incoming || 0);

/** The id of a place within a cluster gives that cluster. An unknown id gives nothing. */
export function reportOf(data: Data, features: FeatureFactory, id: PlaceId): PlaceReport | undefined {
  const place = placeWithId(data, id);
  if (place < 0) return;
  const { flows } = data.directed;
  const sum = (own: number[]) => {
    const isUnknown = own.length && !own.some((flow) => flows.hasValue(flow));
    return isUnknown ? NaN : own.reduce((total, flow) => total + (flows.values[flow] || 0), 0);
  };
  const partners = Array.from(flowsByPartner(data, place), ([partner, [outgoing, incoming]]): Partner => {
    const ways = { outgoing, incoming };
    return {
      id: flows.names.id(partner),
      label: labelOf(data.state, flows.names, partner),
      outgoing: sum(outgoing),
      incoming: sum(incoming),
      flows: (way) => (way ? ways[way] : outgoing.concat(incoming)).map((flow) => features.of(flows, flow)),
    };
  });
  partners.sort((a, b) => sizeOf(b) - sizeOf(a) || (a.label < b.label ? -1 : 1));
  return { location: locationOf(data, place), partners };
}
