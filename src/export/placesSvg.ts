import type { CircleMarker, Layer, Map as LeafletMap, Marker } from 'leaflet';
import { copiesOf } from '../frame/View.js';
import { HALO_WIDTH } from '../geometry/labels.js';
import type { LayerInternals } from '../leaflet/internals.js';
import { L } from '../leaflet/versions.js';
import { circleAttributes, colored } from '../paint/svg/circles.js';
import { element, escape } from '../paint/svg/markup.js';
import type { Frame } from '../frame/Frame.js';
import { mapOf } from './snapshot.js';

function circleSvg(map: LeafletMap, circle: CircleMarker, title: string, shifts: number[]): string {
  const { x, y } = map.latLngToContainerPoint(circle.getLatLng());
  // An L.Circle's own radius is in metres.
  const r =
    circle instanceof L.Circle
      ? x - map.latLngToContainerPoint([circle.getLatLng().lat, circle.getBounds().getWest()]).x
      : (circle as CircleMarker).getRadius();
  const size = map.getSize();
  const style = circleAttributes(circle.options);
  return shifts
    .filter(
      (shift) => r && x + shift > -2 * r && x + shift < size.x + 2 * r && y > -2 * r && y < size.y + 2 * r,
    )
    .map((shift) =>
      element('circle', { cx: x + shift, cy: y, r: Math.max(1, Math.round(r)), ...style }, title),
    )
    .join('');
}

/** An icon marker is carried over as its inline SVG, its image or its text. */
function iconSvg(map: LeafletMap, marker: Marker): string {
  const icon = marker.getElement();
  if (!icon) return '';
  const drawing = icon.querySelector('svg, img') ?? icon;
  const container = map.getContainer().getBoundingClientRect();
  const { left, top, width, height } = drawing.getBoundingClientRect();
  const box = {
    x: left - container.left - map.getContainer().clientLeft,
    y: top - container.top - map.getContainer().clientTop,
    width,
    height,
  };
  if (drawing instanceof HTMLImageElement) return element('image', { ...box, href: drawing.src });
  if (drawing instanceof SVGElement) {
    const copy = drawing.cloneNode(true) as SVGElement;
    for (const [name, value] of Object.entries(box)) copy.setAttribute(name, `${value}`);
    return new XMLSerializer().serializeToString(copy);
  }
  const { color, fontSize, fontFamily } = getComputedStyle(icon);
  const font = { 'font-size': fontSize, 'font-family': fontFamily, 'text-anchor': 'middle', dy: '0.35em' };
  const place = { x: box.x + width / 2, y: box.y + height / 2 };
  return icon.textContent
    ? element('text', { ...place, ...font, ...colored('fill', color) }, escape(icon.textContent))
    : '';
}

function labelsSvg(internals: LayerInternals, frame: Frame): string {
  const { labels } = internals.snapshot.state.settings;
  if (!labels) return '';
  const { font, color, haloColor } = labels;
  const { style } = document.createElement('span');
  style.font = font;
  const texts = internals
    .labelsOf(frame)
    .map(({ left, baseline, text }) => element('text', { x: left, y: baseline }, escape(text)));
  const face = {
    'font-family': style.fontFamily,
    'font-size': style.fontSize,
    'font-weight': style.fontWeight,
    'font-style': style.fontStyle,
  };
  const halo = {
    ...colored('stroke', haloColor),
    'stroke-width': HALO_WIDTH,
    'stroke-linejoin': 'round',
    'paint-order': 'stroke',
  };
  return element('g', { id: 'labels', ...face, ...colored('fill', color), ...halo }, texts.join(''));
}

/** The markers and labels, in container pixels. */
export function placesSvg(internals: LayerInternals, frame: Frame): string {
  const map = mapOf(internals);
  const shifts = copiesOf(frame.view, frame.main.curves.repeats);
  const draw = (layer: Layer, title: string): string => {
    if (layer instanceof L.LayerGroup)
      return layer
        .getLayers()
        .map((part) => draw(part, title))
        .join('');
    if (layer instanceof L.CircleMarker) return circleSvg(map, layer, title, shifts);
    return layer instanceof L.Marker ? iconSvg(map, layer) : '';
  };
  const markers = [...internals.shownMarkers()].map(({ layer, place }) =>
    draw(layer(), element('title', {}, escape(internals.snapshot.state.table.placeName(place))).trim()),
  );
  return element('g', { id: 'markers' }, markers.join('')) + labelsSvg(internals, frame);
}
