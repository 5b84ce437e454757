// Notes stand where the map is empty, with a leader to their place or flow.
import type { Box } from '../../geometry/Chain.js';
import type { XY } from '../../geometry/curves.js';
import type { Disc } from '../../geometry/Discs.js';
import { element, numbers } from '../../paint/svg/markup.js';
import type { Still } from '../../picture/Still.js';
import type { Data } from '../../state/deriveData.js';
import { clamp } from '../../util/values.js';
import { BASE_COLORS, type ThemeName } from '../geography/BaseMap.js';
import type { PinnedNote } from '../look/pins.js';
import { anchorsOf } from './anchors.js';
import { placed, textBlock, type Block } from './blocks.js';
import { CELL, Ink } from './Ink.js';
import { pensOf } from './pens.js';
import { FONT_FAMILY } from './text.js';

export interface PinnedNotes {
  markup: string;
  /** Those that are listed beneath the map. A number stands in for each that has no room on it. */
  listed: string[];
  /** Those whose place or flow is not shown. */
  unseen: PinnedNote[];
  /** Those that are listed since their flow is nowhere drawn apart from others. */
  merged: PinnedNote[];
}

interface Pin {
  box: Box;
  block: Block;
  leader: [XY, XY];
  cost: number;
}

const WIDTHS = [200, 140, 100];
/** In pixels. A longer leader would be taken for a flow. */
const LEADER = { shortest: 16, longest: 220 };
const CLEARANCE = 4;
/** In pixels of a leader's length. */
const COSTS = { crossing: 9, line: 10 };

/** From the rim of the anchor to the nearest point of the box. */
function leaderOf(anchor: Disc, box: Box): { ends: [XY, XY]; length: number } {
  const to = { x: clamp(anchor.x, box.left, box.right), y: clamp(anchor.y, box.top, box.bottom) };
  const distance = Math.hypot(to.x - anchor.x, to.y - anchor.y);
  const share = anchor.radius / distance;
  const from = { x: anchor.x + (to.x - anchor.x) * share, y: anchor.y + (to.y - anchor.y) * share };
  return { ends: [from, to], length: distance - anchor.radius };
}

function* clearBoxes(ink: Ink, block: Block, size: XY): Generator<Box> {
  const [width, height] = [block.width + 2 * CLEARANCE, block.height + 2 * CLEARANCE];
  for (let top = 0; top + height < size.y; top += CELL) {
    for (let left = 0; left + width < size.x; left += CELL) {
      const box = { left, top, right: left + width, bottom: top + height };
      if (ink.isClear(box)) yield box;
    }
  }
}

/** @param blocks The shapes that the words may take. */
function cheapestPin(ink: Ink, blocks: Block[], anchors: Disc[], size: XY): Pin | undefined {
  let best: Pin | undefined;
  for (const [rank, block] of blocks.entries()) {
    for (const box of clearBoxes(ink, block, size)) {
      for (const anchor of anchors) {
        const { ends, length } = leaderOf(anchor, box);
        const least = length + rank * COSTS.line;
        if (length < LEADER.shortest || length > LEADER.longest || (best && least >= best.cost)) continue;
        const cost = least + ink.costOfLine(...ends) * COSTS.crossing;
        if (cost < (best?.cost ?? Infinity)) best = { box, block, leader: ends, cost };
      }
    }
  }
  return best;
}

function pinSvg({ box, block, leader }: Pin, theme: ThemeName): string {
  const [{ paper }, { color }] = [BASE_COLORS[theme], pensOf(theme).note];
  const d = `M${numbers(leader.flatMap(({ x, y }) => [x, y]))}`;
  return (
    element('path', { d, stroke: paper, 'stroke-width': 2.5, 'stroke-opacity': 0.7 }) +
    element('path', { d, stroke: color, 'stroke-width': 0.9 }) +
    element('circle', {
      cx: leader[0].x,
      cy: leader[0].y,
      r: 2.5,
      fill: color,
      stroke: paper,
      'stroke-width': 1.25,
    }) +
    placed(block, { x: box.left + CLEARANCE, y: box.top + CLEARANCE })
  );
}

/** As SVG in pixels of the picture's container. @param covered What lies on the map, such as its buttons. */
export function pinNotes(
  notes: readonly PinnedNote[],
  still: Still,
  data: Data,
  theme: ThemeName,
  covered: Box[] = [],
): PinnedNotes {
  const result: PinnedNotes = { markup: '', listed: [], unseen: [], merged: [] };
  if (!notes.length) return result;
  const { size } = still.frame.view.container;
  const [ink, pens] = [new Ink(still), pensOf(theme)];
  for (const box of covered) ink.add(box);
  const groups: string[] = [];
  let numbered = 0;
  // A place has one anchor, and a flow many, so the places choose first.
  for (const note of [...notes].sort((a, b) => a.ends.length - b.ends.length)) {
    const anchors = anchorsOf(still, data, note);
    if (!anchors) {
      result.unseen.push(note);
      continue;
    }
    if (!anchors.length) result.merged.push(note);
    let pin = cheapestPin(
      ink,
      WIDTHS.map((width) => textBlock(note.text, pens.note, width)),
      anchors,
      size,
    );
    if (!pin) {
      const number = `(${numbered + 1})`;
      pin = cheapestPin(ink, [textBlock(number, pens.heading, Infinity)], anchors, size);
      result.listed.push(pin ? `${number} ${note.text}` : note.text);
      if (pin) numbered++;
    }
    if (!pin) continue;
    ink.addWords(pin.box);
    ink.addLine(...pin.leader);
    groups.push(element('g', { id: `note-${groups.length + 1}` }, pinSvg(pin, theme)));
  }
  if (groups.length)
    result.markup = element('g', { id: 'notes', 'font-family': FONT_FAMILY }, groups.join(''));
  return result;
}
