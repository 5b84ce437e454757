import type { Frame } from '../frame/Frame.js';
import { HALO_WIDTH } from '../geometry/labels.js';
import type { LayerInternals } from '../leaflet/internals.js';
import { circleAttributes, colored } from '../paint/svg/circles.js';
import { element, escape } from '../paint/svg/markup.js';
import { markerFigures, type Figure } from './figures.js';
import { mix } from '../util/values.js';

function figureSvg(figure: Figure, nameOf: (place: number) => string): string {
  const { x, y } = figure;
  if (figure.kind === 'svg') return figure.markup;
  if (figure.kind === 'image') {
    // Older drawing programs know only the XLink form.
    const link = { 'xmlns:xlink': 'http://www.w3.org/1999/xlink', 'xlink:href': figure.image.src };
    return element('image', { x, y, width: figure.width, height: figure.height, ...link });
  }
  if (figure.kind === 'circle') {
    const title = element('title', {}, escape(nameOf(figure.place))).trim();
    return element(
      'circle',
      { cx: x, cy: y, r: figure.look.radius, ...circleAttributes(figure.look) },
      title,
    );
  }
  const font = {
    'font-size': figure.fontSize,
    'font-family': figure.fontFamily,
    'text-anchor': 'middle',
    dy: '0.35em',
  };
  return element('text', { x, y, ...font, ...colored('fill', figure.color) }, escape(figure.text));
}

/** Another program may pick a wider font, and the text must then grow away from its marker. */
const ANCHORS = [undefined, 'middle', 'end'];

function labelsSvg(internals: LayerInternals, frame: Frame): string {
  const { labels } = internals.snapshot.state.settings;
  if (!labels) return '';
  const { font, color, haloColor } = labels;
  const { style } = document.createElement('span');
  style.font = font;
  const texts = internals.labelsOf(frame).map(({ left, right, baseline, anchor, haloWidth, text }) =>
    element(
      'text',
      {
        x: mix(left, right, anchor),
        y: baseline,
        'text-anchor': ANCHORS[anchor * 2],
        'stroke-width': haloWidth === HALO_WIDTH ? undefined : haloWidth,
      },
      escape(text),
    ),
  );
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
  const { table } = internals.snapshot.state;
  const markers = markerFigures(internals, frame).map((figure) =>
    figureSvg(figure, (place) => table.placeName(place)),
  );
  return element('g', { id: 'markers' }, markers.join('')) + labelsSvg(internals, frame);
}
