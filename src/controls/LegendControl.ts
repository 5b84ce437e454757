import { least, ticks } from 'd3-array';
import type { Control, ControlOptions } from 'leaflet';
import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { internalsOf } from '../leaflet/internals.js';
import { L } from '../leaflet/versions.js';
import { legendOf } from '../state/fitting.js';
import { toCss } from '../style/rgba.js';
import type { CompiledRenderer, LegendEntry } from '../style/renderers.js';
import { TOP_LEVEL, type Scale } from '../style/scales.js';
import { toStrokes } from '../style/strokes.js';
import type { CircleSymbol, FlowSymbol } from '../style/types.js';
import { applyTheme, make, panel } from './dom.js';
import { circleSwatch, lineSwatch } from './swatches.js';

export interface LegendOptions extends ControlOptions {
  /** The heading of the flows. Default: the renderer's field. */
  title?: string;
  /** The heading of the places, or false to leave them out. */
  placesTitle?: string | false;
  /** Default: the browser's. */
  locale?: string | string[];
  /** Options for Intl.NumberFormat, or a formatter of your own. */
  format?: Intl.NumberFormatOptions | ((value: number) => string);
}

const MAX_ROWS = 12;
const Base: typeof Control = L.Control;

/** Both ends of a scale and round values between them, largest first. */
function legendValues({ domain, valueAt }: Scale): number[] {
  const [low, high] = [Math.min(...domain), Math.max(...domain)];
  const roundAt = (t: number) => {
    const value = valueAt(t);
    const [before, after] = [valueAt(Math.max(0, t - 0.1)), valueAt(t + 0.1)];
    return least(ticks(before, after, 2), (tick) => Math.abs(tick - value)) ?? value;
  };
  // A flow of zero has no width to show; a tenth of the range tells more.
  const values = [domain[1], roundAt(0.66), roundAt(0.33), domain[0] || roundAt(0.1)];
  return [...new Set(values)].filter((value) => value >= low && value <= high);
}

/** A legend for whatever renderers a flow layer has. It follows changes to data, options and clusters. */
export class LegendControl extends Base {
  declare options: LegendOptions;
  #layer: CanvasFlowmapLayer;
  #box?: HTMLElement;

  constructor(layer: CanvasFlowmapLayer, options?: LegendOptions) {
    super({ position: 'bottomright', ...options });
    internalsOf(layer);
    this.#layer = layer;
  }

  override onAdd(): HTMLElement {
    this.#box = panel('leaflet-flowmap-legend', 'Legend');
    this.#layer.on('stylechange', this.#update);
    this.#update();
    return this.#box;
  }

  override onRemove(): void {
    this.#layer.off('stylechange', this.#update);
  }

  #update = (): void => {
    const { snapshot, markerSymbols } = internalsOf(this.#layer);
    const { title, placesTitle } = this.options;
    const flows = legendOf(snapshot.fit);
    const lineColor = (symbol: FlowSymbol) => toCss(toStrokes(symbol).main.color);
    const sections = [
      this.#section(title ?? flows.field ?? 'Flows', this.#rows(flows, lineSwatch, lineColor)),
    ];
    if (placesTitle !== false) {
      const { renderers, sizing, balance } = markerSymbols;
      renderers.forEach((renderer, end) => {
        const rows =
          renderer && this.#rows(renderer, circleSwatch, (symbol: CircleSymbol) => symbol.fillStyle);
        const role = end ? 'Destinations' : 'Origins';
        if (rows)
          sections.push(
            this.#section(placesTitle ?? (renderer.field ? `${role}: ${renderer.field}` : role), rows),
          );
      });
      if (sizing && sizing.largest > 0) {
        const totals = [sizing.largest, +(sizing.largest / 5).toPrecision(1)];
        const rows = totals.map((total) => row(circleSwatch(sizing.symbol(total)), this.#format(total)));
        sections.push(this.#section(placesTitle ?? 'Total at a place', rows));
      }
      if (balance) {
        const swatch = (incoming: number) => circleSwatch({ fillStyle: balance(incoming, 1 - incoming) });
        sections.push(
          this.#section('Balance', [row(swatch(0), 'More outgoing'), row(swatch(1), 'More incoming')]),
        );
      }
    }
    applyTheme(this.#box!, this.#layer.options.theme);
    this.#box!.replaceChildren(make('div', 'display:grid;gap:8px', ...sections));
  };

  #section(title: string, rows: Node[]): HTMLElement {
    return make('div', '', make('div', 'font-weight:600;margin-bottom:3px', title), ...rows);
  }

  #rows<S extends { label?: string }>(
    renderer: CompiledRenderer<S>,
    swatch: (symbol: S) => Node,
    colorOf: (symbol: S) => string | undefined,
  ): Node[] {
    const { scale, symbols, entries } = renderer;
    if (!scale) {
      const rows = entries
        .slice(0, MAX_ROWS)
        .map((entry) => row(swatch(entry.symbol ?? ({} as S)), this.#label(entry)));
      return entries.length > MAX_ROWS
        ? [...rows, make('div', '', `and ${this.#format(entries.length - MAX_ROWS)} more`)]
        : rows;
    }
    const rows = legendValues(scale).map((value) =>
      row(swatch(symbols[scale.level(value)]), this.#format(value)),
    );
    const colors = Array.from({ length: 17 }, (_, i) => colorOf(symbols[(i * TOP_LEVEL) / 16]));
    if (new Set(colors).size === 1) return rows;
    const ramp = make('div', 'height:8px;min-width:96px;margin-top:4px;border-radius:2px');
    ramp.style.background = `linear-gradient(to right, ${colors.join()})`;
    const ends = scale.domain.map((value) => make('span', '', this.#format(value)));
    return [
      ...rows,
      ramp,
      make('div', 'display:flex;justify-content:space-between;gap:12px;font-size:11px', ...ends),
    ];
  }

  #label({ label, symbol, range, value }: LegendEntry<{ label?: string }>): string {
    const own = label ?? symbol?.label;
    if (own !== undefined || !range) return own ?? String(value ?? '');
    const [low, high] = range.map((bound) => this.#format(bound));
    if (range[0] === -Infinity) return `≤ ${high}`;
    if (range[1] === Infinity) return `≥ ${low}`;
    return low === high ? low : `${low} – ${high}`;
  }

  #format(value: number): string {
    const { format, locale } = this.options;
    if (typeof format === 'function') return format(value);
    return value.toLocaleString(
      locale,
      format ?? (Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 }),
    );
  }
}

function row(swatch: Node, text: string): HTMLElement {
  return make('div', 'display:flex;align-items:center;gap:8px', swatch, make('span', '', text));
}
