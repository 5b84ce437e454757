import type { Layer } from 'leaflet';
import { linkOf } from '../../data/FeatureFactory.js';
import { ON } from '../../data/flags.js';
import type { FlowFeature } from '../../data/types.js';
import type { CanvasFlowmapLayer } from '../../leaflet/CanvasFlowmapLayer.js';
import { internalsOf } from '../../leaflet/internals.js';
import { L } from '../../leaflet/versions.js';
import { cornersOf, wrapper } from '../../leaflet/view.js';
import type { State } from '../../state/State.js';
import { indicesWhere } from '../../util/arrays.js';
import type { Theme } from '../../style/themes.js';

/** Borrows the layer's highlight for the flows of one partner, and gives it back. */
export class Spotlight {
  /** The states just before the highlight was borrowed, and just after it was last changed from here. */
  #loan?: { before: State; after: State };
  #standIn: Layer[] = [];

  constructor(readonly layer: CanvasFlowmapLayer) {}

  show(flows: FlowFeature[], theme: Theme): void {
    const before = this.#owed() ?? this.#state;
    this.layer.selectFeaturesForHighlight(flows);
    this.#loan = { before, after: this.#state };
    this.#removeStandIn();
    if (flows.length && !this.#isDrawn(flows)) this.#addStandIn(flows[0], theme);
  }

  release(): void {
    const owed = this.#owed();
    this.#loan = undefined;
    this.#removeStandIn();
    if (!owed) return;
    // As features, which find their pairs again if the data has been replaced.
    const { features } = internalsOf(this.layer);
    const flows = indicesWhere(owed.table.count, (flow) => owed.highlight[flow] & ON);
    this.layer.selectFeaturesForHighlight(flows.map((flow) => features.passing(owed.table, flow)));
  }

  get #state(): State {
    return internalsOf(this.layer).snapshot.state;
  }

  /** The state whose highlight is to come back. None is if the page has highlighted other flows since. */
  #owed(): State | undefined {
    const { table, highlight } = this.#state;
    const { before, after } = this.#loan ?? {};
    return table !== after?.table || highlight === after.highlight ? before : undefined;
  }

  #isDrawn(flows: FlowFeature[]): boolean {
    const internals = internalsOf(this.layer);
    const { scene } = internals.snapshot;
    return internals.flowsOf(flows).some((flow) => scene.styleOf[scene.fromTable(flow)] >= 0);
  }

  /** A plain line between the true ends of a flow that has no curve, such as one within a cluster. */
  #addStandIn(flow: FlowFeature, { ink, paper }: Theme): void {
    const { map, snapshot } = internalsOf(this.layer);
    if (!map) return;
    const { lats, lngs } = snapshot.scene.positions;
    const wrapped = wrapper(map, snapshot.state.settings.shape.wrap);
    const ends = linkOf(flow)!.ends.map((site) => new L.LatLng(lats[site], wrapped(lngs[site])));
    const renderer = new L.SVG({ pane: 'markerPane' });
    const shared = { renderer, interactive: false, className: 'leaflet-flowmap-stand-in' };
    const dot = { ...shared, radius: 4, color: paper, weight: 1.5, fillColor: ink, fillOpacity: 1 };
    // The layer dims its flows only for one that it draws.
    const veil = { ...shared, stroke: false, fillColor: paper, fillOpacity: 0.6 };
    const beyondCorners = cornersOf(map).map((corner) =>
      map.containerPointToLatLng(corner.multiplyBy(3).subtract(map.getSize())),
    );
    this.#standIn = [
      new L.Polygon(beyondCorners, veil),
      new L.Polyline(ends, { ...shared, color: paper, weight: 7 }),
      new L.Polyline(ends, { ...shared, color: ink, weight: 3 }),
      ...ends.map((end) => new L.CircleMarker(end, dot)),
      renderer,
    ];
    for (const part of this.#standIn) part.addTo(map);
  }

  #removeStandIn(): void {
    for (const part of this.#standIn.splice(0)) part.remove();
  }
}
