import { Polyline } from '../geometry/Polyline.js';
import { Spot, type ScreenPaths } from '../geometry/ScreenPaths.js';
import { headLength, widthAt, type Stroke } from '../style/Stroke.js';
import type { Pen } from './Painter.js';

const line = new Polyline();
const base = new Spot();
const tip = new Spot();

/** Turns stretches of one path into lines for a pen: arrowheads, dash patterns and offsets happen here. */
export class SpanDrawer {
  path = 0;
  alpha = 1;
  track = -1;
  /** How far short of the path's end an arrow stops, which is at the marker's edge. */
  inset = 0;

  constructor(
    readonly pen: Pen,
    readonly paths: ScreenPaths,
  ) {}

  /** Draws the stroke between two arc lengths. */
  draw(stroke: Stroke, from: number, to: number): void {
    const { paths, path } = this;
    let head: Polyline['head'];
    if (stroke.arrow) {
      const length = paths.lengths[path];
      // Where markers nearly touch, a short flow still gets a head.
      const room = Math.max(length - this.inset, length / 2);
      if (from >= room) return;
      to = Math.min(to, room);
      const width = widthAt(stroke, to / length);
      const size = Math.min(headLength(stroke, width), room * 0.6, to);
      if (size > 0.5 && paths.locate(path, to, tip) && paths.locate(path, to - size, base)) {
        const chord = Math.sqrt((tip.x - base.x) ** 2 + (tip.y - base.y) ** 2) || 1;
        const [dx, dy, isHalf] = [(tip.x - base.x) / chord, (tip.y - base.y) / chord, stroke.isHalfHead];
        const halfWidth = isHalf
          ? width + Math.max(size * 0.35, width * 0.6)
          : Math.max(size * 0.5, width * 0.8);
        const aside = isHalf ? width / 2 : 0;
        head = { x: base.x - dy * aside, y: base.y + dx * aside, dx, dy, length: chord, halfWidth, isHalf };
        to -= size;
        from = Math.max(0, Math.min(from, to - 0.1));
      }
    }
    if (!stroke.dash) return this.#solid(stroke, from, to, head);

    const { dash } = stroke;
    const period = dash.reduce((a, b) => a + b);
    let along = 0;
    for (let piece = paths.firstPieces[path]; piece < paths.firstPieces[path + 1]; piece++) {
      along = Math.max(along, Math.floor(Math.max(from, paths.starts[piece]) / period) * period);
      while (along < Math.min(to, paths.end(piece))) {
        for (let i = 0; i < dash.length; along += dash[i] + dash[i + 1], i += 2) {
          const end = Math.min(to, along + (dash[i] || 0.01));
          if (end > from && along < end) this.#solid(stroke, Math.max(from, along), end);
        }
      }
    }
    if (head) this.#solid(stroke, Math.max(0, to - 0.1), to, head);
  }

  /** Like `draw`, but offers a short plain stretch to the pen as a dash. */
  drawShort(stroke: Stroke, from: number, to: number): void {
    const { pen } = this;
    if (pen.dash && !(stroke.arrow || stroke.ramp || stroke.taper || stroke.dash || stroke.offset)) {
      const seen = this.paths.locate(this.path, (from + to) / 2, base);
      if (seen && pen.dash(base, to - from, stroke, this.alpha)) return;
    }
    this.draw(stroke, from, to);
  }

  #solid(stroke: Stroke, from: number, to: number, head?: Polyline['head']): void {
    do {
      from = this.paths.flatten(
        this.path,
        from,
        to,
        this.pen.tolerance,
        stroke.cap === 'round' ? 0 : stroke.width / 2,
        line,
      );
      if (!line.count) return;
      line.head = from < to ? undefined : head;
      if (stroke.offset) line.offset(stroke.offset);
      this.pen.line(line, stroke, this.alpha, this.track);
    } while (from < to);
  }
}
