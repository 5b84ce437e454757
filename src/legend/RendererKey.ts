import type { RowTable } from '../data/RowTable.js';
import type { CompiledRenderer, LegendEntry } from '../style/renderers.js';
import { TOP_LEVEL } from '../style/scales.js';
import { rangeLabel } from './classLabels.js';
import { sampleValues } from './samples.js';
import type { Item, Sample } from './types.js';
import type { Wording } from './Wording.js';

const MAX_ROWS = 12;
const RAMP_STEPS = 16;
/** This many rows tell whether the values are whole numbers. */
const ROWS_TO_JUDGE = 1000;

/** How symbols of one kind are shown. */
export interface Sampler<S> {
  sample(symbol: S): Sample;
  colorOf(symbol: S): string | undefined;
  isVisible(symbol: S): boolean;
}

/** Makes the items that explain one renderer. */
export class RendererKey<S extends { label?: string }> {
  constructor(
    readonly renderer: CompiledRenderer<S>,
    readonly sampler: Sampler<S>,
    readonly table: RowTable,
    readonly wording: Wording,
  ) {}

  /** Its classes, or samples of its scale over its colours. */
  items(): Item[] {
    const { scale } = this.renderer;
    if (!scale) return this.#classes();
    const samples = sampleValues(scale, (value) => this.isVisible(value));
    const values = this.isCount ? [...new Set(samples.map(Math.ceil))] : samples;
    return [...this.rowsOf(values), ...this.scaleRamp()];
  }

  /** Whether its field holds only whole numbers. */
  get isCount(): boolean {
    const { values, valueField } = this.table;
    const sample = values.subarray(0, ROWS_TO_JUDGE);
    return this.renderer.field === valueField && sample.every((value) => !(value % 1));
  }

  isVisible(value: number): boolean {
    return this.sampler.isVisible(symbolFor(this.renderer, value));
  }

  rowsOf(values: number[]): Item[] {
    return values.map((value) => ({
      kind: 'row',
      sample: this.sampler.sample(symbolFor(this.renderer, value)),
      text: this.wording.value(value, values),
    }));
  }

  scaleRamp(): Item[] {
    const { scale, symbols } = this.renderer;
    return this.ramp(scale!.domain, (t) => symbols[t * TOP_LEVEL]);
  }

  /** The colours from one value to another, unless they are all one. */
  ramp(domain: number[], symbolAt: (t: number) => S): Item[] {
    const colorAt = (step: number) => this.sampler.colorOf(symbolAt(step / RAMP_STEPS)) ?? '';
    const colors = Array.from({ length: RAMP_STEPS + 1 }, (_, step) => colorAt(step));
    if (new Set(colors).size === 1) return [];
    return [{ kind: 'ramp', colors, ends: domain.map((value) => this.wording.value(value, domain)) }];
  }

  #classes(): Item[] {
    const { entries } = this.renderer;
    const { wording } = this;
    const rows = entries.slice(0, MAX_ROWS).map(({ symbol }, index): Item => ({
      kind: 'row',
      sample: this.sampler.sample(symbol ?? ({} as S)),
      text: labelOf(entries, index, wording),
    }));
    const rest = entries.length - MAX_ROWS;
    return rest > 0 ? [...rows, { kind: 'text', text: wording.messages.more(wording.value(rest)) }] : rows;
  }
}

export function symbolFor<S>(renderer: CompiledRenderer<S>, value: number): S {
  return renderer.symbolFor?.(value) ?? renderer.symbols[renderer.scale!.level(value)];
}

function labelOf(entries: LegendEntry<{ label?: string }>[], index: number, wording: Wording): string {
  const { label, symbol, value, isDefault } = entries[index];
  const own = label ?? (isDefault ? wording.messages.other : symbol?.label);
  return own ?? rangeLabel(entries, index, wording.numbers) ?? String(value ?? '');
}
