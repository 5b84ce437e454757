import type { CircleMarker, GeoJSON, Layer, Map as LeafletMap, Marker, PathOptions } from 'leaflet';
import { ENDS, type End } from '../../data/fields.js';
import { HIGHLIGHTED } from '../../data/Selection.js';
import type { LatLngLike } from '../../data/types.js';
import type { FlowModel } from '../../state/FlowModel.js';
import type { ClusterLevel } from '../../state/ClusterLevel.js';
import { L } from '../versions.js';
import { isInMetres } from './MarkerCanvas.js';
import { MarkerSymbols, type PlacedFeature } from './markerSymbols.js';
import { DEFAULT_OPTIONS, type FlowmapOptions, type MarkerStyle } from '../options.js';
import type { Settings } from '../settings.js';
import type { PaneOrder } from '../PaneOrder.js';
import { wrapper } from '../view.js';

/** Whatever `pointToLayer` made. */
export type MarkerLayer = Layer &
  Partial<
    Pick<CircleMarker, 'setStyle' | 'getRadius' | 'setRadius' | 'setLatLng' | 'getLatLng' | 'feature'>
  > & {
    options: MarkerStyle;
    defaultOptions?: MarkerStyle;
  };

export interface PlaceMarker extends PlacedFeature {
  layer: MarkerLayer;
  /** The site it stands on, which in messy data may differ between a place's two markers. */
  site: number;
  /** Where it was last put. */
  at: LatLngLike;
  /** It is out of the group while its place is part of another's cluster. */
  isClustered?: boolean;
  usesOurRenderer?: boolean;
  dataStyle?: MarkerStyle;
  /** The highlight it wears, and what that replaced. */
  highlight?: { style: MarkerStyle; replaced: MarkerStyle };
}

export interface MarkerHost {
  readonly layer: GeoJSON & { options: FlowmapOptions };
  readonly model: FlowModel;
  readonly settings: Settings;
  readonly stack: PaneOrder;
  readonly map?: LeafletMap;
  /** Called for each new marker before the page sees it. */
  adopt(marker: PlaceMarker): void;
}

/** Icon markers take their z-index from their y, which must not sink them under the curves in a shared pane. */
const ABOVE_CURVES = 100_000;

/** The real Leaflet layers that stand for places. */
export class Markers {
  all: PlaceMarker[] = [];
  #byLayer = new Map<Layer, PlaceMarker>();
  /** How many flows have had their places given markers. */
  #flowsSeen = 0;
  #symbols?: { level: ClusterLevel; symbols: MarkerSymbols };

  constructor(readonly host: MarkerHost) {}

  get(layer: Layer): PlaceMarker | undefined {
    return this.#byLayer.get(layer);
  }

  get symbols(): MarkerSymbols {
    const { model, settings } = this.host;
    if (this.#symbols?.level !== model.level) {
      const shown = this.all.filter((marker) => !marker.isClustered);
      this.#symbols = { level: model.level, symbols: new MarkerSymbols(model, settings.markers, shown) };
    }
    return this.#symbols.symbols;
  }

  rebuild(): void {
    for (const { layer } of this.all) this.host.layer.removeLayer(layer);
    this.all = [];
    this.#byLayer.clear();
    this.#flowsSeen = 0;
    this.addNew();
  }

  /** Gives markers to the places that came with the newest rows. */
  addNew(): void {
    const { layer: group, model, settings } = this.host;
    const { table } = model;
    const rules = settings.markers;
    const wantsWaypoints = rules.hasOwnLayers || rules.hasOwnStyle || rules.circles.some(Boolean);
    const taken = new Set(rules.onePerPlace ? this.all.map((marker) => marker.place) : []);
    const made: PlaceMarker[] = [];
    for (const end of ENDS) {
      for (let flow = this.#flowsSeen; flow < table.count; flow++) {
        const { place } = table.siteAt(flow, end);
        if (table.sites[place].firstFlow[end] !== flow || taken.has(place)) continue;
        // A marker on every waypoint would bury a track.
        if (table.tracks && table.tracks[flow] >= 0 && !wantsWaypoints) continue;
        const marker = this.#create(flow, end);
        if (marker) made.push(marker);
        if (marker && rules.onePerPlace) taken.add(place);
      }
    }
    this.#flowsSeen = table.count;
    if (rules.sized) {
      // Small circles go on top, where they can still be clicked.
      const { totals } = model.level;
      made.sort((a, b) => totals.total(b.place) - totals.total(a.place));
    }
    const heads = model.level.clusters?.heads;
    for (const marker of made) {
      marker.isClustered = heads && heads[marker.place] !== marker.place;
      this.all.push(marker);
    }
    this.#symbols = undefined;
    for (const marker of made) {
      this.resetStyle(marker.layer);
      this.#chooseRenderer(marker);
      group.options.onEachFeature?.(marker.feature, marker.layer);
    }
    this.reposition();
    for (const marker of made) if (!marker.isClustered) group.addLayer(marker.layer);
  }

