import type { Ends } from '../../data/fields.js';
import { quote } from '../../util/messages.js';
import { areEquivalent, dependence, type Column } from './Column.js';
import type { Columns } from './Columns.js';
import { namesPlace } from './pairs.js';
import {
  DURATIONS,
  FARES,
  MEASURES,
  OTHER_NUMBERS,
  ROLES,
  TIMES,
  VAGUE_VALUES,
  VALUES,
} from './vocabulary.js';

/** A header of just one of the first words is believed whatever the column holds. */
const BEYOND_DOUBT = 4;
const quoted = (columns: Column[]) => columns.map(({ name }) => quote(name));

/** How well a header says that its column is the size of a flow: lower is better. */
function costOf({ header }: Column): number {
  const { words, side } = header;
  const rank = VALUES.findIndex((word) => words.includes(word));
  const last = words.at(-1)!;
  const isCountOfSomething = VALUES.includes(last) && !VAGUE_VALUES.includes(last);
  const isSomethingElse =
    header.has(['id', 'code', 'name', 'type', 'time', 'date', 'flag', 'lat', 'lon']) ||
    (header.has(MEASURES) && !isCountOfSomething) ||
    // "flight number" is no quantity, but "number of flights" is.
    (words.length > 1 && /^(number|num|numero)$/.test(last));
  if (rank < 0 || isSomethingElse) return Infinity;
  const isShare = header.has(['percent', 'pct', 'share', 'rate', 'ratio', 'moe', 'error']);
  return rank + (words.length > 1 ? 1000 : 0) + (side === undefined ? 0 : 2000) + (isShare ? 4000 : 0);
}

/** What the other columns say of the rows. */
class Rows {
  readonly hasFares: boolean;
  readonly isTripLog: boolean;

  /** @param ends What tells the places apart, in the sampled rows. */
  constructor(
    readonly columns: Columns,
    readonly ends: Ends<string[]>,
  ) {
    const has = (words: string[]) =>
      columns.all.some(({ header, isNumeric }) => isNumeric && header.has(words));
    const hasClockTimes = columns.all.some(
      ({ isDate, cells }) => isDate && cells.some((cell) => /[ T]\d\d?:(?!00|15|30|45)\d\d/.test(cell)),
    );
    const hasTripIds = columns.all.some(
      ({ header }) => header.has(['trip', 'ride', 'bike']) && header.has(ROLES.id),
    );
    this.hasFares = has(FARES);
    this.isTripLog =
      hasClockTimes || hasTripIds || ((this.hasFares || has(DURATIONS)) && this.#repeatsPairs());
  }

  /** How many rows show that a column has one number for each origin, or each destination; 0 if it does not. */
  fixedFor(column: Column, end: number): number {
    const [own, other] = [this.ends[end], this.ends[1 - end]];
    if (column.distinct.size < 2 || dependence(own, column.cells).share < 1) return 0;
    const { repeats, share } = dependence(own, other);
    return Math.round(repeats * (1 - share));
  }

  #repeatsPairs(): boolean {
    const pairs = this.ends[0].map((origin, row) => `${origin}\n${this.ends[1][row]}`);
    return new Set(pairs).size < pairs.length;
  }
}

/** A number that nothing marks as something else. */
function mayBeSize(column: Column, { all }: Columns): boolean {
  const { header, numbers, distinct, cells, name } = column;
  if (!column.isNumeric || header.role || header.has([...MEASURES, ...OTHER_NUMBERS, ...TIMES])) return false;
  if (/[a-z]id$/i.test(name) || (header.side !== undefined && header.isClear && namesPlace(column)))
    return false;
  const isCode = () =>
    distinct.size <= cells.length / 2 &&
    all.some((other) => !other.isNumeric && areEquivalent(column, other));
  const isYears =
    numbers.every((number) => !(number < 1900 || number > 2100)) &&
    column.isWhole &&
    distinct.size < cells.length;
  const isNumbering = column.isRowNumber && (cells.length > 4 || /^column \d/.test(name));
  const isMostlyEmpty = numbers.filter(Boolean).length < cells.length / 10;
  const isConstant = distinct.size === 1 && cells.length > 2;
  return !(
    isYears ||
    isNumbering ||
    isMostlyEmpty ||
    isConstant ||
    cells.some((cell) => /^0\d/.test(cell)) ||
    isCode()
  );
}

