// Draws a legend's sections as SVG, in a column beside the map or in a strip beneath it.
import { swatchOf } from '../../legend/swatches.js';
import type { Item, Sample, Section } from '../../legend/types.js';
import { element, paint } from '../../paint/svg/markup.js';
import { parseColor } from '../../style/color.js';
import { beside, NOTHING, placed, runsOf, stack, textBlock, type Block } from './blocks.js';
import type { Pens } from './pens.js';

export interface Legend {
  sections: Section[];
  /** The sentences beneath them. */
  notes: string[];
  /** For a figure that has little room. */
  isNarrow?: boolean;
}

const COLUMN_WIDTH = 160;
const NARROW_NOTES = 110;
const RAMP = { width: 130, height: 8 };
const SHADE = { width: 24, height: 18 };
const GAPS = { sample: 6, entry: 14, section: 28, beneath: 14 };

type Row = Extract<Item, { kind: 'row' }>;

/** Of a scale whose colours only repeat its widths, the widest and the thinnest sample. */
function briefSection(section: Section): Section {
  const rows = section.items.filter((item) => item.kind === 'row' && item.sample?.kind === 'line');
  // Beside signs, the colours tell rises from falls.
  const repeatsWidths = (item: Item) => item.kind === 'ramp' && !/[-+−]/.test(item.ends.join());
  return rows.length > 1 && section.items.some(repeatsWidths)
    ? { ...section, items: [rows[0], rows.at(-1)!] }
    : section;
}

export const inBrief = ({ sections, notes }: Legend): Legend => ({
  sections: sections.map(briefSection),
  notes,
  isNarrow: true,
});

export class LegendDrawer {
  #ids = 0;

  constructor(
    readonly legend: Legend,
    readonly pens: Pens,
  ) {}

  /** In as many columns as a height calls for. */
  column(height: number): Block {
    const sections = this.legend.sections.map((section) => this.#upright(section));
    const blocks = [...sections, this.#notes(this.legend.isNarrow ? NARROW_NOTES : COLUMN_WIDTH)].filter(
      (block) => block.height,
    );
    const columns = runsOf(blocks, 'height', GAPS.beneath, height).map((run) => stack(run, GAPS.beneath));
    return beside(columns, GAPS.section, 0);
  }

  /** In as many lines as a width calls for. */
  strip(width: number): Block {
    const sections = this.legend.sections.map((section) => this.#level(section, width));
    const lines = runsOf(sections, 'width', GAPS.section, width).map((run) => beside(run, GAPS.section, 0));
    return stack([...lines, this.#notes(width)], 8);
  }

  #notes(width: number): Block {
    return textBlock(this.legend.notes.join('\n'), this.pens.smallPrint, width);
  }

  #upright({ title, items }: Section): Block {
    const samples = items.map((item) => (item.kind === 'row' ? this.#sample(item.sample) : NOTHING));
    const indent = Math.max(0, ...samples.map(({ width }) => width));
    const entries = items.map((item, i) => {
      if (item.kind !== 'row') return this.#item(item, COLUMN_WIDTH);
      const centred = placed(samples[i], { x: (indent - samples[i].width) / 2, y: 0 });
      return this.#row(
        { ...samples[i], width: indent, markup: centred },
        item.text,
        COLUMN_WIDTH + indent / 2,
      );
    });
    return stack([textBlock(title, this.pens.heading, COLUMN_WIDTH), stack(entries, 0)], 4);
  }

  #level({ title, items }: Section, width: number): Block {
    const shades = items.filter((item): item is Row => item.kind === 'row' && item.sample?.kind === 'shades');
    const entries = items.map((item) => {
      if (item === shades[0]) return this.#levelShades(shades, width);
      if (item.kind !== 'row') return this.#item(item, width);
      return shades.includes(item) ? NOTHING : this.#row(this.#sample(item.sample), item.text, width);
    });
    const runs = runsOf(
      entries.filter((entry) => entry.height),
      'width',
      GAPS.entry,
      width,
    );
    const lines = runs.map((run) => beside(run, GAPS.entry, 0.5));
    return stack([textBlock(title, this.pens.heading, width), ...lines], 3);
  }

  /** The rows run from the greatest down, and a level scale from the least. */
  #levelShades(rows: Row[], limit: number): Block {
    const texts = rows.map(({ text }) => textBlock(text, this.pens.smallPrint, limit / rows.length));
    const width = Math.min(limit / rows.length, Math.max(...texts.map((text) => text.width)) + GAPS.entry);
    const cells = rows.map(({ sample }, i) => {
      const colors = [...(sample as { colors: string[] }).colors].reverse();
      const text = { ...texts[i], markup: placed(texts[i], { x: (width - texts[i].width) / 2, y: 0 }) };
      return stack([this.#gradient(colors, { width, height: RAMP.height }), text], 2);
    });
    return beside(cells.reverse(), 0, 0);
  }

  #row(sample: Block, text: string, width: number): Block {
    const label = textBlock(text, this.pens.entry, Math.max(width - sample.width - GAPS.sample, width / 3));
    return sample.width ? beside([sample, label], GAPS.sample, 0.5) : label;
  }

  #item(item: Exclude<Item, Row>, width: number): Block {
    const { entry, smallPrint } = this.pens;
    if (item.kind === 'text') return textBlock(item.text, entry, width);
    const block =
      item.kind === 'note' ? textBlock(item.text, smallPrint, width) : this.#ramp(item.colors, item.ends);
    const lead = 4;
    return { ...block, height: block.height + lead, markup: placed(block, { x: 0, y: lead }) };
  }

  #ramp(colors: string[], ends: string[]): Block {
    const texts = ends.map((end) => textBlock(end, this.pens.smallPrint, COLUMN_WIDTH));
    const written = texts.reduce((sum, { width }) => sum + width, 0);
    const width = Math.max(RAMP.width, written + GAPS.entry * (texts.length - 1));
    const labels = beside(texts, (width - written) / Math.max(1, texts.length - 1), 0);
    return stack([this.#gradient(colors, { ...RAMP, width }), labels], 2);
  }

  #sample(sample: Sample | undefined): Block {
    if (!sample) return NOTHING;
    if (sample.kind === 'shades') return this.#gradient(sample.colors, SHADE, true);
    const swatch = swatchOf(sample, this.#newId());
    const block = { ...swatch, markup: element('g', { fill: 'none' }, swatch.markup) };
    if (sample.kind === 'line') return block;
    // A circle's swatch is as wide as a line's.
    return {
      ...block,
      width: block.height,
      markup: placed(block, { x: (block.height - block.width) / 2, y: 0 }),
    };
  }

  #gradient(colors: string[], size: Omit<Block, 'markup'>, runsDown = false): Block {
    const id = this.#newId();
    const stops = colors.map((color, i) =>
      element('stop', {
        offset: i / Math.max(1, colors.length - 1),
        ...paint('stop', parseColor(color), 'stop-color'),
      }),
    );
    const gradient = element('linearGradient', { id, x2: +!runsDown, y2: +runsDown }, stops.join(''));
    const shape = { ...size, fill: `url(#${id})`, 'shape-rendering': 'crispEdges' };
    return { ...size, markup: gradient + element('rect', shape) };
  }

  #newId(): string {
    return `legend-${this.#ids++}`;
  }
}
