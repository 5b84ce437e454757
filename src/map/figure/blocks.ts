// The figure's furniture is built of boxes that know their size.
import type { XY } from '../../geometry/curves.js';
import { element, escape, numbers } from '../../paint/svg/markup.js';
import { widthOf, wrapEvenly, type Pen } from './text.js';

/** SVG elements within a box whose top left corner is the origin. */
export interface Block {
  width: number;
  height: number;
  markup: string;
}

export const NOTHING: Block = { width: 0, height: 0, markup: '' };

/** As shares of the font's size. */
const LINE_HEIGHT = 1.25;
const BASELINE = 0.97;
const STARTS_AT_RIGHT = /^\P{L}*[\p{Script=Arabic}\p{Script=Hebrew}]/u;

export function placed({ markup }: Block, { x, y }: XY, id?: string): string {
  if (!markup || !(x || y || id)) return markup;
  return element('g', { id, transform: x || y ? `translate(${numbers([x, y])})` : undefined }, markup);
}

export const named = (id: string, block: Block): Block => ({
  ...block,
  markup: placed(block, { x: 0, y: 0 }, id),
});

/** Text that wraps at a width. It is one element, so that a drawing program edits it as one. */
export function textBlock(text: string, pen: Pen, limit: number): Block {
  const lines = wrapEvenly(text, pen, limit);
  if (!lines.length) return NOTHING;
  const width = Math.max(...lines.map((line) => widthOf(line, pen)));
  const isRightToLeft = STARTS_AT_RIGHT.test(text);
  // A lone line needs no alignment, which would only show where its width is guessed wrongly.
  const endsInLine = isRightToLeft && lines.length > 1;
  const spans = lines.map((line, i) => {
    const at = { x: endsInLine ? width : 0, y: (i * LINE_HEIGHT + BASELINE) * pen.size };
    // An embedding, since not all programs know `direction`, and those that do turn the anchor round.
    return element('tspan', at, escape(isRightToLeft ? `\u202b${line}\u202c` : line)).trim();
  });
  const style = {
    'font-size': pen.size,
    'font-weight': pen.isBold ? 'bold' : undefined,
    'font-style': pen.isItalic ? 'italic' : undefined,
    'text-anchor': endsInLine ? 'end' : undefined,
    fill: pen.color,
  };
  return {
    width,
    height: lines.length * LINE_HEIGHT * pen.size,
    markup: element('text', style, spans.join('')),
  };
}

/** One below the other. */
export function stack(given: Block[], gap: number): Block {
  const blocks = given.filter(({ height }) => height);
  let [y, markup] = [0, ''];
  for (const block of blocks) {
    markup += placed(block, { x: 0, y });
    y += block.height + gap;
  }
  return { width: Math.max(0, ...blocks.map(({ width }) => width)), height: Math.max(0, y - gap), markup };
}

/** Side by side. @param align 0 for their tops in line, and 0.5 for their middles. */
export function beside(blocks: Block[], gap: number, align: number): Block {
  const height = Math.max(0, ...blocks.map((block) => block.height));
  let [x, markup] = [0, ''];
  for (const block of blocks) {
    markup += placed(block, { x, y: (height - block.height) * align });
    x += block.width + gap;
  }
  return { width: Math.max(0, x - gap), height, markup };
}

/** Parts blocks into runs that are no longer than a limit, as words are parted into lines. */
export function runsOf(blocks: Block[], side: 'width' | 'height', gap: number, limit: number): Block[][] {
  const runs: Block[][] = [];
  let length = Infinity;
  for (const block of blocks) {
    length += gap + block[side];
    if (length > limit || !runs.length) {
      runs.push([]);
      length = block[side];
    }
    runs.at(-1)!.push(block);
  }
  return runs;
}
