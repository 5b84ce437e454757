// The evidence on which kind of place two columns name.
import type { Ends } from '../../data/fields.js';
import { extent } from '../../util/values.js';
import type { Column } from '../columns/Column.js';
import { LOCAL_PLACES, PARTNERS, REPORTERS } from '../columns/vocabulary.js';
import { CODE_AND_NAME } from '../ends/madeColumns.js';
import { drawsOnOneSet, isHeaded, shareOfLoops, type Pair } from '../ends/pairs.js';
import type { BuiltInPlaces, Gazetteer, Place } from '../gazetteers/types.js';
import { counters, favours, rulesOut, type Rules } from '../guess/evidence.js';
import { SHARE } from '../shares.js';
import type { Aliases } from './aliases.js';
import { ALL_KINDS, KINDS } from './kinds.js';
import { isSumOfPlaces, isVague } from './sums.js';

/** How well one column is known as one kind of place. */
export interface Known {
  kind: BuiltInPlaces;
  gazetteer: Gazetteer;
  column: Column;
  /** Each known name's likeliest place, or the position of its alias. */
  known: Map<string, Pick<Place, 'lat' | 'lon'>>;
  /** Sums such as "World" count as neither. */
  unknown: Set<string>;
  isCoded: boolean;
}

export interface Naming {
  pair: Pair;
  ends: Ends<Known>;
  /** The caller has said what they are. */
  isAsked: boolean;
  /** The different names at both ends. */
  known: number;
  unknown: number;
  /** The share of the rows whose ends are both known, of those that are no sums. */
  placed: number;
}

/** Statistics offices write "Bonn, Stadt" and "Utrecht (gemeente)". */
const LEGAL_FORM = /(, | \()((\p{L}+ )?\p{L}*stadt|gemeente|city|town|municipality|commune|ville)\)?$/iu;
const IS_CODE = /^([a-z]{2,4}|[\d.]+)$/i;
/** The share of the rows that a kind has to place. */
const LEAST_PLACED = 0.25;
/** How many names may be unknown for each known one. The less a cell says, the likelier it is known by chance. */
const STRAYS = { statedCodes: 0.35, few: 1 / 6, codes: 0.15, numbers: 0.02 };
/** From so many numbers on, it is no chance that a kind has them all. */
const [SOME_NUMBERS, MANY_NUMBERS] = [8, 20];

const mostly = (cells: string[], test: (cell: string) => boolean) =>
  cells.filter(test).length > cells.length / 2;
const isCode = (cell: string) => IS_CODE.test(cell) && (cell.length < 4 || cell === cell.toUpperCase());

/** The name under which a cell is looked up; empty if it cannot be a place. */
export function lookupNameOf({ distinct, isNumeric }: Column, aliases: Aliases): (cell: string) => string {
  // R writes NA for a missing value, so it is Namibia only among codes of two letters.
  const hasNamibia = mostly(
    [...distinct].filter((cell) => cell !== 'NA'),
    (cell) => /^[a-z]{2}$/i.test(cell),
  );
  return (cell) => {
    if (aliases.of(cell) !== undefined) return aliases.nameOf(cell);
    if (/^n\.?\/?a\.?$/i.test(cell) && !(hasNamibia && cell.length === 2)) return '';
    // "(CAF)" is a bank, and not the country CAF.
    if (/^[([][A-Z]{2,4}[)\]]$/.test(cell)) return '';
    return /^\d/.test(cell) && !isNumeric
      ? (CODE_AND_NAME.exec(cell)?.[2] ?? '')
      : cell.replace(LEGAL_FORM, '');
  };
}

export function knownAs(kind: BuiltInPlaces, gazetteer: Gazetteer, column: Column, aliases: Aliases): Known {
  const nameOf = lookupNameOf(column, aliases);
  const [known, unknown] = [new Map(), new Set<string>()];
  const isCoded = mostly([...column.distinct], isCode);
  const homes = gazetteer.settle([...column.distinct].map(nameOf).filter(Boolean));
  for (const cell of column.distinct) {
    if (aliases.of(cell) === null) continue;
    const place = aliases.positionOf(cell) ?? homes.get(nameOf(cell))?.place;
    if (place) known.set(cell, place);
    // Among codes, "(IBRD)" and "Asia, regional" are plainly of another sort.
    else if (!isSumOfPlaces(cell) && !isVague(cell) && (!isCoded || isCode(cell))) unknown.add(cell);
  }
  return { kind, gazetteer, column, known, unknown, isCoded };
}

export function namingOf(pair: Pair, ends: Ends<Known>, isAsked: boolean): Naming {
  const count = (part: 'known' | 'unknown') => new Set(ends.flatMap((end) => [...end[part].keys()])).size;
  const rowsWith = (test: (end: Known, cell: string) => boolean) =>
    pair.ends[0].cells.filter((_, row) => ends.every((end) => test(end, end.column.cells[row]))).length;
  const meant = rowsWith(({ known, unknown }, cell) => known.has(cell) || unknown.has(cell));
  const placed = rowsWith(({ known }, cell) => known.has(cell)) / meant || 0;
  return { pair, ends, isAsked, known: count('known'), unknown: count('unknown'), placed };
}

