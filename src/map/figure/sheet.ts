// Shares out a figure's area. The words, the legend and the map each have their own part of it.
import { greatest } from 'd3-array';
import type { Box } from '../../geometry/Chain.js';
import type { XY } from '../../geometry/curves.js';
import { fail } from '../../util/messages.js';
import { clamp } from '../../util/values.js';
import type { ThemeName } from '../geography/BaseMap.js';
import { named, NOTHING, placed, stack, textBlock } from './blocks.js';
import { LegendDrawer, type Legend } from './legendSvg.js';
import { pensOf, TITLE_ON_SCREEN, type Pens } from './pens.js';

/** All that stands around the map. */
export interface Furniture {
  title: string;
  subtitle: string;
  caption: string;
  footnotes: string[];
  source: string;
  legend?: Legend;
}

/** Whether the legend stands to the right of the map or beneath it, and the words to its left or above and below. */
export interface Arrangement {
  hasLegendBeside: boolean;
  hasWordsBeside: boolean;
  /** Whether it has the title and the close spacing of a live map, and so as much room for its map. */
  isAsScreen?: boolean;
}

export interface Sheet extends Arrangement {
  /** The size that all is laid out for. The figure shows it enlarged or reduced as a whole, so its legend stays true. */
  size: XY;
  /** Where the map lies, in whole pixels. */
  map: Box;
}

/** How a live map of the figure's size is laid out. */
export interface Screen {
  hasLegendBeside: boolean;
  /** The size of its map. */
  map: XY;
}

/** A larger figure is an enlargement of one with this area, or its words would be lost in it. */
const LARGEST_AREA = 1600 * 1000;
/** The words and the legend are reduced until the map has this share of the figure. */
const LEAST_MAP_SHARE = 0.5;
/** A narrow figure's words are small already. */
const LEAST_NARROW_SHARE = 0.45;
const LEAST_SMALL_SHARE = 0.36;
/** A narrow landscape figure that is lower than this would otherwise have words too small to read. */
const SMALL_HEIGHT = 320;
const REDUCTION = 1.08;
const MOST_REDUCTIONS = 40;
const GAP = 12;
const LEAST_MARGIN = 10;
/** A figure that is narrower than this, and not wide for its height, has no room for a legend beside its map. */
const NARROW = { width: 640, aspect: 1.2 };
/** From this aspect the height is too dear for words, which may then take this share of the width. */
const STRIP = { aspect: 2.5, words: 0.2 };
/** In levels of zoom: what a map may lose to look as it does on screen. It is then four fifths as wide. */
const SCREEN_BONUS = 1 / 3;
/** Reducing the words costs so many times what reducing the map does. */
const COST_OF_REDUCTION = 2;

export const sizeOf = ({ left, top, right, bottom }: Box): XY => ({ x: right - left, y: bottom - top });

export const isSmall = ({ x, y }: XY) => x < NARROW.width && y < Math.min(x, SMALL_HEIGHT);

function leastShareOf(figure: XY): number {
  if (isSmall(figure)) return LEAST_SMALL_SHARE;
  return figure.x < NARROW.width ? LEAST_NARROW_SHARE : LEAST_MAP_SHARE;
}

function wordsFor(furniture: Furniture, pens: Pens, width: number) {
  const lines = (['title', 'subtitle', 'caption'] as const).map((id) =>
    named(id, textBlock(furniture[id], pens[id], width)),
  );
  const footnotes = named('footnotes', textBlock(furniture.footnotes.join('\n'), pens.note, width));
  const source = named('source', textBlock(furniture.source, pens.smallPrint, width));
  return { head: stack(lines, 4), foot: stack([footnotes, source], 6) };
}

const taken = (length: number, gap = GAP) => length && length + gap;

function spacingOf({ x, y }: XY, isAsScreen = false) {
  const isNarrow = x < NARROW.width;
  const margin = isNarrow ? LEAST_MARGIN : Math.round(clamp(Math.min(x, y) * 0.03, LEAST_MARGIN, 20));
  if (isAsScreen)
    return { margin, edge: LEAST_MARGIN, gap: 4, titleSize: TITLE_ON_SCREEN[isNarrow ? 'narrow' : 'wide'] };
  return { margin, edge: margin, gap: GAP, titleSize: Math.round(clamp(Math.sqrt(x * y) / 36, 17, 32)) };
}

