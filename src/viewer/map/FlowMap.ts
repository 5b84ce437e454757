import * as L from 'leaflet';
import { LegendControl, TimeControl } from '../../controls/index.js';
import { CanvasFlowmapLayer, type FlowFeature, type MarkerFeature } from '../../index.js';
import { equal } from '../../util/equality.js';
import { BaseMap, type World } from './BaseMap.js';
import { make } from './dom.js';
import { captionOf, layerOptions, legendOptions, timeOptions } from './look.js';
import { layerData, rowSettings, shownFlows, type Row } from './shownFlows.js';
import type { MapData, MapSettings, StoredMap } from './types.js';

/** About, in pixels. */
const LEGEND_SIZE = 220;

/** A finished map, with its base, title and controls. The viewer and a saved page show the same one. */
export class FlowMap {
  readonly map: L.Map;
  readonly base: BaseMap;
  data!: MapData;
  rows: Row[] = [];
  layer?: CanvasFlowmapLayer;
  #settings!: MapSettings;
  #controls: L.Control[] = [];
  #title = make('div', { className: 'flowmap-title' });

  constructor(container: HTMLElement, world?: World) {
    this.map = L.map(container, {
      zoomSnap: 0,
      zoomDelta: 0.5,
      minZoom: 0,
      maxZoom: 18,
      zoomControl: false,
    }).setView([20, 0], 1);
    this.map.attributionControl.setPrefix(false);
    L.control.zoom({ position: 'topright' }).addTo(this.map);
    Object.assign(new L.Control({ position: 'topleft' }), { onAdd: () => this.#title }).addTo(this.map);
    this.base = new BaseMap(this.map, world);
    this.base.show('dark');
  }

  /** With the present view and time. */
  get settings(): MapSettings {
    const view = this.map.getBounds();
    const bounds = [view.getSouthWest(), view.getNorthEast()].map(({ lat, lng }) => [
      lat,
      lng,
    ]) as MapSettings['bounds'];
    return { ...this.#settings, bounds };
  }

  show({ data, settings }: Omit<StoredMap, 'version'>): void {
    this.#apply(data, settings, true);
  }

  update(changes: Partial<MapSettings>): void {
    this.#apply(this.data, { ...this.#settings, ...changes }, !!changes.bounds);
  }

  #apply(data: MapData, settings: MapSettings, moves: boolean): void {
    const hasNewRows = data !== this.data || !equal(rowSettings(settings), rowSettings(this.#settings));
    const rows = hasNewRows ? shownFlows(data, settings) : this.rows;
    const options = layerOptions(data, settings, rows, this.map.getSize().x);
    // Made before anything changes, so that a map that is refused leaves the last one standing.
    const fresh =
      hasNewRows &&
      new CanvasFlowmapLayer(layerData(data, rows), {
        ...options,
        flowTooltip: (flow) => this.#describe(flow),
      });
    if (!fresh) this.layer!.setOptions(options);
    else for (const part of [...this.#controls, this.layer]) part?.remove();
    [this.data, this.rows, this.#settings] = [data, rows, settings];
    if (moves) this.map.fitBounds(settings.bounds, { animate: false });
    this.base.show(settings.theme, data.areas);
    this.map.getContainer().dataset.theme = settings.theme;
    if (fresh) this.#add(fresh);
    this.#showTitle();
  }

  #add(layer: CanvasFlowmapLayer): void {
    const markerName = (marker: L.Layer) =>
      (marker as L.Layer & { feature: MarkerFeature }).feature.location.label;
    this.layer = layer.bindTooltip((marker) => make('span', {}, markerName(marker))).addTo(this.map);
    const legend = new LegendControl(layer, {
      ...legendOptions(this.data),
      position: this.#emptierCorner(layer),
    });
    // Of two controls in one corner, the earlier stays at the bottom.
    this.#controls = [...this.#addTime(layer), ...(this.rows.length ? [legend.addTo(this.map)] : [])];
  }

  #addTime(layer: CanvasFlowmapLayer): L.Control[] {
    const [{ times }, { time }] = [this.data, this.#settings];
    if (time === null || !times) return [];
    const options = {
      ...timeOptions(this.data, this.#settings),
      format: (step: number) => times[step],
      messages: { upTo: (last: string) => `Up to ${last}` },
    };
    const control = new TimeControl(layer, options).addTo(this.map);
    layer.on('timechange', (event) => {
      this.#settings = { ...this.#settings, time: event.time ?? this.#settings.time };
      this.#showTitle();
    });
    return [control.setTime(time)];
  }

  /** The bottom corner in which the legend covers less. */
  #emptierCorner(layer: CanvasFlowmapLayer): L.ControlPosition {
    const size = this.map.getSize();
    let balance = 0;
    for (const { latlng, incoming, outgoing } of layer.getLocations()) {
      const { x, y } = this.map.latLngToContainerPoint(latlng);
      const side = +(x > size.x - LEGEND_SIZE && x < size.x) - +(x > 0 && x < LEGEND_SIZE);
      if (y > size.y - LEGEND_SIZE && y < size.y) balance += side * (Math.abs(incoming) + Math.abs(outgoing));
    }
    return balance > 0 ? 'bottomleft' : 'bottomright';
  }

  #showTitle(): void {
    this.#title.replaceChildren(
      make('strong', { dir: 'auto' }, this.#settings.title),
      make('span', { dir: 'auto' }, captionOf(this.data, this.#settings)),
    );
  }

  #describe({ properties, endLabels }: FlowFeature): string {
    const { category, value } = properties;
    const [from, to] = endLabels!;
    const size = typeof value === 'number' ? `${this.data.valueName}: ${value.toLocaleString()}` : '';
    return [`${from} → ${to}`, category, size].filter(Boolean).join('\n');
  }
}
