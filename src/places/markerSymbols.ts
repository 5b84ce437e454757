import type { FeatureFactory } from '../data/FeatureFactory.js';
import type { PlaceTotals } from '../data/PlaceTotals.js';
import { hasField } from '../data/sources.js';
import { fitBalance, type Balance } from '../style/balance.js';
import { lookOfPlaces, type CircleScale } from '../style/placeLook.js';
import { CIRCLES, compileRenderer, type CompiledRenderer, type Items } from '../style/renderers.js';
import type { CircleSymbol } from '../style/types.js';
import { itemsWhere } from '../util/arrays.js';
import type { MarkerStyle } from '../options/types.js';
import type { SymbolRules } from '../options/markerRules.js';
import { endOfKey, firstFlowOf, placeOfKey } from './keys.js';
import type { MarkerOrder, MarkerSet } from './markerSet.js';

/** The styles that markers get from the data: the `valueField` look, the circle renderers and the balance. */
export interface MarkerSymbols {
  /** The renderers for origins and destinations, where the caller gave them. */
  renderers: (CompiledRenderer<CircleSymbol> | undefined)[];
  /** The circle for a total, if markers are sized, and the total that gets the largest. */
  sizing?: { largest: number; symbol: (total: number) => CircleSymbol };
  balance?: Balance;
  /** By rank; absent if the data has no say. Equal styles are one object. */
  styles?: MarkerStyle[];
}

const HIDDEN: MarkerStyle = { radius: 0 };
const UNCHANGED: CircleSymbol = {};
const TOTALS = ['incoming', 'outgoing', 'internal'];

/** A circle symbol under Leaflet's names. What it leaves out stays as `style` has it. */
export function toMarkerStyle({
  radius,
  fillStyle,
  strokeStyle,
  lineWidth,
  opacity,
}: CircleSymbol): MarkerStyle {
  const fillOpacity = opacity ?? (fillStyle === undefined ? undefined : 1);
  const style = { radius, fillColor: fillStyle, fillOpacity, color: strokeStyle, weight: lineWidth, opacity };
  return Object.fromEntries(Object.entries(style).filter(([, value]) => value != null));
}

/** A marker's fields are its first row's, and its totals under their own names. */
function itemsOf(
  { table, made }: MarkerSet,
  keys: Int32Array,
  totals: PlaceTotals,
  features: FeatureFactory,
): Items {
  return {
    count: keys.length,
    knows: (field) => table.sources.some((source) => hasField(source, field)),
    feature: (item) =>
      made.get(keys[item])?.feature ??
      features.passing(table, firstFlowOf(table, keys[item]), endOfKey(keys[item])),
    get(item, field) {
      const key = keys[item];
      if (field === 'isOrigin') return !endOfKey(key);
      const properties = made.get(key)?.feature.properties;
      const own = properties ? properties[field] : table.get(firstFlowOf(table, key), field);
      if (own !== undefined) return own;
      if (field === 'total') return totals.total(placeOfKey(key));
      if (TOTALS.includes(field)) return totals[field as 'incoming'][placeOfKey(key)];
    },
  };
}

export function isDataDriven({ sizesCircles, balance, renderers }: SymbolRules): boolean {
  return sizesCircles || balance || renderers.some(Boolean);
}

/** Scales are fitted to the totals of the `whole` data; styles follow the present `totals`. */
export function styleMarkers(
  rules: SymbolRules,
  set: MarkerSet,
  { keys }: MarkerOrder,
  whole: PlaceTotals,
  totals: PlaceTotals,
  circles: CircleScale | undefined,
  features: FeatureFactory,
): MarkerSymbols {
  if (!isDataDriven(rules)) return { renderers: [] };
  const renderers = rules.renderers.map((renderer, end) => {
    if (!renderer) return undefined;
    const own = itemsWhere(keys, (key) => rules.onePerPlace || endOfKey(key) === end);
    return compileRenderer(renderer, itemsOf(set, own, whole, features), CIRCLES);
  });
  const sizing = circles && { largest: circles.reference, symbol: lookOfPlaces(circles, rules.theme) };
  const balance = rules.balance ? fitBalance(rules.theme, whole) : undefined;

  // A dot in the colour of an even balance would vanish on the land.
  const rim = { strokeStyle: rules.theme.ink, lineWidth: 0.75 };

  const items = itemsOf(set, keys, totals, features);
  const shared = new Map<CircleSymbol, Map<string | undefined, MarkerStyle>>();
  const styles = Array.from(keys, (key, rank) => {
    const place = placeOfKey(key);
    const renderer = renderers[endOfKey(key)];
    const sized = sizing ? totals.used[place] && sizing.symbol(totals.magnitude[place]) : UNCHANGED;
    const symbol = renderer ? renderer.symbols[renderer.classify(items, rank)] : sized;
    if (!symbol) return HIDDEN;
    const fillStyle = balance?.fill(totals.incoming[place], totals.outgoing[place]);
    if (!shared.has(symbol)) shared.set(symbol, new Map());
    const byFill = shared.get(symbol)!;
    if (!byFill.has(fillStyle))
      byFill.set(
        fillStyle,
        toMarkerStyle(
          fillStyle ? { ...symbol, ...(sizing && !symbol.lineWidth && rim), fillStyle, opacity: 1 } : symbol,
        ),
      );
    return byFill.get(fillStyle)!;
  });
  return { renderers, sizing, balance, styles };
}
