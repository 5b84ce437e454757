import type { Point } from 'geojson';
import type { End, Ends } from './fields.js';
import type { Flows } from './Flows.js';
import type { SiteColumns } from './SiteColumns.js';
import type { FlowFeature, FlowLocation, MarkerFeature } from './types.js';

/** Which flow a feature stands for. It leaves the table out, or each batch's markers would keep one alive. */
export interface FlowLink {
  lineage: object;
  sites: SiteColumns;
  ends: Ends<number>;
  /** The table's flow whose selection state it shows. */
  sample: number;
  /** For a sum of the table's flows: the sums that it is one of, and its index there. */
  sum?: { flows: Flows; flow: number };
}

/** What a feature asks of the layer that it came from. */
export interface FeatureOwner {
  isSelected(link: FlowLink): boolean;
  setSelected(feature: FlowFeature, selected: boolean): void;
  location(key: string): FlowLocation | undefined;
  endLabels(feature: FlowFeature): [string, string];
}

/** On the features that pages keep: a function that gives the feature itself, even from behind a proxy. */
const ITSELF = Symbol();
const itself = <T>(feature: T): T => (feature as { [ITSELF]?: () => T })[ITSELF]?.() ?? feature;

/** A GeoJSON feature that knows its flow, without that showing in its JSON. */
class LinkedFeature implements FlowFeature {
  type = 'Feature' as const;
  geometry: Point;
  properties: FlowFeature['properties'];
  #factory: FeatureFactory;
  #link: FlowLink;

  constructor(factory: FeatureFactory, flows: Flows, flow: number, end: End) {
    const { lineage, sites } = flows.table;
    const ends: Ends<number> = [flows.ends[0][flow], flows.ends[1][flow]];
    const sum = flows.isTable ? undefined : { flows, flow };
    this.#factory = factory;
    this.#link = { lineage, sites, ends, sample: flows.sampleOf(flow), sum };
    this.geometry = { type: 'Point', coordinates: [sites.lngs[ends[end]], sites.lats[ends[end]]] };
    this.properties = flows.properties(flow) as FlowFeature['properties'];
    this.properties.isOrigin = !end;
  }

  get members(): FlowFeature[] | undefined {
    const { sum } = itself(this).#link;
    const [flows, members] = sum?.flows.membersOf?.(sum.flow) ?? [];
    return members?.map((flow) => itself(this).#factory.of(flows!, flow));
  }

  get endLabels(): [string, string] {
    return itself(this).#factory.owner.endLabels(itself(this));
  }

  get location(): FlowLocation | undefined {
    const { sites, ends } = itself(this).#link;
    return itself(this).#factory.owner.location(sites.key(ends[this.properties.isOrigin ? 0 : 1]));
  }

  static link(item: unknown): FlowLink | undefined {
    if (typeof item !== 'object' || !item) return;
    const own = #link in item ? item : itself(item);
    if (#link in own) return own.#link;
  }
}

/** The flow behind a feature that a layer has made. */
export const linkOf = LinkedFeature.link;

/** Makes feature objects on demand. */
export class FeatureFactory {
  #kept = new WeakMap<object, Map<number, FlowFeature>>();

  constructor(readonly owner: FeatureOwner) {}

  /** A feature for one call of a callback. It is cheap because its selection state is not live. */
  passing(flows: Flows, flow: number, end: End = 0): MarkerFeature {
    const feature = new LinkedFeature(this, flows, flow, end);
    feature.properties._isSelectedForPathDisplay = this.owner.isSelected(linkOf(feature)!);
    return feature as MarkerFeature;
  }

  /** A new feature with a live selection state. */
  live(flows: Flows, flow: number, end: End): MarkerFeature {
    const feature = new LinkedFeature(this, flows, flow, end);
    Object.defineProperty(feature, ITSELF, { configurable: true, value: () => feature });
    Object.defineProperty(feature.properties, '_isSelectedForPathDisplay', {
      enumerable: true,
      configurable: true,
      get: () => this.owner.isSelected(linkOf(feature)!),
      set: (selected: boolean) => this.owner.setSelected(feature, selected),
    });
    return feature as MarkerFeature;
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
