import type { LatLng, Map as LeafletMap } from 'leaflet';
import { nearestTurn, type XY } from '../geometry/curves.js';
import type { View } from '../frame/View.js';
import type { ShapeRules } from '../layout/routes.js';

/** The share of the map's size that is drawn beyond each edge. Every frame pays for the whole area. */
export const PADDING = 0.05;

/** Whether the map repeats from east to west. */
export function wraps(map: LeafletMap): boolean {
  return !!map.options.crs?.wrapLng;
}

/** False for a plane such as CRS.Simple, which has no radius and whose projection is linear far beyond the poles. */
export function isGeographic(map: LeafletMap): boolean {
  const crs = map.options.crs!;
  if (wraps(map) || 'R' in crs) return true;
  try {
    const [a, b, c] = [0, 1, 2].map((step) => crs.latLngToPoint({ lat: 70 * step, lng: 200 * step }, 0));
    return !(b.distanceTo(a.add(c).divideBy(2)) <= a.distanceTo(c) * 1e-9);
  } catch {
    return true;
  }
}

/** Gives the longitude at which a place is shown: on the copy of the world nearest the centre, if places wrap. */
export function wrapper(map: LeafletMap | undefined, wrap: ShapeRules['wrap']): (lng: number) => number {
  if (!map || !wraps(map) || wrap === 'none') return (lng) => lng;
  const centre = map.getCenter().lng;
  return (lng) => nearestTurn(lng, centre);
}

export function worldWidth(map: LeafletMap, zoom = map.getZoom()): number {
  if (!wraps(map)) return 0;
  return map.project([0, 180], zoom).x - map.project([0, -180], zoom).x;
}

export function viewOf(map: LeafletMap): View {
  const ratio = window.devicePixelRatio || 1;
  // Whole device pixels, or the browser would resample the canvas and blur it.
  const snap = (length: number) => Math.ceil(length * ratio) / ratio;
  const zoom = map.getZoom();
  const size = map.getSize();
  const corner = map.containerPointToLayerPoint([0, 0]).add(map.getPixelOrigin());
  const padding = { x: snap(size.x * PADDING), y: snap(size.y * PADDING) };
  return {
    zoom,
    ratio,
    padding,
    origin: { x: corner.x - padding.x, y: corner.y - padding.y },
    width: snap(size.x) + 2 * padding.x,
    height: snap(size.y) + 2 * padding.y,
    centreLng: map.getCenter().lng,
    worldWidth: worldWidth(map, zoom),
    projection: map.options.crs!,
    scale: map.getZoomScale(zoom, 0),
  };
}

export interface ZoomTarget {
  center: LatLng;
  zoom: number;
}

/** Where a view's top left corner lies among the map's layers, and its scale: now, or at the end of a zoom. */
export function placeView(map: LeafletMap, view: View, target?: ZoomTarget): XY & { scale: number } {
  const scale = map.getZoomScale(target?.zoom ?? map.getZoom(), view.zoom);
  const pixelOrigin = target
    ? map
        .project(target.center, target.zoom)
        .subtract(map.getSize().divideBy(2))
        .add(map.layerPointToContainerPoint([0, 0]))
        .round()
    : map.getPixelOrigin();
  return { x: view.origin.x * scale - pixelOrigin.x, y: view.origin.y * scale - pixelOrigin.y, scale };
}

/** A container point as a point of a view, and how much the view is stretched. */
export function toView(map: LeafletMap, view: View, point: XY): XY & { scale: number } {
  const { x, y, scale } = viewInContainer(map, view);
  return { x: (point.x - x) / scale, y: (point.y - y) / scale, scale };
}

/** `placeView` against the map's container: a point of the view times `scale` plus x, y is a container point. */
export function viewInContainer(map: LeafletMap, view: View): XY & { scale: number } {
  const { x, y, scale } = placeView(map, view);
  const corner = map.layerPointToContainerPoint([x, y]);
  return { x: corner.x, y: corner.y, scale };
}
