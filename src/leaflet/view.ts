// Leaflet is known here by its types alone, so that the export entry loads where there is no window.
import type { LatLng, Map as LeafletMap, Point } from 'leaflet';
import { nearestTurn, type XY } from '../geometry/curves.js';
import type { View } from '../frame/View.js';
import type { ShapeRules } from '../state/State.js';
import { clamp } from '../util/values.js';

/** The share of the map's size that is drawn beyond each edge. Every frame pays for the whole area. */
export const PADDING = 0.05;
/** iOS leaves a canvas of over 2²⁴ pixels blank. A hundredth is kept for rounding up its sides. */
const MAX_AREA = 2 ** 24 * 0.99;

/** The share of padding and the pixel ratio for a canvas over an area. If it is too large, padding goes first. */
export function fitCanvas(
  { x, y }: XY,
  ratio = window.devicePixelRatio || 1,
): { padding: number; ratio: number } {
  const growth = Math.sqrt(MAX_AREA / (x * y)) / ratio;
  return { padding: clamp((growth - 1) / 2, 0, PADDING), ratio: ratio * Math.min(1, growth) };
}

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

export function cornersOf(map: LeafletMap): Point[] {
  const size = map.getSize();
  return [size.multiplyBy(0), size.subtract([0, size.y]), size, size.subtract([size.x, 0])];
}

/** A copy of the first point, with each coordinate replaced by the least or the greatest of them all. */
function extreme(points: Point[], pick: (...values: number[]) => number): Point {
  const [x, y] = [pick(...points.map((point) => point.x)), pick(...points.map((point) => point.y))];
  return Object.assign(points[0].clone(), { x, y });
}

/** A finished map notes here what its controls hide. It may come from another bundle than the layer. */
export type CoveredMap = LeafletMap & { _flowmapCovered?: View['covered'] };

/** @param wantedRatio Default: the screen's. */
export function viewOf(map: LeafletMap, wantedRatio?: number): View {
  const zoom = map.getZoom();
  const size = map.getSize();
  const corners = cornersOf(map).map((corner) => map.containerPointToLayerPoint(corner));
  // The container's x axis among the layers.
  const axis = map.containerPointToLayerPoint([1, 0]).subtract(corners[0]);
  const isTurned = Math.abs(axis.y) > 1e-9 || axis.x < 0;
  const least = isTurned ? extreme(corners, Math.min).floor() : corners[0];
  const extent = isTurned ? extreme(corners, Math.max).ceil().subtract(least) : size;
  const { ratio, padding: share } = fitCanvas(extent, wantedRatio);
  // Whole device pixels, or the browser would resample the canvas and blur it.
  const snap = (length: number) => Math.ceil(length * ratio) / ratio;
  const padding = { x: snap(extent.x * share), y: snap(extent.y * share) };
  const [cos, sin] = isTurned ? [axis.x, axis.y] : [1, 0];
  const { x, y } = least.subtract(corners[0]).subtract([padding.x, padding.y]);
  const corner = least.add(map.getPixelOrigin());
  return {
    zoom,
    ratio,
    padding,
    container: {
      size: { x: size.x, y: size.y },
      matrix: [cos, 0 - sin, sin, cos, cos * x + sin * y, cos * y - sin * x],
    },
    covered: (map as CoveredMap)._flowmapCovered,
    origin: { x: corner.x - padding.x, y: corner.y - padding.y },
    width: snap(extent.x) + 2 * padding.x,
    height: snap(extent.y) + 2 * padding.y,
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

/** Private, but it is what Leaflet's own renderers go by, and what leaflet-rotate corrects. */
type ZoomingMap = LeafletMap & { _getNewPixelOrigin(center: LatLng, zoom: number): Point };

/** Where a view's top left corner lies among the map's layers, and its scale: now, or at the end of a zoom. */
export function placeView(map: LeafletMap, view: View, target?: ZoomTarget): XY & { scale: number } {
  const scale = map.getZoomScale(target?.zoom ?? map.getZoom(), view.zoom);
  const pixelOrigin = target
    ? (map as ZoomingMap)._getNewPixelOrigin(target.center, target.zoom)
    : map.getPixelOrigin();
  return { x: view.origin.x * scale - pixelOrigin.x, y: view.origin.y * scale - pixelOrigin.y, scale };
}

/** A container point as a point of a view, and how much the view is stretched. */
export function toView(map: LeafletMap, view: View, point: XY): XY & { scale: number } {
  const { x, y, scale } = placeView(map, view);
  const among = map.containerPointToLayerPoint([point.x, point.y]);
  return { x: (among.x - x) / scale, y: (among.y - y) / scale, scale };
}

/** A point of a view in the map's container, as the map stands now. */
export function fromView(map: LeafletMap, view: View, point: XY): XY {
  const { x, y, scale } = placeView(map, view);
  return map.layerPointToContainerPoint([point.x * scale + x, point.y * scale + y]);
}
