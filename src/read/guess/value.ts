import { median } from 'd3-array';
import type { Ends } from '../../data/fields.js';
import { quote } from '../../util/messages.js';
import { extent } from '../../util/values.js';
import { areEquivalent, dependence, type Column } from '../columns/Column.js';
import type { Columns } from '../columns/Columns.js';
import type { Header } from '../columns/Header.js';
import { namesPlace } from './pairs.js';
import {
  DURATIONS,
  FARES,
  MEASURES,
  OTHER_NUMBERS,
  PARTNERS,
  ROLES,
  TIMES,
  VAGUE_VALUES,
  VALUES,
} from '../columns/vocabulary.js';

/** A header of just one of the first words is believed whatever the column holds. */
const BEYOND_DOUBT = 4;
/** The words from this one on are less usual, and count for no more alone than an earlier one in a phrase. */
const LESS_USUAL = VALUES.indexOf('refugees');
/** "Data" is a date in Italian, and anything in English. */
const NO_SIZES = [...MEASURES, ...OTHER_NUMBERS, ...TIMES].filter((word) => word !== 'data');
const quoted = (columns: Column[]) => columns.map(({ name }) => quote(name));

/** "flight number" is no quantity, but "number of flights" is. */
const endsInNumber = ({ words }: Header) => words.length > 1 && /^(number|num|numero)$/.test(words.at(-1)!);

/** How well a header says that its column is the size of a flow: lower is better. */
function costOf({ header }: Column): number {
  const { words, side } = header;
  const rank = VALUES.findIndex((word) => words.includes(word));
  const last = words.at(-1)!;
  const isCountOfSomething = VALUES.includes(last) && !VAGUE_VALUES.includes(last);
  const isSomethingElse =
    header.has(['id', 'code', 'name', 'type', 'date', 'flag', 'lat', 'lon']) ||
    (header.has([...MEASURES, 'time']) && !isCountOfSomething) ||
    endsInNumber(header);
  if (rank < 0 || isSomethingElse) return Infinity;
  const isShare = header.has(['percent', 'pct', 'share', 'rate', 'ratio', 'moe', 'error']);
  const ofPhrase = rank < LESS_USUAL ? (words.length > 1 ? 1000 : 0) : words.length > 1 ? 1300 : 1000;
  return rank + ofPhrase + (side === undefined ? 0 : 2000) + (isShare ? 4000 : 0);
}

