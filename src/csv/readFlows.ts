import type { FeatureCollection } from 'geojson';
import { END_NAMES, ENDS, endFields } from '../data/fields.js';
import { fail, oneOf } from '../util/messages.js';
import { toSource } from '../data/sources.js';
import type { FieldIds, LocationsAndFlows, Properties } from '../data/types.js';
import { toKey } from '../util/values.js';
import { checkDegrees, findProblems } from './checks.js';
import { Columns, type PlaceColumns } from './guess/HeaderColumns.js';
import { checkSource, chunksOf } from './files/bytes.js';
import { decode } from './files/decode.js';
import { readDelimited } from './files/delimited.js';
import { parseJson, tableOf } from './files/json.js';
import { isMatrix, unfoldMatrix } from './reshape/matrix.js';
import { readNumbers } from './numbers.js';
import { Pacer } from './Pacer.js';
import type { Choices, FlowSource, GuessedOptions, ReadFlowsOptions, ReadFlowsResult, Table } from './types.js';

/** A parsed file. GeoJSON is handed on as it is, and so keeps its geometry. */
interface Parsed {
  table: Table;
  geoJson?: FeatureCollection;
  places?: Table;
}

const defined = (names: (string | undefined)[]) => names.filter((name) => name !== undefined);

/** Reads a file of flows as people save it, and works out which column is which. */
export async function readFlows(
  source: FlowSource,
  options: ReadFlowsOptions = {},
): Promise<Omit<ReadFlowsResult, keyof Choices>> {
  options.signal?.throwIfAborted();
  checkSource(source);
  if (options.locations != null) checkSource(options.locations);
  if (options.decimal) oneOf('decimal separator', options.decimal, ['.', ',']);
  if (options.dateOrder) oneOf('dateOrder', options.dateOrder, ['dmy', 'mdy']);
  const result = await new Reading(options).read(source);
  options.onProgress?.(1);
  return result;
}

class Reading {
  #pacer: Pacer;
  #notes: string[] = [];

  constructor(readonly options: ReadFlowsOptions) {
    this.#pacer = new Pacer(options);
  }

