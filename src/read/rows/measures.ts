// One column of values that holds different things: tonnes and dollars, estimates and their errors, exports and their mirrors.
import { group } from 'd3-array';
import { quote } from '../../util/messages.js';
import type { Column } from '../columns/Column.js';
import { Header } from '../columns/Header.js';
import {
  ERRORS,
  INWARD,
  OUTWARD,
  MEASURE_COLUMNS,
  MEASURE_NAMES,
  RATIOS,
  UNIT_COLUMNS,
  UNITS,
} from '../columns/vocabulary.js';
import { wordsOf } from '../columns/words.js';
import type { Context } from '../guess/Context.js';
import { contenders, counters, favours, weigh, type Rules } from '../guess/evidence.js';
import type { DirectionColumn } from '../reshape/trade.js';
import { firstOf } from '../text.js';
import type { Rows } from './Rows.js';
import { select, type Selection } from './Selection.js';
import { labelOf } from './where.js';

interface Measure extends Selection {
  column: Column;
  value: Column;
}

const NUMBER_OR_CODE = ['code', 'id', 'of', 'measure'];

const hasWord = (label: string, words: string[]) => wordsOf(label).some((word) => words.includes(word));
const isDerived = (label: string) => hasWord(label, [...ERRORS, ...RATIOS]) || label.includes('%');
const isUnit = (label: string) => /\p{Sc}/u.test(label) || hasWord(label, UNITS);
const mostly = (labels: Set<string>, test: (label: string) => boolean) =>
  [...labels].filter(test).length > labels.size / 2;

/** "Qty Unit" is of "Qty", and a bare "Unit" of whichever column is a quantity. */
function isUnitOf({ header }: Column, value: Column, all: Column[]): boolean {
  const subject = header.words.filter(
    (word) => !UNIT_COLUMNS.includes(word) && !NUMBER_OR_CODE.includes(word),
  );
  if (subject.length) return subject.every((word) => value.header.words.includes(word));
  const isQuantity = (column: Column) => column.isNumeric && column.header.has(['quantity', 'qty']);
  return isQuantity(value) || !all.some(isQuantity);
}

/** Whether a column says what the value is of. Units go first, since they leave imports and exports together. */
export function rankAsMeasures(column: Column, value: Column, all: Column[]): number | undefined {
  const { header, distinct } = column;
  if (header.has(UNIT_COLUMNS)) return isUnitOf(column, value, all) ? 0 : undefined;
  if (header.has(MEASURE_COLUMNS) || mostly(distinct, (label) => hasWord(label, MEASURE_NAMES))) return 1;
  // "T" and "M" are as often total and male.
  if (mostly(distinct, (label) => label.length > 1 && isUnit(label) && wordsOf(label).length < 4)) return 1;
}

const labelsOf = ({ labels, column }: Measure) => labels ?? [...column.distinct];

function isNegative(label: string, { column, value }: Measure): boolean {
  const numbers = value.numbers.filter((number, row) => number && column.cells[row] === label);
  return numbers.filter((number) => number < 0).length > numbers.length / 2;
}

export const MEASURE_RULES: Rules<Measure> = {
  unitsAreRare: favours(
    'weak',
    'most rows name no unit',
    ({ labels, column }) => !labels && column.cells.filter(Boolean).length < column.cells.length / 2,
  ),
  derived: counters('strong', 'it is an error or a share of another', (measure) =>
    labelsOf(measure).some(isDerived),
  ),
  negative: counters('strong', 'its numbers are negative', (measure) =>
    labelsOf(measure).some((label) => isNegative(label, measure)),
  ),
};

/** Keeps the rows of one measure. */
export async function keepOneMeasure(
  column: Column,
  value: Column,
  rows: Rows,
  context: Context,
): Promise<void> {
  const sums = await rows.sumsBy(column.name);
  // "Import Quantity" and "Export Quantity" are one measure.
  const subjectOf = (label: string) =>
    label
      .split(/[\s_]+/)
      .filter((word) => !new Header(word).has([...INWARD, ...OUTWARD]))
      .join(' ');
  const groups = group(
    [...sums.keys()].filter((label) => sums.get(label)),
    subjectOf,
  );
  if (groups.size < 2) return;
  const selections = [...groups].map(([subject, labels]): Selection => ({
    title: subject ? quote(subject) : 'Those that name none',
    labels,
  }));
  // A question shows only so many choices.
  selections.splice(5, 0, { title: 'All of them, added up', labels: null });
  const close = contenders(
    weigh(
      selections.map((selection) => ({ ...selection, column, value })),
      MEASURE_RULES,
    ),
  ).map(({ candidate }) => candidate);
  const mixes = `Column ${quote(column.name)} mixes ${firstOf([...groups.keys()].filter(Boolean).map(quote), 4)}`;
  context.findings.note(
    close[0].labels
      ? `${mixes}, so only the rows of ${close[0].title} were kept.`
      : `${mixes}, which may not add up.`,
  );
  await select(column, close, `${mixes}. Which should the map show?`, rows, context);
}

/** Keeps one side's report where both the exporter and the importer report a flow. */
export async function keepOneReport(
  column: Column,
  { read }: DirectionColumn,
  rows: Rows,
  context: Context,
): Promise<void> {
  const cells = rows.table.columns.get(column.name)!;
  const directions = new Map(
    [...(await rows.sumsBy(column.name)).keys()].map((label) => [label, read(label)]),
  );
  const labelsFor = (direction: string) =>
    [...directions.keys()].filter((label) => directions.get(label) === direction);
  const [exports, imports] = [labelsFor('export'), labelsFor('import')];
  if (Math.max(exports.length, imports.length) > 1)
    context.findings.note(
      `Column ${quote(column.name)} mixes ${firstOf([...exports, ...imports].map(quote))}, which may not add up.`,
    );
  if (!exports.length || !imports.length) return;
  const exported = new Set<string>();
  let mirrored: number | undefined;
  const directionAt = (row: number) => directions.get(labelOf(cells.at(row)));
  await rows.each((row) => directionAt(row) === 'export' && exported.add(rows.pairAt(row)));
  await rows.each((row) => {
    if (
      mirrored === undefined &&
      directionAt(row) === 'import' &&
      !rows.isLoop(row) &&
      exported.has(rows.pairAt(row))
    )
      mirrored = row;
  });
  if (mirrored === undefined) return;
  const both = `Both sides report some trade, such as that from ${quote(rows.placeAt(mirrored, 0))} to ${quote(rows.placeAt(mirrored, 1))}`;
  context.findings.note(`${both}, so only the exports were kept.`);
  const selections = [
    { title: 'The exporters’ figures', labels: exports },
    { title: 'The importers’ figures', labels: imports },
    { title: 'Both, which counts it twice', labels: null },
  ];
  await select(column, selections, `${both}. Whose figures should the map show?`, rows, context);
}
