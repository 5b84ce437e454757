import type { Spot } from '../../geometry/ScreenPaths.js';
import { coverage, type StrokeShader } from './StrokeShader.js';
import type { Bitmap } from './Bitmap.js';
import { Stamps } from './Stamps.js';

const ANGLES = 32;
/** Positions within a pixel, each way. */
const PHASES = 4;
/** Longer dashes, in CSS pixels, bend visibly and are drawn as lines. */
const MAX_LENGTH = 8;
const MAX_HALF_WIDTH = 12;

/** Draws short round dashes from stamps, made on first use for each shader, length, angle and position in a pixel. */
export class DashStamps {
  #stamps: Stamps;
  #byShader = new Map<StrokeShader, Int32Array[]>();
  #lastShader?: StrokeShader;
  #byLength: Int32Array[] = [];

  constructor(bitmap: Bitmap) {
    this.#stamps = new Stamps(bitmap);
  }

  clear(): void {
    this.#stamps.clear();
    this.#byShader.clear();
    this.#lastShader = undefined;
  }

  draw(spot: Spot, length: number, shader: StrokeShader): boolean {
    if (length > MAX_LENGTH || shader.half > MAX_HALF_WIDTH || shader.stroke.cap !== 'round') return false;
    if (shader !== this.#lastShader) {
      if (!this.#byShader.has(shader)) {
        if (this.#byShader.size > 512) return false;
        this.#byShader.set(shader, []);
      }
      this.#byLength = this.#byShader.get((this.#lastShader = shader))!;
    }
    const halves = (length * 2 + 0.5) | 0;
    const table = (this.#byLength[halves] ??= new Int32Array((ANGLES + 1) * PHASES * PHASES));
    const x = Math.floor(spot.x * shader.ratio * PHASES) | 0;
    const y = Math.floor(spot.y * shader.ratio * PHASES) | 0;
    // Directions are counted along a diamond rather than a circle, which needs no arctangent.
    const turn = (spot.dy < 0 ? -spot.dx : spot.dx) / (Math.abs(spot.dx) + Math.abs(spot.dy));
    const angle = ((turn + 1) * (ANGLES / 2) + 0.5) | 0;
    const slot = (angle * PHASES + (y & 3)) * PHASES + (x & 3);
    if (!table[slot]) {
      if (!this.#stamps.hasRoom(MAX_LENGTH * shader.ratio + 2 * shader.half + shader.margin)) return false;
      table[slot] = this.#make(shader, (halves / 2) * shader.ratio, angle / (ANGLES / 2) - 1, x & 3, y & 3);
    }
    this.#stamps.press(table[slot], x >> 2, y >> 2, shader.adds);
    return true;
  }

  #make(shader: StrokeShader, length: number, turn: number, phaseX: number, phaseY: number): number {
    const { half, ring, margin, hairline, stroke } = shader;
    const norm = Math.hypot(turn, 1 - Math.abs(turn));
    const [dx, dy] = [turn / norm, (1 - Math.abs(turn)) / norm];
    // A round cap holds as much paint as this much more line.
    const end = length / 2 + (hairline ? 0.5 : half) * (Math.PI / 4);
    const thinning = hairline ? Math.max(Math.abs(dx), dy) : 1;
    return this.#stamps.make(Math.ceil(length / 2 + half + margin + 1), (column, row) => {
      const x = column + 0.5 - (phaseX + 0.5) / PHASES;
      const y = row + 0.5 - (phaseY + 0.5) / PHASES;
      const along = Math.abs(x * dx + y * dy);
      const across = Math.abs(y * dx - x * dy);
      const outside = Math.hypot(Math.max(0, along - length / 2), across) - half;
      const core = hairline
        ? coverage(along - end, 2 * end) * 2 * half * Math.max(0, 1 - across / thinning)
        : coverage(outside, 2 * half);
      const blurred =
        shader.blurred(across - half, 2 * half) * shader.blurred(along - end, 2 * end) * thinning;
      return shader.compose(
        stroke.color,
        core,
        ring ? coverage(outside - ring, 2 * (half + ring)) : core,
        blurred,
      );
    });
  }
}
