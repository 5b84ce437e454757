import type { Control, ControlOptions } from 'leaflet';
import { ENDS, type End } from '../data/fields.js';
import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { internalsOf } from '../leaflet/internals.js';
import { L } from '../leaflet/versions.js';
import { legendOf } from '../state/fitting.js';
import { shareOf } from '../state/share.js';
import type { Look } from '../style/look.js';
import { toCss } from '../style/rgba.js';
import type { CompiledRenderer, LegendEntry } from '../style/renderers.js';
import { makeScale, TOP_LEVEL } from '../style/scales.js';
import { toStrokes } from '../style/strokes.js';
import type { CircleSymbol, FlowSymbol } from '../style/types.js';
import { extent, withDefaults } from '../util/values.js';
import { bindMethods } from '../util/proxies.js';
import { densityKey } from '../legend/densityKey.js';
import { rangeLabel } from '../legend/classLabels.js';
import { applyTheme, make, panel, showWithLayer } from './dom.js';
import { rampValueAt, samplesOf } from '../legend/lookSamples.js';
import { digitsFor, sampleValues } from '../legend/samples.js';
import { circleSwatch, lineSwatch } from '../legend/swatches.js';

export interface LegendMessages {
  /** The control's name for screen readers. */
  legend: string;
  flows: string;
  origins: string;
  destinations: string;
  /** Beneath the shades of `overlap: 'density'`. */
  density: string;
  total: string;
  balance: string;
  moreOutgoing: string;
  moreIncoming: string;
  /** For a `defaultSymbol` with no `defaultLabel`. */
  other: string;
  /** For the classes that there is no room for. */
  more: (count: string) => string;
  /** For when `maxFlows` hides some. `share` is that of the values, as a percentage. */
  shown: (figures: { flows: string; totalFlows: string; share: string }) => string;
  /** Follows that, for the smaller flows that are drawn because they are highlighted. */
  highlighted?: (count: string) => string;
}

export interface LegendOptions extends ControlOptions {
  /** The heading of the flows. Default: the renderer's field. */
  title?: string;
  /** The heading of the colours. Default: the `colorField`. */
  colorTitle?: string;
  /** The heading of the places, or false to leave them out. */
  placesTitle?: string | false;
  /** Default: the browser's. */
  locale?: string | string[];
  /** Options for Intl.NumberFormat, or a formatter of your own. */
  format?: Intl.NumberFormatOptions | ((value: number) => string);
  messages?: Partial<LegendMessages>;
}

const MAX_ROWS = 12;
/** Large enough to show a colour, however small the map's circles are. */
const BALANCE_RADIUS = 6;
const WHOLE_ROW = 'grid-column:1/-1';
const Base: typeof Control = L.Control;

const MESSAGES: Required<LegendMessages> = {
  legend: 'Legend',
  flows: 'Flows',
  origins: 'Origins',
  destinations: 'Destinations',
  density: 'Summed where flows overlap',
  total: 'Total at a place',
  balance: 'Balance',
  moreOutgoing: 'More outgoing',
  moreIncoming: 'More incoming',
  other: 'Other',
  more: (count) => `and ${count} more`,
  shown: ({ flows, totalFlows, share }) =>
    `The ${flows} largest of ${totalFlows} flows: ${share} of the total`,
  highlighted: (count) => `Also ${count} highlighted`,
};

/** How the symbols of one renderer are shown. */
interface Sampler<S> {
  swatch(symbol: S): Node;
  colorOf(symbol: S): string | undefined;
  isVisible(symbol: S): boolean;
}

/** Opacity times width, below which a line is lost on the legend's background. */
const FAINTEST = 0.4;
const LINE_SAMPLER: Sampler<FlowSymbol> = {
  swatch: lineSwatch,
  colorOf: (symbol) => toCss(toStrokes(symbol).main.color),
  isVisible(symbol) {
    const { color, width } = toStrokes(symbol).main;
    return color[3] * Math.min(width, 1.5) >= FAINTEST;
  },
};

/** In a crowd even the largest flows are faint, and show by adding up. A sample stands alone. */
const LEAST_OPACITY = 0.4;

