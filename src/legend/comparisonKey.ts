// What a legend says differently while its numbers are changes.
import { comparedTimesOf } from '../state/comparedTimes.js';
import type { State } from '../state/State.js';
import type { Item } from './types.js';
import { Wording } from './Wording.js';

export function comparisonCaption(state: State, { options, messages }: Wording): Item[] {
  const times = comparedTimesOf(state, options.locale);
  return times ? [{ kind: 'text', text: messages.comparison(times) }] : [];
}

/** Writes a plus before a rise. */
export class SignedWording extends Wording {
  override value(value: number, among?: number[]): string {
    const text = super.value(value, among);
    return value > 0 && !text.includes('+') ? `+${text}` : text;
  }
}
