import { scaleLinear, scaleLog, scaleSqrt, type ScaleContinuousNumeric } from 'd3-scale';

/** The symbols of a continuous renderer: more steps than an eye or an 8-bit colour can tell apart. */
export const TOP_LEVEL = 256;

export interface Scale {
  domain: [number, number];
  /** The value at a position from 0 to 1. */
  valueAt(t: number): number;
  /** The index of a value's symbol. Values outside the domain take the nearer end's. */
  level(value: number): number;
}

const SCALES: Record<'linear' | 'sqrt' | 'log', () => ScaleContinuousNumeric<number, number>> = {
  linear: scaleLinear,
  sqrt: scaleSqrt,
  log: scaleLog,
};

export function makeScale(domain: [number, number], type: keyof typeof SCALES): Scale {
  const scale = SCALES[type]().domain(domain).clamp(true);
  const [from, to] = domain;
  return {
    domain,
    valueAt: scale.invert,
    // A domain of one value gives it the middle symbol, and others an end's.
    level: (value) =>
      Math.round(TOP_LEVEL * (from === to ? (1 + Math.sign(value - from)) / 2 : scale(value))),
  };
}
