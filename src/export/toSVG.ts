import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { internalsOf } from '../leaflet/internals.js';
import { drawLists } from '../paint/drawing.js';
import { element, numbers, paint, SVG_NAMESPACE } from '../paint/svg/markup.js';
import { SvgPen } from '../paint/svg/SvgPen.js';
import { parseColor } from '../style/color.js';
import { placesSvg } from './placesSvg.js';
import { withDefaults } from '../util/values.js';
import { finish } from '../util/work.js';
import { mapOf, snapshot } from './snapshot.js';
import { withUniqueIds } from './uniqueIds.js';

export interface SvgOptions {
  /** A CSS colour behind everything. Default: none. */
  background?: string;
  /** Whether to include the animation's present frame, if one is showing. Default true. */
  animation?: boolean;
}

/** The layer's present view as an SVG document, without the base map. */
export function toSVG(layer: CanvasFlowmapLayer, options?: SvgOptions): string {
  const { background, animation } = withDefaults<SvgOptions>({}, options);
  const internals = internalsOf(layer);
  const { frame, passes } = snapshot(internals, animation ?? true);
  const { x: width, y: height } = mapOf(internals).getSize();
  const { matrix } = frame.view.container;
  const pen = new SvgPen('flowmap');
  const shared = {
    transform:
      matrix[0] === 1
        ? `translate(${numbers(matrix.slice(4))})`
        : `matrix(${matrix.map((n) => +n.toFixed(6)).join(' ')})`,
    fill: 'none',
    'stroke-linejoin': 'round',
  };
  const groups = passes.map(({ name, lists, opacity, motion }) => {
    finish(drawLists(pen, lists, motion));
    return element('g', { id: name, ...shared, opacity: opacity < 1 ? opacity : undefined }, pen.take());
  });
  const content = [
    pen.definitions.length ? element('defs', {}, pen.definitions.join('')) : '',
    background
      ? element('rect', {
          id: 'background',
          width,
          height,
          ...paint('fill', parseColor(internals.withColors({ color: background }).color)),
        })
      : '',
    ...groups,
    placesSvg(internals, frame),
  ];
  const root = { xmlns: SVG_NAMESPACE, width, height, viewBox: `0 0 ${width} ${height}` };
  return withUniqueIds(element('svg', root, `\n${content.join('')}`));
}
