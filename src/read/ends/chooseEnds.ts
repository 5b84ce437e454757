// Where the flows of a table start and end: at the places of a file, at its own positions, or at places that it names.
import { least, sum } from 'd3-array';
import { ENDS, type End, type Ends } from '../../data/fields.js';
import { toSource } from '../../data/sources.js';
import { dependence } from '../columns/Column.js';
import { COUNTRIES } from '../columns/vocabulary.js';
import type { Context } from '../guess/Context.js';
import { counters, isClose, ranked, weigh, type Rules, type Weighed } from '../guess/evidence.js';
import { AliasedEnds } from '../places/AliasedEnds.js';
import { Aliases } from '../places/aliases.js';
import { findNamings, LIGHT_KINDS, type Namings } from '../places/findNamings.js';
import { findJoins, JOIN_RULES, type Join } from '../places/join.js';
import { JoinedEnds } from '../places/JoinedEnds.js';
import { KINDS } from '../places/kinds.js';
import { NamedEnds } from '../places/NamedEnds.js';
import { holdsPlaces } from '../places/PlacesTable.js';
import { holdsLines } from '../reshape/cells.js';
import { SHARE } from '../shares.js';
import { findCoordinates, type Coordinates } from './coordinates.js';
import type { EndColumns, EndsReading, EndsSearch } from './EndsReading.js';
import { refuseEnds } from './explain.js';
import { isHeaded, tierOf, weighPairs, type Pair } from './pairs.js';
import { PositionedEnds } from './PositionedEnds.js';

export interface WeighedEnds extends Weighed<EndsReading> {
  /** The points for how its places were found, and not for its columns. */
  placing: number;
}

/** So many are compared with each other. */
const MAX_READINGS = 12;
/** Shares of a sample that differ by no more than this are equal. */
const SAMPLING_NOISE = 0.002;
/** Smaller places are at least so many times as many. */
const FINER = 1.2;

interface Rival {
  reading: WeighedEnds;
  others: WeighedEnds[];
}

const isWellPlaced = ({ placing, candidate }: WeighedEnds) =>
  !isClose(placing, 0) && candidate.placed! >= SHARE.half;

const isOfLargeAreas = (reading: EndsReading) =>
  reading instanceof NamedEnds && reading.naming.ends.every(({ kind }) => KINDS[kind].isLight);

/** Whether each place of one reading lies in one of another's, and is smaller. A state may have just one town. */
function isFiner(fine: EndsReading, coarse: EndsReading): boolean {
  // Each end is counted alone, or two ends that have nothing in common would seem to have more places.
  const [many, few] = [fine, coarse].map(({ keys }) => sum(keys, (own) => new Set(own).size));
  const areTowns =
    isOfLargeAreas(coarse) &&
    !isOfLargeAreas(fine) &&
    fine.leads!.every((lead) => !coarse.leads!.includes(lead));
  const liesWithin = (end: End) => dependence(fine.keys[end], coarse.keys[end]).share >= SHARE.allButStrays;
  return (many > few * FINER || areTowns) && ENDS.every(liesWithin);
}

export const RIVAL_RULES: Rules<Rival> = {
  coarser: counters(
    'decisive',
    'other columns have the same flows between smaller places',
    ({ reading, others }) =>
      others.some((other) => isWellPlaced(other) && isFiner(other.candidate, reading.candidate)),
  ),
  halfTheName: counters('strong', 'a second column says more of each place', ({ reading, others }) => {
    const { leads } = reading.candidate;
    const isFuller = ({ candidate, placing }: WeighedEnds) =>
      candidate.leads![0].name.startsWith(`${leads![0].name}, `) && placing >= reading.placing;
    return others.some(isFuller);
  }),
};

