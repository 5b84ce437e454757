import type { DensityScale } from '../paint/density/DensityJob.js';
import { colorAt, toCss } from '../style/rgba.js';
import { make } from '../controls/dom.js';

/** Where a row's piece of the ramp takes its colours, from top to bottom, in steps from its own stop. */
const ACROSS_ROW = [0.5, 0.25, 0, -0.25, -0.5];

/** A swatch and a text for each stop, greatest first. One below the other, the swatches make the whole ramp. */
export function densityKey(
  scale: DensityScale | undefined,
  format: (value: number, among: number[]) => string,
): [swatch: Node, text: string][] {
  if (!scale) return [];
  const { stops, reached, ramp } = scale;
  // Sums are estimates, as a line shares pixels with its neighbours.
  const values = stops.slice(0, reached).map((stop) => +stop.toPrecision(2));
  const last = stops.length - 1;
  const rows = values.map((value, step): [Node, string] => {
    const colors = ACROSS_ROW.map((offset) => toCss(colorAt(ramp, (step + offset) / last)));
    const swatch = make('div', 'width:24px;height:20px');
    swatch.style.background = `linear-gradient(${colors.join()})`;
    const bound = values.length > 1 ? ({ 0: '≤ ', [last]: '≥ ' }[step] ?? '') : '';
    return [swatch, bound + format(value, values)];
  });
  return rows.reverse();
}
