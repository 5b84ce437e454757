import type { DensityImage } from '../paint/density/shading.js';
import { drawLists } from '../paint/drawing.js';
import { element, numbers, paint, SVG_NAMESPACE } from '../paint/svg/markup.js';
import { SvgPen } from '../paint/svg/SvgPen.js';
import { parseColor } from '../style/color.js';
import { finish } from '../util/work.js';
import { densitySvg } from './densitySvg.js';
import { placesSvg } from './placesSvg.js';
import type { Still } from './Still.js';
import { withUniqueIds } from './uniqueIds.js';

/**
 * The elements of a picture, whose ids are not yet unique.
 * @param background A CSS colour behind everything.
 * @param shaded Its density, if that is painted already.
 */
export function stillMarkup(still: Still, background?: string, shaded?: DensityImage): string {
  const { frame, passes } = still;
  const { matrix, size } = frame.view.container;
  const { x: width, y: height } = size;
  const pen = new SvgPen('flowmap');
  const shared = {
    transform:
      matrix[0] === 1
        ? `translate(${numbers(matrix.slice(4))})`
        : `matrix(${matrix.map((n) => +n.toFixed(6)).join(' ')})`,
    fill: 'none',
    'stroke-linejoin': 'round',
  };
  const groups = passes.map(({ name, lists, density, opacity, motion }) => {
    finish(drawLists(pen, lists, motion));
    const drawn = density ? densitySvg(density, shaded) : pen.take();
    return element('g', { id: name, ...shared, opacity: opacity < 1 ? opacity : undefined }, drawn);
  });
  const content = [
    pen.definitions.length ? element('defs', {}, pen.definitions.join('')) : '',
    background
      ? element('rect', {
          id: 'background',
          width,
          height,
          ...paint('fill', parseColor(background)),
        })
      : '',
    ...groups,
    placesSvg(still),
  ];
  return content.join('');
}

/** An SVG document. */
export function stillSvg(still: Still, background?: string): string {
  const { x: width, y: height } = still.frame.view.container.size;
  const root = { xmlns: SVG_NAMESPACE, width, height, viewBox: `0 0 ${width} ${height}` };
  return withUniqueIds(element('svg', root, `\n${stillMarkup(still, background)}`));
}
