import type { Chain } from '../../geometry/Chain.js';
import { Polyline } from '../../geometry/Polyline.js';
import type { Spot } from '../../geometry/ScreenPaths.js';
import { halfWidthOf, headLength, type Stroke } from '../../style/Stroke.js';
import { StrokeShader } from './StrokeShader.js';
import { Cover } from './Cover.js';
import { DashStamps } from './DashStamps.js';
import { DistanceField } from './DistanceField.js';
import { Hairlines } from './Hairlines.js';
import type { Context, Painter, Sheet } from '../Painter.js';
import { Bitmap } from './Bitmap.js';
import { scale } from './pixels.js';
import { drawLine } from './walk.js';

const ALPHA_LEVELS = 64;
const MAX_CACHED_STROKES = 4096;

/** The fast painter: blends into a typed array what Canvas 2D would paint, several times sooner without a GPU. */
export class RasterPainter implements Painter {
  readonly batch = 128;
  tolerance = 0.2;
  #ratio = 1;
  #bitmap = new Bitmap();
  #field = new DistanceField(this.#bitmap);
  #dashes = new DashStamps(this.#bitmap);
  #shaders = new Map<Stroke, StrokeShader[]>();
  #lastShader?: StrokeShader;
  /** The track that the distance field is collecting. */
  #track = -1;
  #cover?: Cover;
  #stretch = new Polyline();

  static canDraw(stroke: Stroke): boolean {
    return (stroke.composite === 'source-over' || stroke.composite === 'lighter') && !stroke.native;
  }

  begin({ width, height, ratio }: Sheet, hasDashes = true): void {
    this.#field.flush();
    this.#cover = undefined;
    if (this.#bitmap.reset(width, height, hasDashes) || ratio !== this.#ratio) this.forgetStrokes();
    this.#ratio = ratio;
    this.tolerance = 0.25 / ratio;
  }

  /** From now on, what is painted after each `absorb` of the cover lies beneath what came before. */
  beginBeneath(): Cover {
    return (this.#cover = new Cover(this.#bitmap));
  }

  /** A quicker way to the same bitmap, good until the next `begin`. */
  hairlines(): Hairlines {
    return new Hairlines(this.#bitmap, this.#ratio);
  }

  endBeneath(): void {
    this.#cover!.restore();
    this.#cover = undefined;
  }

  line(line: Polyline, stroke: Stroke, alpha: number, track: number): void {
    const field = this.#field;
    if (track !== this.#track) field.flush();
    this.#track = track;
    const shader = this.#shader(stroke, alpha, track < 0 && !line.head);
    if (this.#cover?.hidesAny) return this.#drawUncovered(line, shader, this.#cover);
    if (track < 0) return drawLine(this.#bitmap, field, line, shader);
    field.unclip();
    field.add(line, shader, 1, line.count, true);
  }

  dash(spot: Spot, length: number, stroke: Stroke, alpha: number): boolean {
    return this.#dashes.draw(spot, length, this.#shader(stroke, alpha, true));
  }

  hiddenTest(strokes: Stroke[]): ((chain: Chain) => boolean) | undefined {
    const cover = this.#cover;
    if (!cover?.hidesAny) return;
    const reachOf = (stroke: Stroke) => {
      const half = halfWidthOf([stroke]);
      return half * 1.42 + (stroke.arrow && headLength(stroke, half * 2) + half * 2) + stroke.blur * 1.5;
    };
    const ratio = this.#ratio;
    const reach = strokes.reduce((most, stroke) => Math.max(most, reachOf(stroke)), 0) * ratio + 2;
    return (chain) => cover.hidesChain(chain, ratio, reach);
  }

  /** Draws the stretches of a line that can show. Their new ends lie under the cover. */
  #drawUncovered(line: Polyline, shader: StrokeShader, cover: Cover): void {
    const { count, head } = line;
    // A square cap reaches further than the line, and a head further still.
    const reach = (shader.half + shader.margin) * 1.42 + 1;
    const headReach = head ? (head.length + head.halfWidth) * this.#ratio + reach : 0;
    for (let i = 1, first = 0; i <= count; i++) {
      if (i < count && !cover.hides(line, i, this.#ratio, i === count - 1 ? reach + headReach : reach))
        continue;
      if (i - first > 1) drawLine(this.#bitmap, this.#field, this.#stretch.copy(line, first, i), shader);
      first = i;
    }
  }

  #shader(stroke: Stroke, alpha: number, isPlain: boolean): StrokeShader {
    const level = Math.ceil(alpha * ALPHA_LEVELS - 0.25);
    const hairline =
      isPlain && stroke.width * this.#ratio <= 1 && !stroke.taper && !stroke.outline && !stroke.ramp;
    const last = this.#lastShader;
    if (last?.stroke === stroke && last.alpha * ALPHA_LEVELS === level && last.hairline === hairline)
      return last;
    let shaders = this.#shaders.get(stroke);
    if (!shaders) {
      if (this.#shaders.size > MAX_CACHED_STROKES) this.forgetStrokes();
      this.#shaders.set(stroke, (shaders = []));
    }
    const slot = (ALPHA_LEVELS - level) * 2 + +hairline;
    return (this.#lastShader = shaders[slot] ??=
      new StrokeShader(stroke, level / ALPHA_LEVELS, this.#ratio, hairline));
  }

  forgetStrokes(): void {
    this.#shaders.clear();
    this.#dashes.clear();
    this.#lastShader = undefined;
  }

  fade(opacity: number): void {
    this.#field.flush();
    const { pixels } = this.#bitmap;
    const factor = Math.round(opacity * 255);
    for (let i = 0; i < pixels.length; i++) if (pixels[i]) pixels[i] = scale(pixels[i], factor);
  }

  release(): void {
    this.#bitmap.release();
  }

  copyTo(bytes: Uint8ClampedArray): void {
    this.#field.flush();
    this.#bitmap.copyTo(bytes);
  }

  present(target: Context): void {
    this.#field.flush();
    this.#bitmap.present(target);
  }
}
