// What the steps that reshape a table have in common.
import type { Context } from '../guess/Context.js';
import type { Reshaping } from '../types.js';

/** Records a step that was taken, for `readOptions`. */
export function recordStep({ findings }: Context, step: Reshaping): void {
  findings.decide({ reshape: { ...findings.decided.reshape, ...step } });
}

/** A choice that settles one step, and keeps what the caller has said of the others. */
export function stepChoice({ options }: Context, label: string, step: Reshaping) {
  return { label, options: { reshape: { ...options.reshape, ...step } } };
}
