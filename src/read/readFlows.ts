import { list, quote } from '../util/messages.js';
import { checkOptions } from './checkOptions.js';
import { checkSource } from './files/bytes.js';
import { openFile } from './files/openFile.js';
import { isClose, type Weighed } from './guess/evidence.js';
import { Findings } from './guess/Findings.js';
import { tableNamed, tablesOfPlaces, weighTables } from './guess/tables.js';
import { Pacer } from './Pacer.js';
import { PlacesTable } from './places/PlacesTable.js';
import { aliasesOf, needsSupplement, offerOf } from './places/supplement.js';
import { expandCells } from './reshape/cells.js';
import { sheetsByTime, stackSheets } from './reshape/sheets.js';
import { SHARE } from './shares.js';
import { TableReader } from './TableReader.js';
import { inEnglish } from './text.js';
import type { FlowSource, ReadFlowsError, ReadFlowsOptions, ReadFlowsResult, Table } from './types.js';

/** Beside the table that is taken, so many are tried for a question. */
const MAX_RIVALS = 5;

/** Reads a file of flows as people save it, and works out which column is which. */
export async function readFlows(source: FlowSource, given?: ReadFlowsOptions): Promise<ReadFlowsResult> {
  try {
    given?.signal?.throwIfAborted();
    checkSource(source);
    const options = checkOptions(given);
    if (options.locations !== undefined) checkSource(options.locations);
    const result = await readWithPlaces(source, options);
    options.onProgress?.(1);
    return result;
  } catch (error) {
    if (error instanceof Error && error.name === 'Error' && error !== given?.signal?.reason)
      (error as ReadFlowsError).questions ??= [];
    throw error;
  }
}

/** Where the file of places leaves the flows unplaced, it is tried beside the built-in places. */
async function readWithPlaces(source: FlowSource, options: ReadFlowsOptions): Promise<ReadFlowsResult> {
  const reader = new SourceReader(options);
  const joining = reader.read(source);
  if (options.locations === undefined || options.places === false) return joining;
  const joined = await joining.catch(() => undefined);
  if (joined && !needsSupplement(joined)) return joined;
  const named = await readWithSupplement(source, options, reader.places[0]).catch(() => undefined);
  options.signal?.throwIfAborted();
  if (!named || named.summary.leftOut >= (joined?.summary.leftOut ?? SHARE.half)) return joining;
  // A file that gives a map by itself may be meant to choose among the places.
  if (!joined || joined.readOptions.places) return named;
  return { ...joined, questions: [offerOf(named, joined), ...joined.questions] };
}

async function readWithSupplement(source: FlowSource, options: ReadFlowsOptions, places?: PlacesTable) {
  const ofFile = places && (await aliasesOf(places));
  if (!ofFile) return;
  const aliases = { ...ofFile, ...options.aliases };
  // The progress has nearly run its course, and must not go back.
  const own = { ...options, aliases, locations: undefined, onProgress: undefined };
  const result = await new SourceReader(own).read(source);
  result.notes.push('The locations file has only some of the places. The others were found by name.');
  return result.readOptions.places ? result : undefined;
}

/** Opens a source and its places, and reads the likeliest of its tables that gives a map. */
class SourceReader {
  readonly places: PlacesTable[] = [];
  #pacer: Pacer;
  #findings = new Findings();
  #sheets: string[] = [];
  #hasSeveral = false;

  constructor(readonly options: ReadFlowsOptions) {
    this.#pacer = new Pacer(options);
    const { encoding, delimiter, decimal, dateOrder, places } = options;
    const passedOn = Object.entries({ encoding, delimiter, decimal, dateOrder, places }).filter(
      ([, value]) => value !== undefined,
    );
    this.#findings.decide(Object.fromEntries(passedOn));
  }

