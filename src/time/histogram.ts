import type { Timeline } from './Timeline.js';

/**
 * By step: the sum of its rows' values, without their signs.
 * @param passed By row: whether the filter leaves it.
 */
export function valuesOfSteps({ table, times, steps }: Timeline, passed?: Uint8Array): Float64Array {
  const sums = new Float64Array(steps.count);
  for (let flow = 0; flow < times.length; flow++) {
    if (Number.isNaN(times[flow]) || passed?.[flow] === 0) continue;
    sums[steps.indexAt(times[flow])] += Math.abs(table.values[flow]) || 0;
  }
  return sums;
}
