// Places flows between countries or US states, which need no file of places.
import { ENDS, type Ends } from '../../data/fields.js';
import type { Properties } from '../../data/types.js';
import { fail, list } from '../../util/messages.js';
import type { Column } from '../columns/Column.js';
import type { Columns } from '../columns/Columns.js';
import { describePair, makesLoops, notePair, type Pair } from '../guess/pairs.js';
import { COUNTRIES, LOCAL_PLACES, PARTNERS, REPORTERS, STATES } from '../columns/vocabulary.js';
import type { Pacer } from '../Pacer.js';
import { GAZETTEERS } from '../gazetteers/Gazetteer.js';
import { respell } from './respell.js';
import type { Entry } from '../gazetteers/table.js';

type BuiltInPlaces = (typeof KINDS)[number];
const KINDS = ['countries', 'usStates'] as const;
const TITLES = { countries: 'countries', usStates: 'US states' };
const IS_AGGREGATE =
  /\b(world|wld|w00|total|all|others?|unknown|various|stateless|unspecified|nes|rest|income|regions?|areas?|union|europe|asia|oceania|foreign|abroad)\b|^(africa|americas?|0|na)$/i;

/** How well one column is known as one kind of place. */
interface Reading {
  kind: BuiltInPlaces;
  known: Set<string>;
  /** Sums such as "World" count as neither. */
  unknown: Set<string>;
  /** The header or the caller says that it is this kind. */
  isStated: boolean;
  isCoded: boolean;
}

export interface Placing {
  pair: Pair;
  readings: Ends<Reading>;
  score: number;
}

/** R writes NA for a missing value, so it is Namibia only among codes of two letters. */
function finderFor(kind: BuiltInPlaces, { ends }: Pair): (cell: string) => Entry | undefined {
  const cells = ends.flatMap(({ distinct }) => [...distinct]).filter((cell) => cell !== 'NA');
  const mostly = (form: RegExp) => cells.filter((cell) => form.test(cell)).length > cells.length / 2;
  const [hasNamibia, hasNumbers] = [mostly(/^[a-z]{2}$/i), ends.some(({ isNumeric }) => isNumeric)];
  return (cell) =>
    (/^n\.?\/?a\.?$/i.test(cell) && !(hasNamibia && cell.length === 2)) || (/^\d/.test(cell) && !hasNumbers)
      ? undefined
      : GAZETTEERS[kind].find(cell);
}

function readAs(kind: BuiltInPlaces, column: Column, pair: Pair, isAsked: boolean): Reading | undefined {
  const says = (words: string[]) =>
    pair.ends.some(({ header }) => header.has(words)) &&
    (column.header.has(words) || !column.header.has([...COUNTRIES, ...STATES]));
  const saysCountries = says([...COUNTRIES, 'iso', 'member']) || /m49/i.test(column.name);
  const saysStates = says([...STATES, 'fips']) && !says(['member']);
  const isStated = isAsked || (kind === 'countries' ? saysCountries && !saysStates : saysStates);
  const isCoded =
    [...column.distinct].filter((cell) => /^([a-z]{2,3}|[\d.]+)$/i.test(cell)).length >
    column.distinct.size / 2;
  const isOtherKind =
    (isCoded && says(['region'])) ||
    (kind === 'countries' ? saysStates && isCoded : saysCountries && !saysStates);
  // Zone 4 is not Afghanistan, and the airport FRA is not France.
  if (!isAsked && (column.header.has(LOCAL_PLACES) || isOtherKind || (column.isNumeric && !isStated))) return;
  const find = finderFor(kind, pair);
  const known = new Set([...column.distinct].filter(find));
  const unknown = new Set(
    [...column.distinct].filter((cell) => !known.has(cell) && !IS_AGGREGATE.test(cell)),
  );
  const isTrade = column.header.has([...REPORTERS, ...PARTNERS]) && kind === 'countries';
  if (known.size && (isAsked || known.size * 2 >= unknown.size))
    return { kind, known, unknown, isStated: isStated || isTrade, isCoded };
}

function placingOf(pair: Pair, readings: Ends<Reading>, isAsked: boolean): Placing | undefined {
  const [known, unknown] = (['known', 'unknown'] as const).map(
    (part) => new Set(readings.flatMap((reading) => [...reading[part]])).size,
  );
  const isStated = readings.every((reading) => reading.isStated);
  // Well over half of the codes of provinces or stations are those of countries too.
  const isCoded = readings.some((reading) => reading.isCoded);
  const isNumbered = pair.ends.some(({ isNumeric }) => isNumeric);
  const allowed =
    isCoded && (!isStated || isNumbered)
      ? Math.max(known > 1 ? 1 : 0, known * 0.15)
      : isCoded
        ? Math.max(1, known * 0.35)
        : known;
  if (!isAsked && (unknown > allowed || known < 2)) return;
  const [{ cells }] = pair.ends;
  const doubtful = cells.filter((_, row) =>
    readings.some(({ unknown }, end) => unknown.has(pair.ends[end].cells[row])),
  );
  if (!isAsked && isCoded && !isStated && doubtful.length > cells.length / 2) return;
  const finders = readings.map(({ kind }) => finderFor(kind, pair));
  if (pair.rank < 2 && makesLoops(pair, (cell, end) => finders[end](cell))) return;
  const isMixed = readings[0].kind !== readings[1].kind;
  const bonus =
    (isStated ? 0.05 : 0) - (isMixed && !isStated ? 0.04 : 0) - (isNumbered ? 0.02 : 0) + pair.merit / 100;
  return { pair, readings, score: known / (known + unknown) + bonus + Math.min(pair.rank, 3) / 2 };
}