function readable(symbol: FlowSymbol): FlowSymbol {
  const [r, g, b, opacity] = toStrokes(symbol).main.color;
  return { ...symbol, strokeStyle: toCss([r, g, b, Math.max(opacity, LEAST_OPACITY)]) };
}

/** A legend for whatever renderers a flow layer has. It follows changes to data, options and clusters. */
export class LegendControl extends Base {
  declare options: LegendOptions & Control['options'];
  #layer: CanvasFlowmapLayer;
  #box?: HTMLElement;
  #messages: Required<LegendMessages>;
  #note = make('div', 'max-width:14em;font-size:11px');

  constructor(layer: CanvasFlowmapLayer, options?: LegendOptions) {
    super(withDefaults<LegendOptions>({ position: 'bottomright' }, options));
    internalsOf(layer);
    bindMethods(this, 'onAdd', 'onRemove');
    this.#layer = layer;
    this.#note.className = 'leaflet-flowmap-share';
    this.#messages = withDefaults<Required<LegendMessages>>(MESSAGES, options?.messages);
  }

  override onAdd(): HTMLElement {
    this.#box = panel('leaflet-flowmap-legend', this.#messages.legend);
    this.#layer.on('stylechange', this.#update).on('add remove', this.#followLayer);
    this.#followLayer();
    this.#update();
    return this.#box;
  }

  override onRemove(): void {
    this.#layer.off('stylechange', this.#update).off('renderend', this.#showShare);
    this.#layer.off('renderend', this.#update).off('add remove', this.#followLayer);
  }

  #followLayer = (): void => showWithLayer(this.#box!, this.#layer);

