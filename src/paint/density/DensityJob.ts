import type { Curves } from '../../geometry/CurveBuilder.js';
import type { Ramp } from '../../style/rgba.js';
import type { Sheet } from '../Painter.js';

/** The options that decide how sums are shaded. */
export interface DensityRules {
  /** From the least sum to the greatest. */
  colors: string[];
  /** The sum that gets the last colour. Without it, the shades are fitted to each picture. */
  greatest?: number;
}

/** What the shades of a picture stand for. */
export interface DensityScale {
  /** The sums at even steps of the ramp, rising. Empty if no flow in view has a value. */
  stops: number[];
  /** How many of them the picture reaches, if not all. */
  reached?: number;
  ramp: Ramp;
}

/** Flows to sum, in any order. */
export interface WeightedList {
  curves: Curves;
  flows: Int32Array;
  /** By index in the list: its value in the job's units, from 0 to 1. */
  weights: Float32Array;
}

/** A picture of sums. It is plain data, so it can go to a worker. */
export interface DensityJob {
  sheet: Sheet;
  lists: WeightedList[];
  /** The value that a weight of 1 stands for. It keeps sums of any data within 32 bits. */
  unit: number;
  /** From the least sum to the greatest. */
  ramp: Ramp;
  /** As in the rules, in the job's units. */
  greatest?: number;
}

/** Every `of`th flow of a job, from the one at `index`. */
export interface Share {
  index: number;
  of: number;
}

/** The weight of a flow without a value. It shows in the first shade, and is too little to change a sum. */
export const TRACE = 1e-30;
