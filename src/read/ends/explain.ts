// Why a table has no ends that can be placed, and what would help.
import { END_NAMES, ENDS, type End, type Ends } from '../../data/fields.js';
import { quote } from '../../util/messages.js';
import { failOver, REMEDIES } from '../../util/remedies.js';
import type { Column } from '../columns/Column.js';
import { namesOf } from '../columns/Columns.js';
import { needsPlacesScript } from '../extras.js';
import type { Context } from '../guess/Context.js';
import { refuse } from '../guess/Findings.js';
import { Aliases } from '../places/aliases.js';
import type { Namings } from '../places/findNamings.js';
import type { Join } from '../places/join.js';
import { nearIds } from '../places/nearIds.js';
import { KINDS, OTHER_PLACES } from '../places/kinds.js';
import { nearPlaces } from '../places/placeByName.js';
import { holdsPlaces } from '../places/PlacesTable.js';
import { SHARE } from '../shares.js';
import { capitalised, firstOf, inWords } from '../text.js';
import type { Coordinates } from './coordinates.js';
import { fieldIdsOf, type EndColumns, type EndsSearch, type Places } from './EndsReading.js';
import { describePair, drawsOnOneSet, isHeaded, mayNamePlaces, type Pair } from './pairs.js';

/** All that was tried. */
interface Attempt {
  search: EndsSearch;
  coordinates: Coordinates;
  pairs: Pair[];
  joins: Join[];
  namings?: Namings;
}

/** An end with more unknown names than this is of another kind, and not misspelt. */
const FEW_NAMES = 3;

/** One end is placed, and the other is a name or two that are not. */
function refuseUnknownEnd(
  end: End,
  column: Column,
  where: string,
  near: Places['nearMatches'],
  { options }: Context,
): never {
  const names = [...column.distinct];
  const aliases = new Aliases(options.aliases);
  const matches = aliases.of(names[0]) === null ? [] : near(names[0]);
  const choices = matches.map(({ label, alias }) => aliases.choice(label, names[0], alias));
  const cause = `every flow ${end ? 'ends' : 'starts'} at ${inWords(names.map(quote), 'or')}, which is not ${where}.`;
  if (!matches.length)
    refuse(`${cause} ${REMEDIES.position}`, {
      missing: 'locations',
    });
  refuse(`${cause} Is ${matches[0].label} meant?`, {
    questions: [{ text: `Which place is ${quote(names[0])}?`, choices }],
  });
}

function explainJoins({ joins, pairs: [best] }: Attempt, pair: Pair | undefined, context: Context): never {
  for (const { pair: own, key, lookups } of joins.filter(
    (join) => isHeaded(join.pair) || join.pair === best,
  )) {
    const end = ENDS.find(
      (end) =>
        !lookups[end].found &&
        lookups[1 - end].found >= SHARE.half &&
        own.ends[end].distinct.size <= FEW_NAMES,
    );
    if (end === undefined) continue;
    const ids = key.places.table.columns.get(key.column.name)!.map(String);
    const near = (name: string) => nearIds(name, ids, new Set());
    refuseUnknownEnd(end, own.ends[end], 'in the locations file', near, context);
  }
  const has = namesOf(context.places.flatMap(({ columns }) => columns.all));
  if (!pair)
    refuse(`no two columns match a column of the locations file, which has ${has}. ${REMEDIES.ends}`);
  const examples = pair.ends.map(({ distinct }) => quote([...distinct][0])).join(', ');
  refuse(
    `each flow has an unknown location: the ids in ${describePair(pair.ends)}, such as ${examples}, are not both in ` +
      `any column of the locations file. It has ${has}.`,
  );
}

