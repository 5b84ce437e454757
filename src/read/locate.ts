// Settles where the flows of a table start and end: at its own positions, or at the places that its ids name.
import type { Position } from 'geojson';
import { END_NAMES, ENDS, type Ends } from '../data/fields.js';
import { toSource } from '../data/sources.js';
import type { LocationsAndFlows, Properties } from '../data/types.js';
import { errorOf, fail, quote } from '../util/messages.js';
import { toKey } from '../util/values.js';
import { overlap } from './columns/Column.js';
import type { Columns, PlaceColumns } from './columns/Columns.js';
import { findCoordinates, noteAxes, type Axes } from './guess/coordinates.js';
import { findIds, keysOf, type Point } from './guess/ids.js';
import { candidatePairs, describePair, findName, type Pair } from './guess/pairs.js';
import { COUNTRIES } from './columns/vocabulary.js';
import type { Pacer } from './Pacer.js';
import { failToJoin, findJoin, noteJoin, type BestJoin, type Join } from './places/join.js';
import { looseKey } from './places/keys.js';
import { holdsPlaces, type PlacesTable } from './places/PlacesTable.js';
import { respell } from './places/respell.js';
import { holdsLines } from './reshape/cells.js';
import type { BuiltInPlaces } from './gazetteers/types.js';
import type { ReadFlowsOptions, Table } from './types.js';

export interface Located {
  ends: Ends<PlaceColumns>;
  /** What tells the places apart, in the sampled rows. */
  keys: Ends<string[]>;
  /** Where the table has only ids. */
  places?: {
    rows: Properties[];
    fields?: LocationsAndFlows['fields'];
    table?: PlacesTable;
    kind?: BuiltInPlaces;
  };
}

const ADVICE = 'Name them in originAndDestinationFieldIds.';

/** The two ends of a row's line. */
export function lineEnds({ geometries }: Table, row: number): (Position | undefined)[] {
  const geometry = geometries?.[row];
  const points =
    geometry?.type === 'LineString'
      ? geometry.coordinates
      : geometry?.type === 'MultiLineString' && geometry.coordinates?.flat();
  return points ? [points[0], points.at(-1)] : [];
}

export class Locator {
  #given: Ends<PlaceColumns>;
  /** The columns that were settled before any failure, for the page to start from. */
  found: Ends<PlaceColumns> = [{}, {}];

