import { ENDS, type End } from '../data/fields.js';
import { makeScale } from '../style/scales.js';
import type { CircleSymbol } from '../style/types.js';
import { extent } from '../util/values.js';
import { RendererKey, type Sampler } from './RendererKey.js';
import { sampleValues } from './samples.js';
import type { Item, LegendSource, Section } from './types.js';
import type { Wording } from './Wording.js';

/** Large enough to show a colour, however small the map's circles are. */
const BALANCE_RADIUS = 6;

export function placeSections(source: LegendSource, wording: Wording): Section[] {
  const title = wording.options.placesTitle;
  if (title === false) return [];
  const sized = [
    ...ENDS.flatMap((end) => roleSection(source, end, wording)),
    ...totalSection(source, wording),
  ];
  return [
    ...sized.map((section) => ({ ...section, title: title ?? section.title })),
    ...balanceSection(source, wording),
  ];
}

function circleSampler(source: LegendSource, end: End): Sampler<CircleSymbol> {
  return {
    sample: (symbol) => ({ kind: 'circle', style: source.markerStyle(end, symbol) }),
    colorOf: (symbol) => symbol.fillStyle,
    isVisible: ({ radius = 1 }) => radius >= 1,
  };
}

function circleRow(source: LegendSource, symbol: CircleSymbol, text: string): Item {
  return { kind: 'row', sample: circleSampler(source, 0).sample(symbol), text };
}

function roleSection(source: LegendSource, end: End, wording: Wording): Section[] {
  const renderer = source.markerSymbols.renderers[end];
  if (!renderer) return [];
  const role = end ? wording.messages.destinations : wording.messages.origins;
  const key = new RendererKey(renderer, circleSampler(source, end), source.snapshot.state.table, wording);
  return [{ title: renderer.field ? `${role}: ${wording.field(renderer.field)}` : role, items: key.items() }];
}

function totalSection(source: LegendSource, wording: Wording): Section[] {
  const { sizing } = source.markerSymbols;
  if (!sizing || !(sizing.largest > 0)) return [];
  const [least] = extent(source.snapshot.whole.totals.magnitude.filter(Boolean));
  const scale = makeScale([Math.min(least, sizing.largest), sizing.largest], 'linear');
  const totals = sampleValues(scale, () => true);
  const ends = [...new Set([totals[0], totals.at(-1)!])];
  const [large, small] = ends.map((total) => sizing.symbol(total).radius);
  // Two equal dots explain nothing.
  if (large === small) return [];
  const items = ends.map((total) => circleRow(source, sizing.symbol(total), wording.value(total)));
  const { total, totalOfChanges } = wording.messages;
  return [{ title: source.snapshot.state.time.comparison ? totalOfChanges : total, items }];
}

function balanceSection(source: LegendSource, wording: Wording): Section[] {
  const { sizing, balance } = source.markerSymbols;
  if (!balance) return [];
  const { messages } = wording;
  const { fullShare, fill } = balance;
  const bound = `(${fullShare < 1 ? '≥ ' : ''}${wording.percent(fullShare)})`;
  const circle = { ...sizing?.symbol(sizing.largest), radius: BALANCE_RADIUS, opacity: 1 };
  const rowOf = (outgoing: number, text: string) =>
    circleRow(source, { ...circle, fillStyle: fill(1 - outgoing, outgoing) }, text);
  const items = [
    rowOf(fullShare, `${messages.moreOutgoing} ${bound}`),
    rowOf(0.5, wording.percent(0.5)),
    rowOf(1 - fullShare, `${messages.moreIncoming} ${bound}`),
  ];
  return [
    { title: source.snapshot.state.time.comparison ? messages.balanceOfChanges : messages.balance, items },
  ];
}
