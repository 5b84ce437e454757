import { CurveBuilder } from '../geometry/CurveBuilder.js';
import { cubicAt } from '../geometry/Chain.js';
import { clamp } from '../util/values.js';
import type { Band } from './Painter.js';
import type { PaintJob } from './PaintJob.js';

const SAMPLES = 256;

/** An upper and a lower band of a job's sheet, each with the middles of about half the flows. */
export function halvesOf({ lists, sheet }: PaintJob): Band[] {
  const { curves, flows } = lists.reduce((a, b) => (b.flows.length > a.flows.length ? b : a));
  const builder = new CurveBuilder(curves);
  const middles = new Float64Array(SAMPLES).map((_, i) => {
    const { points } = builder.trace(flows[Math.floor((i * flows.length) / SAMPLES)]);
    return cubicAt(points, 1, 0.5) * sheet.ratio;
  });
  const cut = clamp(middles.sort()[SAMPLES / 2], 0, sheet.height) | 0;
  return [
    { top: 0, bottom: cut },
    { top: cut, bottom: sheet.height },
  ];
}
