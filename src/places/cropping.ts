import type { View } from '../frame/View.js';
import type { Box } from '../geometry/Chain.js';
import { visitCircles, type Circles } from '../paint/Circles.js';
import type { Sheet } from '../paint/Painter.js';
import { sheetOf } from '../paint/PaintJob.js';
import { equal } from '../util/equality.js';

/** Pixels around each circle in which a finger may still hit it. */
const MARGIN = 8;
/** A crop has this much more room on each side, so that a highlight or a small pan does not outgrow it. */
const SPARE = 24;

function boxAround(circles: Circles, view: View): Box {
  const box = { left: view.width, top: view.height, right: 0, bottom: 0 };
  visitCircles(circles, view, (x, y, { radius, weight }) => {
    const reach = radius + weight + MARGIN;
    box.left = Math.min(box.left, x - reach);
    box.top = Math.min(box.top, y - reach);
    box.right = Math.max(box.right, x + reach);
    box.bottom = Math.max(box.bottom, y + reach);
  });
  return box;
}

/** The box with more room, on whole device pixels and within the view. */
function widened(box: Box, room: number, { width, height, ratio }: View): Box {
  const snap = (length: number) => Math.round(length * ratio) / ratio;
  return {
    left: Math.max(0, snap(box.left - room)),
    top: Math.max(0, snap(box.top - room)),
    right: Math.min(width, snap(box.right + room)),
    bottom: Math.min(height, snap(box.bottom + room)),
  };
}

const holds = (outer: Box, inner: Box) =>
  outer.left <= inner.left &&
  outer.top <= inner.top &&
  outer.right >= inner.right &&
  outer.bottom >= inner.bottom;

/**
 * Keeps a canvas to the part of the view that has circles, since a browser pays for each pixel of a new one. A
 * canvas that changes its size costs as much again, so once the circles outgrow their part they get the whole view.
 */
export class Cropping {
  #first?: { box: Box; sheet: Sheet };
  #isOutgrown = false;

  /** The part as a view of its own, and the circles within that. */
  apply(circles: Circles, view: View): [Circles, View] {
    const box = this.#boxFor(circles, view);
    if (!box) return [circles, view];
    const { left, top, right, bottom } = box;
    const points = circles.points.map((value, i) => value - (i % 2 ? top : left));
    const origin = { x: view.origin.x + left, y: view.origin.y + top };
    return [
      { ...circles, points },
      { ...view, origin, width: right - left, height: bottom - top },
    ];
  }

  #boxFor(circles: Circles, view: View): Box | undefined {
    if (this.#isOutgrown) return;
    const needed = widened(boxAround(circles, view), 0, view);
    const { box, sheet } = (this.#first ??= { box: widened(needed, SPARE, view), sheet: sheetOf(view) });
    const hasArea = box.left < box.right && box.top < box.bottom;
    this.#isOutgrown = !hasArea || !holds(box, needed) || !equal(sheet, sheetOf(view));
    return this.#isOutgrown ? undefined : box;
  }
}
