import { clamp } from '../../util/values.js';
import { tryColor } from '../../style/color.js';
import { faded, type Rgba } from '../../style/rgba.js';
import type { CircleLook } from '../Circles.js';
import { coverage } from './StrokeShader.js';
import type { Context, Sheet } from '../Painter.js';
import { Bitmap } from './Bitmap.js';
import { over, premultiplied } from './pixels.js';
import { Stamps } from './Stamps.js';

interface CircleStyle {
  radius: number;
  fill: Rgba;
  stroke: Rgba;
  weight: number;
}

/** Larger circles are left to Canvas, as their stamps would crowd out the others. */
const MAX_REACH = 64;
const MAX_STYLES = 4096;

/** Equal styles are one object, which is what stamps are kept by. */
const known = new Map<string, CircleStyle>();

/** A look as a stamp, unless it is dashed or large, or its colours are not plain. */
export function stampOf(look: CircleLook): CircleStyle | undefined {
  const { radius, weight, color, fill, fillColor, fillOpacity = 1, opacity = 1 } = look;
  const [inner, rim] = [fillColor || color, color].map((css) => typeof css === 'string' && tryColor(css));
  if (look.dashArray || !inner || !rim || radius + weight >= MAX_REACH) return;
  const key = [radius, weight, color, opacity, fill, fillColor, fillOpacity].join();
  if (known.size > MAX_STYLES) known.clear();
  if (!known.has(key))
    known.set(key, {
      radius,
      weight,
      fill: faded(inner, fill ? fillOpacity : 0),
      stroke: faded(rim, opacity),
    });
  return known.get(key);
}

/** A bitmap that thousands of circles are stamped on. */
export class CircleStamps {
  #bitmap = new Bitmap();
  #stamps = new Stamps(this.#bitmap);
  /** A stamp for each position within a pixel. */
  #byStyle = new Map<CircleStyle, number[]>();
  #ratio = 1;

  begin({ width, height, ratio }: Sheet): void {
    if (this.#bitmap.reset(width, height) || ratio !== this.#ratio) this.#clear();
    this.#ratio = ratio;
  }

  press(centreX: number, centreY: number, style: CircleStyle): void {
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

  present(target: Context): void {
    this.#bitmap.present(target);
  }
}
