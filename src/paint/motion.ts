import type { EasingName } from '../util/easing.js';

export const ANIMATION_MODES = ['dash', 'reveal', 'traveller'] as const;
export type AnimationMode = (typeof ANIMATION_MODES)[number];

/** Dashes repeat at this distance along a curve, and move this far in a cycle. */
export const DASH_PERIOD = 200;

/** One instant of the animation. */
export interface Motion {
  mode: AnimationMode;
  /** The share of the cycle that has passed, before easing. */
  progress: number;
  easing: EasingName;
  /** The share of a cycle over which the flows' phases are spread. */
  stagger: number;
}

/** The progress of one flow or track. Steps of the golden ratio spread any run of flows evenly. */
export function staggered({ progress, stagger }: Motion, flow: number): number {
  return (progress + 1 - ((flow * 0.6180339887) % 1) * stagger) % 1;
}

/** Where the first dash that ends after `from` begins, when one dash begins at `phase`. */
export function firstDash(phase: number, dashLength: number, from: number): number {
  return phase + (Math.floor((from - dashLength - phase) / DASH_PERIOD) + 1) * DASH_PERIOD;
}