  #update = (): void => {
    const { density } = internalsOf(this.#layer).snapshot.state.settings;
    const sections = density ? [this.#densitySection()] : this.#flowSections();
    if (this.options.placesTitle !== false) sections.push(...this.#places(this.options.placesTitle));
    applyTheme(this.#box!, this.#layer.options.theme);
    this.#box!.replaceChildren(make('div', 'display:grid;gap:8px', ...sections, this.#note));
    // A listener keeps a map painting while it is out of sight, so there is one only where it is needed.
    this.#layer.off('renderend', this.#showShare).off('renderend', this.#update);
    if (density) this.#layer.on('renderend', this.#update);
    else if (this.#limit < Infinity) this.#layer.on('renderend', this.#showShare);
    this.#showShare();
  };

  /** The shades are fitted to each picture, so they are known only once it is painted. */
  #densitySection(): HTMLElement {
    const { snapshot, shownPicture } = internalsOf(this.#layer);
    const key = densityKey(shownPicture?.densityScale, (value, among) => this.#format(value, among));
    return section(this.options.title ?? snapshot.state.table.valueField ?? this.#messages.flows, [
      ...key.map(([swatch, text]) => row(swatch, text)),
      make('div', `${WHOLE_ROW};max-width:11em;font-size:11px;margin-top:3px`, this.#messages.density),
    ]);
  }

  #flowSections(): HTMLElement[] {
    const { fit } = internalsOf(this.#layer).snapshot;
    const flows = legendOf(fit);
    const lines = {
      ...LINE_SAMPLER,
      swatch: (symbol: FlowSymbol) => lineSwatch(fit.styling.asDrawn(symbol)),
    };
    const { look } = fit.styling;
    const rows = look ? this.#lookRows(look, flows, lines) : this.#rows(flows, lines);
    const sections = [section(this.options.title ?? flows.field ?? this.#messages.flows, rows)];
    const { colorKey } = flows;
    if (colorKey)
      sections.push(
        section(
          this.options.colorTitle ?? colorKey.field!,
          colorKey.scale ? this.#rampOf(colorKey, lines) : this.#rows(colorKey, lines),
        ),
      );
    return sections;
  }

  get #limit(): number {
    return Math.floor(internalsOf(this.#layer).snapshot.state.settings.shape.maxFlows ?? Infinity);
  }

  #showShare = (): void => {
    const sentences = this.#shareSentences();
    this.#note.style.display = sentences.length ? '' : 'none';
    this.#note.replaceChildren(...sentences.map((sentence) => make('div', '', sentence)));
  };

  /** None unless `maxFlows` hides a flow. */
  #shareSentences(): string[] {
    const internals = internalsOf(this.#layer);
    const { snapshot } = internals;
    if (snapshot.scene.flows.length <= this.#limit) return [];
    const { flows, largest } = internals.drawn();
    if (largest?.length !== this.#limit || flows.length === snapshot.scene.flows.length) return [];
    const { locale } = this.options;
    const { totalFlows, value, totalValue } = shareOf(snapshot, largest, snapshot.fit.loops);
    const shown = this.#messages.shown({
      flows: largest.length.toLocaleString(locale),
      totalFlows: totalFlows.toLocaleString(locale),
      share: (value / totalValue || 0).toLocaleString(locale, {
        style: 'percent',
        maximumSignificantDigits: 2,
      }),
    });
    const further = flows.length - largest.length;
    return further ? [shown, this.#messages.highlighted(further.toLocaleString(locale))] : [shown];
  }

  *#places(title: string | undefined): Generator<HTMLElement> {
    const internals = internalsOf(this.#layer);
    const { renderers, sizing, balance } = internals.markerSymbols;
    const messages = this.#messages;
    const samplerOf = (end: End): Sampler<CircleSymbol> => ({
      swatch: (symbol) => circleSwatch(internals.markerStyle(end, symbol)),
      colorOf: (symbol) => symbol.fillStyle,
      isVisible: ({ radius = 1 }) => radius >= 1,
    });
    for (const end of ENDS) {
      const renderer = renderers[end];
      const role = end ? messages.destinations : messages.origins;
      if (renderer)
        yield section(
          title ?? (renderer.field ? `${role}: ${renderer.field}` : role),
          this.#rows(renderer, samplerOf(end)),
        );
    }
    const { swatch } = samplerOf(0);
    if (sizing && sizing.largest > 0) {
      const [least] = extent(internals.snapshot.whole.totals.magnitude.filter(Boolean));
      const totals = sampleValues(
        makeScale([Math.min(least, sizing.largest), sizing.largest], 'linear'),
        () => true,
      );
      const rows = [...new Set([totals[0], totals.at(-1)!])].map((total) =>
        row(swatch(sizing.symbol(total)), this.#format(total)),
      );
      yield section(title ?? messages.total, rows);
    }
    if (balance) {
      const { fullShare, fill } = balance;
      const percent = (share: number) => share.toLocaleString(this.options.locale, { style: 'percent' });
      const end = `(${fullShare < 1 ? '≥ ' : ''}${percent(fullShare)})`;
      const rowOf = (outgoing: number, text: string) => {
        const fillStyle = fill(1 - outgoing, outgoing);
        return row(
          swatch({ ...sizing?.symbol(sizing.largest), radius: BALANCE_RADIUS, fillStyle, opacity: 1 }),
          text,
        );
      };
      yield section(messages.balance, [
        rowOf(fullShare, `${messages.moreOutgoing} ${end}`),
        rowOf(0.5, percent(0.5)),
        rowOf(1 - fullShare, `${messages.moreIncoming} ${end}`),
      ]);
    }
  }

  #rows<S extends { label?: string }>(renderer: CompiledRenderer<S>, sampler: Sampler<S>): Node[] {
    const { scale, entries } = renderer;
    if (!scale) {
      const rows = entries
        .slice(0, MAX_ROWS)
        .map((entry, i) => row(sampler.swatch(entry.symbol ?? ({} as S)), this.#label(entries, i)));
      const rest = entries.length - MAX_ROWS;
      return rest > 0 ? [...rows, make('div', WHOLE_ROW, this.#messages.more(this.#format(rest)))] : rows;
    }
    const samples = sampleValues(scale, (value) => sampler.isVisible(symbolFor(renderer, value)));
    const values = this.#isCount(renderer) ? [...new Set(samples.map(Math.ceil))] : samples;
    return [...this.#sampleRows(values, renderer, sampler), ...this.#rampOf(renderer, sampler)];
  }

  #lookRows(look: Look, ofMap: CompiledRenderer<FlowSymbol>, sampler: Sampler<FlowSymbol>): Node[] {
    const renderer = { ...ofMap, symbolFor: (value: number) => readable(symbolFor(ofMap, value)) };
    const isVisible = (value: number) => sampler.isVisible(symbolFor(renderer, value));
    const values = samplesOf(look, isVisible, this.#isCount(renderer));
    const rows = this.#sampleRows(values, renderer, sampler);
    // Zero is drawn as nothing.
    if (!values.length) return look.range[0] === 0 ? [row(make('div', ''), this.#format(0))] : [];
    if (renderer.colorKey) return rows;
    return [
      ...rows,
      ...this.#ramp(look.range, (t) => sampler.colorOf(symbolFor(renderer, rampValueAt(look, t)))),
    ];
  }

  #isCount({ field }: { field?: string }): boolean {
    const { values, valueField } = internalsOf(this.#layer).snapshot.state.table;
    return field === valueField && values.subarray(0, 1000).every((value) => !(value % 1));
  }

  #sampleRows<S>(values: number[], renderer: CompiledRenderer<S>, sampler: Sampler<S>): Node[] {
    return values.map((value) =>
      row(sampler.swatch(symbolFor(renderer, value)), this.#format(value, values)),
    );
  }

  #rampOf<S>({ scale, symbols }: CompiledRenderer<S>, sampler: Sampler<S>): Node[] {
    return this.#ramp(scale!.domain, (t) => sampler.colorOf(symbols[t * TOP_LEVEL]));
  }

  /** The colours from one value to another, unless they are all one. */
  #ramp(domain: number[], colorAt: (t: number) => string | undefined): Node[] {
    const colors = Array.from({ length: 17 }, (_, i) => colorAt(i / 16));
    if (new Set(colors).size === 1) return [];
    // A gradient knows nothing of the page's direction, so its labels must not either.
    const ramp = make('div', `${WHOLE_ROW};height:8px;min-width:96px;margin-top:4px;border-radius:2px`);
    ramp.style.background = `linear-gradient(to right, ${colors.join()})`;
    const ends = domain.map((value) => make('span', '', this.#format(value, domain)));
    const labels = make(
      'div',
      `${WHOLE_ROW};direction:ltr;display:flex;justify-content:space-between;gap:12px;font-size:11px`,
      ...ends,
    );
    return [ramp, labels];
  }

  #label(entries: LegendEntry<{ label?: string }>[], index: number): string {
    const { label, symbol, value, isDefault } = entries[index];
    const own = label ?? (isDefault ? this.#messages.other : symbol?.label);
    const numbers = { isOwn: !!this.options.format, write: this.#formatWith };
    return own ?? rangeLabel(entries, index, numbers) ?? String(value ?? '');
  }

  /** @param among The numbers that it is shown with. */
  #format(value: number, among: number[] = []): string {
    return this.#formatWith(value, digitsFor(among)(value));
  }

  #formatWith = (value: number, digits: Intl.NumberFormatOptions): string => {
    const { format, locale } = this.options;
    return typeof format === 'function' ? format(value) : value.toLocaleString(locale, format ?? digits);
  };
}

function symbolFor<S>(renderer: CompiledRenderer<S>, value: number): S {
  return renderer.symbolFor?.(value) ?? renderer.symbols[renderer.scale!.level(value)];
}

/** Samples and labels stand in two columns, the first as wide as the widest sample. */
function section(title: string, rows: Node[]): HTMLElement {
  const heading = make(
    'div',
    `${WHOLE_ROW};font-weight:600;margin-bottom:3px;max-width:15em;overflow-wrap:anywhere`,
    title,
  );
  return make(
    'div',
    'display:grid;grid-template-columns:auto 1fr;column-gap:8px;align-items:center',
    heading,
    ...rows,
  );
}

function row(swatch: Node, text: string): HTMLElement {
  // A range of numbers would turn round on a right-to-left page if it took the page's direction.
  const label = make('bdi', '', text);
  return make(
    'div',
    'display:contents',
    make('div', 'display:flex;justify-content:center', swatch),
    make('span', 'max-width:15em;overflow-wrap:anywhere', label),
  );
}
