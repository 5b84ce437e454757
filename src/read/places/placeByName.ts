// Gives the names of a whole table their places, and asks about those that have several homes.
import { median } from 'd3-array';
import { ENDS } from '../../data/fields.js';
import type { Properties } from '../../data/types.js';
import { list, quote } from '../../util/messages.js';
import type { Places } from '../ends/EndsReading.js';
import { gazetteerOf } from '../gazetteers/index.js';
import type { BuiltInPlaces, Gazetteer, Home, Place } from '../gazetteers/types.js';
import type { Context } from '../guess/Context.js';
import { SHARE } from '../shares.js';
import type { Table } from '../types.js';
import type { Aliases, Position } from './aliases.js';
import { KINDS } from './kinds.js';
import { lookupNameOf, type Known, type Naming } from './naming.js';
import { idsOf, respell } from './respell.js';

/** Of many doubtful names, only those with the most rows are asked about. */
const MAX_QUESTIONS = 5;
/** A place is a stranger if it lies so many times further from the middle than nine in ten of the places do. */
const FAR = 8;
const FEW_PLACES = 10;

/** A list of where a state's migrants come from has other states and countries. */
const ALSO: Partial<Record<BuiltInPlaces, BuiltInPlaces>> = { countries: 'usStates', usStates: 'countries' };

/** One of the file's names at one end. */
interface Name {
  cell: string;
  rows: number;
  end: Known;
  home?: Home;
  position?: Position;
}

async function namesOf(
  table: Table,
  { ends }: Naming,
  aliases: Aliases,
  { pacer }: Context,
): Promise<Name[][]> {
  const names: Name[][] = [];
  for (const end of ends) {
    const ids = await idsOf(table, end.column.name, pacer);
    names.push([...ids].map(([cell, rows]) => ({ cell, rows, end, position: aliases.positionOf(cell) })));
  }
  const spellers = new Map(ends.map((end) => [end, lookupNameOf(end.column, aliases)]));
  const spell = ({ cell, end }: Name) => spellers.get(end)!(cell);
  for (const gazetteer of new Set(ends.map((end) => end.gazetteer))) {
    const own = names
      .flat()
      .filter((name) => name.end.gazetteer === gazetteer && !name.position && spell(name));
    const homes = gazetteer.settle(own.map(spell));
    for (const name of own) name.home = homes.get(spell(name));
    await pacer.breathe(1);
  }
  return names;
}

async function placeStrangers(names: Name[], { findings, pacer }: Context): Promise<void> {
  const strangers = new Set<string>();
  for (const name of names.filter(
    ({ home, position, cell }) => !home && !position && /\p{Ll}{3}/u.test(cell),
  )) {
    const kind = ALSO[name.end.kind];
    const [place] = (kind && (await gazetteerOf(kind, pacer))?.homesOf(name.cell)) ?? [];
    // Among its states, the country is their total.
    if (!place || place.name === 'United States') continue;
    name.home = { place, rivals: [] };
    strangers.add(name.cell);
  }
  const georgia = names.some(({ cell }) => cell === 'Georgia') ? ', and "Georgia" may be either' : '';
  if (strangers.size)
    findings.note(
      `Countries and US states are mixed, as ${list([...strangers].slice(0, 3))} shows${georgia}.`,
    );
}

/** The places that lie far from a huddle of the others. The file may mean a small one that no table has. */
function strangersAmong(places: Place[]): Set<Place> {
  const [lat, lon] = [median(places, (place) => place.lat)!, median(places, (place) => place.lon)!];
  const gapOf = (place: Place) => Math.hypot(place.lat - lat, place.lon - lon);
  const usual = places.map(gapOf).sort((a, b) => a - b)[Math.floor(places.length * SHARE.most)];
  const isFar = (place: Place) =>
    place.kind !== 'airports' && !KINDS[place.kind].isLight && gapOf(place) > usual * FAR;
  return new Set(places.length < FEW_PLACES ? [] : places.filter(isFar));
}

