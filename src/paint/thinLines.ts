import type { Polyline } from '../geometry/Polyline.js';
import { STEPS, type Brush } from './Brush.js';
import { over, type Bitmap } from './pixels.js';

/**
 * Blends a thin line of one colour straight into the bitmap. Each segment is walked along its longer axis
 * and owns the columns whose centres it spans, so that no pixel is painted twice where two meet.
 */
export function drawThinLine(bitmap: Bitmap, line: Polyline, brush: Brush): void {
  const { pixels, width, height } = bitmap;
  const { points, count } = line;
  const { ratio, hairline } = brush;
  const profile = brush.profile!;
  const reach = brush.half + brush.margin;
  // A cap is a little more line with the same area.
  const { cap } = brush.stroke;
  const capLength = cap === 'butt' ? 0 : (hairline ? 0.5 : brush.half) * (cap === 'round' ? Math.PI / 4 : 1);

  for (let i = 1; i < count; i++) {
    const at = i * 3;
    const dx = points[at] - points[at - 3];
    const dy = points[at + 1] - points[at - 2];
    // u runs along the longer axis and v across it.
    const steep = +(Math.abs(dy) > Math.abs(dx));
    const slope = steep ? dx / dy : dy / dx;
    if (slope !== slope) continue;
    const secant = Math.sqrt(1 + slope * slope);
    const forward = (steep ? dy : dx) > 0 ? 1 : -1;
    const u0 = points[at - 3 + steep] * ratio;
    const start = u0 - (i === 1 ? (forward * capLength) / secant : 0);
    const end =
      points[at + steep] * ratio + (i === count - 1 && !line.head ? (forward * capLength) / secant : 0);
    const first = Math.max(0, Math.ceil(Math.min(start, end) - 0.5)) | 0;
    const stop = Math.min(steep ? height : width, Math.ceil(Math.max(start, end) - 0.5)) | 0;
    const uStride = steep ? width : 1;
    const vStride = steep ? 1 : width;
    const vLimit = steep ? width : height;

    // A canvas hairline measures distance across the axis, not across the line. All of this is 16.16 fixed point.
    const stretch = hairline ? 1 : secant;
    const span = (reach * stretch * 65536) | 0;
    const step = ((STEPS * 4096) / stretch) | 0;
    const rise = Math.round(slope * 65536) | 0;
    let v = ((points[at - 2 - steep] * ratio + (first + 0.5 - u0) * slope - 0.5) * 65536) | 0;
    for (let u = first; u < stop; u++, v = (v + rise) | 0) {
      let low = ((v - span) >> 16) + 1;
      let high = (v + span) >> 16;
      if (low < 0) low = 0;
      if (high >= vLimit) high = vLimit - 1;
      let distance = Math.imul(((low << 16) - v) >> 8, step) >> 8;
      for (let p = u * uStride + low * vStride; low <= high; low++, p += vStride, distance += step) {
        pixels[p] = over(profile[((distance ^ (distance >> 31)) >> 12) + STEPS], pixels[p]);
      }
    }
  }
}
