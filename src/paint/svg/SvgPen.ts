import { cubicAt, cubicSlope } from '../../geometry/Chain.js';
import type { Polyline } from '../../geometry/Polyline.js';
import { PIECE, type ScreenPaths } from '../../geometry/ScreenPaths.js';
import { toCss, type Rgba } from '../../style/rgba.js';
import type { Stroke } from '../../style/Stroke.js';
import type { Pen } from '../Painter.js';
import { chordGradient, headCorners, reversed, ribbon } from '../shapes.js';
import { element, numbers, paint } from './markup.js';

const BLEND_MODES =
  /^(multiply|screen|overlay|darken|lighten|color|hard-light|soft-light|difference|exclusion|hue|saturation|luminosity)/;

const polygon = (points: number[]) => (points.length ? `M${numbers(points)}Z` : '');

/** Path data for a stretch of a screen path, in true Bezier commands. */
function curveData(paths: ScreenPaths, path: number, from: number, to: number): string {
  let data = '';
  for (let piece = paths.firstPieces[path]; piece < paths.firstPieces[path + 1]; piece++) {
    if (paths.end(piece) <= from || paths.starts[piece] >= to) continue;
    const [t0, t1] = [paths.parameter(piece, from), paths.parameter(piece, to)];
    const point = (t: number, pull: number) =>
      [0, 1].map((axis) => {
        const at = piece * PIECE + axis;
        return cubicAt(paths.pieces, at, t) + (cubicSlope(paths.pieces, at, t) * pull * (t1 - t0)) / 3;
      });
    data ||= `M${numbers(point(t0, 0))}`;
    data += `C${numbers([...point(t0, 1), ...point(t1, -1), ...point(t1, 0)])}`;
  }
  return data;
}

/** Writes strokes as SVG elements. */
export class SvgPen implements Pen {
  readonly tolerance = 0.05;
  readonly batch = 1024;
  readonly definitions: string[] = [];
  #runs: { filter?: string; elements: string[] }[] = [];
  #paths?: ScreenPaths;
  #filters = new Map<string, string>();

  /** @param idPrefix Keeps the ids of several drawings in one page apart. */
  constructor(readonly idPrefix: string) {}

  follow(paths: ScreenPaths): void {
    this.#paths = paths;
  }

  /** The markup of all that was drawn since the last call. Neighbours with the same glow share one filter. */
  take(): string {
    const runs = this.#runs.splice(0);
    return runs
      .map(({ filter, elements }) =>
        filter ? element('g', { filter }, elements.join('')) : elements.join(''),
      )
      .join('');
  }

  line(line: Polyline, stroke: Stroke, alpha: number): void {
    const { head } = line;
    const { color, outline, ring } = stroke;
    const centre = this.#centreLine(line, stroke);
    const gradient = stroke.ramp && this.#gradient(line, stroke);
    const colored = (name: string, own: Rgba, url?: string) => (url ? { [name]: url } : paint(name, own));
    const shape = (own: Rgba, grow: number, url?: string): string => {
      if (stroke.taper)
        return element('path', { d: polygon(ribbon(line, stroke, grow)), ...colored('fill', own, url) });
      const size = { 'stroke-width': stroke.width + 2 * grow, 'stroke-linecap': stroke.cap };
      if (!head) return element('path', { d: centre, ...colored('stroke', own, url), ...size });
      // Line and head overlap, so their opacity belongs to the pair.
      const solid: Rgba = [own[0], own[1], own[2], 1];
      const parts =
        element('path', { d: centre, ...colored('stroke', solid, url), ...size }) +
        element('path', { d: polygon(headCorners(head, grow)), ...colored('fill', solid, url) });
      return element('g', { opacity: own[3] < 1 && !url ? own[3] : undefined }, parts);
    };

    let markup = shape(color, 0, gradient);
    if (outline && color[3] === 1 && !gradient) {
      markup = shape(outline, ring) + markup;
    } else if (outline) {
      const d = polygon(ribbon(line, stroke, ring)) + polygon(reversed(ribbon(line, stroke, 0)));
      markup = element('path', { d, ...paint('fill', outline) }) + markup;
    }
    // A program that does not know the second mode keeps the first, which is close.
    const blend =
      stroke.composite === 'lighter'
        ? 'screen;mix-blend-mode:plus-lighter'
        : BLEND_MODES.test(stroke.composite) && stroke.composite;
    if (alpha < 1 || blend || outline) {
      markup = element(
        'g',
        { opacity: alpha < 1 ? alpha : undefined, style: blend ? `mix-blend-mode:${blend}` : undefined },
        markup,
      );
    }
    const filter = stroke.glow && this.#glow(stroke.glow, stroke.blur);
    if (!this.#runs.length || this.#runs.at(-1)!.filter !== filter) this.#runs.push({ filter, elements: [] });
    this.#runs.at(-1)!.elements.push(markup);
  }

  #centreLine({ points, count, path }: Polyline, stroke: Stroke): string {
    // A curve parallel to a Bezier is no Bezier itself.
    if (stroke.offset) return `M${numbers([...points.subarray(0, count * 3)].filter((_, i) => i % 3 < 2))}`;
    return curveData(this.#paths!, path, points[2], points[count * 3 - 1]);
  }

  #define(name: string, attributes: object, content: string): string {
    const id = `${this.idPrefix}-${this.definitions.length}`;
    this.definitions.push(element(name, { id, ...attributes }, content));
    return `url(#${id})`;
  }

  #gradient(line: Polyline, stroke: Stroke): string {
    const { axis, stops } = chordGradient(line, stroke.ramp!);
    const [x1, y1, x2, y2] = axis;
    const content = stops.map(([offset, color]) =>
      element('stop', { offset, ...paint('stop', color, 'stop-color') }),
    );
    return this.#define(
      'linearGradient',
      { gradientUnits: 'userSpaceOnUse', x1, y1, x2, y2 },
      content.join(''),
    );
  }

  #glow(color: Rgba, blur: number): string {
    const key = toCss(color) + blur;
    if (!this.#filters.has(key)) {
      const { left: x, top: y, right, bottom } = this.#paths!.clip;
      const region = { filterUnits: 'userSpaceOnUse', x, y, width: right - x, height: bottom - y };
      // Inkscape has no feDropShadow, and draws nothing of a group that asks for it.
      const shadow = [
        element('feGaussianBlur', { in: 'SourceAlpha', stdDeviation: blur / 2, result: 'blur' }),
        element('feFlood', paint('flood', color, 'flood-color')),
        element('feComposite', { in2: 'blur', operator: 'in' }),
        element('feMerge', {}, element('feMergeNode', {}) + element('feMergeNode', { in: 'SourceGraphic' })),
      ].join('');
      this.#filters.set(
        key,
        this.#define('filter', { ...region, 'color-interpolation-filters': 'sRGB' }, shadow),
      );
    }
    return this.#filters.get(key)!;
  }
}