  /** Shows one marker for each cluster: that of its largest place. */
  regroup(): void {
    const { layer: group, model } = this.host;
    const heads = model.level.clusters?.heads;
    for (const marker of this.all) {
      const isClustered = heads && heads[marker.place] !== marker.place;
      if (!isClustered === !marker.isClustered) continue;
      marker.isClustered = isClustered;
      if (isClustered) group.removeLayer(marker.layer);
      else group.addLayer(marker.layer);
    }
    this.#symbols = undefined;
  }

  reposition(): void {
    const { map, model, settings, stack } = this.host;
    const positions = model.positions();
    const wrap = wrapper(map, settings.shape);
    stack.canvas.setRepeats(settings.shape.wrap === 'shortest');
    for (const marker of this.all) {
      const { lat, lng: home } = positions[marker.site];
      const lng = wrap(home);
      if (lat === marker.at.lat && lng === marker.at.lng) continue;
      moveLayer(marker.layer, marker.at, (marker.at = { lat, lng }));
    }
  }

  /** Brings sizes and colours up to date with the totals. Markers that would not change are left alone. */
  restyle(): void {
    const { symbols } = this;
    if (!symbols.isInUse) return;
    const { totals } = this.host.model;
    for (const marker of this.all) {
      if (marker.isClustered) continue;
      const style = symbols.styleOf(marker, totals);
      if (style === marker.dataStyle) continue;
      if (marker.highlight || marker.dataStyle?.radius === 0) this.resetStyle(marker.layer);
      else applyStyle(marker.layer, (marker.dataStyle = style));
    }
  }

  /** Gives a layer the look that the options ask for, and its highlight if it has one. */
  resetStyle(layer: MarkerLayer): void {
    const { layer: group, settings, model } = this.host;
    const marker = this.#byLayer.get(layer);
    if (!layer.setStyle) return;
    const { style = DEFAULT_OPTIONS.style } = group.options;
    // A flat copy: options that each had a prototype of their own would slow every read of them.
    const options: Record<string, unknown> = {};
    for (const key in (layer.defaultOptions ??= layer.options))
      options[key] = layer.defaultOptions[key as keyof MarkerStyle];
    layer.options = options;
    const keepsOwnLook = settings.markers.sized && settings.markers.hasOwnLayers;
    const base = keepsOwnLook ? {} : typeof style === 'function' ? style(layer.feature) : style;
    const fromData =
      marker && this.symbols.isInUse ? (marker.dataStyle = this.symbols.styleOf(marker, model.totals)) : {};
    const radius = layer.getRadius && layer.options.radius;
    applyStyle(layer, { ...(radius && !isInMetres(layer) && { radius }), ...base, ...fromData });
    if (marker?.highlight) this.#wear(marker, marker.highlight.style);
  }

  /** Dresses the ends of the highlighted flows. */
  highlight(): void {
    const { model, settings, layer } = this.host;
    const { table, level } = model;
    const { theme } = model.rules;
    const roles = new Uint8Array(table.sites.length);
    for (const flow of model.selection.flowsWith(HIGHLIGHTED)) {
      for (const end of ENDS) {
        const { place } = table.siteAt(flow, end);
        roles[level.clusters?.heads![place] ?? place] |= 1 << end;
      }
    }
    const usual = settings.markers.sized ? theme.highlightedPlaces : HIGHLIGHT_STYLES;
    const styles = [
      layer.options.originHighlightStyle ?? usual[0],
      layer.options.destinationHighlightStyle ?? usual[1],
    ];
    for (const marker of this.all) {
      const role = roles[marker.place] & (settings.markers.onePerPlace ? 3 : 1 << marker.end);
      const style = role ? styles[role & 1 ? 0 : 1] : undefined;
      if (style === marker.highlight?.style) continue;
      if (marker.highlight) marker.layer.setStyle?.(marker.highlight.replaced);
      marker.highlight = undefined;
      if (style) this.#wear(marker, style);
    }
  }

