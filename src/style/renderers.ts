import { fail, failMissingField, oneOf } from '../util/messages.js';
import type { FlowFeature } from '../data/types.js';
import { extent, mix, requireNumber, toKey, toNumber } from '../util/values.js';
import { classEdges, limitsOf, type Limits } from './breaks.js';
import { makeRamp } from './color.js';
import { derive, type Derivation } from './derivation.js';
import { colorAt, toCss } from './rgba.js';
import { makeScale, TOP_LEVEL, type Scale } from './scales.js';
import { colorList } from './schemes.js';
import type {
  ClassBreaksRenderer,
  ContinuousRenderer,
  SymbolRenderer,
  UniqueValueRenderer,
} from './types.js';

/** The flows or places that a renderer gives symbols to. */
export interface Items {
  count: number;
  get(item: number, field: string): unknown;
  /** For flows: the number under `valueField`, which is far quicker to get this way. */
  value?(item: number): number;
  /** For flows: the same as `get`, except that a sum of rows has the category with the largest sum. */
  category?(item: number, field: string): unknown;
  /** Whether the data has a field that none of these items may have. */
  knows?(field: string): boolean;
  feature(item: number): FlowFeature;
  /** All the items, if these are a part. A field is checked against them, or a zoom could turn up its absence. */
  among?: Items;
  /** The items that have all the categories of a field that may be drawn, in any view and at any time. */
  drawable?(field: string): Items;
}

export interface LegendEntry<S> {
  symbol: S;
  label?: string;
  value?: unknown;
  range?: [number, number];
  /** Whether the label of a given class has to say that its least value belongs to the class before. */
  isAboveMin?: boolean;
  /** What the label of a computed class says. */
  limits?: Limits;
  /** For the symbol of all that matches no class. */
  isDefault?: boolean;
}

/** A renderer fitted to data. */
export interface CompiledRenderer<S> {
  field?: string;
  symbols: S[];
  /** Whether every item gets the one symbol. */
  isUniform?: boolean;
  /** An index into `symbols`, or -1 for an item that is not drawn. */
  classify(items: Items, item: number): number;
  /** For a renderer with classes: the same for a value of its field. */
  classOf?(value: unknown): number;
  /** The legend of a renderer with classes. */
  entries: LegendEntry<S>[];
  /** The legend of a continuous renderer. */
  scale?: Scale;
  /** If the scale is one of magnitudes: the signs that the data has, and the symbol for a value with its sign. */
  signs?: number[];
  /** The signed extent of the values that such a scale was fitted to. */
  range?: [least: number, most: number];
  symbolFor?(value: number): S;
  /** The legend of the colours, if they come from another field. */
  colorKey?: CompiledRenderer<S>;
  /** All that the data decided. Two compilations of a renderer with equal fits give the same symbols. */
  fit?: unknown;
}

/** The members that computed symbols set, which differ between lines and circles. */
export interface Target {
  color: 'strokeStyle' | 'fillStyle';
  size: 'lineWidth' | 'radius';
  /** The sizes of a renderer that names neither colours nor sizes. */
  sizes: [number, number];
}
export const LINES: Target = { color: 'strokeStyle', size: 'lineWidth', sizes: [0.5, 6] };
export const CIRCLES: Target = { color: 'fillStyle', size: 'radius', sizes: [2, 14] };

export const MISSING_COLOR = 'rgba(140,140,140,0.6)';

type FieldRenderer<S> = (UniqueValueRenderer<S> | ClassBreaksRenderer<S> | ContinuousRenderer<S>) & {
  /** Only those that come from ArcGIS's JSON have it. */
  derivation?: Derivation;
};

