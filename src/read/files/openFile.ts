import { fail, quote, reasonOf } from '../../util/messages.js';
import { loadExtra, needsPlacesScript } from '../extras.js';
import type { Pacer } from '../Pacer.js';
import type { FlowSource, ReadFlowsOptions, Table } from '../types.js';
import type { Unpacker } from './archives.js';
import { asFormat, chunksOf, inChunks, joinChunks, startsWith } from './bytes.js';
import { decode } from './decode.js';
import { withoutCrs } from './declaredSystem.js';
import { readDelimited } from './delimited.js';
import { isFeatureSet, tableOfFeatureSet } from './esriJson.js';
import { parseJson, startsAsJson, withBrackets } from './json.js';
import { tableOf } from './jsonRows.js';
import { tableOfFeatures, tablesOfJson } from './jsonTables.js';
import { parseScript } from './script.js';

const MAX_NESTING = 3;
const A_PICTURE = 'a picture, and holds no rows of flows';
const IS_SVG = /^\s*(<[?!][^>]*>\s*)*<svg[\s>]/;
const UNREADABLE: [signature: string, what: string][] = [
  ['\xd0\xcf\x11\xe0', 'an old Excel workbook, or has a password. Save it as .xlsx or CSV'],
  ['\0\0\x27\x0a', 'one part of a shapefile. Zip it together with its .dbf and .prj files'],
  ['%PDF-', 'a PDF. Copy its table into a spreadsheet'],
  ['\x89PNG', A_PICTURE],
  ['\xff\xd8\xff', A_PICTURE],
  ['GIF89a', A_PICTURE],
];
const IS_SIDECAR = /\.(shp|dbf|prj|cpg|qpj|qmd|xml)$|(^|\/)(read.?me|licen[cs]e)[^/]*$/i;

/** Finds the tables in a file, whose format it tells by content. The heavy readers are loaded when they are needed. */
class Opener {
  #unpacker?: Unpacker;
  /** The files that are being opened, each within the one before. */
  #paths: string[] = [];

  constructor(
    readonly options: ReadFlowsOptions,
    readonly pacer: Pacer,
    readonly notes: string[],
    readonly progress: number,
  ) {}

