import { HALO_WIDTH, LEADER_HALO_WIDTH, LEADER_WIDTH, type Label } from '../geometry/labels.js';
import { circleAttributes, colored } from '../paint/svg/circles.js';
import { element, escape, numbers } from '../paint/svg/markup.js';
import { mix } from '../util/values.js';
import type { Figure } from './figures.js';
import { fontAttributes } from './font.js';
import type { Still } from './Still.js';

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

function leadersSvg(labels: Label[], color: string, haloColor: string): string {
  const lines = labels.map(({ leader }) => leader && `M${numbers(leader.flatMap(({ x, y }) => [x, y]))}`);
  const d = lines.join('');
  if (!d) return '';
  const line = (css: string, width: number) =>
    element('path', { d, ...colored('stroke', css), 'stroke-width': width });
  return element(
    'g',
    { id: 'leaders', fill: 'none' },
    line(haloColor, LEADER_HALO_WIDTH) + line(color, LEADER_WIDTH),
  );
}

function labelsSvg({ state, labels }: Still): string {
  if (!state.settings.labels) return '';
  const { font, color, haloColor } = state.settings.labels;
  const texts = labels.map(({ left, right, baseline, anchor, haloWidth, text }) =>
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
  const halo = {
    ...colored('stroke', haloColor),
    'stroke-width': HALO_WIDTH,
    'stroke-linejoin': 'round',
    'paint-order': 'stroke',
  };
  return (
    leadersSvg(labels, color, haloColor) +
    element(
      'g',
      { id: 'labels', ...fontAttributes(font), ...colored('fill', color), ...halo },
      texts.join(''),
    )
  );
}

/** The markers and labels, in container pixels. */
export function placesSvg(still: Still): string {
  const markers = still.figures.map((figure) =>
    figureSvg(figure, (place) => still.frame.main.scene.graph.names.name(place)),
  );
  return element('g', { id: 'markers' }, markers.join('')) + labelsSvg(still);
}