function askForHomes(names: Name[], aliases: Aliases, { findings }: Context): void {
  const far = strangersAmong([...new Set(names.flatMap(({ home }) => home?.place ?? []))]);
  const doubtful = names.filter(
    ({ home, cell }) => home && aliases.of(cell) === undefined && (home.rivals.length || far.has(home.place)),
  );
  const largest = [
    ...new Map(doubtful.sort((a, b) => b.rows - a.rows).map(({ cell, home }) => [cell, home!])),
  ];
  findings.decideAliases(largest.map(([cell, { place }]) => [cell, place.fullName]));
  for (const [cell, { place, rivals }] of largest.slice(0, MAX_QUESTIONS)) {
    const choices = [place, ...rivals.slice(0, 4)].map(({ fullName }) =>
      aliases.choice(fullName, cell, fullName),
    );
    const text = far.has(place)
      ? `${place.fullName} lies far from the other places. Is that what ${quote(cell)} means?`
      : `Which place is ${quote(cell)}?`;
    findings.note(`${quote(cell)} was taken to be ${place.fullName}.`);
    findings.ask(text, [...choices, aliases.choice('None of these: leave it out', cell, null)]);
  }
  if (largest.length > MAX_QUESTIONS)
    findings.note(
      `${largest.length - MAX_QUESTIONS} more names may mean another place than the one that was taken.`,
    );
}

/** What a name that no table has may have meant. */
export function nearPlaces(
  name: string,
  gazetteers: Gazetteer[],
  among?: Place[],
): ReturnType<Places['nearMatches']> {
  // One code is no slip for another.
  if (/\d/.test(name) || !/\p{L}{4}|\p{Lo}/u.test(name)) return [];
  const near = [...new Set(gazetteers)].flatMap((gazetteer) => gazetteer.near(name, among));
  return near.slice(0, 3).map(({ fullName }) => ({ label: fullName, alias: fullName }));
}

/** "GOLD COAST" would stand out among the names that the tables spell, as they do "SYDNEY". */
function spelt(cell: string, place?: Place): string {
  if (!place || KINDS[place.kind].isLight || cell !== cell.toUpperCase()) return cell;
  return cell.replace(/\p{L}{3,}/gu, (word) => word[0] + word.slice(1).toLowerCase());
}

/** A place's id is the first way that the table spells it, and the others are changed to that. */
export async function placeByName(given: Table, naming: Naming, aliases: Aliases, context: Context) {
  const names = await namesOf(given, naming, aliases, context);
  await placeStrangers(names.flat(), context);
  askForHomes(names.flat(), aliases, context);
  const rows = new Map<Position, Properties>();
  const ids = new Set<string>();
  const idOf = ({ cell, end, home, position }: Name) => {
    const place = position ?? home?.place;
    // One end's Georgia may be a state, and the other's a country or nothing that is known.
    const id = ids.has(cell) && rows.get(place!)?.id !== cell ? `${cell} (${KINDS[end.kind].title})` : cell;
    if (!place || rows.has(place)) return (rows.get(place!)?.id as string) ?? id;
    // An alias that only picks one of a name's homes leaves it its spelling.
    const isRenamed = !!aliases.of(cell) && !!home && !end.gazetteer.homesOf(cell).includes(home.place);
    const isCode = end.isCoded || /^[A-Z\d.-]+$/.test(cell) || isRenamed;
    rows.set(place, {
      id,
      name: isCode && home ? home.place.name : spelt(cell, home?.place),
      lat: place.lat,
      lon: place.lon,
    });
    ids.add(id);
    return id;
  };
  let table = given;
  for (const end of ENDS) {
    const spellings = new Map(names[end].map((name) => [name.cell, idOf(name)]));
    table = await respell(table, naming.pair.ends[end].name, spellings, context.pacer);
  }
  const known = names.flat().flatMap(({ home }) => home?.place ?? []);
  const nearMatches = (name: string) =>
    nearPlaces(
      name,
      naming.ends.map(({ gazetteer }) => gazetteer),
      known,
    );
  return {
    table,
    places: {
      rows: [...rows.values()],
      nearMatches,
      credit: naming.ends.map(({ gazetteer }) => gazetteer.credit).find(Boolean),
    },
  };
}
