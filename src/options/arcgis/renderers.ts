// Turns the JSON of ArcGIS's REST API into the layer's own renderers, so that no later stage knows of it.
import type { Derivation } from '../../style/derivation.js';
import type { CircleSymbol, FlowSymbol, SymbolRenderer } from '../../style/types.js';
import { fail, quote } from '../../util/messages.js';
import type { Reading } from '../option.js';
import { isArcGISSymbol, LINE, MARKER, symbolFrom, type SymbolKind } from './symbols.js';
import type { ArcGISRenderer } from './types.js';
import { continuousFrom, isUsable } from './visualVariables.js';

/** ArcGIS writes an open end as the greatest whole number, or the greatest number of all. */
const bound = (value: number) => (Math.abs(value) >= Number.MAX_SAFE_INTEGER ? value * Infinity : value);

function isArcGIS(renderer: unknown): renderer is ArcGISRenderer {
  const json = (renderer ?? {}) as ArcGISRenderer;
  const classes = [json, json.uniqueValueInfos ?? [], json.classBreakInfos ?? []].flat();
  const symbols = [json.defaultSymbol, ...classes.map((entry) => entry?.symbol)];
  const hasMembers = !!json.field1 || (json.minValue != null && !!json.classBreakInfos);
  return (json.type !== 'continuous' && hasMembers) || symbols.some(isArcGISSymbol);
}

/** A class begins where the one before it ends, and the first at `minValue`. */
function breaksOf({ classBreakInfos = [], minValue }: ArcGISRenderer) {
  const sorted = [...classBreakInfos].sort((a, b) => a.classMaxValue - b.classMaxValue);
  return sorted.map((entry, i) => {
    const before = i ? sorted[i - 1].classMaxValue : minValue;
    const min = entry.classMinValue ?? before ?? -Infinity;
    return {
      ...entry,
      classMinValue: bound(min),
      classMaxValue: bound(entry.classMaxValue),
      isAboveMin: i > 0 && min === before,
    };
  });
}

function derivationOf(json: ArcGISRenderer): Derivation | undefined {
  const { normalizationType, normalizationField, normalizationTotal } = json;
  const joined = [json.field2, json.field3].filter((field) => !!field) as string[];
  if (joined.length) return { joined, delimiter: json.fieldDelimiter ?? ',' };
  if (normalizationType === 'esriNormalizeByLog') return { isLogarithm: true };
  if (normalizationType === 'esriNormalizeByPercentOfTotal') return { factor: 100 / normalizationTotal! };
  return normalizationField ? { per: normalizationField } : undefined;
}

/** Whether it gives every row one symbol, as the base of visual variables does. */
function isUniform(json: ArcGISRenderer): boolean {
  const [first, second] = breaksOf(json);
  return (
    json.type === 'simple' ||
    (!second && first?.classMinValue === -Infinity && first.classMaxValue === Infinity)
  );
}

function fromArcGIS<S>(json: ArcGISRenderer, kind: SymbolKind<S>, reading: Reading): SymbolRenderer<S> {
  const { name, doubt } = reading;
  const convert = (symbol: unknown) => symbolFrom(symbol, kind, reading);
  const withSymbol = <T extends Pick<ArcGISRenderer, 'symbol' | 'label'>>(entry: T) => ({
    ...entry,
    symbol: convert(entry.symbol),
    label: entry.label || undefined,
  });
  const defaultSymbol = json.defaultSymbol ? convert(json.defaultSymbol) : undefined;

  const variables = json.visualVariables ?? [];
  const usable = isUniform(json) ? variables.filter(isUsable) : [];
  const used = usable.filter(({ field }) => field === usable[0].field);
  for (const { type } of variables.filter((variable) => !used.includes(variable)))
    doubt(
      `${name} leaves out a visual variable, ${quote(type)}. It takes sizes and colours by one field, over one symbol. For more, use a function.`,
    );
  if (used.length) {
    const symbol = convert(json.symbol ?? json.classBreakInfos?.[0].symbol);
    return { ...continuousFrom(used, symbol, kind), defaultSymbol };
  }
  if (json.type === 'simple')
    return { type: 'simple', symbol: { ...convert(json.symbol), ...(json.label && { label: json.label }) } };

  const field = json.field1 || json.field;
  if (!field && json.valueExpression)
    fail(`${name} cannot run the Arcade of a valueExpression. Use a field, or a function.`);
  return {
    ...json,
    field,
    derivation: derivationOf(json),
    symbol: json.symbol ? convert(json.symbol) : undefined,
    defaultSymbol,
    defaultLabel: json.defaultLabel || undefined,
    uniqueValueInfos: json.uniqueValueInfos?.map((entry) =>
      withSymbol(
        entry.value === '<Null>' ? { ...entry, value: null, label: entry.label || entry.value } : entry,
      ),
    ),
    classBreakInfos: json.classBreakInfos && breaksOf(json).map(withSymbol),
  } as SymbolRenderer<S>;
}

function read<S, Row>(given: SymbolRenderer<S, Row> | ArcGISRenderer, kind: SymbolKind<S>, reading: Reading) {
  const { drawingInfo, renderer, type } = Object(given);
  if (drawingInfo || (renderer && !type))
    fail(`${reading.name} takes just the renderer, which ArcGIS has under drawingInfo.renderer.`);
  return (isArcGIS(given) ? fromArcGIS(given, kind, reading) : given) as SymbolRenderer<S, Row>;
}

/** The layer has a better way to draw its default renderers, so they count as none. */
export function lineRenderer<Row>(given: SymbolRenderer<FlowSymbol, Row> | ArcGISRenderer, reading: Reading) {
  return reading.isDefault ? undefined : read(given, LINE, reading);
}

export function circleRenderer<Row>(
  given: SymbolRenderer<CircleSymbol, Row> | ArcGISRenderer,
  reading: Reading,
) {
  return read(given, MARKER, reading);
}
