import type { End } from '../../data/fields.js';
import type { Totals } from '../../data/totals.js';
import type { FlowFeature } from '../../data/types.js';
import { extent } from '../../util/values.js';
import type { FlowModel } from '../../state/FlowModel.js';
import { balanceColors, lookOfPlaces } from '../../style/look.js';
import { CIRCLES, compileRenderer, type CompiledRenderer, type Items } from '../../style/renderers.js';
import type { CircleSymbol } from '../../style/types.js';
import type { MarkerStyle } from '../options.js';
import type { Settings } from '../settings.js';

export interface PlacedFeature {
  place: number;
  end: End;
  feature: FlowFeature;
}

const HIDDEN: MarkerStyle = { radius: 0 };
const TOTALS = ['incoming', 'outgoing', 'internal'];

/** A circle symbol under Leaflet's names. What it leaves out stays as `style` has it. */
function toMarkerStyle({ radius, fillStyle, strokeStyle, lineWidth, opacity }: CircleSymbol): MarkerStyle {
  const fillOpacity = opacity ?? (fillStyle === undefined ? undefined : 1);
  const style = { radius, fillColor: fillStyle, fillOpacity, color: strokeStyle, weight: lineWidth, opacity };
  return Object.fromEntries(Object.entries(style).filter(([, value]) => value !== undefined));
}

/** The styles that markers get from the data: the `valueField` look, the circle renderers and the balance. */
export class MarkerSymbols {
  /** The renderers for origins and destinations, where the caller gave them. */
  readonly renderers: (CompiledRenderer<CircleSymbol> | undefined)[];
  /** The circle for a total, if markers are sized, and the largest total of all the data. */
  readonly sizing?: { largest: number; symbol: (total: number) => CircleSymbol };
  readonly balance?: ReturnType<typeof balanceColors>;
  /** Equal styles are one object, so that an unchanged marker can be told at a glance. */
  #styles = new Map<CircleSymbol, Map<string | undefined, MarkerStyle>>();

  constructor(model: FlowModel, rules: Settings['markers'], markers: PlacedFeature[]) {
    const { theme } = model.rules;
    this.renderers = rules.circles.map((renderer, end) => {
      const own = rules.onePerPlace ? markers : markers.filter((marker) => marker.end === end);
      return renderer && compileRenderer(renderer, itemsOf(own, model.level.totals), CIRCLES);
    });
    if (rules.sized && !rules.hasOwnLayers) {
      const largest = extent(model.level.totals.all())[1];
      this.sizing = { largest, symbol: lookOfPlaces(largest, markers.length, theme) };
    }
    if (rules.balance) this.balance = balanceColors(theme);
  }

  get isInUse(): boolean {
    return !!(this.sizing || this.balance || this.renderers.some(Boolean));
  }

  styleOf(marker: PlacedFeature, totals: Totals): MarkerStyle {
    const { place } = marker;
    const renderer = this.renderers[marker.end];
    const symbol = renderer
      ? renderer.symbols[renderer.classify(itemsOf([marker], totals), 0)]
      : this.sizing
        ? totals.used[place] && this.sizing.symbol(totals.total(place))
        : UNCHANGED;
    if (!symbol) return HIDDEN;
    const fillStyle = this.balance?.(totals.incoming[place], totals.outgoing[place]);
    if (!this.#styles.has(symbol)) this.#styles.set(symbol, new Map());
    const byFill = this.#styles.get(symbol)!;
    if (!byFill.has(fillStyle))
      byFill.set(fillStyle, toMarkerStyle(fillStyle ? { ...symbol, fillStyle, opacity: 1 } : symbol));
    return byFill.get(fillStyle)!;
  }
}

const UNCHANGED: CircleSymbol = {};

/** A marker's fields are its first row's, and its totals under their own names. */
function itemsOf(markers: PlacedFeature[], totals: Totals): Items {
  return {
    count: markers.length,
    feature: (item) => markers[item].feature,
    get(item, field) {
      const { place, feature } = markers[item];
      if (field in feature.properties) return feature.properties[field];
      if (field === 'total') return totals.total(place);
      if (TOTALS.includes(field)) return totals[field as 'incoming'][place];
    },
  };
}
