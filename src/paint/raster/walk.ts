import type { Polyline } from '../../geometry/Polyline.js';
import { STEPS, type StrokeShader } from './StrokeShader.js';
import type { DistanceField } from './DistanceField.js';
import type { Bitmap } from './Bitmap.js';
import { columnAt } from './pixels.js';

// A line of one width and colour is blended straight into the bitmap. Each segment is walked along its
// longer axis, u, and paints a few pixels across, v, in every column whose centre it spans. So no pixel is
// painted twice where two segments meet, as long as both are walked the same way.

/** Up to this half width, in device pixels, caps and changes of axis are too small to need exact drawing. */
const THIN = 0.8;
/** Beyond this reach, a column's one distance scale no longer fits a bend. */
const WIDEST = 10;

const FIXED = 65536;

/** Bit 0: segment `i` is steep, so that u is y. Bit 1: it runs towards lower u. */
function headingOf({ points }: Polyline, i: number): number {
  const dx = points[i * 3] - points[i * 3 - 3];
  const dy = points[i * 3 + 1] - points[i * 3 - 2];
  return Math.abs(dy) > Math.abs(dx) ? (dy < 0 ? 3 : 1) : dx < 0 ? 2 : 0;
}

/** Paints the columns from `from` to `to` of the segments `first` to `last`, which share one heading. */
function walk(
  bitmap: Bitmap,
  line: Polyline,
  shader: StrokeShader,
  first: number,
  last: number,
  from: number,
  to: number,
): void {
  const { width, height, pixelsAt, kernels } = bitmap;
  const { points } = line;
  const { ratio, hairline } = shader;
  // A profile starts one pixel before the middle of the line.
  const profile = bitmap.load(shader.profile!) + STEPS * 4;
  const steep = headingOf(line, first) & 1;
  const uStride = steep ? width * 4 : 4;
  const vStride = steep ? 4 : width * 4;
  const vLimit = steep ? width : height;
  const lowest = Math.max(0, columnAt(Math.min(from, to)));
  const highest = Math.min(steep ? height : width, columnAt(Math.max(from, to)));
  let cosineBefore = 0;

  for (let i = first; i <= last; i++) {
    const at = i * 3 + steep;
    const across = i * 3 + 1 - steep;
    const u0 = points[at - 3] * ratio;
    const u1 = points[at] * ratio;
    const slope = (points[across] - points[across - 3]) / (points[at] - points[at - 3]) || 0;
    const start = i === first ? from : u0;
    const end = i === last ? to : u1;
    const u = Math.max(lowest, columnAt(start < end ? start : end));
    const stop = Math.min(highest, columnAt(start < end ? end : start));

    // Distance across the axis times the cosine is distance from the line; a canvas hairline ignores that.
    // The cosine runs on from the segment before, or a wide line's edges would have steps.
    const cosine = hairline ? 1 : 1 / Math.sqrt(1 + slope * slope);
    const drift = Math.abs(u1 - u0) < 2 ? 0 : (cosine - (cosineBefore || cosine)) / (u1 - u0);
    const taps = Math.ceil((shader.half + shader.margin) / 2 / cosine) << 2;
    cosineBefore = cosine;
    if (u >= stop) continue;
    const step = cosine + (u + 0.5 - (u0 + u1) / 2) * drift;
    const v = points[across - 3] * ratio + (u + 0.5 - u0) * slope - 0.5;
    kernels!.walk(
      pixelsAt * 4 + u * uStride,
      pixelsAt * 4 + stop * uStride,
      uStride,
      vStride,
      vLimit,
      taps,
      (v * FIXED) | 0,
      (slope * FIXED) | 0,
      (step * FIXED) | 0,
      (drift * FIXED) | 0,
      profile,
      +shader.adds,
    );
  }
}

/** Walks as much of a line as can be walked, and adds the rest to the field: caps, turns of axis and the head. */
export function drawLine(bitmap: Bitmap, field: DistanceField, line: Polyline, shader: StrokeShader): void {
  const { points, count } = line;
  const { ratio, half, stroke } = shader;
  const reach = half + shader.margin;
  const canWalk =
    bitmap.kernels && shader.profile && reach < WIDEST && Math.min(bitmap.width, bitmap.height) > 4 * WIDEST;
  const isThin = canWalk && half + shader.ring <= THIN;
  // On a thin line a cap is a little more line. On a wide one the walk stops short of each cap and turn.
  const capLength = stroke.cap === 'butt' ? 0 : (shader.hairline ? 0.5 : half) * 0.75;
  const setBack = isThin ? 0 : reach * 0.75 + 0.5;
  let fieldStart = 1;
  field.unclip();
  for (let first = 1, last = 1; canWalk && first < count; first = ++last) {
    const heading = headingOf(line, first);
    while (last + 1 < count && headingOf(line, last + 1) === heading) last++;
    const axis = heading & 1;
    const sign = heading & 2 ? -1 : 1;
    const from = points[first * 3 - 3 + axis] * ratio + sign * (isThin && first === 1 ? -capLength : setBack);
    const to =
      points[last * 3 + axis] * ratio -
      sign * (isThin && last === count - 1 && !line.head ? -capLength : setBack);
    if (!isThin) {
      if ((to - from) * sign < 1) {
        // After a turn this tight, the line may come back across a cut: the field takes all the rest.
        if (first > 1) break;
        continue;
      }
      const isClear = (point: number, u: number) =>
        Math.abs(points[point * 3 + axis] * ratio - u) > 2 * setBack;
      let fieldEnd = first;
      while (fieldEnd < last && !isClear(fieldEnd, from - sign * setBack)) fieldEnd++;
      field.clip(axis, -sign, from);
      field.add(line, shader, fieldStart, fieldEnd);
      field.unclip();
      field.clip(axis, sign, to);
      for (fieldStart = last; fieldStart > first && !isClear(fieldStart - 1, to + sign * setBack);)
        fieldStart--;
    }
    walk(bitmap, line, shader, first, last, from, to);
  }
  field.add(line, shader, isThin ? count : fieldStart, count);
  field.flush();
}