/** Codes and names may give one map. The ids are then those that place the most rows, and codes before names or numbers. */
function withBestIds([best, ...rest]: WeighedEnds[]): WeighedEnds[] {
  const isAlike = (other: EndsReading) =>
    best.candidate.agreesWith(other) &&
    (!(other instanceof NamedEnds) || other.manner === best.candidate.manner);
  const alike = [best, ...rest.filter(({ candidate }) => isAlike(candidate))];
  const most = Math.max(...alike.map(({ candidate }) => candidate.placed!));
  const costOf = ({ candidate: { leads } }: WeighedEnds) =>
    sum(leads!, (lead) => tierOf(lead) + (lead.isNumeric ? 1.5 : 0));
  const taken = least(
    alike.filter(({ candidate }) => candidate.placed! >= most - SAMPLING_NOISE),
    costOf,
  )!;
  return [{ ...best, candidate: taken.candidate }, ...[best, ...rest].filter((other) => other !== taken)];
}

/** Adds the evidence on each pair to that on its places, and then compares the best with each other. */
function combine<T extends { pair: Pair }>(
  pairs: Weighed<Pair>[],
  placings: Weighed<T>[],
  read: (placing: T) => EndsReading,
): WeighedEnds[] {
  const ofPairs = new Map(pairs.map((pair) => [pair.candidate, pair]));
  const summed = placings.map((placing) => {
    const { score, reasons } = ofPairs.get(placing.candidate.pair)!;
    return { candidate: placing.candidate, score: score + placing.score, placing: placing.score, reasons };
  });
  const best = ranked(summed)
    .slice(0, MAX_READINGS)
    .map((own) => ({ ...own, candidate: read(own.candidate) }));
  const rivals = weigh(
    best.map((reading) => ({ reading, others: best.filter((other) => other !== reading) })),
    RIVAL_RULES,
  );
  const ranking = ranked(
    rivals.map(({ candidate: { reading }, score }) => ({ ...reading, score: reading.score + score })),
  );
  return ranking.length ? withBestIds(ranking) : [];
}

const alone = (candidate: EndsReading): WeighedEnds[] => [
  { candidate, score: 0, placing: Infinity, reasons: [] },
];

class EndsFinder {
  #pairs?: Weighed<Pair>[];
  #aliases: Aliases;
  /** What was tried, for an error to go by. */
  #joins: Join[] = [];
  #namings?: Namings;

  constructor(
    readonly search: EndsSearch,
    readonly context: Context,
  ) {
    this.#aliases = new Aliases(context.options.aliases);
  }

  async find(): Promise<WeighedEnds[]> {
    const { search, context } = this;
    const stored = this.#stored();
    if (stored) return alone(stored);
    const coordinates = findCoordinates(search);
    const hasPositions = holdsLines(search.columns.table) || coordinates.ranking.length > 0;
    let found = await this.#byWhatIsGiven(hasPositions);
    if (!found.length && !context.options.places) found = await this.#byTableAlone(coordinates);
    if (!found.length) found = this.#byAliases();
    if (found.length) return found;
    const pairs = this.#weighedPairs.map(({ candidate }) => candidate);
    return refuseEnds({ search, coordinates, pairs, joins: this.#joins, namings: this.#namings }, context);
  }

  /** By the kind of place that the caller names, or by the caller's file of places. */
  async #byWhatIsGiven(hasPositions: boolean): Promise<WeighedEnds[]> {
    const { options, places } = this.context;
    const asked = this.#askedKinds();
    if (asked) return this.#byName(asked);
    const hasOnlyLists = places.length > 0 && this.search.lists.length === places.length;
    if (!hasOnlyLists) return this.#byFile(hasPositions);
    if (hasPositions) return [];
    // A list without positions can only name places. If that leads nowhere, it is joined, and its lack is reported.
    const named = options.places === false ? [] : await this.#byName();
    return named.length ? named : this.#byFile(false);
  }

  async #byTableAlone(coordinates: Coordinates): Promise<WeighedEnds[]> {
    const { options, places, findings } = this.context;
    let found = this.#byPositions(coordinates);
    if (!found.length && options.places !== false && !coordinates.isPartial) found = await this.#byName();
    if (found.length && places.length)
      findings.note(
        'The places in the locations file do not match the flows, so their positions were not used.',
      );
    return found;
  }

