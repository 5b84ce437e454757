import type { Look } from '../style/look.js';
import { toCss } from '../style/rgba.js';
import { toStrokes } from '../style/strokes.js';
import type { FlowSymbol } from '../style/types.js';
import { SignedWording, unknownChangeKey } from './comparisonKey.js';
import { densityKey } from './densityKey.js';
import { rampValueAt, samplesOf } from './lookSamples.js';
import { RendererKey, symbolFor, type Sampler } from './RendererKey.js';
import { asTrail, showsTrails } from './trails.js';
import { withTypicalSymbols } from './typicalSymbols.js';
import type { Item, LegendSource, Section } from './types.js';
import type { Wording } from './Wording.js';

/** Opacity times width, below which a line is lost on the legend's background. */
const FAINTEST = 0.4;
/** In a crowd even the largest flows are faint, and show by adding up. A sample stands alone. */
const LEAST_OPACITY = 0.4;

/** The widths of the flows, and their colours if those come from another field. */
export function flowSections(source: LegendSource, wording: Wording): Section[] {
  const { fit, state } = source.snapshot;
  const { title, colorTitle } = wording.options;
  const flows = withTypicalSymbols(fit);
  const sampler = lineSampler(source);
  const { look } = fit.styling;
  // The look of a comparison without a `valueField` goes by no field of the page's.
  const field = look ? state.table.valueField : flows.field;
  const showsChanges = state.time.comparison && flows.scale && field === state.table.valueField;
  const numbers = showsChanges ? new SignedWording(wording.options) : wording;
  const key = new RendererKey({ ...flows, field }, sampler, state.table, numbers);
  const unknown = look && !flows.colorKey ? unknownChangeKey(source, sampler) : [];
  const sections = [
    {
      title: title ?? wording.field(field) ?? wording.messages.flows,
      items: look ? [...lookItems(look, key), ...unknown] : key.items(),
    },
  ];
  if (!flows.colorKey) return sections;
  const colors = new RendererKey(flows.colorKey, sampler, state.table, wording);
  const items = flows.colorKey.scale ? colors.scaleRamp() : colors.items();
  return [...sections, { title: colorTitle ?? wording.field(flows.colorKey.field)!, items }];
}

export function densitySection({ snapshot, densityScale }: LegendSource, wording: Wording): Section {
  const { options, messages } = wording;
  const note = snapshot.state.time.comparison ? messages.densityOfChanges : messages.density;
  return {
    title: options.title ?? wording.field(snapshot.state.table.valueField) ?? messages.flows,
    items: [...densityKey(densityScale, wording), { kind: 'note', text: note }],
  };
}

function lineSampler({ snapshot }: LegendSource): Sampler<FlowSymbol> {
  return {
    sample(symbol) {
      const drawn = snapshot.fit.styling.asDrawn(symbol);
      return { kind: 'line', symbol: showsTrails(snapshot) ? asTrail(drawn) : drawn };
    },
    colorOf: (symbol) => toCss(toStrokes(symbol).main.color),
    isVisible(symbol) {
      const { color, width } = toStrokes(symbol).main;
      return color[3] * Math.min(width, 1.5) >= FAINTEST;
    },
  };
}

function readable(symbol: FlowSymbol): FlowSymbol {
  const [r, g, b, opacity] = toStrokes(symbol).main.color;
  return { ...symbol, strokeStyle: toCss([r, g, b, Math.max(opacity, LEAST_OPACITY)]) };
}

function lookItems(look: Look, { renderer, sampler, table, wording }: RendererKey<FlowSymbol>): Item[] {
  const readableFor = (value: number) => readable(symbolFor(renderer, value));
  const key = new RendererKey({ ...renderer, symbolFor: readableFor }, sampler, table, wording);
  const values = samplesOf(look, (value) => key.isVisible(value), key.isCount);
  // Zero is drawn as nothing.
  if (!values.length) return look.range[0] === 0 ? [{ kind: 'row', text: wording.value(0) }] : [];
  const rows = key.rowsOf(values);
  if (renderer.colorKey) return rows;
  return [...rows, ...key.ramp(look.range, (t) => readableFor(rampValueAt(look, t)))];
}
