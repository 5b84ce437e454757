import type { Column } from '../columns/Column.js';
import type { Context } from '../guess/Context.js';
import type { Rows } from './Rows.js';
import { isOneOf, testOfCells } from './where.js';

/** Some of a column's cells, whose rows make a map; null for all. */
export interface Selection {
  title: string;
  labels: string[] | null;
}

const wantedOf = ({ labels }: Selection) => (labels?.length === 1 ? labels[0] : labels);

/** Keeps the rows of the first selection, records that, and asks if there are others. */
export async function select(
  { name }: Column,
  selections: Selection[],
  question: string,
  rows: Rows,
  { findings, options }: Context,
): Promise<void> {
  const [{ labels }] = selections;
  findings.decide({ where: { ...findings.decided.where, [name]: wantedOf(selections[0]) } });
  findings.ask(
    question,
    selections.map((selection) => ({
      label: selection.title,
      options: { where: { ...options.where, [name]: wantedOf(selection) } },
    })),
  );
  if (!labels) return;
  const isWanted = testOfCells(rows.table.columns.get(name)!, isOneOf(labels));
  await rows.leaveOut((row) => !isWanted(row));
}
