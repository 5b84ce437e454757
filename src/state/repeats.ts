import { pairsOf } from '../data/grouping.js';
import { isWithin } from '../data/ComparedFlows.js';
import type { RowTable } from '../data/RowTable.js';
import type { Data } from './deriveData.js';

function repeatsAPair(table: RowTable, counts: (row: number) => boolean): boolean {
  const { count, groupOf } = pairsOf(table);
  const isSeen = new Uint8Array(count);
  return groupOf.some((pair, row) => counts(row) && isSeen[pair]++);
}

/** Whether the rows of one pair lie on each other, and are neither summed nor side by side. */
function stacksRows({ state: { table, settings }, clusters }: Data): boolean {
  const isSummed = table.rules.mergeDuplicates || clusters || settings.style.twoWayFlows || settings.density;
  return !isSummed && !settings.shape.fans && !table.tracks;
}

/** Over a span of time, the width and the label of one row would pass for those of its pair. */
export function doubtOfRepeats(data: Data): string | undefined {
  if (!stacksRows(data)) return;
  const { table, time } = data.state;
  const repeats = time.comparison
    ? time.comparison.some((period) =>
        repeatsAPair(table, (row) => isWithin(table.contents.times[row], period)),
      )
    : repeatsAPair(table, (row) => data.merged.alpha?.[row] !== 0);
  if (!repeats) return;
  return (
    'several rows of one pair fall in one span of time. Except in a comparison they lie on each other, ' +
    'and a width or a label shows only one of them. To sum them, set mergeDuplicates: true' +
    (table.valueField ? '.' : " and valueField: 'flowCount'.")
  );
}
