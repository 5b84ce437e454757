import { END_NAMES, ENDS, endFields, type Ends } from '../data/fields.js';
import type { FieldIds } from '../data/types.js';
import { checkDegrees, findProblems, noteUnknownPlaces } from './checks.js';
import type { Column } from './columns/Column.js';
import type { Columns, PlaceColumns } from './columns/Columns.js';
import type { Findings } from './guess/Findings.js';
import { publisherOf } from './guess/publishers.js';
import { tellTime, weighTimes } from './time/chooseTime.js';
import { readDates } from './time/readDates.js';
import { tellValue, weighValues } from './value/chooseValue.js';
import { lineEnds, Locator, type Located } from './locate.js';
import { findStrayZeros, NULL_ISLAND, type Coordinates } from './nullIsland.js';
import { readNumbers } from './numbers/readNumbers.js';
import type { Pacer } from './Pacer.js';
import { areasOf } from './places/areas.js';
import type { PlacesTable } from './places/PlacesTable.js';
import { holdsLines, isStored } from './reshape/cells.js';
import { dataOf } from './dataOf.js';
import type { GuessedOptions, ReadFlowsOptions, ReadFlowsResult, Table } from './types.js';

const defined = (names: (string | undefined)[]) => names.filter((name): name is string => !!name);

/** The projection that old GeoJSON may declare, if it is Web Mercator. */
function declaredReference(tables: Table[]): { wkid: number } | undefined {
  const isMercator = ({ geoJson }: Table) =>
    /\D(3857|900913|102100)"/.test(JSON.stringify((geoJson as { crs?: unknown })?.crs) ?? '');
  return tables.some(isMercator) ? { wkid: 3857 } : undefined;
}

/** Makes flows of one table, whose columns are settled step by step. */
export class TableReading {
  #locator: Locator;
  #located?: Located;
  #valueField?: string;
  #timeField?: string;
  /** The caller's or the file's projections, without any columns. */
  #projection: GuessedOptions;
  #isInDegrees: boolean[];

  constructor(
    readonly columns: Columns,
    readonly places: PlacesTable[],
    readonly options: ReadFlowsOptions,
    readonly pacer: Pacer,
    readonly findings: Findings,
  ) {
    const { coordsToLatLng, originAndDestinationFieldIds: given } = options;
    const shared =
      options.spatialReference ?? declaredReference([columns, ...places].map(({ table }) => table));
    const references = END_NAMES.map((end) => given?.[`${end}Geometry`]?.spatialReference ?? shared);
    const ids: FieldIds = {};
    END_NAMES.forEach((name, end) => {
      // Both ends are in one file of places.
      const spatialReference = references[end] ?? (places.length ? references[1 - end] : undefined);
      if (spatialReference) ids[`${name}Geometry`] = { spatialReference };
    });
    this.#projection = { originAndDestinationFieldIds: ids, ...(coordsToLatLng && { coordsToLatLng }) };
    this.#isInDegrees = endFields(ids).map(({ metres }) => !metres && !coordsToLatLng);
    this.#locator = new Locator(columns, places, options, pacer, this.#isInDegrees[0]);
  }

