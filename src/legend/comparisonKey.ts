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

/** The grey line of a flow that lacks a value at one of the times. Its sign needs no translation. */
export function unknownChangeKey({ snapshot }: LegendSource, sampler: Sampler<FlowSymbol>): Item[] {
  const { scene, fit } = snapshot;
  const { compared, values } = scene.graph;
  if (!compared || !scene.flows.some((flow) => Number.isNaN(values[flow]))) return [];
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
