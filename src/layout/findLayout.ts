import type { LayoutPlan } from '../state/layoutPlan.js';
import { radiusOf } from '../style/placeLook.js';
import type { Work } from '../util/work.js';
import { Ground } from './Ground.js';
import { Layout } from './Layout.js';
import { LAYOUTS } from './layouts.js';
import { placeMaker } from './links.js';
import { projectSites } from './worldPoints.js';

/** Gives the radius of the marker at each place, as an origin and as a destination. */
export type RadiiOf = () => Float32Array[];

/** Half the width of a circle's ring. */
const RING = 0.75;

/** Circles that are sized count as they are at all times together, so that no time or filter moves a route. */
function radiiFor({ kind, circles, totals }: LayoutPlan, ofMarkers: RadiiOf): Float32Array[] {
  if (!kind.avoidsMarkers) return [];
  return circles
    ? [Float32Array.from(totals.magnitude, (total) => radiusOf(circles, total) + RING)]
    : ofMarkers();
}

/** The screen and an export may both ask for a layout, and either may go on with what the other has begun. */
const begun = new WeakMap<LayoutPlan, { work: Work<Layout>; result?: Layout }>();

function* compute(plan: LayoutPlan, radiiOf: RadiiOf): Work<Layout> {
  const radii = radiiFor(plan, radiiOf);
  const ground = new Ground(plan, yield* projectSites(undefined, plan.positions, plan.projection));
  const spans = new Float32Array(plan.untimed.flows.count);
  for (const flow of ground.flows) spans[flow] = ground.chordOf(flow).x / ground.scale;
  const layout = new Layout(plan.kind, plan.untimed.flows, spans);
  yield;
  yield* LAYOUTS[plan.kind.name].find(ground, layout, placeMaker(ground, radii));
  return layout;
}

/** The layout of a plan. Dropping this work loses none of it. */
export function* findLayout(plan: LayoutPlan, radiiOf: RadiiOf): Work<Layout> {
  const task = begun.get(plan) ?? { work: compute(plan, radiiOf) };
  while (!task.result) {
    // Work that has thrown cannot go on, so it is listed only between steps.
    begun.delete(plan);
    const step = task.work.next();
    begun.set(plan, task);
    if (step.done) task.result = step.value;
    else yield;
  }
  return task.result;
}