/** Draws the furniture at the edges of a sheet, and finds what it leaves free. */
export function furnish(
  furniture: Furniture,
  theme: ThemeName,
  { size, hasLegendBeside, hasWordsBeside, isAsScreen }: Omit<Sheet, 'map'>,
) {
  const { margin, edge, gap, titleSize } = spacingOf(size, isAsScreen);
  const free = { left: margin, top: edge, right: size.x - margin, bottom: size.y - edge };
  const { x: width, y: height } = sizeOf(free);
  const pens = pensOf(theme, titleSize);
  const { head, foot } = wordsFor(furniture, pens, hasWordsBeside ? size.x * STRIP.words : width);
  if (hasWordsBeside) {
    free.left += taken(Math.max(head.width, foot.width));
  } else {
    free.top += taken(head.height, gap);
    free.bottom -= taken(foot.height, gap);
  }
  const drawer = furniture.legend && new LegendDrawer(furniture.legend, pens);
  const legend = (hasLegendBeside ? drawer?.column(free.bottom - free.top) : drawer?.strip(width)) ?? NOTHING;
  const corner = { x: hasLegendBeside ? free.right - legend.width : margin, y: free.bottom - legend.height };
  const fits = corner.y >= free.top && legend.width <= width && taken(head.height) + foot.height <= height;
  if (hasLegendBeside) free.right -= taken(legend.width);
  else free.bottom -= taken(legend.height);
  const markup =
    placed(head, { x: margin, y: edge }) +
    placed(legend, corner, 'legend') +
    placed(foot, { x: margin, y: size.y - edge - foot.height });
  const map = {
    left: Math.ceil(free.left),
    top: Math.ceil(free.top),
    right: Math.floor(free.right),
    bottom: Math.floor(free.bottom),
  };
  return { markup, map, fits };
}

function arrangementsFor({ x, y }: XY, { title }: Furniture): Arrangement[] {
  const isNarrow = x < NARROW.width && x < y * NARROW.aspect;
  return [
    ...(isNarrow ? [] : [{ hasLegendBeside: true, hasWordsBeside: false }]),
    { hasLegendBeside: false, hasWordsBeside: false },
    ...(title && x >= y * STRIP.aspect ? [{ hasLegendBeside: true, hasWordsBeside: true }] : []),
  ];
}

/** The least reduced sheet of an arrangement that leaves the map its share. */
function roomySheet(
  furniture: Furniture,
  theme: ThemeName,
  figure: XY,
  arrangement: Arrangement,
): Sheet | undefined {
  const first = Math.min(1, Math.sqrt(LARGEST_AREA / (figure.x * figure.y)));
  const share = leastShareOf(figure);
  for (let step = 0; step <= MOST_REDUCTIONS; step++) {
    const size = { x: figure.x * first * REDUCTION ** step, y: figure.y * first * REDUCTION ** step };
    const { map, fits } = furnish(furniture, theme, { ...arrangement, size });
    const { x, y } = sizeOf(map);
    if (fits && x > 0 && x * y >= size.x * size.y * share) return { ...arrangement, size, map };
  }
}

/** The middle of a box, no larger than a size. */
function cropped(box: Box, most: XY): Box {
  const size = sizeOf(box);
  const [width, height] = [Math.min(size.x, most.x), Math.min(size.y, most.y)];
  const [left, top] = [box.left + ((size.x - width) >> 1), box.top + ((size.y - height) >> 1)];
  return { left, top, right: left + width, bottom: top + height };
}

/** Keeps some pixels in hand on the side of the legend. */
function withSlack(sheet: Sheet, slack: number): Sheet {
  const { map } = sheet;
  const side = sheet.hasLegendBeside ? 'right' : 'bottom';
  return { ...sheet, map: { ...map, [side]: map[side] - Math.min(slack, sizeOf(map).y >> 2) } };
}

export interface Wishes {
  /** The zoom that a map of some size would have. */
  zoomAt(size: XY): number;
  slack: number;
  screen?: Screen;
}

/**
 * The sheet on which the map comes out largest, or nearly so and as on screen. A map of the screen's very size has
 * the same curves, widths and labels.
 */
export function chooseSheet(
  furniture: Furniture,
  theme: ThemeName,
  figure: XY,
  { zoomAt, slack, screen }: Wishes,
): Sheet {
  const sheetsOf = (arrangements: Arrangement[]) =>
    arrangements
      .flatMap((arrangement) => roomySheet(furniture, theme, figure, arrangement) ?? [])
      .map((sheet) => withSlack(sheet, slack));
  const scoreOf = ({ size, map }: Sheet) =>
    zoomAt(sizeOf(map)) - (1 + COST_OF_REDUCTION) * Math.log2(size.x / figure.x);
  const best =
    greatest(sheetsOf(arrangementsFor(figure, furniture)), scoreOf) ??
    fail(`the words and the legend leave no room for a map of ${figure.x} by ${figure.y} pixels.`);
  if (!screen) return best;
  const [like] = sheetsOf([
    { hasLegendBeside: screen.hasLegendBeside, hasWordsBeside: false, isAsScreen: true },
  ]);
  if (!like) return best;
  const asOnScreen = like.size.x === figure.x ? { ...like, map: cropped(like.map, screen.map) } : like;
  return [asOnScreen, like].find((sheet) => scoreOf(sheet) + SCREEN_BONUS >= scoreOf(best)) ?? best;
}
