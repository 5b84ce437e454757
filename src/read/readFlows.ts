import { errorOf, fail, list, oneOf, quote } from '../util/messages.js';
import { requireFunction } from '../util/values.js';
import { checkSource } from './files/bytes.js';
import { openFile } from './files/openFile.js';
import { Columns } from './columns/Columns.js';
import { Pacer } from './Pacer.js';
import { holdsPlaces, PlacesTable } from './places/PlacesTable.js';
import { expandCells } from './reshape/cells.js';
import { Findings } from './guess/Findings.js';
import { addCodes } from './reshape/codes.js';
import { sheetsByTime, stackSheets } from './reshape/sheets.js';
import { reshape } from './reshape/reshape.js';
import { TableReading } from './TableReading.js';
import type { FlowSource, ReadFlowsOptions, ReadFlowsResult, Table } from './types.js';

/** Names that say a table is the flows. */
const IS_FLOWS = /(^|[^a-z])(flows?|links|edges|od|trips|routes)([^a-z]|$)/i;
/** Wider tables are matrices, and would take long to sample. */
const MAX_PLACE_COLUMNS = 500;

/** Reads a file of flows as people save it, and works out which column is which. */
export async function readFlows(source: FlowSource, given?: ReadFlowsOptions): Promise<ReadFlowsResult> {
  const options = given ?? {};
  options.signal?.throwIfAborted();
  checkSource(source);
  if (options.locations != null) checkSource(options.locations);
  if (options.decimal) oneOf('decimal separator', options.decimal, ['.', ',']);
  if (options.dateOrder) oneOf('dateOrder', options.dateOrder, ['dmy', 'mdy', 'ymd']);
  if (options.places != null) oneOf('places', options.places, ['countries', 'usStates', false]);
  requireFunction('coordsToLatLng', options.coordsToLatLng);
  const result = await new Reading(options).read(source);
  options.onProgress?.(1);
  return result;
}

/** Tells the tables of flows from those of places, and reads the first that gives a map. */
class Reading {
  #pacer: Pacer;
  #notes: string[] = [];

  constructor(readonly options: ReadFlowsOptions) {
    this.#pacer = new Pacer(options);
  }

  async read(source: FlowSource): Promise<ReadFlowsResult> {
    const { options } = this;
    const given = options.locations == null ? undefined : await this.#openLocations(options.locations);
    const tables = await this.#open(source, this.#notes, 0.5);
    const own = tables.length > 1 ? await this.#ofPlaces(tables) : [];
    const rank = ({ name = '' }: Table) => +IS_FLOWS.test(name);
    const candidates = (
      own.length < tables.length ? tables.filter((table) => !own.includes(table)) : tables
    ).sort((a, b) => rank(b) - rank(a));
    const places = [];
    for (const table of given ?? (candidates === tables ? [] : own))
      places.push(await PlacesTable.of(table, options, this.#pacer));

    const sheets = candidates.length > 1 ? candidates.map(({ name }) => name!) : [];
    const named = options.sheet ? tables.filter(({ name }) => name === options.sheet) : candidates;
    if (!named.length)
      fail(
        `there is no sheet ${quote(options.sheet)}. The file has ${list(tables.flatMap(({ name }) => name ?? [])) || 'one table'}.`,
      );
    const dated = options.sheet || options.reshape?.sheets === false ? [] : sheetsByTime(candidates);
    if (dated.length) return this.#readTable(await stackSheets(dated, this.#pacer), places, []);
    let failure: { error: unknown; length: number } | undefined;
    for (const table of named) {
      try {
        return await this.#readTable(table, places, sheets);
      } catch (error) {
        options.signal?.throwIfAborted();
        // The error of the largest table is likelier to matter than that of a sheet of notes.
        if (!failure || (table.length > failure.length && !rank(named[0])))
          failure = { error, length: table.length };
      }
    }
    throw failure!.error;
  }

  async #open(source: FlowSource, notes: string[], progress: number): Promise<Table[]> {
    const tables = [];
    for (const table of await openFile(
      source,
      progress < 0.5 ? { ...this.options, headerRow: undefined } : this.options,
      this.#pacer,
      notes,
      progress,
    )) {
      const own = [...(table.notes ?? [])];
      tables.push({ ...(await expandCells(table, this.#pacer, own)), notes: own });
    }
    return tables;
  }

  async #openLocations(source: FlowSource): Promise<Table[]> {
    const notes: string[] = [];
    const tables = await this.#open(source, notes, 0.05).catch((error) => {
      if (error?.name === 'Error') error.message += ' That is the locations file.';
      throw error;
    });
    const ofPlaces = tables.length > 1 ? await this.#ofPlaces(tables) : [];
    const usable = ofPlaces.length ? ofPlaces : tables;
    this.#notes.push(
      ...[...notes, ...usable.flatMap((table) => table.notes!)].map((note) => `Locations file: ${note}`),
    );
    return usable;
  }

  async #ofPlaces(tables: Table[]): Promise<Table[]> {
    const found = [];
    for (const table of tables) {
      const mayBe = table.columns.size <= MAX_PLACE_COLUMNS && table.name !== 'flows';
      if (mayBe && (table.name === 'locations' || holdsPlaces(await Columns.of(table, this.#pacer))))
        found.push(table);
    }
    return found;
  }

  async #readTable(table: Table, places: PlacesTable[], sheets: string[]): Promise<ReadFlowsResult> {
    const { options } = this;
    if (!table.length) fail('this file has no rows of flows.');
    const notes = [...this.#notes, ...table.notes!];
    const others = sheets.filter((name) => name !== table.name);
    if (others.length && !options.sheet)
      notes.push(`The flows were read from ${quote(table.name)}; ${list(others)} could be meant instead.`);
    const findings = new Findings(notes);
    let columns = await reshape(table, { places, options, pacer: this.#pacer, findings });
    columns.notes = notes;
    const coded = places.length ? await addCodes(columns, this.#pacer) : columns.table;
    if (coded !== columns.table) columns = Object.assign(await Columns.of(coded, this.#pacer), { notes });
    const reading = new TableReading(columns, places, options, this.#pacer, findings);
    const withSheet = <T extends Pick<ReadFlowsResult, 'readOptions'>>(found: T) => ({
      ...found,
      sheets,
      readOptions: { ...found.readOptions, ...(sheets.length > 0 && { sheet: table.name }) },
    });
    try {
      return withSheet(await reading.read());
    } catch (error) {
      if (!(error instanceof Error) || error.name !== 'Error') throw error;
      const onlyPlaces =
        'this file holds places, and no flows between them. Give it as the locations file, with a file of flows.';
      const isOfPlaces = !options.originAndDestinationFieldIds && holdsPlaces(columns);
      throw Object.assign(
        isOfPlaces ? Object.assign(errorOf(onlyPlaces), { missing: 'flows' }) : error,
        withSheet(reading.choices),
      );
    }
  }
}