/** What the other columns say of the rows. */
class Rows {
  /** Whether a total or an amount is likelier a price than a size. */
  readonly addsUpFares: boolean;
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
      (column) =>
        column.isEpoch ||
        column.cells.slice(0, 50).some((cell) => /(^|[ T])\d\d?:(?!00|15|30|45|59)\d\d/.test(cell)),
    );
    const hasDurations =
      has(DURATIONS) ||
      columns.all.some(
        ({ header, isNumeric }) => isNumeric && header.has(['time']) && header.has(['travel', 'trip']),
      );
    const hasTripIds = columns.all.some(
      ({ header }) => header.has(['trip', 'ride', 'bike']) && header.has(ROLES.id),
    );
    const fares = columns.all.filter(({ header, isNumeric }) => isNumeric && header.has(FARES));
    this.hasFares = fares.length > 0;
    this.addsUpFares = fares.length > 1 || (this.hasFares && (hasClockTimes || hasTripIds));
    this.isTripLog =
      hasClockTimes ||
      hasTripIds ||
      fares.length > 1 ||
      has(['delay']) ||
      ((this.hasFares || hasDurations) && this.#repeatsPairs());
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

const isMostlyZero = ({ numbers }: Column) => numbers.filter(Boolean).length < numbers.length / 10;

/** Most flows are small and a few are large, while hours, ages and codes spread evenly over a short range. */
function looksLikeCodes({ numbers, isWhole, distinct }: Column): boolean {
  const found = numbers.filter(Number.isFinite);
  const [least, most] = extent(found);
  return (
    found.length >= 30 &&
    isWhole &&
    most < 100 &&
    (distinct.size <= 2 || median(found)! - least > (most - least) * 0.3)
  );
}

/** A number that nothing marks as something else. */
function mayBeSize(column: Column, columns: Columns): boolean {
  const { header, numbers, distinct, cells, name } = column;
  if (!column.isNumeric || header.role || header.has(NO_SIZES)) return false;
  if (column.isSerial || endsInNumber(header) || /^dist/i.test(name)) return false;
  // What both ends have is of the places.
  const isOfPlace = header.isClear && (namesPlace(column) || (columns.hasTwin(column) && !/\d/.test(name)));
  if (/[a-z]id$/i.test(name) || isOfPlace || cells.some((cell) => /\d/.test(cell) && /\p{L}{2}/u.test(cell)))
    return false;
  const isCode = () =>
    distinct.size <= cells.length / 2 &&
    columns.all.some((other) => !other.isNumeric && areEquivalent(column, other));
  const isYears =
    numbers.every((number) => !(number < 1900 || number > 2100)) &&
    column.isWhole &&
    distinct.size < cells.length;
  const isNumbering = column.isRowNumber && (cells.length > 4 || /^column \d/.test(name));
  const isConstant = distinct.size === 1 && cells.length > 2;
  return !(
    isYears ||
    isNumbering ||
    isMostlyZero(column) ||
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
      if (matches.length < left.length * 0.95) continue;
      // A copy and a column of zeros are no sum.
      const parts = run.slice(0, i + 1);
      if (parts.filter((part) => part.numbers.some(Boolean)).length > 1) return parts;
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
    const isPlain = costOf(column) < 2000 && column.header.words.length === 1;
    const [ofOrigin, ofDestination] = [0, 1].map((end) => rows.fixedFor(column, end));
    if (costOf(column) < BEYOND_DOUBT) return false;
    // In a few rows, the only column of counts may be fixed by chance.
    const enough = isPlain ? (byHeader.length + byValues.length > 1 ? 3 : 8) : 1;
    return ofOrigin >= enough || ofDestination >= Math.max(3, enough, column.cells.length / 5);
  };
  // In a log of trips, "Trip Total" is a price and "Number" an id.
  const isOfTrip = ({ header, isSerial }: Column) => {
    if (header.words.some((word) => VALUES.includes(word) && !VAGUE_VALUES.includes(word))) return false;
    const isSum = header.has(['total', 'totale', 'totaal', 'amount', 'sum']);
    const isPrice = header.words.length > 1 ? rows.hasFares || rows.isTripLog : rows.addsUpFares;
    return (isSum && isPrice) || (isSerial && rows.isTripLog);
  };
  const byHeader = namedValues(columns.free).filter(
    (column) => !isOfTrip(column) || costOf(column) < BEYOND_DOUBT,
  );
  const byValues = columns.free.filter((column) => !byHeader.includes(column) && mayBeSize(column, columns));
  const ofPlaces = [...byHeader, ...byValues].filter(describesPlace);
  const isTrade = columns.all.some(({ header }) => header.has(PARTNERS));
  const doubt = (column: Column) => {
    // In trade, "flow" holds 1 for imports and 2 for exports.
    if (isTrade && column.header.has(['flow']) && !column.numbers.some((number) => number > 4)) return 2;
    if (costOf(column) < BEYOND_DOUBT && column.header.words.length === 1) return 0;
    return isMostlyZero(column)
      ? 2
      : +(fixed(column) > 0 || (costOf(column) === Infinity && looksLikeCodes(column)));
  };
  const [named, unnamed] = [
    byHeader,
    rows.isTripLog ? [] : byValues.filter((column) => !isOfTrip(column)),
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
    const unused = numeric.filter(
      (column) => !column.header.role && !ofPlaces.includes(column) && !column.isRowNumber,
    );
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
