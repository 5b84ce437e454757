// What the panel knows of the flows on the map.
import type { MapPlan } from '../map/look/plan.js';
import { largestOf, shownFigures, shownFlows } from '../map/look/shownFlows.js';
import { numberWriter } from '../map/look/words.js';
import { rememberEach } from '../util/Memo.js';

function sumUp(plan: MapPlan) {
  const flows = shownFlows(plan);
  return { figures: shownFigures(flows, plan, numberWriter('en')), largest: largestOf(flows, plan) };
}

const lastOf = rememberEach<MapPlan['data'], { key?: string; shown?: ReturnType<typeof sumUp> }>(() => ({}));

/** Each letter of a title makes a new plan, which is no reason to sum a million flows again. */
export function shownBy(plan: MapPlan) {
  const { time, look } = plan.spec;
  const key = JSON.stringify([time, look.selfLoops, look.twoWayFlows]);
  const last = lastOf(plan.data);
  if (last.key !== key) Object.assign(last, { key, shown: sumUp(plan) });
  return last.shown!;
}