export function compileRenderer<S>(
  renderer: SymbolRenderer<S>,
  items: Items,
  target: Target,
): CompiledRenderer<S> {
  if (typeof renderer === 'function') return compileFunction(renderer);
  oneOf('renderer type', renderer?.type, ['simple', 'uniqueValue', 'classBreaks', 'continuous']);
  if (renderer.type === 'simple') {
    const symbol = renderer.symbol ?? ({} as S);
    return { symbols: [symbol], classify: () => 0, entries: [{ symbol }], isUniform: true };
  }
  const { field } = renderer;
  if (typeof field !== 'string') fail(`a ${renderer.type} renderer needs a field.`);
  const { joined = [], per } = (renderer as FieldRenderer<S>).derivation ?? {};
  for (const name of [field, ...joined, ...(per ? [per] : [])])
    requireField(items.among ?? items, name, `${renderer.type} renderer`);
  if (renderer.type === 'uniqueValue') return compileUniqueValue(renderer, items, target);
  if (renderer.type === 'classBreaks') return compileClassBreaks(renderer, items, target);
  const missing = renderer.defaultSymbol ?? {
    ...symbolMaker(renderer, target)(0),
    [target.color]: MISSING_COLOR,
  };
  return continuous(field, fitScale(renderer, items), symbolMaker(renderer, target), missing);
}

export function requireField(items: Items, field: string, what: string): void {
  let item = 0;
  while (item < items.count && items.get(item, field) === undefined) item++;
  if (item && item === items.count && !items.knows?.(field)) {
    failMissingField(what, field, Object.keys(items.feature(0).properties));
  }
}

function numbers(items: Items, field: string): Float64Array {
  const values = new Float64Array(items.count);
  for (let item = 0; item < values.length; item++) values[item] = toNumber(items.get(item, field));
  return values;
}

/** Makes the symbol for a position from 0 to 1 in the renderer's colours and sizes. */
function symbolMaker<S>(renderer: FieldRenderer<S>, target: Target): (t: number) => S {
  const ramp = renderer.colors && makeRamp(colorList(renderer.colors));
  const given = renderer[target.size] ?? (ramp ? [] : target.sizes);
  const sizes = [given].flat().map((size) => requireNumber(target.size, size, 0));
  return (t) => {
    const symbol: Record<string, unknown> = { ...renderer.symbol };
    const at = t * (sizes.length - 1);
    if (ramp) symbol[target.color] = toCss(colorAt(ramp, t));
    if (sizes.length) symbol[target.size] = mix(sizes[Math.floor(at)], sizes[Math.ceil(at)], at % 1);
    return symbol as S;
  };
}

function fitScale<S>({ field, scale = 'linear', domain }: ContinuousRenderer<S>, items: Items): Scale {
  oneOf('scale', scale, ['linear', 'sqrt', 'log']);
  if (domain) {
    const [from, to] = [0, 1].map((i) => requireNumber('each end of a domain', domain[i]));
    if (scale === 'log' && (from <= 0 || to <= 0)) fail('a log scale needs a domain above zero.');
    return makeScale([from, to], scale);
  }
  const [min, max] = extent(numbers(items, field).filter((value) => scale !== 'log' || value > 0));
  return makeScale(min <= max ? [min, max] : [1, 1], scale);
}

export function continuous<S>(
  field: string,
  scale: Scale,
  symbolAt: (t: number) => S,
  missing: S,
): CompiledRenderer<S> {
  return {
    field,
    scale,
    fit: scale.domain,
    entries: [],
    symbols: [...Array.from({ length: TOP_LEVEL + 1 }, (_, level) => symbolAt(level / TOP_LEVEL)), missing],
    classify(items, item) {
      const value = toNumber(items.get(item, field));
      return value === value ? scale.level(value) : TOP_LEVEL + 1;
    },
  };
}

function classed<S>(
  { field, derivation, defaultSymbol, defaultLabel }: FieldRenderer<S>,
  classes: LegendEntry<S>[],
  find: (value: unknown) => number,
): CompiledRenderer<S> {
  const entries = defaultSymbol
    ? [...classes, { symbol: defaultSymbol, label: defaultLabel, isDefault: true }]
    : classes;
  const classOf = (value: unknown) => {
    const found = find(value);
    return found < 0 && defaultSymbol ? classes.length : found;
  };
  return {
    field,
    entries,
    fit: entries.map(({ value, range, limits }) => (range ? [range, limits] : value)),
    symbols: entries.map((entry) => entry.symbol ?? ({} as S)),
    classOf,
    classify: (items, item) =>
      classOf(
        derivation ? derive(derivation, field, (name) => items.get(item, name)) : items.get(item, field),
      ),
  };
}

