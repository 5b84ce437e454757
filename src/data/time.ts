import type { FlowTable } from './FlowTable.js';
import { fail, quote } from '../util/messages.js';
import { toTime } from '../util/values.js';

/** Flows from `from` to `to` show. With `decay` they fade from full at `to` to gone that long before. */
export interface TimeWindow {
  from: number;
  to: number;
  decay?: number;
}

/** What the filter and the time leave of a table. */
export interface Presence {
  /** Each flow's opacity, where 0 is absent; undefined when all are fully there. */
  alpha?: Float32Array;
  /** The table's own values, unless time cuts through merged rows. */
  values: Float64Array;
}

export function requireTime(value: unknown): number {
  const time = toTime(value);
  if (time !== time) fail(`${quote(value)} is not a time. Use a number, a Date or ISO text.`);
  return time;
}

export function presence(table: FlowTable, passed?: Uint8Array, window?: TimeWindow): Presence {
  if (!window) return { alpha: passed && new Float32Array(passed), values: table.values };
  const { from, to, decay } = window;
  const { rowFlows, rowTimes, rowValues } = table;
  const alpha = new Float32Array(table.count);
  const sums = table.rules.mergeDuplicates && new Float64Array(table.count);
  for (let row = 0; row < table.rowCount; row++) {
    const flow = rowFlows[row];
    const time = rowTimes[row];
    if (flow < 0 || !(time >= from && time <= to) || passed?.[flow] === 0) continue;
    const opacity = decay === undefined || time === to ? 1 : 1 - (to - time) / decay;
    if (opacity > alpha[flow]) alpha[flow] = opacity;
    if (sums && opacity > 0) sums[flow] += rowValues[row] || 0;
  }
  return { alpha, values: sums || table.values };
}
