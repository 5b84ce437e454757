// The figures of a layer's markers, with those that Leaflet draws for the page.
import type { Circle, CircleMarker, Layer, LayerGroup, Map as LeafletMap, Marker } from 'leaflet';
import type { View } from '../frame/View.js';
import type { LayerInternals } from '../leaflet/internals.js';
import { circleFigures, markerFigures, type Figure } from '../picture/figures.js';
import { placeOfKey } from '../places/keys.js';
import { lookOf } from '../places/looks.js';

// Layers are told by their methods, since importing Leaflet's classes would need a window.
const isGroup = (layer: Layer): layer is LayerGroup => 'getLayers' in layer;
const hasIcon = (layer: Layer): layer is Marker => 'setIcon' in layer;
const isCircle = (layer: Layer): layer is CircleMarker => 'getRadius' in layer;
const isInMetres = (circle: CircleMarker): circle is Circle => 'getBounds' in circle;
export const isInPixels = (layer: Layer): layer is CircleMarker => isCircle(layer) && !isInMetres(layer);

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

/** The figures of a marker that Leaflet draws. */
export function leafletFigures(
  internals: LayerInternals,
  map: LeafletMap,
  view: View,
  key: number,
  shifts: number[],
): Figure[] {
  const figuresOf = (layer: Layer): Figure[] => {
    if (isGroup(layer)) return layer.getLayers().flatMap(figuresOf);
    if (hasIcon(layer)) return iconOf(map, layer);
    if (!isCircle(layer)) return [];
    const look = lookOf(internals.withColors(layer.options), radiusOf(map, layer), 0);
    return circleFigures(map.latLngToContainerPoint(layer.getLatLng()), look, placeOfKey(key), view, shifts);
  };
  const { layer } = internals.markers.made(key)!;
  return map.hasLayer(layer) ? figuresOf(layer) : [];
}

export function layerFigures(internals: LayerInternals, map: LeafletMap, view: View): Figure[] {
  const figures = markerFigures(internals.markers.circles, view, (key, shifts) =>
    leafletFigures(internals, map, view, key, shifts),
  );
  return figures.map((figure) =>
    figure.kind === 'circle' ? { ...figure, look: internals.withColors(figure.look) } : figure,
  );
}
