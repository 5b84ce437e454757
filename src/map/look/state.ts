import { toSource } from '../../data/sources.js';
import { readOptions } from '../../options/readOptions.js';
import { settingsOf, type Settings } from '../../options/settings.js';
import { highlight, initialState, replaceRows, setTime } from '../../state/changes.js';
import type { State } from '../../state/State.js';
import { warn } from '../../util/messages.js';
import { optionsFor } from './options.js';
import type { MapPlan } from './plan.js';

export const settingsFor = (plan: MapPlan, width: number): Settings =>
  settingsOf(readOptions({ ...optionsFor(plan, width) }, warn));

/** The state of a layer that shows a plan on a map of some width, found without a layer. */
export function stateOf(plan: MapPlan, width: number): State<Settings> {
  const empty = initialState(settingsFor(plan, width));
  const state = { ...empty, ...replaceRows(empty, toSource(plan.data)), edits: plan.edits };
  const time = { ...setTime(state, plan.time), timeZone: plan.spec.time?.timeZone };
  return { ...state, ...time, ...highlight(state, plan.highlight, 'SELECTION_NEW') };
}
