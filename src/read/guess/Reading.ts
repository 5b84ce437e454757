import type { Column } from '../columns/Column.js';
import type { EndsReading } from '../ends/EndsReading.js';
import type { Value } from '../value/chooseValue.js';
import type { SampledFlows } from './SampledFlows.js';

/** A whole answer to what a table means. */
export interface Reading {
  flows: SampledFlows;
  ends: EndsReading;
  time?: Column;
  value: Value;
}
