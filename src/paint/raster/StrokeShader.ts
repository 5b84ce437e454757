import { clamp } from '../../util/values.js';
import { colorAt, type Rgba } from '../../style/rgba.js';
import { widthAt, type Stroke } from '../../style/Stroke.js';
import { pack, plus, premultiplied } from './pixels.js';

/** Entries of a profile for each pixel of distance. */
export const STEPS = 16;

/** The share of a pixel that a band covers, for a pixel centre `outside` the band's edge (negative within). */
export function coverage(outside: number, width: number): number {
  // Deeper than the band's middle means inside an arrowhead, which is wider than its line.
  return clamp(0.5 - outside) - clamp(0.5 - outside - Math.max(width, -2 * outside));
}

/** The normal distribution, to within 0.0003. */
function normal(z: number): number {
  return 1 / (1 + Math.exp(-z * (1.5976 + 0.070566 * z * z)));
}

/** A stroke at one opacity, in device pixels: what colour it gives a pixel at any distance. */
export class StrokeShader {
  /** Half the line's greatest width. */
  readonly half: number;
  /** How far paint reaches beyond the line's edge. */
  readonly margin: number;
  /** Colours by distance from the middle of the line, starting one pixel before it. Only for even strokes. */
  readonly profile?: Int32Array;
  readonly ring: number;
  /** Whether its colours are added to what lies beneath. */
  readonly adds: boolean;
  #sigma: number;
  #colors: Rgba[] = [];

  /** @param hairline Canvas draws a plain line of up to a pixel as a one-pixel line made fainter. */
  constructor(
    readonly stroke: Stroke,
    readonly alpha: number,
    readonly ratio: number,
    readonly hairline: boolean,
  ) {
    this.half = (Math.max(widthAt(stroke, 0), widthAt(stroke, 1)) * ratio) / 2;
    this.adds = stroke.composite === 'lighter';
    this.ring = stroke.ring * ratio;
    // A canvas shadow is a Gaussian of half its blur, taken of a line that is already anti-aliased.
    this.#sigma = stroke.glow ? Math.sqrt(((stroke.blur * ratio) / 2) ** 2 + (hairline ? 1 / 6 : 1 / 12)) : 0;
    const edge = hairline ? 1 - this.half : 0.5;
    this.margin = this.ring + Math.max(edge, this.#sigma * 2.3 - Math.min(this.half, this.#sigma / 2));
    if (stroke.ramp || stroke.taper) return;
    const reach = this.half + this.margin;
    this.profile = new Int32Array(Math.ceil((reach + 2) * STEPS)).map((_, i) => {
      const distance = (i + 0.5) / STEPS - 1;
      return distance > reach ? 0 : this.shade(distance - this.half, 0);
    });
  }

  /** The pixel at a distance `outside` the line's edge, at a level from 0 to 255 along the path. */
  shade(outside: number, level: number): number {
    const { stroke, ring } = this;
    const width = widthAt(stroke, level / 255) * this.ratio;
    const core = this.hairline ? width * clamp(1 - Math.abs(outside + width / 2)) : coverage(outside, width);
    const whole = ring ? coverage(outside - ring, width + 2 * ring) : core;
    const color = stroke.ramp ? (this.#colors[level] ??= colorAt(stroke.ramp, level / 255)) : stroke.color;
    return this.compose(color, core, whole, this.blurred(outside, width));
  }

  /** What the blur leaves of a band, at a distance outside its edge. */
  blurred(outside: number, width: number): number {
    const sigma = this.#sigma;
    return sigma && normal((this.ring - outside) / sigma) - normal((-this.ring - outside - width) / sigma);
  }

  /** The line, its outline beside it rather than under it, and the glow beneath both. */
  compose(color: Rgba, core: number, whole: number, blurred: number): number {
    const { outline = color, glow = color } = this.stroke;
    const line = color[3] * core * this.alpha;
    const ring = outline[3] * Math.max(0, whole - core) * this.alpha;
    const glowing = color[3] * blurred * this.alpha;
    // A glow that is added is not hidden by its line.
    const halo = this.adds ? 0 : glow[3] * glowing * (1 - line - ring);
    const pixel = pack(
      color[0] * line + outline[0] * ring + glow[0] * halo,
      color[1] * line + outline[1] * ring + glow[1] * halo,
      color[2] * line + outline[2] * ring + glow[2] * halo,
      line + ring + halo,
    );
    return this.adds ? plus(pixel, premultiplied(glow, glowing)) : pixel;
  }
}
