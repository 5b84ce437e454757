// Shares out a figure's area. The words, the legend and the map each have their own part of it.
import type { Box } from '../../geometry/Chain.js';
import type { XY } from '../../geometry/curves.js';
import { fail } from '../../util/messages.js';
import { clamp } from '../../util/values.js';
import type { ThemeName } from '../geography/BaseMap.js';
import { named, NOTHING, placed, stack, textBlock, type Block } from './blocks.js';
import { LegendDrawer, type Legend } from './legendSvg.js';
import { pensOf } from './pens.js';

/** All that stands around the map. */
export interface Furniture {
  title: string;
  subtitle: string;
  caption: string;
  footnotes: string[];
  source: string;
  legend?: Legend;
}

export interface Sheet {
  /** The size that all is laid out for. The figure shows it enlarged or reduced as a whole, so its legend stays true. */
  size: XY;
  hasLegendBeside: boolean;
  /** Where the map lies, in whole pixels. */
  map: Box;
}

/** A larger figure is an enlargement of one with this area, or its words would be lost in it. */
const LARGEST_AREA = 1600 * 1000;
/** The words and the legend are reduced until the map has this share of the figure. */
const LEAST_MAP_SHARE = 0.5;
const REDUCTION = 1.08;
const MOST_REDUCTIONS = 40;
const GAP = 12;

export const sizeOf = ({ left, top, right, bottom }: Box): XY => ({ x: right - left, y: bottom - top });

/** Draws the furniture at the edges of a sheet, and finds what it leaves free. */
export function furnish(
  furniture: Furniture,
  theme: ThemeName,
  { size, hasLegendBeside }: Omit<Sheet, 'map'>,
) {
  const margin = Math.round(clamp(Math.min(size.x, size.y) * 0.03, 10, 24));
  const width = size.x - 2 * margin;
  const pens = pensOf(theme, Math.round(clamp(Math.sqrt(size.x * size.y) / 36, 17, 32)));
  const lines = (['title', 'subtitle', 'caption'] as const).map((id) =>
    named(id, textBlock(furniture[id], pens[id], width)),
  );
  const head = stack(lines, 4);
  const footnotes = named('footnotes', textBlock(furniture.footnotes.join('\n'), pens.note, width));
  const foot = stack([footnotes, named('source', textBlock(furniture.source, pens.smallPrint, width))], 6);
  const taken = ({ height }: Block) => height && height + GAP;
  const free = {
    left: margin,
    top: margin + taken(head),
    right: size.x - margin,
    bottom: size.y - margin - taken(foot),
  };
  const drawer = furniture.legend && new LegendDrawer(furniture.legend, pens);
  const legend = (hasLegendBeside ? drawer?.column(free.bottom - free.top) : drawer?.strip(width)) ?? NOTHING;
  const corner = { x: hasLegendBeside ? free.right - legend.width : margin, y: free.bottom - legend.height };
  const fits = corner.y >= free.top && legend.width <= width;
  if (!hasLegendBeside) free.bottom -= taken(legend);
  else if (legend.width) free.right -= legend.width + margin;
  const markup =
    placed(head, { x: margin, y: margin }) +
    placed(legend, corner, 'legend') +
    placed(foot, { x: margin, y: size.y - margin - foot.height });
  const map = {
    left: free.left,
    top: Math.ceil(free.top),
    right: Math.floor(free.right),
    bottom: Math.floor(free.bottom),
  };
  return { markup, map, fits };
}

/**
 * The sheet on which the map comes out largest.
 * @param zoomAt The zoom that a map of some size would have.
 */
export function chooseSheet(
  furniture: Furniture,
  theme: ThemeName,
  figure: XY,
  zoomAt: (size: XY) => number,
): Sheet {
  const first = Math.min(1, Math.sqrt(LARGEST_AREA / (figure.x * figure.y)));
  for (let step = 0; ; step++) {
    const size = { x: figure.x * first * REDUCTION ** step, y: figure.y * first * REDUCTION ** step };
    const sheets = [true, false].map((hasLegendBeside) => {
      const { map, fits } = furnish(furniture, theme, { size, hasLegendBeside });
      const { x, y } = sizeOf(map);
      return {
        size,
        hasLegendBeside,
        map,
        isRoomy: fits && x > 0 && x * y >= size.x * size.y * LEAST_MAP_SHARE,
      };
    });
    const roomy = sheets.filter(({ isRoomy }) => isRoomy);
    if (roomy.length) return roomy.sort((a, b) => zoomAt(sizeOf(b.map)) - zoomAt(sizeOf(a.map)))[0];
    if (step === MOST_REDUCTIONS)
      fail(`the words and the legend leave no room for a map of ${figure.x} by ${figure.y} pixels.`);
  }
}
