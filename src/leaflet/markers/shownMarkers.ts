import type { Map as LeafletMap } from 'leaflet';
import type { LatLngLike } from '../../data/types.js';
import { placeOfKey, siteOfKey } from '../../places/keys.js';
import type { MarkerLook } from '../../places/looks.js';
import { wrapper } from '../view.js';
import type { Markers } from './Markers.js';
import type { MarkerLayer } from './PlaceMarker.js';

/** A marker that is either a circle of the list, with a look, or a layer that Leaflet draws. */
export interface ShownMarker {
  place: number;
  at: LatLngLike;
  /** Undefined for an icon. */
  radius?: number;
  look?: MarkerLook;
  layer?: MarkerLayer;
}

/** The markers on a map, or in the group if there is none, bottom first. It makes none of them. */
export function* shownMarkers(markers: Markers, map: LeafletMap | undefined): Generator<ShownMarker> {
  const { table, keys, looks, positions, wrap, moved } = markers.circles;
  const wrapped = wrapper(map, wrap);
  for (const [i, key] of keys.entries()) {
    const site = siteOfKey(table, key);
    const place = placeOfKey(key);
    const at = moved?.get(key) ?? { lat: positions.lats[site], lng: wrapped(positions.lngs[site]) };
    const look = looks[i];
    const layer = markers.made(key)?.layer;
    if (look) yield { place, at, radius: look.radius, look };
    else if ((map ?? markers.group).hasLayer(layer!))
      yield { place, at, radius: layer!.getRadius?.(), layer };
  }
}
