// Draws a legend's sections as HTML.
import { swatchOf } from '../legend/swatches.js';
import type { Item, Sample, Section, Shape } from '../legend/types.js';
import { element } from '../paint/svg/markup.js';
import { make } from './dom.js';
import { svgNodes } from './svgNodes.js';

const WHOLE_ROW = 'grid-column:1/-1';
/** Unlike `anywhere`, this gives a column the width of its longest word or number. */
const WRAPPED = 'max-width:15em;overflow-wrap:break-word';
const UNBROKEN = 'white-space:nowrap';
/** Figures with at most one short word, as in "180 billion". */
const NUMBER = /^\P{L}*(\p{L}{1,12}\P{L}*)?$/u;
let swatchCount = 0;

/** Samples and labels stand in two columns, the first as wide as the widest sample. */
export function sectionHtml({ title, items }: Section): HTMLElement {
  return make(
    'div',
    'display:grid;grid-template-columns:auto 1fr;column-gap:8px;align-items:center',
    make('div', `${WHOLE_ROW};font-weight:600;margin-bottom:3px;${WRAPPED}`, title),
    ...items.flatMap(itemHtml),
  );
}

function itemHtml(item: Item): HTMLElement | HTMLElement[] {
  switch (item.kind) {
    case 'row':
      return rowHtml(item.sample, item.text);
    case 'ramp':
      return rampHtml(item.colors, item.ends);
    case 'text':
      return make('div', WHOLE_ROW, item.text);
    case 'note':
      return make('div', `${WHOLE_ROW};max-width:11em;font-size:11px;margin-top:3px`, item.text);
  }
}

function rowHtml(sample: Sample | undefined, text: string): HTMLElement {
  return make(
    'div',
    'display:contents',
    make('div', 'display:flex;justify-content:center', sampleHtml(sample)),
    // A range of numbers would turn round on a right-to-left page if it took the page's direction.
    make('span', NUMBER.test(text) ? UNBROKEN : WRAPPED, make('bdi', '', text)),
  );
}

function sampleHtml(sample?: Sample): Node {
  if (!sample) return make('div', '');
  if (sample.kind !== 'shades') return shapeHtml(sample);
  const shades = make('div', 'width:24px;height:20px');
  shades.style.background = `linear-gradient(${sample.colors.join()})`;
  return shades;
}

function shapeHtml(shape: Shape): Node {
  const { width, height, markup } = swatchOf(shape, `flowmap-legend-${swatchCount++}`);
  const frame = { width, height, viewBox: `0 0 ${width} ${height}`, 'aria-hidden': 'true', fill: 'none' };
  const node = svgNodes(element('svg', frame, markup));
  // Resets such as Tailwind's would otherwise size it.
  node.style?.setProperty('max-width', 'none');
  return node;
}

function rampHtml(colors: string[], ends: string[]): HTMLElement[] {
  const ramp = make('div', `${WHOLE_ROW};height:8px;min-width:96px;margin-top:4px;border-radius:2px`);
  ramp.style.background = `linear-gradient(to right, ${colors.join()})`;
  // A gradient knows nothing of the page's direction, so its labels must not either.
  const labels = make(
    'div',
    `${WHOLE_ROW};direction:ltr;display:flex;flex-wrap:wrap;gap:0 12px;font-size:11px`,
    ...ends.map((text, i) => make('span', `${UNBROKEN};margin-left:${i ? 'auto' : 0}`, text)),
  );
  return [ramp, labels];
}
