import type { ScreenPaths } from '../geometry/ScreenPaths.js';
import type { Stroke } from '../style/Stroke.js';
import { easeOf, type Ease } from '../util/easing.js';
import { rememberEach } from '../util/Memo.js';
import type { DrawList } from './DrawList.js';
import { DASH_PERIOD, firstDash, staggered, type Motion } from './motion.js';
import type { Pen } from './Painter.js';
import { SpanDrawer } from './SpanDrawer.js';

/** A traveller is a dot, and must be seen even if the symbol is a hairline. */
const MIN_DOT = 4;
const dotOf = rememberEach((stroke: Stroke): Stroke => ({
  ...stroke,
  cap: 'round',
  dash: undefined,
  width: Math.max(MIN_DOT, stroke.width),
}));

/** Draws the traced paths of a list, at rest or at an instant of the animation. */
export class ListDrawer {
  #spans: SpanDrawer;
  #ease: Ease;
  #progress: number;

  constructor(
    pen: Pen,
    readonly list: DrawList,
    readonly paths: ScreenPaths,
    readonly motion?: Motion,
  ) {
    pen.follow?.(paths);
    this.#spans = new SpanDrawer(pen, paths);
    this.#ease = motion ? easeOf(motion.easing) : Number;
    this.#progress = this.#ease(motion?.progress ?? 0);
  }

  draw(first: number, stop: number): void {
    const { paths, motion } = this;
    const { curves, flows, looks, lookOf, alpha } = this.list;
    const { legs, insets, ends } = curves;
    const spans = this.#spans;
    for (let path = first; path < stop; path++) {
      const index = paths.owners[path];
      const flow = flows[index];
      const strokes = looks[lookOf[index]];
      const track = legs ? legs.tracks[flow] : -1;
      spans.path = path;
      spans.alpha = alpha ? alpha[index] : 1;
      spans.track = strokes.length > 1 || (motion && motion.mode !== 'reveal') ? -1 : track;
      for (let s = 0; s < strokes.length; s++) {
        if (strokes[s].arrow) spans.inset = insets ? insets[ends[1][flow]] : 0;
        if (motion) this.#drawMoving(strokes[s], motion, path, flow, track);
        else spans.draw(strokes[s], 0, paths.lengths[path]);
      }
    }
  }

  #drawMoving(stroke: Stroke, motion: Motion, path: number, flow: number, track: number): void {
    const { paths } = this;
    const { legs } = this.list.curves;
    const spans = this.#spans;
    const length = paths.lengths[path];
    const progress = motion.stagger
      ? this.#ease(staggered(motion, track < 0 ? flow : track))
      : this.#progress;
    // On a track, distances run on from leg to leg.
    const before = track < 0 ? 0 : legs!.before[flow];

    if (motion.mode === 'dash') {
      const phase = progress * DASH_PERIOD - before;
      const { dashLength } = stroke;
      let start = -Infinity;
      for (let piece = paths.firstPieces[path]; piece < paths.firstPieces[path + 1]; piece++) {
        const end = Math.min(length, paths.end(piece));
        start = Math.max(start, firstDash(phase, dashLength, paths.starts[piece]));
        for (; start < end; start += DASH_PERIOD) {
          spans.drawShort(stroke, Math.max(0, start), Math.min(length, start + dashLength));
        }
      }
      return;
    }
    const reached = Math.max(0, Math.min(1, progress)) * (track < 0 ? length : legs!.total[flow]) - before;
    if (motion.mode === 'reveal') {
      if (reached > 0) spans.draw(stroke, 0, Math.min(length, reached));
    } else if (reached >= 0 && reached <= length + 1e-3) {
      spans.drawShort(dotOf(stroke), Math.max(0, reached - 0.01), Math.min(length, reached + 0.01));
    }
  }
}
