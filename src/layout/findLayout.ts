import type { LayoutPlan } from '../state/layoutPlan.js';
import type { Work } from '../util/work.js';
import { untangle } from './auto/untangle.js';
import { bundle } from './bundled/bundle.js';
import { Ground } from './Ground.js';
import { Layout } from './Layout.js';
import { placeMaker } from './links.js';
import { growTrees } from './tree/growTrees.js';
import { projectSites } from './worldPoints.js';

/** Gives the radius of the marker at each place, as an origin and as a destination. */
export type RadiiOf = (plan: LayoutPlan) => Float32Array[];

/** The screen and an export may both ask for a layout, and either may go on with what the other has begun. */
const begun = new WeakMap<LayoutPlan, { work: Work<Layout>; result?: Layout }>();

function* compute(plan: LayoutPlan, radiiOf: RadiiOf): Work<Layout> {
  const radii = plan.curve === 'bundled' ? [] : radiiOf(plan);
  const ground = new Ground(plan, yield* projectSites(undefined, plan.positions, plan.projection));
  const spans = new Float32Array(plan.untimed.flows.count);
  for (const flow of ground.flows) spans[flow] = ground.chordOf(flow).x / ground.scale;
  const layout = new Layout(plan.curve, plan.untimed.flows, spans);
  yield;
  if (plan.curve === 'bundled') yield* bundle(ground, layout);
  else yield* (plan.curve === 'auto' ? untangle : growTrees)(ground, placeMaker(ground, radii), layout);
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