/** The columns next to it that add up to a column, if any do. */
function partsOf(total: Column, numeric: Column[]): Column[] | undefined {
  const at = numeric.indexOf(total);
  for (const run of [numeric.slice(at + 1), numeric.slice(0, at).reverse()]) {
    const left = total.numbers.slice(0, 200);
    for (const [i, { numbers }] of run.entries()) {
      left.forEach((rest, row) => (left[row] = rest - (numbers[row] || 0)));
      const matches = left.filter((rest, row) => !(Math.abs(rest) > Math.abs(total.numbers[row]) * 1e-6));
      if (i && matches.length >= left.length * 0.95 && total.numbers.some(Boolean))
        return run.slice(0, i + 1);
    }
  }
}

function findTotal(candidates: Column[], named: Column | undefined, numeric: Column[]): Column | undefined {
  return candidates.slice(0, 30).find((column) => {
    const parts = column === named ? undefined : partsOf(column, numeric);
    return parts && (!named || parts.includes(named)) && !parts.some(({ header }) => header.has(MEASURES));
  });
}

/** The columns whose headers say that they are the size of a flow, likeliest first. */
export function namedValues(columns: Column[]): Column[] {
  return (
    columns
      .filter((column) => costOf(column) < Infinity && !column.isDate)
      // "Nombre" is a count in French, and a name in Spanish.
      .filter(({ header, isNumeric }) => isNumeric || header.role !== 'name')
      .filter(({ cells }) => cells.some((cell) => /^[^\p{L}]*\d/u.test(cell)))
      .sort((a, b) => costOf(a) - costOf(b))
  );
}

/** The column with the size of the flows. With none, each row counts as one. */
export function findValue(columns: Columns, ends: Ends<string[]>): Column | undefined {
  const rows = new Rows(columns, ends);
  const fixed = (column: Column) => Math.max(rows.fixedFor(column, 0), rows.fixedFor(column, 1));
  const describesPlace = (column: Column) => {
    const isPlain = costOf(column) < 1000;
    const [ofOrigin, ofDestination] = [0, 1].map((end) => rows.fixedFor(column, end));
    if (costOf(column) < BEYOND_DOUBT) return false;
    return ofOrigin >= (isPlain ? 3 : 1) || ofDestination >= Math.max(3, column.cells.length / 5);
  };
  const isPrice = ({ header }: Column) =>
    rows.hasFares && header.words.every((word) => !VALUES.includes(word) || VAGUE_VALUES.includes(word));
  const byHeader = namedValues(columns.free).filter(
    (column) => !isPrice(column) || costOf(column) < BEYOND_DOUBT,
  );
  const byValues = columns.free.filter((column) => !byHeader.includes(column) && mayBeSize(column, columns));
  const ofPlaces = [...byHeader, ...byValues].filter(describesPlace);
  const doubt = (column: Column) => +(costOf(column) >= BEYOND_DOUBT && fixed(column) > 0);
  const [named, unnamed] = [
    byHeader,
    rows.isTripLog ? [] : byValues.filter((column) => !isPrice(column)),
  ].map((some) => some.filter((column) => !ofPlaces.includes(column)).sort((a, b) => doubt(a) - doubt(b)));
  const numeric = columns.free.filter(({ isNumeric }) => isNumeric);
  const total = findTotal([...named, ...unnamed], named[0], numeric);
  const best = total ?? named[0] ?? unnamed[0];
  const others = (best && best === named[0] && costOf(best) < 2000 ? named : [...named, ...unnamed]).filter(
    (column) => column !== best,
  );

  if (total)
    columns.guessed(
      `Column ${quote(best.name)} was taken as the value, since it is the sum of others`,
      quoted(others),
    );
  else if (!best) {
    const unused = numeric
      .filter(({ header }) => header.has(MEASURES))
      .concat(byValues.filter((column) => !ofPlaces.includes(column)));
    if (unused.length)
      columns.guessed('No column was taken as the value, so each row counts as one', quoted(unused));
  } else if (others.length || costOf(best) >= 2000 || fixed(best) >= 3)
    columns.guessed(`Column ${quote(best.name)} was taken as the value`, quoted(others));
  if (
    ofPlaces.length &&
    !(best && costOf(best) < 1000 && !ofPlaces.some((column) => byHeader.includes(column)))
  )
    columns.guessed(
      `The numbers in ${quoted(ofPlaces).join(', ')} are fixed for each place, so they are not the flows’ value`,
    );
  return best;
}
