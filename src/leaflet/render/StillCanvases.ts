import { densityJob } from '../../frame/densityJob.js';
import { baseOpacity, repaintsForHighlight, type Picture } from '../../frame/drawLists.js';
import { composeFrame, type Frame } from '../../frame/Frame.js';
import { baseJob, raisedJob } from '../../frame/jobs.js';
import { reshape } from '../../frame/reshaping.js';
import { DensityChannel } from '../../paint/density/DensityChannel.js';
import type { DensityRules } from '../../paint/density/DensityJob.js';
import { PaintChannel } from '../../paint/PaintChannel.js';
import { contentOf, type Content } from '../../paint/Painter.js';
import { emphasisOf, type Emphasis } from '../../state/emphasis.js';
import type { State } from '../../state/State.js';
import { equal, sameItems } from '../../util/equality.js';
import { rememberLast } from '../../util/Memo.js';
import type { Work } from '../../util/work.js';
import type { MapCanvas } from './MapCanvas.js';
import { Repainter } from './Repainter.js';
import type { Wanted } from './wanted.js';

/** A picture whose flows at rest are painted. */
interface Base {
  picture: Picture;
  /** The selection that it was painted for, if selected flows are outlined. */
  selection?: Uint8Array;
  mayUseWorker: boolean;
  /** Present until it is on screen. */
  show?: () => void;
}

const outlinedIn = ({ settings, selection }: State) => (settings.highlightSelection ? selection : undefined);

/** Rows that are appended are mostly painted over the picture before, so that is not wasted. */
function hasGrown({ snapshot: before }: Wanted, { snapshot: after }: Wanted): boolean {
  const [old, now] = [before.state.table, after.state.table];
  return old.lineage === now.lineage && old.count < now.count && before.fit.styling === after.fit.styling;
}

/** The flows at rest and the raised highlights. A highlight repaints alone, and a new picture shows both at once. */
export class StillCanvases {
  /** What is on screen. */
  shown?: Picture;
  /** The newest frame, which may still be being painted. */
  composed?: Frame;
  readonly flows = new Repainter<Wanted>({
    paint: (wanted) => this.#paintBase(wanted),
    isSame: (a, b) => a.view === b.view && this.differOnlyInView(a, b),
    buildsOn: (wanted, running) =>
      equal(wanted.view, running.view) &&
      (hasGrown(running, wanted) || this.differOnlyInView(wanted, running)),
  });
  readonly highlights = new Repainter<[Base, Emphasis]>({
    paint: (inputs) => this.#paintRaised(...inputs),
    isSame: sameItems,
  });
  #base?: Base;
  #channels = { flows: new PaintChannel(), density: new DensityChannel(), highlights: new PaintChannel() };
  #emphasisOf = rememberLast(emphasisOf);
  #raisedJob = rememberLast(raisedJob);

  constructor(readonly canvases: Record<'flows' | 'highlights', MapCanvas>) {}

  /** Whether a picture waits for its highlights, and so holds the painter of the flows. */
  get isPending(): boolean {
    return !!this.#base?.show;
  }

  differOnlyInView(a: Wanted, b: Wanted): boolean {
    const withHighlight = !this.#base || repaintsForHighlight(this.#base.picture);
    const inputsOf = ({ snapshot: { scenes, state }, radii, layout, reshaping }: Wanted) => {
      const { shape, highlight, labels, density } = state.settings;
      return [
        scenes,
        radii,
        layout,
        reshaping,
        shape,
        highlight,
        labels,
        density,
        outlinedIn(state),
        ...(withHighlight ? [state.highlight, state.hovered] : []),
      ];
    };
    return sameItems(inputsOf(a), inputsOf(b));
  }

  stepHighlights(state: State, deadline: number): void {
    const base = this.#base;
    if (base) this.highlights.step([base, this.#emphasisOn(base, state)], this.flows.serial, deadline);
    else this.highlights.serial = this.flows.serial;
  }

  release(): void {
    this.flows.drop();
    this.highlights.drop();
    for (const channel of Object.values(this.#channels)) channel.release();
  }

  /** The highlight follows the state at once, unless the flows beneath depend on it or are of replaced data. */
  #emphasisOn({ picture, selection }: Base, state: State): Emphasis {
    const { scene } = picture.frame.main;
    if (!repaintsForHighlight(picture) && scene.graph.table.lineage === state.table.lineage) {
      return this.#emphasisOf(scene, selection, state.highlight, state.hovered);
    }
    return (this.shown?.frame === picture.frame ? this.shown : picture).emphasis;
  }

  *#paintBase({ snapshot, view, radii, layout, reshaping, mayUseWorker }: Wanted): Work {
    const { scenes, scene, state } = snapshot;
    const { shape, highlight: rules, density } = state.settings;
    const channels = this.#channels;
    const [used, unused] = density ? [channels.density, channels.flows] : [channels.flows, channels.density];
    unused.release();
    if (mayUseWorker && shape.maxFlows === undefined) used.expect(scene.flows.length);
    yield;
    const settled = yield* composeFrame(
      { scenes, view, shape, radii, layout },
      this.#base?.picture.frame.world,
    );
    this.composed = settled;
    const frame = reshaping ? yield* reshape(settled, reshaping) : settled;
    const selection = outlinedIn(state);
    const picture: Picture = {
      frame,
      rules,
      emphasis: this.#emphasisOf(scene, selection, state.highlight, state.hovered),
    };
    // If `generateStyles` throws, it does so now, and the old picture stays whole.
    this.#raisedJob(picture);
    const content = yield* density
      ? this.#paintDensity(picture, density, mayUseWorker)
      : this.#paintStack(picture, mayUseWorker);
    this.#base = { picture, selection, mayUseWorker, show: () => this.canvases.flows.show(view, content) };
  }

  *#paintDensity(picture: Picture, rules: DensityRules, mayUseWorker: boolean): Work<Content | undefined> {
    const job = this.canvases.flows.context && densityJob(picture.frame, rules);
    if (!job) return;
    yield;
    const { pixels, scale } = yield* this.#channels.density.paint(job, mayUseWorker);
    picture.densityScale = scale;
    return contentOf(pixels.buffer, job);
  }

  *#paintStack(picture: Picture, mayUseWorker: boolean): Work<Content | undefined> {
    const { view } = picture.frame;
    const job = baseJob(picture);
    if (!job) this.#channels.flows.forget();
    yield;
    const canvas = this.canvases.flows;
    // After a pan or a change of data, the old picture is a better stand-in than a rough one.
    const showRough =
      this.shown?.frame.view.zoom === view.zoom ? undefined : (rough: Content) => canvas.show(view, rough);
    if (job && canvas.context) return yield* this.#channels.flows.paint(job, mayUseWorker, showRough);
  }

  *#paintRaised(base: Base, emphasis: Emphasis): Work {
    const { flows, highlights } = this.canvases;
    const picture = emphasis === base.picture.emphasis ? base.picture : { ...base.picture, emphasis };
    const present = (content?: Content) => {
      base.show?.();
      base.show = undefined;
      highlights.show(picture.frame.view, content);
      flows.canvas.style.opacity = baseOpacity(picture) < 1 ? `${baseOpacity(picture)}` : '';
      this.shown = picture;
    };
    try {
      const job = this.#raisedJob(picture);
      if (!job) this.#channels.highlights.forget();
      present(
        job && highlights.context
          ? yield* this.#channels.highlights.paint(job, base.mayUseWorker)
          : undefined,
      );
    } catch (error) {
      if (base.show) present();
      throw error;
    }
  }
}
