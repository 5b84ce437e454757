import type { End } from '../../data/fields.js';
import { quote } from '../../util/messages.js';
import { toKey } from '../../util/values.js';
import { Header } from '../columns/Header.js';
import { EXPORTS, IMPORTS } from '../columns/vocabulary.js';
import type { Context } from '../guess/Context.js';
import { looseNumber } from '../numbers/spellings.js';
import { countKnownPlaces } from '../places/countKnown.js';
import { looseKey } from '../places/keys.js';
import { isSumOfPlaces } from '../places/sums.js';
import { firstOf } from '../text.js';
import type { Table } from '../types.js';
import { findMatrix, type Across, type Matrix } from './findMatrix.js';
import { recordStep, stepChoice } from './steps.js';
import { freeName, isNoFlow, unfold } from './unfold.js';

const FIELDS = ['origin', 'dest', 'count'];
/** By the end that runs down. */
const DIRECTIONS = ['originsDown', 'originsAcross'] as const;
/** So many cells are compared with their mirrors, and searched for one to ask about. */
const CELLS_SEEN = 2000;

/** The end that runs down, where a column's header says which end its own place is. */
function endDownBy({ measure }: Across): End | undefined {
  const header = new Header(measure);
  if (header.side !== undefined) return (1 - header.side) as End;
  return header.has(EXPORTS) ? 0 : header.has(IMPORTS) ? 1 : undefined;
}

/** In "from \ to", the first word is for the rows. */
const cornerOf = (label: string) => new Header(label.split(/[\\|＼／]|(?<=\S)\/|\/(?=\S)/)[0]);

/** Nothing has said which way the flows run. That matters unless each is as large as its way back. */
function askForDirection(table: Table, context: Context): void {
  const [origins, destinations, counts] = FIELDS.map((name) => table.columns.get(name)!);
  const rows = Array.from({ length: Math.min(table.length, CELLS_SEEN) }, (_, row) => row);
  const pairOf = (...ends: unknown[]) => ends.map(looseKey).join('\n');
  const sizes = new Map(rows.map((row) => [pairOf(origins.at(row), destinations.at(row)), counts.at(row)]));
  const seen = new Set(rows.slice(0, -1).map((row) => looseKey(origins.at(row))));
  const backOf = (row: number) => sizes.get(pairOf(destinations.at(row), origins.at(row)));
  const between = rows.filter((row) => looseKey(origins.at(row)) !== looseKey(destinations.at(row)));
  const mirrored = between.filter((row) => backOf(row) !== undefined);
  const isWhole = table.length > CELLS_SEEN ? seen.size > 1 : mirrored.length === between.length;
  if (isWhole && mirrored.length && mirrored.every((row) => backOf(row) === counts.at(row))) return;
  const sizeOf = (own: number) => looseNumber(String(counts.at(own))) || 0;
  const row = between
    .filter((own) => ![origins, destinations].some((cells) => isSumOfPlaces(String(cells.at(own)))))
    .sort((a, b) => sizeOf(b) - sizeOf(a))[0];
  if (row === undefined) return;
  const [down, across] = [origins, destinations].map((cells) => quote(String(cells.at(row))));
  context.findings.ask(
    `Which way do the flows run? The file has ${counts.at(row)} under ${down}, for ${across}.`,
    [
      stepChoice(context, `From ${down} to ${across}`, { matrix: 'originsDown' }),
      stepChoice(context, `From ${across} to ${down}`, { matrix: 'originsAcross' }),
    ],
  );
}

const givenEndDown = ({ options }: Context) => {
  const end = DIRECTIONS.indexOf(options.reshape?.matrix as 'originsDown');
  return end < 0 ? undefined : (end as End);
};

/** A caller who names the columns that a matrix becomes has said which way it runs. */
const namesEnds = ({ options }: Context) => !!options.originAndDestinationFieldIds?.originUniqueIdField;

function rowsOf(table: Table, { label, placeOf, across, kept }: Matrix, endDown: End, { pacer }: Context) {
  const labels = table.columns.get(label)!;
  const columns = across.map((own) => ({
    ...own,
    cells: table.columns.get(own.name)!,
    isTurned: (endDownBy(own) ?? endDown) === 1,
  }));
  const split = (row: number, add: (cells: unknown[]) => void) => {
    const down = placeOf(toKey(labels.at(row)) ?? '');
    for (const { place, measure, cells, isTurned } of columns) {
      const value = cells.at(row);
      if (!isNoFlow(value)) add(isTurned ? [place, down, value, measure] : [down, place, value, measure]);
    }
  };
  const hasMeasures = across.some(({ measure }) => measure !== across[0].measure);
  const added = hasMeasures ? [...FIELDS, freeName(table, 'measure')] : FIELDS;
  return unfold(
    table,
    kept.filter((name) => !FIELDS.includes(name)),
    added,
    split,
    pacer,
  );
}

/** An object of objects comes as rows already. */
function directCrossed(table: Table, context: Context): Table {
  const endDown = givenEndDown(context);
  recordStep(context, { matrix: DIRECTIONS[endDown ?? 0] });
  if (endDown === undefined && !namesEnds(context)) {
    context.findings.note('The file was read as a matrix, with the origins as its outer names.');
    askForDirection(table, context);
  }
  if (!endDown) return table;
  const [outer, inner] = FIELDS.map((name) => table.columns.get(name)!);
  return { ...table, columns: new Map(table.columns).set(FIELDS[0], inner).set(FIELDS[1], outer) };
}

/**
 * Makes a row of origin, dest and count for each cell of a matrix that is neither empty nor zero.
 * @param hasEnds The caller has named columns of this table as its ends.
 */
export async function unfoldMatrix(table: Table, context: Context, hasEnds: boolean): Promise<Table> {
  const { findings, options } = context;
  if (options.reshape?.matrix === false) return table;
  if (table.isCrossed) return directCrossed(table, context);
  const matrix = hasEnds ? undefined : await findMatrix(table, (names) => countKnownPlaces(names, context));
  if (!matrix) return table;
  const corner = cornerOf(matrix.label);
  const isWorded = matrix.across.every((column) => endDownBy(column) !== undefined);
  const stated = givenEndDown(context) ?? (isWorded ? endDownBy(matrix.across[0]) : corner.side);
  const endDown = stated ?? 0;
  recordStep(context, { matrix: DIRECTIONS[endDown] });
  const [down, along] = endDown ? ['destinations', 'origins'] : ['origins', 'destinations'];
  if (isWorded)
    findings.note(`Columns such as ${quote(matrix.across[0].name)} were read as one for each partner.`);
  else if (endDown || corner.subject || !corner.has(['origin', 'from']))
    findings.note(
      `The table was read as a matrix, with ${down} down column ${quote(matrix.label)} and ${along} across.`,
    );
  if (matrix.strays.length)
    findings.note(
      `These columns name none of the places, and were left out: ${firstOf(matrix.strays.map(quote), 4)}.`,
    );
  const unfolded = await rowsOf(table, matrix, endDown, context);
  if (stated === undefined && !namesEnds(context)) askForDirection(unfolded, context);
  return unfolded;
}
