import type { Polyline } from '../../geometry/Polyline.js';
import { toCss } from '../../style/rgba.js';
import type { Stroke } from '../../style/Stroke.js';
import type { Context, Painter, Sheet } from '../Painter.js';
import { chordGradient, isShaped, reversed, ribbon } from '../shapes.js';
import { clear } from './clear.js';

type Paint = string | CanvasGradient | CanvasPattern;

const TRANSPARENT = '#0000';
/** The widths, in standard deviations, of two even bands that together spread as far as a Gaussian. */
const GLOW_BANDS = [4.4, 2.2];

/** The reference painter: Canvas 2D. It draws small scenes, and whatever the fast painter cannot. */
export class CanvasPainter implements Painter {
  readonly batch = 16;
  readonly tolerance = 0.04;
  /** Whether glows are true shadows, or else faint bands. Firefox takes milliseconds over each shadow. */
  blursGlows = true;
  #ratio = 1;
  #context = (globalThis.document?.createElement('canvas') ?? new OffscreenCanvas(0, 0)).getContext('2d', {
    willReadFrequently: true,
  })! as Context;

  begin({ width, height, ratio }: Sheet): void {
    const context = this.#context;
    // Setting the size also clears the canvas and resets its state.
    Object.assign(context.canvas, { width, height });
    context.scale(ratio, ratio);
    context.lineJoin = 'round';
    this.#ratio = ratio;
  }

  line(line: Polyline, stroke: Stroke, alpha: number): void {
    const context = this.#context;
    context.globalCompositeOperation = 'source-over';
    context.globalCompositeOperation = stroke.composite;
    // Shadows ignore the transform.
    context.shadowBlur = stroke.blur * this.#ratio;
    context.shadowColor = stroke.glow && this.blursGlows ? toCss(stroke.glow) : TRANSPARENT;
    if (stroke.glow && !this.blursGlows) this.#glowInBands(line, stroke, alpha);
    context.globalAlpha = alpha;
    let paint: Paint = stroke.native ?? toCss(stroke.color);
    if (stroke.ramp) {
      const { axis, stops } = chordGradient(line, stroke.ramp);
      paint = context.createLinearGradient(...axis);
      for (const [offset, color] of stops) (paint as CanvasGradient).addColorStop(offset, toCss(color));
    }

    if (isShaped(line, stroke)) {
      const core = ribbon(line, stroke, 0);
      if (stroke.outline) {
        const isOpaque = stroke.color[3] * alpha === 1 && !stroke.ramp;
        this.#fill(toCss(stroke.outline), ribbon(line, stroke, stroke.ring), isOpaque ? [] : reversed(core));
      }
      this.#fill(paint, core);
    } else this.#stroke(paint, line, stroke, stroke.width);
  }

  #glowInBands(line: Polyline, stroke: Stroke, alpha: number): void {
    const paint = toCss(stroke.glow!);
    const whole = stroke.width + 2 * stroke.ring;
    for (const band of GLOW_BANDS) {
      const width = Math.hypot(whole, (band * stroke.blur) / 2);
      // The bands share the line's ink between them.
      this.#context.globalAlpha = (alpha * stroke.color[3] * whole) / width / GLOW_BANDS.length;
      if (isShaped(line, stroke)) this.#fill(paint, ribbon(line, stroke, (width - stroke.width) / 2));
      else this.#stroke(paint, line, stroke, width);
    }
  }

  #stroke(paint: Paint, line: Polyline, { cap }: Stroke, width: number): void {
    const context = this.#context;
    context.beginPath();
    for (let at = 0; at < line.count * 3; at += 3) context.lineTo(line.points[at], line.points[at + 1]);
    context.strokeStyle = paint;
    context.lineWidth = width;
    context.lineCap = cap;
    context.stroke();
  }

  #fill(paint: Paint, ...polygons: number[][]): void {
    const context = this.#context;
    context.beginPath();
    for (const polygon of polygons) {
      for (let at = 0; at < polygon.length; at += 2)
        context[at ? 'lineTo' : 'moveTo'](polygon[at], polygon[at + 1]);
    }
    context.fillStyle = paint;
    context.fill();
  }

  fade(opacity: number): void {
    const context = this.#context;
    context.globalCompositeOperation = 'destination-in';
    context.globalAlpha = opacity;
    context.shadowColor = TRANSPARENT;
    context.fillStyle = '#000';
    context.fillRect(0, 0, 1e5, 1e5);
  }

  pause(): void {
    // Canvas only records calls; reading a pixel makes it paint them.
    this.#context.getImageData(0, 0, 1, 1);
  }

  copyTo(bytes: Uint8ClampedArray): void {
    const { width, height } = this.#context.canvas;
    bytes.set(this.#context.getImageData(0, 0, width, height).data);
  }

  present(target: Context): void {
    clear(target);
    target.drawImage(this.#context.canvas, 0, 0);
  }
}