  /** What has been settled so far. */
  get choices(): Pick<ReadFlowsResult, 'columns' | 'layerOptions' | 'readOptions' | 'locationColumns'> {
    const { ends = this.#locator.found, places } = this.#located ?? {};
    const projection = places && !places.table ? { originAndDestinationFieldIds: {} } : this.#projection;
    const ids = this.#fieldIds(ends, projection.originAndDestinationFieldIds);
    const [valueField, timeField] = [this.#valueField, this.#timeField];
    const placesTable = places?.table ?? this.places.at(0);
    return {
      columns: [...this.columns.table.columns.keys()],
      layerOptions: {
        ...projection,
        ...(!places && { originAndDestinationFieldIds: ids }),
        ...(valueField && { valueField }),
        ...(timeField && { timeField }),
      },
      readOptions: {
        originAndDestinationFieldIds: structuredClone(ids),
        ...(this.#located && { valueField: valueField ?? null, timeField: timeField ?? null }),
        ...(places?.table && { locationFields: places.table.own(places.fields) }),
        ...(places?.kind && { places: places.kind }),
      },
      locationColumns: placesTable?.columns.all.map(({ name }) => name) ?? [],
    };
  }

  async read(): Promise<Omit<ReadFlowsResult, 'sheets'>> {
    const { columns, options, pacer } = this;
    const { table, notes } = columns;
    const value = columns.given(options.valueField);
    const givenTime = columns.all.find(({ name }) => name === options.timeField);
    columns.take(value, givenTime);
    this.#valueField = value?.name;
    const { findings } = this;
    const readTimes = async ({ name, cellAt }: Column) => {
      const cells = table.columns.get(name) ?? Array.from({ length: table.length }, (_, row) => cellAt!(row));
      table.columns.set(name, await readDates(name, cells, options.dateOrder, pacer, findings));
    };
    // A wrong column for the time must be named as such, before it is missed at an end.
    if (givenTime) await readTimes(givenTime);
    const { ends, keys, places } = (this.#located = await this.#locator.locate());
    pacer.step(0.55);
    const flows = { columns, free: columns.free, keys, publisher: publisherOf(table, options.publisher) };
    const times = weighTimes(flows, options.timeField);
    const time = times[0].candidate;
    if (options.timeField === undefined) tellTime(times, findings);
    if (time && !givenTime) await readTimes(time);
    this.#timeField = time?.name;
    flows.free = flows.free.filter((column) => column !== time);
    const values = weighValues(flows, time, options.valueField).filter(({ candidate }) => !candidate.ways);
    if (options.valueField === undefined) tellValue(values, flows, findings);
    this.#valueField = values[0].candidate.column?.name;

    pacer.step(0.8);
    const axes = (isInDegrees: boolean) =>
      defined(
        ends.flatMap(({ lat, lon }, end) => (this.#isInDegrees[end] === isInDegrees ? [lat, lon] : [])),
      );
    const text = defined(ends.flatMap(({ id, name }) => [id, name]));
    const numbered = await readNumbers(
      table,
      { angles: axes(true), quantities: defined([this.#valueField, ...axes(false)]), text },
      pacer,
      findings,
      options.decimal,
    );
    table.columns = numbered.columns;
    pacer.step(0.82);
    const hasLines = holdsLines(table);
    for (const end of places || hasLines ? [] : ENDS)
      if (this.#isInDegrees[end]) await checkDegrees(table, ends[end], pacer);
    if (!places && !isStored(table)) await this.#skipStrayZeros(ends, hasLines);

    const changed = defined([this.#valueField, this.#timeField, ...axes(true), ...axes(false)]);
    const data = await dataOf(table, this.#located, changed, pacer);
    pacer.step(1);
    const { choices } = this;
    const problems = await findProblems(data, choices.layerOptions, table, pacer);
    await noteUnknownPlaces(problems, table, this.#valueField, pacer, notes);
    const polygons = places?.table ?? this.places.find(({ table }) => table.geometries);
    const areas = polygons && (await areasOf(polygons.table, this.#projection, pacer));
    return {
      ...choices,
      readOptions: { ...choices.readOptions, ...findings.decided },
      questions: findings.questions,
      data,
      problems,
      notes,
      ...(areas && { areas }),
    };
  }

  async #skipStrayZeros(ends: Ends<PlaceColumns>, hasLines: boolean): Promise<void> {
    const { table, notes } = this.columns;
    const coordinates = ends.map(({ lon, lat }): Coordinates =>
      hasLines ? [[], []] : [table.columns.get(lon!)!, table.columns.get(lat!)!],
    );
    await this.pacer.each(hasLines ? table.length : 0, (row) => {
      const points = lineEnds(table, row);
      for (const end of ENDS) for (const axis of [0, 1]) coordinates[end][axis][row] = points[end]?.[axis];
    });
    const misfits = (table.misfits = [...(table.misfits ?? [])]);
    for (const [row, end] of await findStrayZeros(coordinates, this.pacer, notes)) {
      const [xs, ys] = coordinates[end];
      const field = hasLines ? 'geometry' : xs[row] === 0 ? ends[end].lon! : ends[end].lat!;
      misfits.push({
        row,
        ...(table.lines && { line: table.lines[row] }),
        field,
        value: 0,
        reason: NULL_ISLAND,
        skipped: true,
      });
      if (hasLines) table.geometries![row] = { type: 'LineString', coordinates: [] };
      else xs[row] = ys[row] = NaN;
    }
  }

  #fieldIds(ends: Ends<PlaceColumns>, projection: FieldIds): FieldIds {
    const ids: FieldIds = { ...projection };
    END_NAMES.forEach((end, i) => {
      const { id, name, lon, lat } = ends[i];
      // The layer would fall back on a column that has its default name.
      if (id || (this.#located && this.columns.table.columns.has(`${end}_id`)))
        ids[`${end}UniqueIdField`] = id ?? '';
      if (name) ids[`${end}NameField`] = name;
      if (lon || lat) ids[`${end}Geometry`] = { ...projection[`${end}Geometry`], x: lon, y: lat };
    });
    return ids;
  }
}
