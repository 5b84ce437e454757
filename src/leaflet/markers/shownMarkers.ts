import type { Map as LeafletMap } from 'leaflet';
import type { LatLngLike } from '../../data/types.js';
import { L } from '../versions.js';
import { wrapper } from '../view.js';
import type { Markers } from './Markers.js';
import { type MarkerLayer, type PlaceMarker } from './PlaceMarker.js';
import { placeOfKey, siteOfKey } from '../../places/keys.js';

/** A marker, whether it has been made or not. */
export interface ShownMarker {
  place: number;
  at: LatLngLike;
  /** Undefined for an icon. */
  radius?: number;
  /** Its layer, or a stand-in that looks the same. */
  layer(): MarkerLayer;
}

/** The markers on a map, or in the group if there is none, bottom first. It makes none of them. */
export function* shownMarkers(
  { crowd, shown, group }: Markers,
  map: LeafletMap | undefined,
): Generator<ShownMarker> {
  const ofMade = ({ place, at, layer }: PlaceMarker) =>
    (map ?? group).hasLayer(layer) ? [{ place, at, radius: layer.getRadius?.(), layer: () => layer }] : [];
  if (!crowd) return yield* shown.flatMap(ofMade);
  const { set, order, positions, wrap } = crowd.plan;
  const wrapped = wrapper(map, wrap);
  for (const key of order.keys) {
    if (crowd.made(key)) {
      yield* ofMade(crowd.made(key)!);
      continue;
    }
    const site = siteOfKey(set.table, key);
    const at = { lat: positions.lats[site], lng: wrapped(positions.lngs[site]) };
    const { options } = crowd.lookOf(key);
    yield {
      place: placeOfKey(key),
      at,
      radius: options.radius,
      layer: () => new L.CircleMarker(at, options),
    };
  }
}
