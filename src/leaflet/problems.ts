import { OUT_OF_RANGE } from '../data/coordinates.js';
import type { FlowTable } from '../data/FlowTable.js';
import { quote, warn } from '../util/messages.js';

export function hasRangeProblems({ problems }: FlowTable): boolean {
  return problems.some(({ reason }) => reason.startsWith(OUT_OF_RANGE));
}

/** One console message for the problems from index `first` on. */
export function summarise({ problems }: FlowTable, first = 0): void {
  const fresh = problems.slice(first);
  if (!fresh.length) return;
  const skipped = fresh.filter((problem) => problem.skipped).length;
  const { row, field, value, reason } = fresh.find((problem) => problem.skipped) ?? fresh[0];
  warn(
    `${skipped} skipped and ${fresh.length - skipped} doubtful rows, such as row ${row}, ` +
      `where ${field} is ${quote(value)} (${reason}). getDataProblems() lists them all.`,
  );
}
