import { grown } from '../../util/arrays.js';
import type { Head, Polyline } from '../../geometry/Polyline.js';
import { widthAt } from '../../style/Stroke.js';
import { STEPS, type StrokeShader } from './StrokeShader.js';
import type { Bitmap } from './Bitmap.js';
import { columnAt, over, plus } from './pixels.js';
import { headCorners } from '../shapes.js';

// A cell holds, from the high bits down: depth inside the edge, the shader, and the level along the path.
const DEPTH_SHIFT = 18;
const MAX_DEPTH = 8191;
const MAX_SHADERS = 1024;
/** The depth of the edge itself, which leaves 256 pixels on either side. */
const EDGE = 4096;

/**
 * Draws any shape of stroke. Segments, caps and arrowhead first record how deep each pixel lies inside
 * them, the deepest winning, and only then is each pixel blended once: so joins have no seams or blots.
 */
export class DistanceField {
  #cells = new Int32Array(0);
  #touched = new Int32Array(4096);
  #touchedCount = 0;
  #shaders: StrokeShader[] = [];
  /** The first column and row, and the last, that segments may touch. */
  #clip = new Int32Array(4);

  constructor(readonly bitmap: Bitmap) {}

  unclip(): void {
    const clip = this.#clip;
    clip[0] = clip[1] = 0;
    clip[2] = this.bitmap.width - 1;
    clip[3] = this.bitmap.height - 1;
  }

  /** Keeps segments to the pixels on one side of a cut across an axis, where 0 is x and 1 is y. */
  clip(axis: number, side: number, at: number): void {
    const clip = this.#clip;
    const firstBeyond = columnAt(at);
    if (side > 0) clip[axis] = Math.max(clip[axis], firstBeyond);
    else clip[axis + 2] = Math.min(clip[axis + 2], firstBeyond - 1);
  }

