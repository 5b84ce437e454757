import type { Point } from 'geojson';
import type { End } from './fields.js';
import type { FlowGraph } from './FlowGraph.js';
import type { FlowTable } from './FlowTable.js';
import { PairIndex } from './PairIndex.js';
import { propertiesOf } from './sources.js';
import { SummedGraph } from './SummedGraph.js';
import type { FlowFeature, FlowLocation, Properties } from './types.js';
import { toKey, toNumber } from '../util/values.js';

/** What a feature asks of the layer that it came from. */
export interface FeatureOwner {
  isSelected(graph: FlowGraph, flow: number): boolean;
  setSelected(feature: FlowFeature, selected: boolean): void;
  location(key: string): FlowLocation | undefined;
}

/** A GeoJSON feature that knows its flow, without that showing in its JSON. */
class LinkedFeature implements FlowFeature {
  type = 'Feature' as const;
  geometry: Point;
  properties: FlowFeature['properties'];
  #factory: Features;
  #graph: FlowGraph;
  #flow: number;

  constructor(factory: Features, graph: FlowGraph, flow: number, end: End) {
    const { lng, lat } = graph.siteAt(flow, end);
    this.#factory = factory;
    this.#graph = graph;
    this.#flow = flow;
    this.geometry = { type: 'Point', coordinates: [lng, lat] };
    this.properties = graph.properties(flow) as FlowFeature['properties'];
    this.properties.isOrigin = !end;
  }

  get members(): FlowFeature[] | undefined {
    const graph = this.#graph;
    if (!(graph instanceof SummedGraph && graph.grouping.heads)) return;
    return graph.members([this.#flow]).map((flow) => this.#factory.of(graph.table, flow));
  }

  get location(): FlowLocation | undefined {
    return this.#factory.owner.location(this.#graph.siteAt(this.#flow, this.properties.isOrigin ? 0 : 1).key);
  }

  static link(item: unknown): [FlowGraph, number] | undefined {
    if (item instanceof LinkedFeature) return [item.#graph, item.#flow];
  }
}

/** Makes feature objects on demand, and finds the flows behind whatever a page hands back. */
export class Features {
  #kept = new WeakMap<FlowGraph, Map<number, FlowFeature>>();

  constructor(readonly owner: FeatureOwner) {}

  /** A feature for one call of a callback. It is cheap because its selection state is not live. */
  passing(graph: FlowGraph, flow: number): FlowFeature {
    const feature = new LinkedFeature(this, graph, flow, 0);
    feature.properties._isSelectedForPathDisplay = this.owner.isSelected(graph, flow);
    return feature;
  }

  /** A new feature with a live selection state. */
  live(graph: FlowGraph, flow: number, end: End): FlowFeature {
    const feature = new LinkedFeature(this, graph, flow, end);
    Object.defineProperty(feature.properties, '_isSelectedForPathDisplay', {
      enumerable: true,
      configurable: true,
      get: () => this.owner.isSelected(graph, flow),
      set: (selected: boolean) => this.owner.setSelected(feature, selected),
    });
    return feature;
  }

  /** A flow's feature: the same object each time. */
  of(graph: FlowGraph, flow: number): FlowFeature {
    let kept = this.#kept.get(graph);
    if (!kept) this.#kept.set(graph, (kept = new Map()));
    if (!kept.has(flow)) kept.set(flow, this.live(graph, flow, 0));
    return kept.get(flow)!;
  }

  forget(graph: FlowGraph): void {
    this.#kept.delete(graph);
  }

  /** The flows meant by our own features, by the caller's input objects, or else by each item's two ids. */
  resolve(table: FlowTable, items: Iterable<unknown>): number[] {
    let flows: number[] = [];
    const strangers = new Set<unknown>();
    const groups = new Map<SummedGraph, number[]>();
    for (const item of items) {
      const [graph, flow] = LinkedFeature.link(item) ?? [];
      if (graph === table) flows.push(flow!);
      else if (!(graph instanceof SummedGraph && graph.table === table)) strangers.add(item);
      else if (!groups.get(graph)?.push(flow!)) groups.set(graph, [flow!]);
    }
    for (const [graph, merged] of groups) flows = flows.concat(graph.members(merged));
    if (!strangers.size) return flows;

    const unmatched = new Set(strangers);
    for (let row = 0; row < table.rowCount; row++) {
      const [source, index] = table.locate(row);
      const input = source.input?.(index);
      if (!strangers.has(input)) continue;
      unmatched.delete(input);
      if (table.rowFlows[row] >= 0) flows.push(table.rowFlows[row]);
    }
    const pairs = new PairIndex();
    for (const item of unmatched) pairs.claim(placeNamedBy(item, 0, table), placeNamedBy(item, 1, table), 0);
    for (let flow = 0; unmatched.size && flow < table.count; flow++) {
      if (!pairs.get(table.siteAt(flow, 0).place, table.siteAt(flow, 1).place)) flows.push(flow);
    }
    return flows;
  }
}

function placeNamedBy(item: unknown, end: End, table: FlowTable): number {
  const link = LinkedFeature.link(item);
  const row: Properties = propertiesOf(item);
  const { id, x, y } = table.fields[end];
  const key =
    link?.[0].siteAt(link[1], end).key ?? toKey(row[id]) ?? `${toNumber(row[x])},${toNumber(row[y])}`;
  return table.places.place(key)?.index ?? -1;
}