/** Names an end that is unknown, where the other is well known. */
function explainNamings({ namings, pairs: [best] }: Attempt, context: Context): void {
  for (const { pair, ends } of namings?.all ?? []) {
    const isKnown = (end: End) => ends[end].known.size > ends[end].unknown.size && !pair.ends[end].isNumeric;
    const end = ENDS.find(
      (end) =>
        !ends[end].known.size && pair.ends[end].distinct.size <= FEW_NAMES && isKnown((1 - end) as End),
    );
    if (
      end === undefined ||
      ends[0].kind !== ends[1].kind ||
      !(isHeaded(pair) || (pair === best && pair.isHeaded.some(Boolean))) ||
      pair.ends[end].isNumeric
    )
      continue;
    const { kind, gazetteer, known } = ends[1 - end];
    const among = [...known.keys()].flatMap((name) => gazetteer.homesOf(name).slice(0, 1));
    refuseUnknownEnd(
      end,
      pair.ends[end],
      `one of the known ${KINDS[kind].title}`,
      (name) => nearPlaces(name, [gazetteer], among),
      context,
    );
  }
}

function refuseForPlaces(pair: Pair, { namings }: Attempt): never {
  const kinds =
    namings?.ranking
      .filter(({ candidate }) => candidate.pair === pair)
      .map(({ candidate }) => candidate.ends) ?? [];
  const choices = kinds
    .filter(([a, b]) => a.kind === b.kind)
    .map(([{ kind }]) => ({ label: `They are ${KINDS[kind].title}`, options: { places: kind } }));
  const other = {
    label: OTHER_PLACES,
    options: { places: false as const },
  };
  const absent = capitalised(inWords(namings?.absent.map((kind) => KINDS[kind].title) ?? []));
  const advice = [
    pair.ends[0].isNumeric &&
      `If they are the numbers of countries, US states or US counties, ${REMEDIES.kindOfPlace}`,
    absent && needsPlacesScript(absent),
  ];
  const message = `${describePair(pair.ends)} name the places, but the file has no positions. It needs a file of places: ${REMEDIES.placesFile}`;
  const text = `Which places does the file mean? ${quote(pair.ends[0].name)} has ${pair.ends[0].examples}.`;
  refuse([message, ...advice].filter(Boolean).join(' '), {
    missing: 'locations',
    questions: choices.length ? [{ text, choices: [...choices, other] }] : [],
  });
}

function refuseForColumns({ search, coordinates }: Attempt): never {
  const has = `The file has ${namesOf(search.columns.all)}.`;
  if (coordinates.isPartial)
    refuse(`could not tell which column holds ${firstOf(coordinates.needs)}. ${has} ${REMEDIES.ends}`);
  const headed = search.free.find(
    (column) => column.header.isClear && column.header.namesPlace && mayNamePlaces(column),
  );
  if (!headed)
    refuse(
      `this table has no flows: no two of its columns say where a row starts and ends. ${has} ${REMEDIES.ends}`,
    );
  const [own, lacking] = [headed.header.side!, 1 - headed.header.side!].map((end) => END_NAMES[end]);
  refuse(
    `column ${quote(headed.name)} has the ${own} of each flow, but no column has its ${lacking}. ${has}`,
  );
}

export function refuseEnds(attempt: Attempt, context: Context): never {
  const { search, coordinates, pairs, namings } = attempt;
  const { options, findings, places } = context;
  if (!options.originAndDestinationFieldIds && holdsPlaces(search.columns))
    refuse(`this file holds places, and no flows between them. ${REMEDIES.flowsFile}`, { missing: 'flows' });
  const isLikely = (own: Pair) =>
    isHeaded(own) ||
    drawsOnOneSet(own) ||
    (own.isHeaded.some(Boolean) && own.ends.every(({ header }) => header.namesPlace));
  const pair = pairs.find(isLikely);
  const found = ENDS.map((end) => ({ ...coordinates.found[end], id: pair?.ends[end] })) as Ends<EndColumns>;
  findings.decide({ originAndDestinationFieldIds: fieldIdsOf(found) });
  const asked = options.places ? [options.places].flat() : [];
  const absent = asked.find((kind) => namings?.absent.includes(kind));
  if (absent) refuse(needsPlacesScript(`The ${KINDS[absent].title}`));
  if (places.length && !asked.length) explainJoins(attempt, pair, context);
  explainNamings(attempt, context);
  if (asked.length)
    failOver({ option: 'places' }, `no two columns hold ${asked.map(quote).join(' and ')}. ${REMEDIES.ends}`);
  if (pair && !coordinates.isPartial) refuseForPlaces(pair, attempt);
  refuseForColumns(attempt);
}
