import type { LeafletEvent, LeafletMouseEvent } from 'leaflet';
import { indicesWhere } from '../../util/arrays.js';
import { ENDS, type End } from '../../data/fields.js';
import { fail, failMissingField, quote } from '../../util/messages.js';
import { checkMode, CHOSEN, HIGHLIGHTED, SELECTED } from '../../data/Selection.js';
import type { FlowFeature, SelectionMode } from '../../data/types.js';
import { toKey } from '../../util/values.js';
import type { Engine } from '../Engine.js';
import { isHeard, OUT, OVER } from '../versions.js';
import type { PlaceMarker } from '../markers/Markers.js';

/** Changes the selection and the highlight, for the layer's methods and for `selectOn`. */
export class Selector {
  /** The last click that landed on a marker or a flow. It bubbles on to the map, where it must not clear. */
  claimedClick?: Event;
  #isListening = false;

  constructor(readonly engine: Engine) {}

  resolve(features: unknown): number[] {
    const { model } = this.engine;
    const items = (features as { features?: unknown } | null)?.features ?? features;
    if (typeof items !== 'object' || !items) fail(`expected an array of features, not ${quote(items)}.`);
    return model.features.resolve(model.table, Symbol.iterator in items ? (items as unknown[]) : [items]);
  }

  /** All flows from, or to, the places whose rows have `id` in `field`. */
  resolveId(field: string, id: unknown, end: End): number[] {
    const { table } = this.engine.model;
    const key = toKey(id);
    if (field === table.fields[end].id) return table.flowsAt([table.places.place(key)?.index ?? -1], end);
    let isKnown = !table.count;
    const matches = indicesWhere(table.count, (flow) => {
      const value = table.get(flow, field);
      isKnown ||= value !== undefined;
      return key !== undefined && toKey(value) === key;
    });
    if (!isKnown) failMissingField('the id field to select by', field, Object.keys(table.properties(0)));
    return table.flowsAt(
      matches.map((flow) => table.siteAt(flow, end).place),
      end,
    );
  }

  select(flows: number[], mode: SelectionMode): void {
    const { selection } = this.engine.model;
    if (checkMode(mode) === 'SELECTION_NEW') selection.admitsNew = false;
    this.#selected(selection.apply(flows, mode, SELECTED | CHOSEN));
  }

  selectAll(): void {
    const { selection, rules } = this.engine.model;
    selection.admitsNew = rules.showsAll;
    this.#selected(selection.selectAll());
  }

  highlight(flows: number[], mode: SelectionMode): void {
    const { model, markers, stage, layer } = this.engine;
    if (!model.selection.apply(flows, checkMode(mode), HIGHLIGHTED)) return;
    markers.highlight();
    stage?.redrawEmphasis();
    layer.fire('highlightchange');
  }

  /** Outlines flows without dimming the rest. */
  hover(flows: number[]): void {
    const { model, stage } = this.engine;
    if (!flows.length && !model.hovered.length) return;
    model.hovered = flows;
    stage?.redrawEmphasis();
  }

  features(flag: number): FlowFeature[] {
    const { model } = this.engine;
    return model.selection.flowsWith(flag).map((flow) => model.features.of(model.table, flow));
  }

  /** What a user's choice does: it selects in 'selection' mode and highlights in 'all' mode. */
  choose(flows: number[]): void {
    if (this.engine.model.rules.showsAll) this.highlight(flows, 'SELECTION_NEW');
    else this.select(flows, 'SELECTION_NEW');
  }

  /** The table flows of a place or cluster, present or not, so that the choice outlasts a change of filter. */
  flowsOf(place: number, ends: End[]): number[] {
    const { table, level } = this.engine.model;
    const places = level.clusters?.members!.get(place)?.map((site) => site.index) ?? [place];
    return ends.flatMap((end) => table.flowsAt(places, end));
  }

  /** Makes a marker's events carry its flows before any listener runs, the marker's own included. */
  adopt(marker: PlaceMarker): void {
    const { layer } = marker;
    const { fire } = layer;
    layer.fire = (type, data, propagate) => {
      const carries = (type === 'click' || type === OVER || type === 'mouseover') && isHeard(layer, type);
      return fire.call(layer, type, carries ? { ...data, ...this.#describe(marker) } : data, propagate);
    };
  }

  /** Listens to markers only while `selectOn` needs it, since each event gathers the marker's flows. */
  configure(): void {
    const { layer } = this.engine;
    const listeners = { click: this.#onMarker, [OVER]: this.#onMarker, [OUT]: this.#onMarker };
    if (this.#isListening) layer.off(listeners);
    const trigger = this.#trigger();
    this.#isListening = !!trigger;
    if (trigger) layer.on(trigger === 'click' ? { click: this.#onMarker } : listeners);
  }

  onMapClick = (event: LeafletEvent): void => {
    const { originalEvent } = event as LeafletMouseEvent;
    if (this.#trigger() && (!originalEvent || originalEvent !== this.claimedClick)) this.choose([]);
  };

  #trigger(): string | undefined {
    const { settings, layer } = this.engine;
    return (
      settings.selectOn ??
      (settings.model.cluster && layer.options.selectOn === undefined ? 'click' : undefined)
    );
  }

  #onMarker = (event: LeafletEvent): void => {
    const marker = this.engine.markers.get(event.propagatedFrom ?? event.layer);
    if (!marker) return;
    if (event.type === 'click') this.claimedClick = (event as LeafletMouseEvent).originalEvent;
    this.choose(event.type === OUT ? [] : this.flowsOf(marker.place, this.#endsOf(marker)));
  };

  #endsOf(marker: PlaceMarker): End[] {
    return this.engine.settings.markers.onePerPlace ? ENDS : [marker.end];
  }

  #describe(marker: PlaceMarker): object {
    const { model, markers } = this.engine;
    if (markers.get(marker.layer) !== marker) return {};
    const [sharedOriginFeatures, sharedDestinationFeatures] = ENDS.map((end) =>
      this.#endsOf(marker).includes(end)
        ? model.flowsAt(marker.place, end).map((flow) => model.features.of(model.graph, flow))
        : [],
    );
    const isOriginFeature = !marker.end || sharedOriginFeatures.length > 0;
    return {
      isOriginFeature,
      sharedOriginFeatures,
      sharedDestinationFeatures,
      location: marker.feature.location,
    };
  }

  #selected(changed: number): void {
    const { model, stage, layer } = this.engine;
    if (!changed) return;
    model.selectionChanged();
    stage?.redraw();
    if (changed & SELECTED) layer.fire('selectionchange');
  }
}
