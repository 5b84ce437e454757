import type { Map as LeafletMap } from 'leaflet';
import type { FeatureFactory } from '../data/FeatureFactory.js';
import type { TimeWindow } from '../data/presence.js';
import type { Radii } from '../frame/CurvePlacer.js';
import type { Picture } from '../frame/drawLists.js';
import type { Measurer } from '../frame/labelLayout.js';
import type { Reshaping } from '../frame/reshaping.js';
import type { Layout } from '../layout/Layout.js';
import type { Snapshot } from '../state/deriveScenes.js';
import type { Edits } from '../state/positions.js';
import type { Drawn } from '../state/share.js';
import { fail } from '../util/messages.js';
import type { MarkerSymbols } from '../places/markerSymbols.js';
import type { LatLngLike } from '../data/types.js';
import { placeOfKey, siteOfKey } from '../places/keys.js';
import type { MarkerLook } from '../places/looks.js';
import type { Selector } from './input/Selector.js';
import type { Markers } from './markers/Markers.js';
import type { MarkerLayer } from './markers/PlaceMarker.js';
import { wrapper } from './view.js';
import type { Settings } from '../options/settings.js';
import type { End } from '../data/fields.js';
import type { CircleSymbol } from '../style/types.js';
import type { MarkerStyle } from '../options/types.js';

export type { MarkerStyle };

/** All that the optional entry points know of a layer beyond its public methods. Only the setters and `selector` change anything. */
export interface LayerInternals {
  readonly snapshot: Snapshot<Settings>;
  readonly features: FeatureFactory;
  readonly markerSymbols: MarkerSymbols;
  readonly map?: LeafletMap;
  /** What is on screen, which may be of an older state. */
  readonly shownPicture?: Picture;
  /** The flows of the present scene that the present view draws. */
  drawn(): Drawn;
  /** The table's flows behind features or rows. */
  flowsOf(features: unknown): number[];
  readonly selector: Pick<Selector, 'attendTo' | 'choose' | 'placeKey'>;
  readonly markers: Pick<Markers, 'circles' | 'made' | 'group'>;
  /** The options of a marker in a role, if the data gave it this symbol. */
  markerStyle(end: End, symbol: CircleSymbol): MarkerStyle;
  /** A path's options, with CSS variables and `currentColor` resolved. */
  withColors<T extends Pick<MarkerStyle, 'color' | 'fillColor'>>(style: T): T;
  markerRadii(): Radii;
  /** The routes of the present state, found at once if need be. */
  layout(): Layout | undefined;
  /** Present while the flows on screen are on their way to those routes. */
  readonly reshaping?: Reshaping;
  /** Present while the layer draws labels. */
  readonly measurer?: Measurer;
  setEdits(edits: Edits): void;
  /** As `setTime` and `setTimeRange` do, but it may fold the times. */
  setWindow(window: TimeWindow): void;
  setTimeZone(timeZone: string | undefined): void;
  /** Warns, once for the layer, if the present span of time has unmerged rows of one pair. */
  warnOfRepeats(): void;
}

export function internalsOf(layer: object): LayerInternals {
  const reach = (layer as { _flowmap?: () => LayerInternals } | undefined)?._flowmap;
  return reach?.() ?? fail('the first argument must be a CanvasFlowmapLayer.');
}

/** A marker that is either a circle of the list, with a look, or a layer that Leaflet draws. */
interface ShownMarker {
  place: number;
  at: LatLngLike;
  look?: MarkerLook;
  layer?: MarkerLayer;
}

/** The markers on the layer's map, or in its group if it has none, bottom first. It makes none of them. */
export function* shownMarkers({ markers, map }: LayerInternals): Generator<ShownMarker> {
  const { table, keys, looks, positions, wrap, moved } = markers.circles;
  const wrapped = wrapper(map, wrap);
  for (const [i, key] of keys.entries()) {
    const site = siteOfKey(table, key);
    const at = moved?.get(key) ?? { lat: positions.lats[site], lng: wrapped(positions.lngs[site]) };
    const layer = looks[i] ? undefined : markers.made(key)!.layer;
    if (!layer || (map ?? markers.group).hasLayer(layer))
      yield { place: placeOfKey(key), at, look: looks[i], layer };
  }
}
