// What a legend says differently while its numbers are changes.
import { comparedTimesOf } from '../state/comparedTimes.js';
import type { State } from '../state/State.js';
import { MISSING_COLOR } from '../style/renderers.js';
import type { FlowSymbol } from '../style/types.js';
import type { Sampler } from './RendererKey.js';
import type { Item, LegendSource } from './types.js';
import { Wording } from './Wording.js';

export function comparisonCaption(state: State, { options, messages }: Wording): Item[] {
  const times = comparedTimesOf(state, options.locale);
  const text = times && messages.comparison(times);
  return text ? [{ kind: 'text', text }] : [];
}

/** The grey line of a drawn flow that lacks a value at one of the times. Its sign needs no translation. */
export function unknownChangeKey(
  { snapshot, findDrawn }: LegendSource,
  sampler: Sampler<FlowSymbol>,
): Item[] {
  const { scene, fit, state } = snapshot;
  const { compared, values } = scene.graph;
  const isUnknown = (flow: number) => Number.isNaN(values[flow]);
  if (!compared || !scene.flows.some(isUnknown)) return [];
  if (state.settings.shape.maxFlows !== undefined && !findDrawn().flows.some(isUnknown)) return [];
  const symbol = { strokeStyle: MISSING_COLOR, lineWidth: fit.styling.look!.thinnest, arrow: false };
  return [{ kind: 'row', sample: sampler.sample(symbol), text: '?' }];
}

/** Writes a plus before a rise. */
export class SignedWording extends Wording {
  override value(value: number, among?: number[]): string {
    const text = super.value(value, among);
    return value > 0 && !text.includes('+') ? `+${text}` : text;
  }
}
