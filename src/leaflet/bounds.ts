import type { LatLng, LatLngBounds } from 'leaflet';
import { positionAt } from '../data/SiteColumns.js';
import type { Snapshot } from '../state/deriveScenes.js';
import { narrowestSpan } from '../state/span.js';
import { extent } from '../util/values.js';
import type { Markers } from './markers/Markers.js';
import type { MarkerLayer } from './markers/PlaceMarker.js';
import { siteOfKey } from '../places/keys.js';
import type { Settings } from '../options/settings.js';
import { L } from './versions.js';

function cornersOf(layer: MarkerLayer & { getBounds?(): LatLngBounds }): LatLng[] {
  const box = layer.getBounds?.();
  if (box) return box.isValid() ? [box.getSouthWest(), box.getNorthEast()] : [];
  return layer.getLatLng ? [layer.getLatLng()] : [];
}

/** The box around the markers and the page's own layers, as if none had moved to another copy of the world. */
function markerBounds(markers: Markers, { scene: { positions } }: Snapshot): LatLngBounds {
  const bounds = new L.LatLngBounds([]);
  for (const layer of markers.layers()) {
    const marker = markers.get(layer);
    const [shown, home] = marker ? [marker.at.lng, positions.lngs[marker.site]] : [0, 0];
    // In this order, a marker that is where it was put leaves no rounding error.
    for (const { lat, lng } of cornersOf(layer)) bounds.extend([lat, lng - shown + home]);
  }
  const { keys, table } = markers.circles;
  for (const key of keys) if (!markers.made(key)) bounds.extend(positionAt(positions, siteOfKey(table, key)));
  return bounds;
}

/** A layer's bounds. They do not depend on the view. */
export function boundsOf(markers: Markers, snapshot: Snapshot<Settings>): LatLngBounds {
  const { clusters, scene, state } = snapshot;
  const { table, settings } = state;
  const bounds = markerBounds(markers, snapshot);
  if (!table.count) return bounds;
  if (clusters || table.tracks || !bounds.isValid()) {
    const [lats, lngs] = [extent(scene.positions.lats), extent(scene.positions.lngs)];
    bounds.extend([lats[0], lngs[0]]).extend([lats[1], lngs[1]]);
  }
  if (settings.shape.wrap !== 'shortest' || !state.wraps) return bounds;
  const [west, east] = narrowestSpan(
    snapshot.merged.flows,
    scene.positions,
    clusters ? undefined : scene.waypoints,
  );
  return new L.LatLngBounds([bounds.getSouth(), west], [bounds.getNorth(), east]);
}
