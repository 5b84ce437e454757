import type { DensityScale } from '../paint/density/DensityJob.js';
import { colorAt, toCss } from '../style/rgba.js';
import type { Item } from './types.js';
import type { Wording } from './Wording.js';

/** Where a row's piece of the ramp takes its colours, from top to bottom, in steps from its own stop. */
const ACROSS_ROW = [0.5, 0.25, 0, -0.25, -0.5];

/** A row for each stop, greatest first. One below the other, the samples make the whole ramp. */
export function densityKey(scale: DensityScale | undefined, wording: Wording): Item[] {
  if (!scale) return [];
  const { stops, reached, ramp } = scale;
  // Sums are estimates, as a line shares pixels with its neighbours.
  const values = stops.slice(0, reached).map((stop) => +stop.toPrecision(2));
  const last = stops.length - 1;
  const rows = values.map((value, step): Item => {
    const colors = ACROSS_ROW.map((offset) => toCss(colorAt(ramp, (step + offset) / last)));
    const bound = values.length > 1 ? ({ 0: '≤ ', [last]: '≥ ' }[step] ?? '') : '';
    return { kind: 'row', sample: { kind: 'shades', colors }, text: bound + wording.value(value, values) };
  });
  return rows.reverse();
}
