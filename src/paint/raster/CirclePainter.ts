import { clamp } from '../../util/values.js';
import type { Rgba } from '../../style/rgba.js';
import { coverage } from './StrokeShader.js';
import type { Context, Sheet } from '../Painter.js';
import { Bitmap } from './Bitmap.js';
import { over, premultiplied } from './pixels.js';
import { Stamps } from './Stamps.js';

export interface CircleStyle {
  radius: number;
  fill: Rgba;
  stroke: Rgba;
  weight: number;
}

/** Paints thousands of marker circles from stamps. */
export class CirclePainter {
  #bitmap = new Bitmap();
  #stamps = new Stamps(this.#bitmap);
  /** A stamp for each position within a pixel. */
  #byStyle = new Map<CircleStyle, number[]>();
  #ratio = 1;

  begin({ width, height, ratio }: Sheet): void {
    if (this.#bitmap.reset(width, height) || ratio !== this.#ratio) this.#clear();
    this.#ratio = ratio;
  }

  circle(centreX: number, centreY: number, style: CircleStyle): void {
    const x = Math.round(centreX * this.#ratio * 4);
    const y = Math.round(centreY * this.#ratio * 4);
    if (!this.#stamps.hasRoom((style.radius + style.weight) * this.#ratio + 2)) this.#clear();
    let stamps = this.#byStyle.get(style);
    if (!stamps) this.#byStyle.set(style, (stamps = []));
    const stamp = (stamps[(y & 3) * 4 + (x & 3)] ??= this.#make(style, (x & 3) / 4, (y & 3) / 4));
    this.#stamps.press(stamp, x >> 2, y >> 2);
  }

  #clear(): void {
    this.#stamps.clear();
    this.#byStyle.clear();
  }

  #make(style: CircleStyle, centreX: number, centreY: number): number {
    // Canvas draws a circle as a polygon inside it, which is this much smaller.
    const radius = style.radius * this.#ratio - 0.1;
    const weight = style.weight * this.#ratio;
    return this.#stamps.make(Math.ceil(radius + weight / 2 + 1), (x, y) => {
      const outside = Math.hypot(x + 0.5 - centreX, y + 0.5 - centreY) - radius;
      const rim =
        weight > 1 ? coverage(Math.abs(outside) - weight / 2, weight) : weight * clamp(1 - Math.abs(outside));
      return over(premultiplied(style.stroke, rim), premultiplied(style.fill, clamp(0.5 - outside)));
    });
  }

  release(): void {
    this.#bitmap.release();
  }

  present(target: Pick<Context, 'putImageData'>): void {
    this.#bitmap.present(target);
  }
}