  /**
   * Adds the segments from `first` to `last`, counted from 1. The one after the line's last is its head.
   * @param isLeg In a track, all fully covered pixels count as equally deep, so later legs lie on top.
   */
  add(line: Polyline, shader: StrokeShader, first: number, last: number, isLeg = false): void {
    const { count, head } = line;
    if (first === count && !head) return;
    if (this.#cells.length !== this.bitmap.pixels.length)
      this.#cells = new Int32Array(this.bitmap.pixels.length);
    if (this.#shaders.length === MAX_SHADERS) this.flush();
    const tag = (this.#shaders.push(shader) - 1) << 8;
    const deepest = Math.min(MAX_DEPTH, EDGE + (isLeg ? 0.6 : shader.half + 0.9) * STEPS) | 0;
    for (let i = first; i <= last && i < count; i++) this.#addSegment(line, i, shader, tag, deepest);
    if (head && last === count) this.#addHead(head, shader, tag | (line.fraction(count - 1) * 255), deepest);
  }

  #addSegment(line: Polyline, i: number, shader: StrokeShader, tag: number, deepest: number): void {
    const { width } = this.bitmap;
    const clip = this.#clip;
    const { points, head } = line;
    const { ratio, stroke, margin } = shader;
    const x0 = points[i * 3 - 3] * ratio - 0.5;
    const y0 = points[i * 3 - 2] * ratio - 0.5;
    let dx = points[i * 3] * ratio - 0.5 - x0 || 1e-9;
    let dy = points[i * 3 + 1] * ratio - 0.5 - y0;
    const length = Math.sqrt(dx * dx + dy * dy);
    dx /= length;
    dy /= length;
    const level0 = line.fraction(i - 1) * 255;
    const levelGain = shader.profile ? 0 : (line.fraction(i) * 255 - level0) / length;
    const half0 = (widthAt(stroke, level0 / 255) * ratio) / 2;
    const halfGain = ((widthAt(stroke, line.fraction(i)) * ratio) / 2 - half0) / length;
    const reach = Math.max(half0, half0 + halfGain * length) + margin;
    const isLast = i === line.count - 1;
    const flatStart = i === 1 && stroke.cap !== 'round';
    const flatEnd = isLast && (stroke.cap !== 'round' || !!head);
    // Under a head the line runs on a little, or the two would meet in a seam.
    const startOverhang = stroke.cap === 'square' ? half0 : 0;
    const endOverhang = head ? head.length * ratio * 0.35 : stroke.cap === 'square' ? reach - margin : 0;

    // Rows are cut to the band around the segment and to the box around its ends.
    const pad = flatStart || flatEnd ? (reach + endOverhang) * 1.42 : reach;
    const top = Math.max(clip[1], Math.ceil(y0 + Math.min(0, dy * length) - pad));
    const bottom = Math.min(clip[3], Math.floor(y0 + Math.max(0, dy * length) + pad));
    const left = Math.max(clip[0], x0 + Math.min(0, dx * length) - pad);
    const right = Math.min(clip[2], x0 + Math.max(0, dx * length) + pad);
    const run = dx / (dy || 1e-9);
    const halfRun = reach / Math.abs(dy || 1e-9);
    const cells = this.#cells;
    const touched = this.#reserve((bottom - top + 1) * (Math.min(right - left, 2 * halfRun) + 2));
    let count = this.#touchedCount;
    for (let y = top | 0; y <= bottom; y++) {
      const middle = x0 + (y - y0) * run;
      const from = Math.ceil(Math.min(width, Math.max(left, middle - halfRun))) | 0;
      const to = Math.floor(Math.max(-1, Math.min(right, middle + halfRun))) | 0;
      let along = (from - x0) * dx + (y - y0) * dy;
      let across = (y - y0) * dx - (from - x0) * dy;
      for (let p = y * width + from, last = y * width + to; p <= last; p++, along += dx, across -= dy) {
        const on = along < 0 ? 0 : along > length ? length : along;
        const half = half0 + halfGain * on;
        let outside =
          (on === along ? Math.abs(across) : Math.sqrt((along - on) ** 2 + across * across)) - half;
        if (flatStart && along < half)
          outside = Math.max(along < length ? Math.abs(across) - half : outside, -along - startOverhang);
        if (flatEnd && along > length - half) {
          outside = Math.max(
            along > length ? Math.abs(across) - half : outside,
            along - length - endOverhang,
          );
        }
        if (outside >= margin) continue;
        const depth = (EDGE + 1 - outside * STEPS) | 0;
        const cell = ((depth < deepest ? depth : deepest) << DEPTH_SHIFT) | tag | (level0 + levelGain * on);
        const old = cells[p];
        if (cell <= old) continue;
        if (!old) touched[count++] = p;
        cells[p] = cell;
      }
    }
    this.#touchedCount = count;
  }

  #addHead(head: Head, { ratio, margin }: StrokeShader, tag: number, deepest: number): void {
    const { width, height } = this.bitmap;
    const [ax, ay, bx, by, cx, cy] = headCorners(head, margin / ratio).map((value) => value * ratio);
    const left = Math.max(0, Math.floor(Math.min(ax, bx, cx)));
    const right = Math.min(width, Math.max(ax, bx, cx));
    const top = Math.max(0, Math.floor(Math.min(ay, by, cy)));
    const bottom = Math.min(height, Math.max(ay, by, cy));
    const slant = Math.sqrt(head.length ** 2 + head.halfWidth ** 2);
    const cells = this.#cells;
    const touched = this.#reserve((right - left + 1) * (bottom - top + 1));
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const px = x + 0.5 - head.x * ratio;
        const py = y + 0.5 - head.y * ratio;
        const along = px * head.dx + py * head.dy;
        const toRight = py * head.dx - px * head.dy;
        const across = head.isHalf ? -toRight : Math.abs(toRight);
        const outside = Math.max(
          -along,
          head.isHalf ? toRight : -along,
          (across * head.length + (along - head.length * ratio) * head.halfWidth) / slant,
        );
        const cell = (Math.min(deepest, EDGE + 1 - outside * STEPS) << DEPTH_SHIFT) | tag;
        const p = y * width + x;
        if (outside >= margin || cell <= cells[p]) continue;
        if (!cells[p]) touched[this.#touchedCount++] = p;
        cells[p] = cell;
      }
    }
  }

  #reserve(more: number): Int32Array {
    const needed = this.#touchedCount + more;
    return needed > this.#touched.length
      ? (this.#touched = grown(this.#touched, Math.ceil(needed)))
      : this.#touched;
  }

  /** Blends what was added, and forgets it. */
  flush(): void {
    const shaders = this.#shaders;
    if (!shaders.length) return;
    const { pixels } = this.bitmap;
    const cells = this.#cells;
    const touched = this.#touched;
    for (let i = 0, count = this.#touchedCount; i < count; i++) {
      const p = touched[i];
      const cell = cells[p];
      const shader = shaders[(cell >> 8) & (MAX_SHADERS - 1)];
      const steps = EDGE - (cell >> DEPTH_SHIFT);
      const color = shader.profile
        ? shader.profile[(steps + (shader.half + 1) * STEPS + 0.5) | 0]
        : shader.shade((steps + 0.5) / STEPS, cell & 255);
      pixels[p] = shader.adds ? plus(color, pixels[p]) : over(color, pixels[p]);
      cells[p] = 0;
    }
    this.#touchedCount = shaders.length = 0;
  }
}