  async read(source: FlowSource): Promise<Omit<ReadFlowsResult, keyof Choices>> {
    const { options } = this;
    const pacer = this.#pacer;
    const placesFile = options.locations == null ? undefined : await this.#parse(options.locations, 0.05);
    const parsed = await this.#parse(source, 0.5);
    const placesTable = placesFile?.table ?? parsed.places;
    const places = placesTable && (await this.#readPlaces(placesTable));
    const wasMatrix = places && isMatrix(parsed.table, places.ids);
    const table = wasMatrix ? await unfoldMatrix(parsed.table, pacer, options.decimal) : parsed.table;

    const columns = new Columns(table, this.#notes);
    const layerOptions: GuessedOptions = { originAndDestinationFieldIds: {} };
    try {
      const hasLines = !!parsed.geoJson?.features.some((feature) =>
        /LineString$/.test(feature?.geometry?.type),
      );
      const stored = parsed.geoJson && toSource(parsed.geoJson).fields;
      const ends = ENDS.map((end) => {
        if (stored) return stored[end];
        return columns.place(this.#givenColumns(end), places ? ['id'] : hasLines ? [] : ['lat', 'lon'], end);
      }) as PlaceColumns[];
      if (!places) layerOptions.originAndDestinationFieldIds = this.#fieldIds(ends);
      const valueField = columns.value(options.valueField);
      if (valueField) layerOptions.valueField = valueField;
      columns.requireAll(
        places || !ends.every((end) => end.id && !end.lat)
          ? 'Name them in originAndDestinationFieldIds.'
          : 'A file with ids alone also needs a locations file with their coordinates.',
      );
      pacer.step(0.55);
      const timeField = await columns.time(options, pacer);
      if (timeField) layerOptions.timeField = timeField;

      pacer.step(0.8);
      const inMetres = endFields(layerOptions.originAndDestinationFieldIds).map((end) => end.metres);
      const coordinates = (metres: boolean) =>
        defined(ends.flatMap((end, i) => (inMetres[i] === metres ? [end.lat, end.lon] : [])));
      const text = defined([
        ...ends.flatMap((end) => [end.id, end.name]),
        wasMatrix ? valueField : undefined,
      ]);
      const quantities = defined([wasMatrix ? undefined : valueField, ...coordinates(true)]);
      await readNumbers(table, { angles: coordinates(false), quantities, text }, pacer, options.decimal);
      pacer.step(0.82);
      for (const end of places || hasLines ? [] : ENDS)
        if (!inMetres[end]) await checkDegrees(table, ends[end], pacer);

      let data: ReadFlowsResult['data'] = { columns: Object.fromEntries(table.columns) };
      if (places) {
        const fields = { ...places.columns, origin: ends[0].id, dest: ends[1].id };
        data = {
          locations: places.rows,
          flows: await rowsOf(table, pacer),
          fields,
        } satisfies LocationsAndFlows;
      } else if (parsed.geoJson) {
        data = await withCells(
          parsed.geoJson,
          table,
          defined([valueField, timeField, ...coordinates(false), ...coordinates(true)]),
          pacer,
        );
      }
      pacer.step(1);
      const problems = await findProblems(data, layerOptions, table, pacer);
      return { data, layerOptions, problems, columns: columns.names, notes: this.#notes };
    } catch (error) {
      throw columns.explain(error, layerOptions);
    }
  }

  async #parse(source: FlowSource, progress: number): Promise<Parsed> {
    const pacer = this.#pacer;
    pacer.step(progress / 8);
    const content = typeof source === 'string' ? source : await chunksOf(source, pacer);
    const pieces = await decode(content, pacer, this.#notes, this.options.encoding);
    pacer.step(progress);
    if (/^\s*<[?!a-z]/i.test(pieces[0]) && !/^.*[,;\t]/.test(pieces[0]))
      fail('this file is HTML or XML. Use CSV, TSV, JSON or GeoJSON.');
    if (!/^\s*(\{|\[\s*[{[\]])/.test(pieces[0]))
      return { table: await readDelimited(pieces, pacer, this.options.delimiter) };
    const json = await parseJson(pieces, pacer);
    pacer.step(progress);
    if (Array.isArray(json)) return { table: await tableOf(json, pacer) };
    const { type, features = type === 'Feature' ? [json] : undefined, flows, locations } = json as Properties;
    if (Array.isArray(features)) {
      const geoJson = (
        type === 'Feature' ? { type: 'FeatureCollection', features } : json
      ) as FeatureCollection;
      return { table: await tableOf(features, pacer), geoJson };
    }
    if (Array.isArray(flows) && Array.isArray(locations)) {
      return { table: await tableOf(flows, pacer), places: await tableOf(locations, pacer) };
    }
    fail('this JSON is neither a list of rows, nor GeoJSON, nor {locations, flows}.');
  }

  async #readPlaces(table: Table) {
    const finder = new Columns(table, this.#notes);
    const columns = finder.place(this.options.locationFields ?? {}, ['id', 'lat', 'lon']);
    finder.requireAll('That is the locations file; name its columns in locationFields.');
    const kinds = {
      angles: [columns.lat!, columns.lon!],
      quantities: [],
      text: defined([columns.id, columns.name]),
    };
    await readNumbers(table, kinds, this.#pacer, this.options.decimal);
    await checkDegrees(table, columns, this.#pacer);
    for (const { line, reason } of table.misfits ?? [])
      this.#notes.push(`Line ${line} of the locations file has ${reason}`);
    const keys = table.columns.get(columns.id!)!.map(toKey);
    const ids = new Set<string | undefined>();
    const repeated = keys.filter((key) => key !== undefined && ids.size === ids.add(key).size);
    if (repeated.length)
      this.#notes.push(
        `The locations file repeats ${repeated.length} ids, such as ${repeated[0]}; the first of each is used.`,
      );
    return { columns, ids, rows: await rowsOf(table, this.#pacer) };
  }

  #givenColumns(end: number): PlaceColumns {
    const ids = this.options.originAndDestinationFieldIds ?? {};
    const name = END_NAMES[end];
    const { x, y } = ids[`${name}Geometry`] ?? {};
    return { id: ids[`${name}UniqueIdField`], name: ids[`${name}NameField`], lon: x, lat: y };
  }

  #fieldIds(ends: PlaceColumns[]): FieldIds {
    const ids: FieldIds = {};
    END_NAMES.forEach((name, end) => {
      const { id, name: label, lon, lat } = ends[end];
      const given = this.options.originAndDestinationFieldIds?.[`${name}Geometry`];
      if (id) ids[`${name}UniqueIdField`] = id;
      if (label) ids[`${name}NameField`] = label;
      if (lon || lat || given) ids[`${name}Geometry`] = { ...given, x: lon, y: lat };
    });
    return ids;
  }
}

async function rowsOf({ columns, length }: Table, pacer: Pacer): Promise<Properties[]> {
  const rows: Properties[] = [];
  await pacer.each(length, (row) => {
    rows[row] = {};
    for (const [name, cells] of columns) rows[row][name] = cells.at(row);
  });
  return rows;
}

/** Writes the cells that were read as numbers or dates back into the features, which are our own parse. */
async function withCells(
  geoJson: FeatureCollection,
  table: Table,
  names: string[],
  pacer: Pacer,
): Promise<FeatureCollection> {
  await pacer.each(table.length, (row) => {
    const properties = geoJson.features[row]?.properties ?? {};
    for (const name of names) if (name in properties) properties[name] = table.columns.get(name)!.at(row);
  });
  return geoJson;
}