  async bytes(chunks: Uint8Array[], nesting = 0): Promise<Table[]> {
    const { pacer } = this;
    const is = (signature: string) => chunks.length > 0 && startsWith(chunks[0], signature);
    for (const [signature, what] of UNREADABLE) if (is(signature)) fail(`this file is ${what}.`);
    if (is('PAR1\x15')) {
      const { readParquet } = await import('./parquet/parquet.js');
      pacer.step(this.progress);
      return [await asFormat('Parquet file', () => readParquet(joinChunks(chunks), this.options, pacer))];
    }
    if (is('SQLite format 3\0')) return asFormat('GeoPackage', () => this.#geoPackage(joinChunks(chunks)));
    const isGzip = is('\x1f\x8b');
    if (!isGzip && !is('PK\x03\x04')) return this.text(chunks);
    if (nesting === MAX_NESTING) fail('this file has archives within archives. Unpack it first.');
    const unpacker = (this.#unpacker ??= new (await import('./archives.js')).Unpacker(pacer));
    if (isGzip) return this.bytes(await asFormat('gzip file', () => unpacker.gunzip(chunks)), nesting + 1);
    return this.#archive(
      await asFormat('Excel workbook or zip archive', () => unpacker.unzip(chunks)),
      nesting + 1,
    );
  }

  async text(source: string | Uint8Array[]): Promise<Table[]> {
    const { pacer, options } = this;
    const pieces = await decode(source, pacer, this.notes, options.encoding);
    pacer.step(this.progress);
    if (IS_SVG.test(pieces[0])) fail(`this file is ${A_PICTURE}.`);
    if (/^\s*<[?!a-z]/i.test(pieces[0]) && !/^.*[,;\t]/.test(pieces[0]))
      fail('this file is HTML or XML. Use CSV, Excel, JSON or GeoJSON.');
    const isJson = startsAsJson(pieces[0]);
    const json = isJson ? await parseJson(withBrackets(pieces), pacer) : await parseScript(pieces, pacer);
    if (json === undefined)
      return [await readDelimited(pieces, pacer, options.delimiter, this.#headerRowOf())];
    pacer.step(this.progress);
    if (isFeatureSet(json))
      return [await asFormat('Esri JSON', () => tableOfFeatureSet(json, options, pacer))];
    const tables = [];
    for (const table of await tablesOfJson(json, pacer))
      tables.push(await asFormat('GeoJSON', () => withoutCrs(table, options, pacer)));
    return tables.length
      ? tables
      : fail('this JSON is neither a list of rows, nor GeoJSON, nor {locations, flows}.');
  }

  /** With the option `sheet`, the row of the header is that table's alone. */
  #headerRowOf(...names: string[]): ReadFlowsOptions['headerRow'] {
    const { sheet, headerRow } = this.options;
    return !sheet || sheet === [...this.#paths, ...names].join('/') ? headerRow : undefined;
  }

  async #archive(files: Map<string, Uint8Array>, nesting: number): Promise<Table[]> {
    if (files.has('xl/workbook.xml')) {
      const { readWorkbook } = await import('./xlsx/workbook.js');
      this.pacer.step(this.progress);
      const sheets = await asFormat('Excel workbook', () =>
        readWorkbook(files, this.pacer, (name) => this.#headerRowOf(name)),
      );
      return sheets.length ? sheets : fail('no sheet of this Excel workbook holds a table.');
    }
    if (files.has('xl/workbook.bin') || files.has('content.xml'))
      fail('this kind of spreadsheet cannot be read. Save it as .xlsx or CSV.');
    const tables: Table[] = [];
    const faults: string[] = [];
    for (const [path, bytes] of files) {
      this.#paths.push(path);
      try {
        const inner = /\.shp$/i.test(path)
          ? [await this.#shapefile(path, files)]
          : IS_SIDECAR.test(path)
            ? []
            : await this.bytes(inChunks(bytes), nesting);
        tables.push(
          ...inner.map((table) => ({ ...table, name: table.name ? `${path}/${table.name}` : path })),
        );
      } catch (error) {
        this.options.signal?.throwIfAborted();
        faults.push(`${quote(path)} in the archive could not be read: ${reasonOf(error)}`);
      }
      this.#paths.pop();
    }
    this.notes.push(...faults);
    return tables.length ? tables : fail(faults[0] ?? 'this zip archive holds no table and no shapefile.');
  }

  async #geoPackage(bytes: Uint8Array): Promise<Table[]> {
    const { pacer } = this;
    const { readGeoPackage } = (await loadExtra('geoPackage')) ?? fail(needsPlacesScript('GeoPackage files'));
    const { convertAll, requireProjection } = await import('./projection.js');
    pacer.step(this.progress);
    const tables: Table[] = [];
    for (const { name, features, hasGeometries, system } of await readGeoPackage(bytes, pacer, this.notes)) {
      const table = hasGeometries
        ? await tableOfFeatures({ type: 'FeatureCollection', features }, pacer)
        : await tableOf(features, pacer);
      const notes = [...(table.notes ?? [])];
      if (system)
        await convertAll(table.geometries!, requireProjection(system, 'the GeoPackage', notes), pacer);
      tables.push({ ...table, name, notes });
    }
    return tables;
  }

  async #shapefile(path: string, files: Map<string, Uint8Array>): Promise<Table> {
    const { readShapefile } = await import('./shapefile/shapefile.js');
    const stem = path.slice(0, -3).toLowerCase();
    const sidecar = (ending: string) =>
      [...files].find(([other]) => other.toLowerCase() === stem + ending)?.[1];
    const read = () => readShapefile(sidecar, this.pacer, this.notes, this.options.encoding);
    return tableOfFeatures(await asFormat('shapefile', read), this.pacer);
  }
}

/** @param progress The share of the whole read that is done once this file is open. */
export async function openFile(
  source: FlowSource,
  options: ReadFlowsOptions,
  pacer: Pacer,
  notes: string[],
  progress: number,
): Promise<Table[]> {
  const opener = new Opener(options, pacer, notes, progress);
  pacer.step(progress / 8);
  return typeof source === 'string' ? opener.text(source) : opener.bytes(await chunksOf(source, pacer));
}