  constructor(
    readonly columns: Columns,
    readonly tables: PlacesTable[],
    readonly options: ReadFlowsOptions,
    readonly pacer: Pacer,
    readonly isInDegrees: boolean,
  ) {
    const ids = options.originAndDestinationFieldIds ?? {};
    this.#given = END_NAMES.map((end) => {
      const { x, y } = ids[`${end}Geometry`] ?? {};
      return { id: ids[`${end}UniqueIdField`], name: ids[`${end}NameField`], lon: x, lat: y };
    }) as Ends<PlaceColumns>;
  }

  async locate(): Promise<Located> {
    const { columns, tables, options, pacer } = this;
    const { table, notes } = columns;
    const stored = table.geoJson && toSource(table.geoJson).fields;
    if (stored) {
      columns.take(
        ...columns.all.filter(({ name }) => stored.some((end) => end.id === name || end.name === name)),
      );
      return { ends: stored, keys: keysOf(this.#points([{}, {}])) };
    }
    const isOfPlaces = holdsPlaces(columns);
    // A list of airports has a state and a country in each row, but no flow between them.
    const pairs = () => candidatePairs(columns, this.#given).filter(({ rank }) => rank > 1 || !isOfPlaces);
    if (options.places)
      return (
        (await this.#builtIn(pairs())) ?? fail(`no two columns hold ${quote(options.places)}. ${ADVICE}`)
      );

    const { id } = options.locationFields ?? {};
    if (id && !tables.some(({ keys }) => keys.length)) tables[0]?.columns.given(id);
    // A list of countries without positions still says what the numbers in the flows are.
    const listsCountries = tables.some(
      (own) => !own.hasPositions && own.columns.all.some(({ header }) => header.has([...COUNTRIES, 'iso'])),
    );
    const listed = listsCountries && options.places !== false && (await this.#builtIn(pairs(), 'countries'));
    if (listed) return listed;

    const needs: string[] = [];
    const axes = findCoordinates(columns, this.#given, needs);
    const hasLines = holdsLines(table);
    const hasPositions = hasLines || !needs.length;
    const join = tables.length
      ? await findJoin(columns, pairs(), tables, pacer, hasPositions ? 0.5 : 0)
      : undefined;
    if (join) return (await this.#betterThan(join)) ?? this.#joined(join);
    const hasSome =
      axes.some(({ lat, lon }) => lat || lon) || needs.some((need) => need.includes('could be'));
    const located = hasPositions
      ? this.#own(axes, !hasLines)
      : options.places === false || hasSome
        ? undefined
        : await this.#builtIn(pairs());
    if (located && tables.length)
      notes.push(
        'The places in the locations file do not match the flows, so their positions were not used.',
      );
    if (located) return located;

    this.found = axes.map(({ lat, lon }) => ({ lat: lat?.name, lon: lon?.name })) as Ends<PlaceColumns>;
    const [pair] = pairs().filter(({ rank, ends }) => rank > 1 || overlap(...ends) > 0.3);
    for (const end of pair ? ENDS : []) this.found[end].id = pair.ends[end].name;
    if (tables.length) failToJoin(columns, pairs(), tables);
    if (pair && !hasSome) failForPlaces(pair);
    columns.needs.push(...needs);
    return columns.requireAll(ADVICE) as never;
  }

  #points(axes: Ends<Partial<Axes>>): Ends<(Point | undefined)[]> {
    const { table, rows } = this.columns;
    return ENDS.map((end) =>
      rows.map((row, i) => {
        const point = lineEnds(table, row)[end]?.slice(0, 2) ?? [
          axes[end].lon?.numbers[i],
          axes[end].lat?.numbers[i],
        ];
        return point.every(Number.isFinite) ? (point as Point) : undefined;
      }),
    ) as Ends<(Point | undefined)[]>;
  }

  #own(axes: Ends<Partial<Axes>>, usesAxes: boolean): Located {
    const { columns } = this;
    if (usesAxes) noteAxes(columns, axes as Ends<Axes>, this.#given);
    columns.take(...axes.flatMap(({ lat, lon }) => [lat, lon]));
    const points = this.#points(axes);
    const identities = findIds(columns, this.#given, points);
    this.found = ENDS.map((end) => {
      const found = Object.entries({ ...axes[end], ...identities[end] });
      return Object.fromEntries(found.map(([role, column]) => [role, column?.name]));
    }) as Ends<PlaceColumns>;
    columns.requireAll(ADVICE);
    const keys = keysOf(points).map((own, end) => identities[end].id?.cells ?? own) as Ends<string[]>;
    return { ends: this.found, keys };
  }

  #byIds({ ends }: Pair, places: Located['places']): Located {
    const { columns } = this;
    const names = ENDS.map(
      (end) => columns.given(this.#given[end].name) ?? findName(columns, end, ends[end]),
    );
    columns.take(...ends, ...names);
    this.found = ENDS.map((end) => ({ id: ends[end].name, name: names[end]?.name })) as Ends<PlaceColumns>;
    return { ends: this.found, keys: [ends[0].cells, ends[1].cells], places };
  }

  async #joined(join: BestJoin): Promise<Located> {
    const { pair, key } = join;
    noteJoin(this.columns, join);
    const { table, notes } = this.columns;
    this.found = [{ id: pair.ends[0].name }, { id: pair.ends[1].name }];
    const { rows, fields } = await key.places.read(key.column, notes, this.isInDegrees);
    const ids = new Set<string>();
    const spellings = new Map<string, string | undefined>();
    const repeated: string[] = [];
    await this.pacer.each(rows.length, (row) => {
      const id = toKey(rows[row][fields.id]);
      if (id === undefined) return;
      if (ids.size === ids.add(id).size) return void repeated.push(id);
      const loose = looseKey(id);
      spellings.set(loose, spellings.has(loose) ? undefined : id);
    });
    if (repeated.length)
      notes.push(
        `The locations file repeats ${repeated.length} ids, such as ${repeated[0]}; the first of each is used.`,
      );
    let example: string | undefined;
    const spell = (id: string) => {
      const known = ids.has(id) ? id : spellings.get(looseKey(id));
      if (known && known !== id) example ??= `${quote(id)} and ${quote(known)}`;
      return known;
    };
    for (const { name } of pair.ends) await respell(table, name, spell, this.pacer);
    if (example)
      notes.push(
        `Ids that differ only in leading zeros, case, accents or punctuation were matched, such as ${example}.`,
      );
    return this.#byIds(pair, { rows, fields, table: key.places });
  }

  /** Shapes of countries often lack small ones, or spell them otherwise. They are then only the base map. */
  async #betterThan({ pair, key, match }: Join): Promise<Located | undefined> {
    const { options } = this;
    if (match === 1 || !key.places.table.geometries || options.places === false || options.locationFields?.id)
      return;
    const ids = [...new Set(pair.ends.flatMap(({ distinct }) => [...distinct]))];
    const { countKnown } = await import('./places/builtIn.js');
    if (countKnown(ids) <= ids.filter((id) => key.rows.has(looseKey(id))).length) return;
    return this.#builtIn([pair]);
  }

  async #builtIn(
    pairs: Pair[],
    kind = (this.options.places || undefined) as 'countries' | 'usStates' | undefined,
  ): Promise<Located | undefined> {
    if (!pairs.length) return;
    const { findPlacing, placeFlows } = await import('./places/builtIn.js');
    const placing = await findPlacing(this.columns, pairs, kind, this.pacer);
    if (!placing) return;
    const [from, to] = placing.readings.map(({ kind }) => kind);
    const rows = await placeFlows(this.columns, placing, this.pacer);
    return this.#byIds(placing.pair, { rows, kind: from === to ? from : undefined });
  }
}

function failForPlaces(pair: Pair): never {
  const advice = pair.ends[0].isNumeric
    ? ' If they are the numbers of countries or US states, set the places option.'
    : '';
  const message = `${describePair(pair)} name the places, but the file has no positions. It needs a file of places: give a locations file with their coordinates.`;
  throw Object.assign(errorOf(message + advice), { missing: 'locations' });
}
