import type { Part } from '../../frame/Frame.js';
import { sharesFlows, type Reshaping } from '../../frame/reshaping.js';
import { findLayout, type RadiiOf } from '../../layout/findLayout.js';
import type { Layout } from '../../layout/Layout.js';
import type { LayoutPlan } from '../../state/layoutPlan.js';
import type { Scene } from '../../state/scenes.js';
import { equal, sameItems } from '../../util/equality.js';
import type { Work } from '../../util/work.js';
import { prefersStillness, type Tweens } from '../Tweens.js';
import { Repainter } from './Repainter.js';

export interface RouterHost {
  readonly tweens: Tweens;
  radiiOf: RadiiOf;
  /** The flows on screen, if anybody can see them. */
  seen(): Part | undefined;
  scene(): Scene;
  /** Asks for a new picture, and gives the serial of that change. */
  update(): number;
}

/** A layout that is found but is not yet on screen in its final shape. */
interface Arrival {
  /** The last change that the layout before did justice to. */
  after: number;
  /** The change whose picture will show it; unknown while its tween runs. */
  shownBy: number;
}

const TWEEN = 450;
/** More flows than this would get too few pictures on the way. */
const MOST_TWEENED = 40_000;
/** For this many milliseconds new flows wait for their routes. After that they are shown without. */
const PATIENCE = 1000;

/** Keeps the layout up to date, in time slices, and leads the flows from one layout to the next. */
export class Router {
  /** The last that was found. Until the next is, its routes follow their flows' ends. */
  layout?: Layout;
  reshaping?: Reshaping;
  readonly layouts = new Repainter<[LayoutPlan?]>({ paint: ([plan]) => this.#find(plan), isSame: sameItems });
  #plan?: LayoutPlan;
  #arrivals: Arrival[] = [];
  #waitsUntil = 0;

  constructor(readonly host: RouterHost) {}

  /** Whether the pictures for now are only steps on the way to the next layout. */
  get isUnderWay(): boolean {
    return this.layouts.isRunning || this.#arrivals.length > 0;
  }

  /** Whether a picture now would show new flows in shapes that they are about to leave. */
  get isWorthWaitingFor(): boolean {
    return this.layouts.isRunning && performance.now() < this.#waitsUntil;
  }

  /** Whether the routes of a change are on screen. @param painted The last change whose picture is. */
  hasShown(serial: number, painted: number): boolean {
    this.#arrivals = this.#arrivals.filter(({ shownBy }) => shownBy > painted);
    return this.layouts.serial >= serial && !this.#arrivals.some(({ after }) => after < serial);
  }

  *#find(plan: LayoutPlan | undefined): Work {
    const { host } = this;
    const isNewMap = plan?.untimed !== this.#plan?.untimed || plan?.kind.name !== this.#plan?.kind.name;
    // On a live map the next change is always there already, and waiting would never end.
    this.#waitsUntil = isNewMap && !this.#arrivals.length ? performance.now() + PATIENCE : 0;
    const [before, layout] = [this.layout, plan && (yield* findLayout(plan, host.radiiOf))];
    this.#plan = plan;
    if (equal(contentOf(before), contentOf(layout))) return;
    this.layout = layout;
    const arrival = { after: this.layouts.serial, shownBy: Infinity };
    const from = prefersStillness() ? undefined : host.seen();
    const tweens = from && from.flows.length <= MOST_TWEENED && sharesFlows(from, host.scene());
    const step = (t: number) => {
      this.reshaping = t < 1 ? { from: from!, t } : undefined;
      const serial = host.update();
      for (const earlier of this.#arrivals)
        if (earlier !== arrival || t === 1) earlier.shownBy = Math.min(earlier.shownBy, serial);
    };
    this.#arrivals.push(arrival);
    if (tweens) void host.tweens.start('routes', TWEEN, step);
    else host.tweens.cancel('routes');
    step(tweens ? 0 : 1);
  }
}

const contentOf = (layout?: Layout) =>
  layout && [
    layout.kind.name,
    layout.starts,
    layout.points,
    layout.spans,
    layout.margins,
    layout.flows.numbering,
  ];
