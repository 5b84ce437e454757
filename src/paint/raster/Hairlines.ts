import type { Stroke } from '../../style/Stroke.js';
import { HairlineWalker } from './HairlineWalker.js';
import { pack } from './pixels.js';

/** The kernel's opacities have 15 bits. */
const FULL = 32_767;

/** Blends plain lines of up to a device pixel, as Canvas does: one pixel wide, and fainter for being thinner. */
export class Hairlines extends HairlineWalker {
  #color = 0;
  #opacity = 0;

  canDraw({ width, arrow, ramp, taper, outline, glow, dash, offset }: Stroke): boolean {
    const isPlain = !(arrow || ramp || taper || outline || glow || dash || offset);
    return isPlain && width * this.ratio <= 1 && !!this.bitmap.kernels;
  }

  /** Sets the look of the chains that are added next. */
  use({ color, width }: Stroke, alpha: number): void {
    this.#color = pack(color[0], color[1], color[2], 1);
    this.#opacity = (color[3] * alpha * width * this.ratio * FULL) | 0;
  }

  protected paint(
    column: number,
    count: number,
    uStride: number,
    vStride: number,
    v: number,
    rise: number,
  ): void {
    this.bitmap.kernels!.hairline(
      column * 4,
      count,
      uStride * 4,
      vStride * 4,
      v,
      rise,
      this.#color,
      this.#opacity,
    );
  }
}
