// Sizes and colours that vary with one field become a continuous renderer.
import { parseColor } from '../../style/color.js';
import { toCss, type Rgba } from '../../style/rgba.js';
import type { ContinuousRenderer } from '../../style/types.js';
import { clamp, extent, mix } from '../../util/values.js';
import { cssOf, type SymbolKind } from './symbols.js';
import type { ArcGISVisualVariable } from './types.js';

/** A value, and the size or the four channels that it gets. */
type Stop = [value: number, numbers: number[]];

/** A continuous renderer's steps are even, so uneven stops are sampled this often. */
const SAMPLES = 65;

/** A size that changes with the map's scale is taken at its middle stop. */
function pointsOf(size: unknown): number {
  const stops = (size as ArcGISVisualVariable | undefined)?.stops;
  return Number(stops ? stops[stops.length >> 1]?.size : size);
}

function stopsOf({
  type,
  stops,
  minDataValue,
  maxDataValue,
  minSize,
  maxSize,
}: ArcGISVisualVariable): Stop[] {
  if (type === 'colorInfo') return stops?.map(({ value, color }) => [value, parseColor(cssOf(color))]) ?? [];
  if (stops) return stops.map(({ value, size }) => [value, [pointsOf(size)]]);
  return [
    [Number(minDataValue), [pointsOf(minSize)]],
    [Number(maxDataValue), [pointsOf(maxSize)]],
  ];
}

function at(stops: Stop[], value: number): number[] {
  const found = stops.findIndex(([own]) => own >= value);
  const next = found < 0 ? stops.length - 1 : Math.max(1, found);
  const [[from, before], [to, after]] = stops.slice(next - 1);
  return before.map((number, i) => mix(number, after[i], clamp((value - from) / (to - from) || 0)));
}

export function isUsable(variable: ArcGISVisualVariable): boolean {
  const { type, field, target, normalizationField } = variable;
  if (!['sizeInfo', 'colorInfo'].includes(type) || !field || target || normalizationField) return false;
  const stops = stopsOf(variable);
  return stops.length > 1 && stops.flat(2).every(Number.isFinite);
}

/** @param variables Usable ones, all of one field. */
export function continuousFrom<S>(
  variables: ArcGISVisualVariable[],
  symbol: S,
  kind: SymbolKind<S>,
): ContinuousRenderer<S> {
  const domain = extent(variables.flatMap(stopsOf).map(([value]) => value));
  const sampled = (wanted: string) => {
    const variable = variables.find(({ type }) => type === wanted);
    const stops = variable && stopsOf(variable);
    return stops && Array.from({ length: SAMPLES }, (_, i) => at(stops, mix(...domain, i / (SAMPLES - 1))));
  };
  return {
    type: 'continuous',
    field: variables[0].field!,
    domain,
    symbol,
    colors: sampled('colorInfo')?.map((color) => toCss(color as Rgba)),
    [kind.size]: sampled('sizeInfo')?.map(([points]) => points * kind.perPoint),
  };
}
