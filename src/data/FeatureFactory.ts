import type { Point } from 'geojson';
import type { End } from './fields.js';
import type { Flows } from './Flows.js';
import type { FlowFeature, FlowLocation } from './types.js';

/** What a feature asks of the layer that it came from. */
export interface FeatureOwner {
  isSelected(flows: Flows, flow: number): boolean;
  setSelected(feature: FlowFeature, selected: boolean): void;
  location(key: string): FlowLocation | undefined;
}

/** A GeoJSON feature that knows its flow, without that showing in its JSON. */
class LinkedFeature implements FlowFeature {
  type = 'Feature' as const;
  geometry: Point;
  properties: FlowFeature['properties'];
  #factory: FeatureFactory;
  #flows: Flows;
  #flow: number;

  constructor(factory: FeatureFactory, flows: Flows, flow: number, end: End) {
    const { lngs, lats } = flows.table.sites;
    const site = flows.ends[end][flow];
    this.#factory = factory;
    this.#flows = flows;
    this.#flow = flow;
    this.geometry = { type: 'Point', coordinates: [lngs[site], lats[site]] };
    this.properties = flows.properties(flow) as FlowFeature['properties'];
    this.properties.isOrigin = !end;
  }

  get members(): FlowFeature[] | undefined {
    const [flows, members] = this.#flows.membersOf?.(this.#flow) ?? [];
    return members?.map((flow) => this.#factory.of(flows!, flow));
  }

  get location(): FlowLocation | undefined {
    const site = this.#flows.ends[this.properties.isOrigin ? 0 : 1][this.#flow];
    return this.#factory.owner.location(this.#flows.table.sites.key(site));
  }

  static link(item: unknown): [Flows, number] | undefined {
    if (typeof item === 'object' && item && #flows in item) return [item.#flows, item.#flow];
  }
}

/** The flow behind a feature that a layer has made. */
export const linkOf = LinkedFeature.link;

/** Makes feature objects on demand. */
export class FeatureFactory {
  #kept = new WeakMap<object, Map<number, FlowFeature>>();

  constructor(readonly owner: FeatureOwner) {}

  /** A feature for one call of a callback. It is cheap because its selection state is not live. */
  passing(flows: Flows, flow: number, end: End = 0): FlowFeature {
    const feature = new LinkedFeature(this, flows, flow, end);
    feature.properties._isSelectedForPathDisplay = this.owner.isSelected(flows, flow);
    return feature;
  }

  /** A new feature with a live selection state. */
  live(flows: Flows, flow: number, end: End): FlowFeature {
    const feature = new LinkedFeature(this, flows, flow, end);
    Object.defineProperty(feature.properties, '_isSelectedForPathDisplay', {
      enumerable: true,
      configurable: true,
      get: () => this.owner.isSelected(flows, flow),
      set: (selected: boolean) => this.owner.setSelected(feature, selected),
    });
    return feature;
  }

  /** A flow's feature: the same object each time. */
  of(flows: Flows, flow: number): FlowFeature {
    const owner = flows.ownerOf(flow);
    let kept = this.#kept.get(owner);
    if (!kept) this.#kept.set(owner, (kept = new Map()));
    if (!kept.has(flow)) kept.set(flow, this.live(flows, flow, 0));
    return kept.get(flow)!;
  }
}
