import type { CircleMarker, Layer, Marker, PathOptions, Renderer } from 'leaflet';
import type { End } from '../../data/fields.js';
import type { MarkerFeature, LatLngLike } from '../../data/types.js';
import type { RowTable } from '../../data/RowTable.js';
import { endOfKey, placeOfKey, siteOfKey } from '../../places/keys.js';
import type { CircleChange } from '../../places/CircleList.js';
import { clearanceOf, lookOf } from '../../places/looks.js';
import { equal } from '../../util/equality.js';
import type { MarkerStyle } from '../../options/types.js';
import { DEFAULT_OPTIONS } from '../PageOptions.js';
import { CircleProxy, type ProxyHost } from './CircleProxy.js';
import { isInMetres, L } from '../versions.js';
import type { MakingRules } from '../../options/markerRules.js';

/** Whatever `pointToLayer` made. */
export type MarkerLayer = Layer &
  Partial<
    Pick<
      CircleMarker,
      | 'setStyle'
      | 'getRadius'
      | 'setRadius'
      | 'setLatLng'
      | 'getLatLng'
      | 'feature'
      | 'bringToFront'
      | 'bringToBack'
    >
  > & {
    options: MarkerStyle;
    defaultOptions?: MarkerStyle;
  };

/** Icon markers take their z-index from their y, which must not sink them under the curves in a shared pane. */
const ABOVE_CURVES = 100_000;

/** Options that each had a prototype of their own would slow every read of them. */
export function flatCopy(options: MarkerStyle): MarkerStyle {
  const copy: Record<string, unknown> = {};
  for (const name in options) copy[name] = options[name as keyof MarkerStyle];
  return copy;
}

/** Gives a layer the look it was made with, and `style` over that. */
export function resetLayer(layer: MarkerLayer, style: MarkerStyle): void {
  if (!layer.setStyle) return;
  layer.options = flatCopy((layer.defaultOptions ??= layer.options));
  const radius = layer.getRadius && !isInMetres(layer) && layer.options.radius;
  applyStyle(layer, radius ? { radius, ...style } : style);
}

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

/** The Leaflet layer of one place in one role. It remembers what it was last given, and changes only what differs. */
export class PlaceMarker {
  /** Where it was last put. */
  at: LatLngLike;
  /** Whether it has been added to the group. The page may have taken it out again. */
  isShown = false;
  /** Greater for a marker that lies above. */
  height = 0;
  /** Present if its layer can stand for a circle of the list. */
  proxy?: CircleProxy;
  #usesOurRenderer?: boolean;
  /** What `style` last said of it. */
  base: MarkerStyle = {};
  #fromData: MarkerStyle = {};
  #highlight?: { style: MarkerStyle; replaced: MarkerStyle };

  constructor(
    readonly key: number,
    readonly site: number,
    readonly feature: MarkerFeature,
    readonly layer: MarkerLayer,
  ) {
    const [lng, lat] = feature.geometry.coordinates;
    this.at = { lat, lng };
  }

  /** Gives undefined if `pointToLayer` makes nothing. */
  static make(
    table: RowTable,
    key: number,
    feature: MarkerFeature,
    rules: MakingRules,
  ): PlaceMarker | undefined {
    const { pointToLayer = DEFAULT_OPTIONS.pointToLayer!, pane } = rules;
    const [lng, lat] = feature.geometry.coordinates;
    const layer = pointToLayer(feature, new L.LatLng(lat, lng)) as MarkerLayer | undefined;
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
    if (!rules.interactive) layer.options.interactive = false;
    return new PlaceMarker(key, siteOfKey(table, key), feature, layer);
  }

  get place(): number {
    return placeOfKey(this.key);
  }

  get end(): End {
    return endOfKey(this.key);
  }

  /** That of its circle, without its highlight. */
  get clearance(): number {
    const { layer } = this;
    if (!layer.getRadius || isInMetres(layer)) return 0;
    const { stroke, weight } = layer.options;
    return clearanceOf({ radius: layer.getRadius(), stroke, weight, ...this.#highlight?.replaced });
  }

  /** Its options before the data, a highlight or the page had their say. */
  get plainOptions(): MarkerStyle {
    return Object.assign(Object.create(this.layer.defaultOptions!), this.base);
  }

  /** What its layer says of its entry in the list of circles. */
  changeAt(rank: number): CircleChange {
    const { proxy, at } = this;
    if (!proxy?.isListed) return { rank };
    const { layer, lift } = proxy;
    const now = layer.getLatLng();
    const look = (proxy.look ??= lookOf(layer.options, layer.getRadius(), this.clearance));
    return { rank, look, lift, movedTo: now.lat === at.lat && now.lng === at.lng ? undefined : now };
  }

  /** Drops whatever style the page has set. */
  reset(base = this.base, fromData = this.#fromData): void {
    const highlight = this.#highlight?.style;
    [this.base, this.#fromData, this.#highlight] = [base, fromData, undefined];
    resetLayer(this.layer, { ...base, ...fromData });
    this.setHighlight(highlight);
  }

  /** Leaves alone what the page has set, as far as it can. */
  setDataStyle(style: MarkerStyle): void {
    if (equal(style, this.#fromData)) return;
    const coversTheOld = Object.keys(this.#fromData).every((name) => name in style);
    if (this.#highlight || !coversTheOld) this.reset(this.base, style);
    else applyStyle(this.layer, (this.#fromData = style));
  }

  setHighlight(style: MarkerStyle | undefined): void {
    if (style === this.#highlight?.style) return;
    const { layer } = this;
    if (this.#highlight) applyStyle(layer, this.#highlight.replaced);
    const replaced = Object.keys(style ?? {}).map((name) => [name, layer.options[name as keyof PathOptions]]);
    this.#highlight = style && { style, replaced: Object.fromEntries(replaced) };
    if (style) layer.setStyle?.(style);
  }

  moveTo(lat: number, lng: number): void {
    if (lat !== this.at.lat || lng !== this.at.lng) moveLayer(this.layer, this.at, (this.at = { lat, lng }));
  }

  /**
   * A path that names no renderer or pane of its own gets one that moves with the curves.
   * @param host Given if the renderer is the canvas, whose plain circles go into the list.
   */
  offerRenderer(renderer: Renderer, pane: string, host?: ProxyHost): void {
    const { layer } = this;
    this.#usesOurRenderer ??=
      layer instanceof L.Path && !layer.options.renderer && layer.options.pane === pane;
    if (!this.#usesOurRenderer) return;
    layer.options.renderer = layer.defaultOptions!.renderer = renderer;
    if (host && !this.proxy && CircleProxy.suits(layer)) this.proxy = new CircleProxy(layer, host);
  }
}