  /** The outer radius of each place's circle, as an origin and as a destination. */
  radii(): Float32Array[] {
    const { model, settings } = this.host;
    const radii = ENDS.map(() => new Float32Array(model.table.sites.length));
    if (settings.markers.onePerPlace) radii[1] = radii[0];
    for (const { layer, place, end, isClustered } of this.all) {
      const radius = isClustered || isInMetres(layer) ? 0 : layer.getRadius?.();
      if (radius)
        radii[end][place] = Math.round(radius) + (layer.options.stroke ? layer.options.weight! / 2 : 0);
    }
    return radii;
  }

  /** The map's own preference of renderer is known only now. */
  chooseRenderers(map: LeafletMap): void {
    for (const marker of this.all) if (marker.usesOurRenderer) this.#chooseRenderer(marker, map);
  }

  #create(flow: number, end: End): PlaceMarker | undefined {
    const { layer: group, model } = this.host;
    const { filter, pointToLayer, pane } = group.options;
    const feature = model.features.live(model.table, flow, end);
    if (filter && !filter(feature)) return;
    const site = model.table.siteAt(flow, end);
    const layer = (pointToLayer ?? DEFAULT_OPTIONS.pointToLayer!)(
      feature,
      new L.LatLng(site.lat, site.lng),
    ) as MarkerLayer;
    if (!layer) return;
    layer.feature = feature;
    layer.defaultOptions = layer.options;
    if (pane && pane !== 'overlayPane') {
      const options = layer.options as Marker['options'];
      if (options.pane === 'markerPane') {
        options.zIndexOffset = (options.zIndexOffset ?? 0) + ABOVE_CURVES;
        options.shadowPane = pane;
      }
      if (options.pane === 'markerPane' || options.pane === 'overlayPane') options.pane = pane;
    }
    if (group.options.interactive === false) layer.options.interactive = false;
    const marker: PlaceMarker = { layer, feature, end, place: site.place, site: site.index, at: site };
    this.#byLayer.set(layer, marker);
    this.host.adopt(marker);
    return marker;
  }

  /** Paths that name no renderer or pane of their own get one that moves with the curves. */
  #chooseRenderer(marker: PlaceMarker, map = this.host.map): void {
    const { stack, settings } = this.host;
    const { layer } = marker;
    marker.usesOurRenderer ??=
      layer instanceof L.Path && !layer.options.renderer && layer.options.pane === stack.pane;
    if (marker.usesOurRenderer) {
      const mapsOwn = stack.pane === 'overlayPane' ? map?.options.renderer : undefined;
      const ofStyle = mapsOwn ?? (map?.options.preferCanvas ? stack.canvas : stack.svg);
      layer.options.renderer = layer.defaultOptions!.renderer = settings.markers.hasOwnStyle
        ? ofStyle
        : stack.canvas;
    }
    stack.include(layer.options.renderer);
  }

  #wear(marker: PlaceMarker, style: MarkerStyle): void {
    const { layer } = marker;
    const replaced = Object.keys(style).map((key) => [key, layer.options[key as keyof PathOptions]]);
    marker.highlight = { style, replaced: Object.fromEntries(replaced) };
    layer.setStyle?.(style);
  }
}

const HIGHLIGHT_STYLES: MarkerStyle[] = [
  { color: '#fff', weight: 2, fillColor: 'rgb(150, 210, 20)', fillOpacity: 1 },
  { color: '#fff', weight: 1, fillOpacity: 1 },
];

/** Leaflet 1.x takes a radius of 0 in a style for no radius at all. */
function applyStyle(layer: MarkerLayer, style: MarkerStyle): void {
  layer.setStyle?.(style);
  if (style.radius === 0) layer.setRadius?.(0);
}

/** Moves a marker, or each marker of a group that `pointToLayer` made. */
function moveLayer(layer: MarkerLayer, from: LatLngLike, to: LatLngLike, isPart = false): void {
  if (layer instanceof L.LayerGroup) return void layer.eachLayer((part) => moveLayer(part, from, to, true));
  const now = isPart && layer.getLatLng?.();
  layer.setLatLng?.(now ? [now.lat + to.lat - from.lat, now.lng + to.lng - from.lng] : [to.lat, to.lng]);
}