/** The kinds that a column's header announces, or else the other end's. */
export function kindsStated(column: Column, { ends }: Pair): BuiltInPlaces[] {
  const statedBy = ({ header, name }: Column) => {
    const has = (words: string[]) => header.has(words) || (words.includes('m49') && /m49/i.test(name));
    const kinds = ALL_KINDS.filter((kind) => has(KINDS[kind].words));
    // "Member state" is a country, "state FIPS" no county, and "county FIPS" no state.
    if (header.has(['member'])) return kinds.slice(0, 1);
    const isPlain = (kind: BuiltInPlaces) =>
      has(KINDS[kind].words.filter((word) => word !== 'fips' && word !== 'iso'));
    return kinds.some(isPlain) ? kinds.filter(isPlain) : kinds;
  };
  return [column, ...ends].map(statedBy).find((kinds) => kinds.length) ?? [];
}

const isStated = ({ pair, ends, isAsked }: Naming) =>
  isAsked ||
  ends.every(
    ({ kind, column }) =>
      kindsStated(column, pair).includes(kind) ||
      (kind === 'countries' && !column.isNumeric && column.header.has([...REPORTERS, ...PARTNERS])),
  );

/** Whether an end's header says that it holds zones, stations or some other kind. */
function isOtherwiseHeaded({ kind, column }: Known, { pair, isAsked }: Naming): boolean {
  const stated = kindsStated(column, pair);
  return !isAsked && !stated.includes(kind) && (stated.length > 0 || column.header.has(LOCAL_PLACES));
}

const isCoded = ({ ends }: Naming) => ends.some((end) => end.isCoded);
const hasBareNumbers = (naming: Naming) =>
  !isStated(naming) && naming.pair.ends.some(({ isNumeric }) => isNumeric);

/** Zones are numbered one after another, while lists of codes have gaps. */
function hasGaps({ ends, known }: Naming): boolean {
  const [least, most] = extent(ends.flatMap(({ column }) => column.numbers));
  return known < (most - least + 1) * SHARE.allButStrays;
}

export const NAMING_RULES: Rules<Naming> = {
  endUnknown: rulesOut('nothing at one end is known', ({ ends }) => ends.some(({ known }) => !known.size)),
  mostUnplaced: rulesOut(
    'it leaves most of the rows without a place',
    ({ isAsked, known, unknown, placed }) =>
      !isAsked && (known < 2 || (unknown > known && placed < SHARE.most) || placed < LEAST_PLACED),
  ),
  otherCodes: rulesOut('zone 4 is not Afghanistan, and the airport FRA is not France', (naming) =>
    naming.ends.some((end) => end.isCoded && isOtherwiseHeaded(end, naming)),
  ),
  codesByChance: rulesOut('many codes of provinces or stations are those of other places too', (naming) => {
    const { isAsked, known, unknown, placed, pair } = naming;
    const isTrusted = isStated(naming) && !pair.ends.some(({ isNumeric }) => isNumeric);
    const hasFew =
      unknown <= Math.max(1, known * (isTrusted ? STRAYS.statedCodes : STRAYS.codes)) &&
      (isTrusted || placed >= SHARE.half);
    return !isAsked && isCoded(naming) && !hasFew && placed < SHARE.allButStrays;
  }),
  numberedZones: rulesOut(
    'any few numbers may be those of zones',
    (naming) =>
      hasBareNumbers(naming) &&
      (naming.known < SOME_NUMBERS || naming.unknown > naming.known * STRAYS.numbers || !hasGaps(naming)),
  ),
  loops: rulesOut('nearly every row leads back to where it starts', ({ pair, ends }) => {
    const places = ends.map(({ known, column }) => column.cells.map((cell) => known.get(cell)));
    return !isHeaded(pair) && shareOfLoops(places as Ends<unknown[]>) >= SHARE.nearlyAll;
  }),
  twoKindsOfOneSet: rulesOut(
    'both ends draw on one set, so they are of one kind',
    (naming) =>
      naming.ends[0].kind !== naming.ends[1].kind && drawsOnOneSet(naming.pair) && !isStated(naming),
  ),
  listOfPlaces: rulesOut(
    'a town beside its country is no flow',
    ({ pair, ends }) => !pair.isHeaded.some(Boolean) && ends[0].kind !== ends[1].kind,
  ),
  stated: favours('strong', 'the headers say so', isStated),
  nearlyAll: favours(
    'strong',
    'nearly all of them are known',
    ({ placed, known, unknown }) =>
      (placed >= SHARE.nearlyAll && unknown <= known / 2) || unknown <= known * STRAYS.few,
  ),
  famousNames: favours(
    'strong',
    'few other places have such names',
    (naming) => !isCoded(naming) && naming.ends.every(({ kind }) => KINDS[kind].isLight),
  ),
  most: favours('weak', 'most of them are known', ({ placed }) => placed >= SHARE.half),
  all: favours('weak', 'all of them are known', ({ unknown }) => !unknown),
  otherKind: counters('strong', 'a header names another kind of place', (naming) =>
    naming.ends.some((end) => isOtherwiseHeaded(end, naming)),
  ),
  townsAsAirports: counters('strong', 'the name of a town means the town', (naming) =>
    naming.ends.some(
      ({ kind, isCoded, column }) =>
        kind === 'airports' &&
        !isCoded &&
        !isStated(naming) &&
        !mostly(column.cells, (cell) => /airport|intl/i.test(cell)),
    ),
  ),
  fewNumbers: counters(
    'strong',
    'a few numbers may be anything',
    (naming) => hasBareNumbers(naming) && naming.known < MANY_NUMBERS,
  ),
  twoKinds: counters(
    'weak',
    'its ends are of different kinds',
    (naming) => naming.ends[0].kind !== naming.ends[1].kind && !isStated(naming),
  ),
  numbers: counters('weak', 'publishers number places in their own ways', ({ pair }) =>
    pair.ends.some(({ isNumeric }) => isNumeric),
  ),
};