/** Codes may be those of another system by chance. */
function doubtOf({ pair, readings: [{ kind, isCoded, isStated }] }: Placing): string {
  if (pair.ends[0].isNumeric && kind === 'countries')
    return '. The numbers were taken to be ISO’s; those of the FAO, the IMF and others differ, and need a file of places';
  return isCoded && !isStated
    ? '. If the codes are of something else, such as provinces or airports, they need a file of places'
    : '';
}

/** How many of some names are those of countries or of states. */
export function countKnown(names: string[]): number {
  const written = names.filter((name) => /\p{L}{2}/u.test(name) && !/^[a-z]{2,3}$/.test(name));
  return Math.max(...KINDS.map((kind) => written.filter((name) => GAZETTEERS[kind].find(name)).length));
}

/** The pair of columns that is best known as countries or states, if any is known well enough. */
export async function findPlacing(
  flows: Columns,
  pairs: Pair[],
  asked: BuiltInPlaces | undefined,
  pacer: Pacer,
): Promise<Placing | undefined> {
  const kinds = asked ? [asked] : KINDS;
  await GAZETTEERS.countries.learnLanguages(pacer);
  const placings: Placing[] = [];
  const hasWords = pairs[0]?.rank >= 2;
  for (const pair of pairs
    .filter(({ rank, ends }) => !hasWords || rank >= 2 || !ends.some(({ isNumeric }) => isNumeric))
    .slice(0, 60)) {
    const [origins, destinations] = pair.ends.map((column) =>
      kinds.flatMap((kind) => readAs(kind, column, pair, !!asked) ?? []),
    );
    for (const a of origins)
      for (const b of destinations) placings.push(...[placingOf(pair, [a, b], !!asked) ?? []].flat());
    await pacer.breathe(1);
  }
  const [best, ...others] = placings.sort((a, b) => b.score - a.score);
  if (!best) return;
  const kindsOf = ({ readings }: Placing) => readings.map(({ kind }) => kind).join();
  if (
    others.some(
      (other) => other.pair === best.pair && other.score === best.score && kindsOf(other) !== kindsOf(best),
    )
  ) {
    fail(
      `the places in ${describePair(best.pair)} could be countries or US states. Set the places option to "countries" or "usStates".`,
    );
  }
  const rivals = pairs.filter(
    (pair) =>
      (pair.rank >= 2 && pair.ends[0].header.subject === pair.ends[1].header.subject) ||
      others.some((other) => other.pair === pair && pair.rank >= best.pair.rank),
  );
  notePair(flows, best.pair, rivals);
  const titles = [...new Set(best.readings.map(({ kind }) => TITLES[kind]))].join(' and ');
  flows.guessed(
    `The places in ${describePair(best.pair)} were recognised as ${titles}, each at a point inside its main land${doubtOf(best)}`,
  );
  return best;
}

/** The places of the flows as rows. A place's id is the first way that the table spells it, and the others are changed to that. */
export async function placeFlows(
  { table, notes }: Columns,
  { pair, readings }: Placing,
  pacer: Pacer,
): Promise<Properties[]> {
  const rows = new Map<Entry, Properties>();
  const [ids, strangers] = [new Set<string>(), new Set<string>()];
  for (const end of ENDS) {
    const { kind } = readings[end];
    const find = finderFor(kind, pair);
    const spell = (cell: string) => {
      // A list of where a state's migrants come from has other states and countries.
      const other =
        /\p{Ll}{3}/u.test(cell) && !find(cell)
          ? GAZETTEERS[KINDS[+(kind === KINDS[0])]].find(cell)
          : undefined;
      if (other) strangers.add(cell);
      const entry = find(cell) ?? other;
      // One end's Georgia may be a state, and the other's a country or nothing that is known.
      const id = ids.has(cell) && rows.get(entry!)?.id !== cell ? `${cell} (${TITLES[kind]})` : cell;
      if (!entry) return id;
      if (!rows.has(entry)) {
        const [, , , lat, lon, names] = entry;
        rows.set(entry, {
          id,
          name: /^[A-Z\d.-]+$/.test(cell) || readings[end].isCoded ? names.split('|')[0] : cell,
          lat,
          lon,
        });
        ids.add(id);
      }
      return rows.get(entry)!.id as string;
    };
    await respell(table, pair.ends[end].name, spell, pacer);
  }
  if (strangers.size) {
    const georgia = ids.has('Georgia') ? ', and "Georgia" may be either' : '';
    notes.push(`Countries and US states are mixed, as ${list([...strangers].slice(0, 3))} shows${georgia}.`);
  }
  return [...rows.values()];
}