function compileUniqueValue<S>(renderer: UniqueValueRenderer<S>, items: Items, target: Target) {
  let classes = renderer.uniqueValueInfos as LegendEntry<S>[] | undefined;
  if (!classes) {
    const found = new Set<string | undefined>();
    const all = items.drawable?.(renderer.field) ?? items;
    for (let item = 0; item < all.count; item++) found.add(toKey(all.get(item, renderer.field)));
    found.delete(undefined);
    const colors = colorList(renderer.colors ?? 'okabeIto');
    const symbolAt = symbolMaker({ ...renderer, colors }, target);
    const ramp = makeRamp(colors);
    // Sorted, so that a category's colour does not depend on the order of the rows.
    const values = [...(found as Set<string>)].sort(new Intl.Collator('en', { numeric: true }).compare);
    const spreads =
      values.length > colors.length ||
      (typeof renderer.colors === 'string' && renderer.colors !== 'okabeIto');
    classes = values.map((value, i) => {
      const t = i / (values.length - 1) || 0;
      return {
        value,
        symbol: { ...symbolAt(t), [target.color]: spreads ? toCss(colorAt(ramp, t)) : colors[i] },
      };
    });
  }
  const byKey = new Map(classes.map((entry, i) => [toKey(entry.value), i] as const).reverse());
  return classed(renderer, classes, (value) => byKey.get(toKey(value)) ?? -1);
}

function compileClassBreaks<S>(renderer: ClassBreaksRenderer<S>, items: Items, target: Target) {
  let classes = renderer.classBreakInfos?.map(
    ({ classMinValue, classMaxValue, ...entry }): LegendEntry<S> => {
      const { symbol, label, isAboveMin } = entry as LegendEntry<S>;
      const bound = (value: unknown, open: number) =>
        value == null || value === open ? open : requireNumber('a class bound', value);
      return {
        symbol,
        label,
        isAboveMin,
        range: [bound(classMinValue, -Infinity), bound(classMaxValue, Infinity)],
      };
    },
  );
  if (!classes) {
    const count = Math.round(requireNumber('classes', renderer.classes ?? 5, 1));
    const values = numbers(items, renderer.field);
    const edges = classEdges(values, count, renderer.method ?? 'quantile');
    const symbolAt = symbolMaker(renderer, target);
    classes = limitsOf(edges, values).map((limits, i) => ({
      limits,
      range: [edges[i], edges[i + 1]],
      symbol: symbolAt(i / (edges.length - 2) || 0),
    }));
  }
  const ranges = classes.map((entry) => entry.range!);
  // Computed classes span all the data; a partial sum below them still belongs to the first.
  if (!renderer.classBreakInfos && ranges.length) ranges[0] = [-Infinity, ranges[0][1]];
  return classed(renderer, classes, (raw) => {
    const value = toNumber(raw);
    for (let i = 0; i < ranges.length; i++) if (value >= ranges[i][0] && value <= ranges[i][1]) return i;
    return -1;
  });
}

/** Equal symbols are kept once, however often the function makes them anew. */
function compileFunction<S>(symbolFor: (feature: FlowFeature) => S | null | undefined): CompiledRenderer<S> {
  const symbols: S[] = [];
  const entries: LegendEntry<S>[] = [];
  const known = new Map<unknown, number>();
  return {
    symbols,
    entries,
    classify(items, item) {
      const symbol = symbolFor(items.feature(item));
      if (!symbol) return -1;
      const isNative = typeof (symbol as { strokeStyle?: unknown }).strokeStyle === 'object';
      const key = isNative ? symbol : JSON.stringify(symbol);
      if (!known.has(key)) {
        known.set(key, symbols.push({ ...symbol }) - 1);
        entries.push({ symbol: symbols.at(-1)! });
      }
      return known.get(key)!;
    },
  };
}
