// The markers and labels of a view as plain figures in container pixels, for SVG and for a canvas alike.
import type { Circle, CircleMarker, Layer, LayerGroup, Map as LeafletMap, Marker } from 'leaflet';
import type { LatLngLike } from '../data/types.js';
import type { Frame } from '../frame/Frame.js';
import { copiesOf } from '../frame/View.js';
import type { XY } from '../geometry/curves.js';
import { shownMarkers, type LayerInternals } from '../leaflet/internals.js';
import type { CircleLook } from '../paint/Circles.js';
import { lookOf } from '../places/looks.js';
import { mapOf } from './snapshot.js';

export interface Rectangle extends XY {
  width: number;
  height: number;
}

export type Figure =
  | ({ kind: 'circle'; look: CircleLook; place: number } & XY)
  | ({ kind: 'image'; image: HTMLImageElement } & Rectangle)
  /** An icon's inline SVG, with its place in its own attributes. */
  | ({ kind: 'svg'; markup: string } & Rectangle)
  | ({ kind: 'text'; text: string; color: string; fontSize: string; fontFamily: string } & XY);

// Layers are told by their methods, since importing Leaflet's classes would need a window.
const isGroup = (layer: Layer): layer is LayerGroup => 'getLayers' in layer;
const hasIcon = (layer: Layer): layer is Marker => 'setIcon' in layer;
const isCircle = (layer: Layer): layer is CircleMarker => 'getRadius' in layer;
const isInMetres = (circle: CircleMarker): circle is Circle => 'getBounds' in circle;

/** An L.Circle's own radius is in metres. */
function radiusOf(map: LeafletMap, circle: CircleMarker): number {
  if (!isInMetres(circle)) return circle.getRadius();
  const centre = circle.getLatLng();
  const west = map.latLngToContainerPoint([centre.lat, circle.getBounds().getWest()]);
  return map.latLngToContainerPoint(centre).distanceTo(west);
}

/** An icon marker is carried over as its inline SVG, its image or its text. */
function iconOf(map: LeafletMap, marker: Marker): Figure[] {
  const icon = marker.getElement();
  if (!icon) return [];
  const drawing = icon.querySelector('svg, img') ?? icon;
  const container = map.getContainer();
  const corner = container.getBoundingClientRect();
  const { left, top, width, height } = drawing.getBoundingClientRect();
  const box = {
    x: left - corner.left - container.clientLeft,
    y: top - corner.top - container.clientTop,
    width,
    height,
  };
  if (drawing instanceof HTMLImageElement) return [{ kind: 'image', image: drawing, ...box }];
  if (drawing instanceof SVGElement) {
    const copy = drawing.cloneNode(true) as SVGElement;
    for (const [name, value] of Object.entries(box)) copy.setAttribute(name, `${value}`);
    return [{ kind: 'svg', markup: new XMLSerializer().serializeToString(copy), ...box }];
  }
  const { color, fontSize, fontFamily } = getComputedStyle(icon);
  const text = icon.textContent;
  return text
    ? [{ kind: 'text', text, color, fontSize, fontFamily, x: box.x + width / 2, y: box.y + height / 2 }]
    : [];
}

export function markerFigures(internals: LayerInternals, { view, main }: Frame): Figure[] {
  const [a, b] = view.container.matrix;
  const shifts = copiesOf(view, main.curves.repeats).map((shift) => ({ x: a * shift, y: b * shift }));
  const map = mapOf(internals);
  const size = map.getSize();
  const circlesOf = (at: LatLngLike, look: CircleLook, place: number): Figure[] => {
    const centre = map.latLngToContainerPoint([at.lat, at.lng]);
    return shifts
      .map((shift) => ({ x: centre.x + shift.x, y: centre.y + shift.y }))
      .filter(({ x, y }) => look.radius && Math.min(x, y, size.x - x, size.y - y) > -2 * look.radius)
      .map((point) => ({ kind: 'circle', ...point, look: internals.withColors(look), place }));
  };
  const figuresOf = (layer: Layer, place: number): Figure[] => {
    if (isGroup(layer)) return layer.getLayers().flatMap((part) => figuresOf(part, place));
    if (hasIcon(layer)) return iconOf(map, layer);
    if (!isCircle(layer)) return [];
    return circlesOf(layer.getLatLng(), lookOf(layer.options, radiusOf(map, layer), 0), place);
  };
  return [...shownMarkers(internals)].flatMap(({ at, look, layer, place }) =>
    look ? circlesOf(at, look, place) : figuresOf(layer!, place),
  );
}
