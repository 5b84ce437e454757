import type { Box } from './Chain.js';
import type { XY } from './curves.js';

export interface LabelAnchor extends XY {
  text: string;
  /** The marker's radius, which the label keeps clear of. */
  radius: number;
}

export interface Label extends Box {
  text: string;
  baseline: number;
}

export const HALO_WIDTH = 3;
const GAP = 3;

/** Places each label, in the order given, on the first free side of its marker. Those with no room are left out. */
export function placeLabels(
  anchors: Iterable<LabelAnchor>,
  view: Box,
  height: number,
  max: number,
  measure: (text: string) => number,
): Label[] {
  const labels: Label[] = [];
  const taken: Box[] = [];
  const isFree = (box: Box) =>
    !taken.some(
      (other) =>
        box.left < other.right + GAP &&
        box.right > other.left - GAP &&
        box.top < other.bottom + GAP &&
        box.bottom > other.top - GAP,
    );
  // Once the largest places have filled the map, trying thousands of small ones only costs time.
  let tries = max * 10;
  for (const anchor of anchors) {
    const { x, y, radius } = anchor;
    if (x < view.left || x > view.right || y < view.top || y > view.bottom) continue;
    if (labels.length >= max || !tries--) break;
    const { text } = anchor;
    const width = measure(text);
    const away = radius + GAP;
    const label = [
      [x + away, y - height / 2],
      [x - away - width, y - height / 2],
      [x - width / 2, y - away - height],
      [x - width / 2, y + away],
    ]
      .map(([left, top]) => ({
        text,
        left,
        top,
        right: left + width,
        bottom: top + height,
        baseline: top + height * 0.85,
      }))
      .find((box) => box.left >= view.left && box.right <= view.right && isFree(box));
    if (!label) continue;
    labels.push(label);
    taken.push(label, { left: x - radius, right: x + radius, top: y - radius, bottom: y + radius });
  }
  return labels;
}