  #byPositions({ ranking }: Coordinates): WeighedEnds[] {
    const { search } = this;
    if (holdsLines(search.columns.table))
      return alone(new PositionedEnds(search, ranking[0]?.candidate ?? [{}, {}], true));
    return ranking.map((axes) => ({
      ...axes,
      placing: Infinity,
      candidate: new PositionedEnds(search, axes.candidate, false),
    }));
  }

  get #weighedPairs(): Weighed<Pair>[] {
    // A list of airports has a state and a country in each row, but no flow between them.
    const isOfPlaces = () => holdsPlaces(this.search.columns);
    return (this.#pairs ??= weighPairs(this.search).filter(
      ({ candidate }) => isHeaded(candidate) || !isOfPlaces(),
    ));
  }

  #stored(): EndsReading | undefined {
    const { table, all } = this.search.columns;
    const fields = table.geoJson && toSource(table.geoJson).fields;
    const columnOf = (name?: string) => all.find((column) => column.name === name);
    const ends = fields?.map(({ id, name }) => ({ id: columnOf(id), name: columnOf(name) }));
    return ends && new PositionedEnds(this.search, [{}, {}], true, ends as Ends<EndColumns>);
  }

  #askedKinds() {
    const { options, places } = this.context;
    // A list of countries without positions still says what the numbers in the flows are.
    const listsCountries = places.some(
      (own) => !own.hasPositions && own.columns.all.some(({ header }) => header.has([...COUNTRIES, 'iso'])),
    );
    const kinds = options.places ?? (listsCountries && 'countries');
    return kinds ? { kinds: [kinds].flat(), isSure: true } : undefined;
  }

  async #byName(
    asked?: Parameters<typeof findNamings>[2],
    pairs = this.#weighedPairs,
  ): Promise<WeighedEnds[]> {
    this.#namings = await findNamings(
      pairs.map(({ candidate }) => candidate),
      this.context,
      asked,
    );
    const kinds = asked?.isSure && asked.kinds.length > 1 ? asked.kinds : undefined;
    const placings = this.#namings.ranking.filter(
      ({ candidate, score }) =>
        score > 0 && (!kinds || ENDS.every((end) => candidate.ends[end].kind === kinds[end])),
    );
    return combine(pairs, placings, (naming) => new NamedEnds(naming, this.#aliases));
  }

  /** @param hasPositions The file of places then has to know most of the ids to be used at all. */
  async #byFile(hasPositions: boolean): Promise<WeighedEnds[]> {
    const { options, places, pacer } = this.context;
    if (!places.length) return [];
    const { id } = options.locationFields ?? {};
    if (id && !places.some(({ keys }) => keys.length)) places[0].columns.given(id);
    const pairs = this.#weighedPairs;
    this.#joins = await findJoins(
      pairs.map(({ candidate }) => candidate),
      places,
      this.#aliases,
      pacer,
    );
    const joins = weigh(
      this.#joins.filter(({ match }) => !hasPositions || match >= SHARE.half),
      JOIN_RULES,
    );
    const found = combine(pairs, joins, (join) => new JoinedEnds(join));
    const best = (found[0]?.candidate as JoinedEnds | undefined)?.join;
    if (!best || best.match === 1 || !best.key.places.table.geometries || options.places === false || id)
      return found;
    // Shapes of countries often lack small ones, or spell them otherwise. They are then only the base map.
    const named = await this.#byName(
      LIGHT_KINDS,
      pairs.filter(({ candidate }) => candidate === best.pair),
    );
    const joined = new Set(
      best.lookups.flatMap((lookup) => lookup.places.filter((place) => place !== undefined)),
    ).size;
    const naming = (named[0]?.candidate as NamedEnds | undefined)?.naming;
    return naming && !best.pair.ends[0].isNumeric && naming.known > joined ? named : found;
  }

  /** Aliases alone may place a file whose names no table knows. */
  #byAliases(): WeighedEnds[] {
    const hasSome = ({ ends }: Pair) =>
      ends.every(({ distinct }) => [...distinct].some((cell) => this.#aliases.positionOf(cell)));
    const pair = this.#weighedPairs.find(({ candidate }) => hasSome(candidate));
    return pair ? alone(new AliasedEnds(pair.candidate, this.#aliases)) : [];
  }
}

/** The readings of the ends, best first. A table that has none is refused, with the cause. */
export const weighEnds = (search: EndsSearch, context: Context) => new EndsFinder(search, context).find();
