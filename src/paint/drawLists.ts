import { DASH_PERIOD, firstDash, staggered, type Motion } from '../frame/motion.js';
import type { Work } from '../frame/Frame.js';
import type { DrawList } from '../frame/DrawList.js';
import type { Stroke } from '../style/Stroke.js';
import type { Pen } from './Painter.js';
import { SpanDrawer } from './SpanDrawer.js';

/** A traveller is a dot, and must be seen even if the symbol is a hairline. */
const MIN_DOT = 4;
const dots = new WeakMap<Stroke, Stroke>();

function dotOf(stroke: Stroke): Stroke {
  if (!dots.has(stroke))
    dots.set(stroke, { ...stroke, cap: 'round', dash: undefined, width: Math.max(MIN_DOT, stroke.width) });
  return dots.get(stroke)!;
}

/** Draws one plan's paths, at rest or at an instant of the animation. */
class PlanDrawer {
  #spans: SpanDrawer;
  #progress: number;

  constructor(
    pen: Pen,
    readonly plan: DrawList,
    readonly motion?: Motion,
  ) {
    this.#spans = new SpanDrawer(pen, plan.part.paths);
    this.#progress = motion ? motion.ease(motion.progress) : 0;
  }

  /** Draws the plan's paths from index `first` up to `stop`. */
  draw(first: number, stop: number): void {
    const { plan, motion } = this;
    const { paths, scene, tracer, legs } = plan.part;
    const spans = this.#spans;
    for (let i = first; i < stop; i++) {
      const path = (spans.path = plan.paths[i]);
      const flow = paths.flows[path];
      const strokes = plan.strokes(flow);
      const track = legs ? scene.graph.tracks![flow] : -1;
      spans.alpha = (scene.alpha ? scene.alpha[flow] : 1) * (plan.opacity ? plan.opacity(flow) : 1);
      spans.track = strokes.length > 1 || (motion && motion.mode !== 'reveal') ? -1 : track;
      for (let s = 0; s < strokes.length; s++) {
        if (strokes[s].arrow) spans.inset = tracer.inset(flow);
        if (motion) this.#drawMoving(strokes[s], motion, path, flow, track);
        else spans.draw(strokes[s], 0, paths.lengths[path]);
      }
    }
  }

  #drawMoving(stroke: Stroke, motion: Motion, path: number, flow: number, track: number): void {
    const { paths, legs } = this.plan.part;
    const spans = this.#spans;
    const length = paths.lengths[path];
    const progress = motion.stagger ? staggered(motion, track < 0 ? flow : track) : this.#progress;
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

export function* drawPlans(pen: Pen, plans: DrawList[], batch: number, motion?: Motion): Work {
  for (const plan of plans) {
    const drawer = new PlanDrawer(pen, plan, motion);
    for (let first = 0; first < plan.paths.length; first += batch) {
      if (first) yield;
      drawer.draw(first, Math.min(plan.paths.length, first + batch));
    }
  }
}