  async read(source: FlowSource): Promise<ReadFlowsResult> {
    const { options } = this;
    const given = options.locations === undefined ? undefined : await this.#openLocations(options.locations);
    const tables = await this.#open(source, options, this.#findings.notes, 0.5);
    const ofPlaces = await tablesOfPlaces(tables, this.#pacer);
    const ofFlows =
      ofPlaces.length < tables.length ? tables.filter((table) => !ofPlaces.includes(table)) : tables;
    for (const table of given ?? (ofFlows === tables ? [] : ofPlaces))
      this.places.push(await PlacesTable.of(table, options, this.#pacer));
    const ranking = weighTables(ofFlows);
    this.#sheets = ofFlows.length > 1 ? ranking.map(({ candidate }) => candidate.name!) : [];
    this.#hasSeveral = tables.length > 1;
    if (options.sheet) return this.#readAlone(tableNamed(options.sheet, tables));
    const dated = options.reshape?.sheets === false ? [] : sheetsByTime(ofFlows);
    if (!dated.length) return this.#readBest(ranking);
    this.#findings.decide({ reshape: { sheets: true } });
    return this.#readAlone(await stackSheets(dated, this.#pacer));
  }

  async #open(
    source: FlowSource,
    options: ReadFlowsOptions,
    notes: string[],
    progress: number,
  ): Promise<Table[]> {
    const tables = [];
    for (const table of await openFile(source, options, this.#pacer, notes, progress)) {
      const own = [...(table.notes ?? [])];
      tables.push({ ...(await expandCells(table, this.#pacer, own)), notes: own });
    }
    return tables;
  }

  async #openLocations(source: FlowSource): Promise<Table[]> {
    const notes: string[] = [];
    const options = { ...this.options, headerRow: undefined };
    const tables = await this.#open(source, options, notes, 0.05).catch((error) => {
      if (error?.name === 'Error')
        Object.assign(error, {
          message: `${error.message} That is the locations file.`,
          member: 'locations',
        });
      throw error;
    });
    const ofPlaces = await tablesOfPlaces(tables, this.#pacer);
    const usable = ofPlaces.length ? ofPlaces : tables;
    for (const note of [...notes, ...usable.flatMap((table) => table.notes!)])
      this.#findings.note(`Locations file: ${note}`);
    return usable;
  }

  #readerOf(table: Table): TableReader {
    const findings = this.#findings.copy();
    // The row of a header is that of one table.
    const needsName = this.#sheets.length > 0 || (this.#hasSeveral && table.headerRow !== undefined);
    if (needsName && table.name) findings.decide({ sheet: table.name });
    return new TableReader(table, this.#sheets, {
      options: this.options,
      pacer: this.#pacer,
      places: this.places,
      findings,
    });
  }

  async #readAlone(table: Table): Promise<ReadFlowsResult> {
    const reader = this.#readerOf(table);
    await reader.choose();
    return reader.read();
  }

  async #readBest(ranking: Weighed<Table>[]): Promise<ReadFlowsResult> {
    let failure: unknown;
    for (const [i, { candidate: table, score }] of ranking.entries()) {
      try {
        const reader = this.#readerOf(table);
        await reader.choose();
        const close = ranking.slice(i + 1).filter((other) => isClose(score, other.score));
        await this.#tellTable(
          reader,
          close.map(({ candidate }) => candidate),
        );
        return await reader.read();
      } catch (error) {
        this.options.signal?.throwIfAborted();
        // An error about what a table lacks matters more than one about a sheet of notes.
        if (!failure || (isAboutFlows(error) && !isAboutFlows(failure))) failure = error;
      }
    }
    throw failure;
  }

  async #tellTable({ table, context: { findings } }: TableReader, close: Table[]): Promise<void> {
    const others = this.#sheets.filter((name) => name !== table.name);
    if (others.length)
      findings.note(`The flows were read from ${quote(table.name)}; ${list(others)} could be meant instead.`);
    const tables = [table];
    for (const rival of close.slice(0, MAX_RIVALS)) {
      const hasFlows = await this.#readerOf(rival)
        .choose()
        .then(
          () => true,
          () => false,
        );
      this.options.signal?.throwIfAborted();
      if (hasFlows) tables.push(rival);
    }
    const choices = tables.map(({ name, length }) => ({
      label: `${quote(name)}, with ${inEnglish(length)} ${length === 1 ? 'row' : 'rows'}`,
      options: { sheet: name },
    }));
    findings.ask('The file has several tables of flows. Which should the map show?', choices);
    // The other questions are about this table alone.
    if (choices.length > 1) findings.questions.unshift(findings.questions.pop()!);
  }
}

const isAboutFlows = (error: unknown) => {
  const { missing, questions } = error as ReadFlowsError;
  return missing === 'locations' || !!questions?.length;
};
