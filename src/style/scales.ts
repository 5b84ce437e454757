import { clamp } from '../util/values.js';

/** The symbols of a continuous renderer: more steps than an eye or an 8-bit colour can tell apart. */
export const TOP_LEVEL = 256;

export interface Scale {
  domain: [number, number];
  /** The value at a position from 0 to 1. */
  valueAt(t: number): number;
  /** The index of a value's symbol. Values outside the domain take the nearer end's. */
  level(value: number): number;
}

type Transform = (value: number) => number;

const same: Transform = (value) => value;

/** Each scale is linear after a transform. With each stands its inverse. */
const TRANSFORMS = {
  linear: [same, same],
  sqrt: [(value) => Math.sign(value) * Math.sqrt(Math.abs(value)), (root) => root * Math.abs(root)],
  log: [Math.log, Math.exp],
} satisfies Record<string, [Transform, Transform]>;

/** The domain may descend. That of a log scale lies above zero. */
export function makeScale(domain: [number, number], type: keyof typeof TRANSFORMS): Scale {
  const [transform, undo] = TRANSFORMS[type];
  const [from, to] = domain;
  const [least, most] = [Math.min(from, to), Math.max(from, to)];
  const [low, high] = [transform(least), transform(most)];

  function positionOf(value: number): number {
    // A domain of one value gives it the middle symbol, and others an end's.
    if (low === high) return (1 + Math.sign(value - from)) / 2;
    const share = (transform(clamp(value, least, most)) - low) / (high - low);
    return from < to ? share : 1 - share;
  }

  return {
    domain,
    valueAt: (t) => clamp(undo(transform(from) * (1 - t) + transform(to) * t), least, most),
    level: (value) => Math.round(TOP_LEVEL * positionOf(value)),
  };
}
