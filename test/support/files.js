// Small files of each binary format, for the tests of readFlows.
import { strToU8, zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import initSqlJs from 'sql.js';
import { openFile } from '../../src/read/files/openFile.ts';
import { Pacer } from '../../src/read/Pacer.ts';

/** The tables of a file, each with its `rows` as lists of cells, and all that is `said` of it. */
export async function open(source, options = {}) {
  const notes = [];
  const tables = await openFile(source, options, new Pacer(options), notes, 1);
  return tables.map((table) => ({
    ...table,
    names: [...table.columns.keys()],
    rows: Array.from({ length: table.length }, (_, row) =>
      [...table.columns.values()].map((cells) => cells[row]),
    ),
    said: [...notes, ...(table.notes ?? [])].join(' '),
  }));
}

export const zip = (files, options) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [
        name,
        typeof content === 'string' ? strToU8(content) : content,
      ]),
    ),
    { mtime: new Date(2024, 0, 1), ...options },
  );

export const parquet = (columns, options) =>
  parquetWriteBuffer({
    columnData: Object.entries(columns).map(([name, data]) => ({ name, data })),
    ...options,
  });

const int32 = (...values) => Buffer.from(Int32Array.from(values).buffer);
const float64 = (...values) => Buffer.from(Float64Array.from(values).buffer);

/** A point, or a line if it gets a list of them. */
export function wkb(coordinates) {
  const head = Array.isArray(coordinates[0]) ? int32(2, coordinates.length) : int32(1);
  return Buffer.concat([Buffer.of(1), head, float64(...coordinates.flat())]);
}

export const geoPackageBlob = (coordinates) =>
  Buffer.concat([Buffer.from('GP\0\x03'), int32(1), float64(0, 0, 0, 0), wkb(coordinates)]);

/** Has SQLite itself write a file. A statement is SQL, or SQL and a list of values for each run of it. */
export async function database(...statements) {
  const file = new (await initSqlJs()).Database();
  for (const statement of statements) {
    const [sql, runs] = Array.isArray(statement) ? statement : [statement, [undefined]];
    for (const values of runs) file.run(sql, values);
  }
  const bytes = file.export();
  file.close();
  return bytes;
}

/** The statements for a GeoPackage's own tables. Layers are named with their kinds; geometries are in `geom`. */
export function geoPackageTables(layers, system = 'undefined') {
  const entries = Object.entries(layers);
  return [
    'CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT, srs_id INTEGER NOT NULL PRIMARY KEY, definition TEXT)',
    [
      "INSERT INTO gpkg_spatial_ref_sys VALUES ('', ?, ?)",
      [
        [-1, 'undefined'],
        [7, system],
      ],
    ],
    'CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT)',
    ['INSERT INTO gpkg_contents VALUES (?, ?)', entries],
    'CREATE TABLE gpkg_geometry_columns (table_name TEXT, column_name TEXT, srs_id INTEGER)',
    [
      "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', 7)",
      entries.filter(([, kind]) => kind === 'features').map(([name]) => [name]),
    ],
  ];
}

/** A row of a sheet. A cell is text, a number, null for none, or `{xml}` for what follows its address. */
function rowXml(cells, row) {
  const letters = (column) =>
    (column < 26 ? '' : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
  const rest = (cell) =>
    cell.xml ?? (typeof cell === 'number' ? `><v>${cell}</v>` : ` t="inlineStr"><is><t>${cell}</t></is>`);
  const filled = Object.entries(cells).filter(([, cell]) => cell !== null);
  return `<row r="${row + 1}">${filled.map(([column, cell]) => `<c r="${letters(+column)}${row + 1}"${rest(cell)}</c>`).join('')}</row>`;
}

/**
 * The files of a workbook. A sheet has `rows` and `merged` ranges, or its own `xml`; and a `state` or a `kind`.
 * Cell style n + 1 has the nth of the `formats`, each a code or the number of a built-in one.
 */
export function workbookFiles(sheets, { properties = '', formats = [], strings = '' } = {}) {
  const entries = Object.entries(sheets);
  const each = (items, toXml) => items.map(toXml).join('');
  const idOf = (format, i) => (typeof format === 'number' ? format : 164 + i);
  const sheetXml = ({ rows = [], merged = [] }) =>
    `<worksheet><sheetData>${each(rows, rowXml)}</sheetData><mergeCells>${each(merged, (ref) => `<mergeCell ref="${ref}"/>`)}</mergeCells></worksheet>`;
  return {
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${each(entries, ([name, { state = 'visible' }], i) => `<sheet name="${name}" state="${state}" r:id="r${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(entries, ([, { kind = 'worksheet' }], i) => `<Relationship Id="r${i}" Type="x/${kind}" Target="${i % 2 ? '/xl/' : ''}sheets/${i}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts>${each(formats, (code, i) => (typeof code === 'number' ? '' : `<numFmt numFmtId="${164 + i}" formatCode="${code.replaceAll('"', '&quot;')}"/>`))}</numFmts><cellXfs><xf numFmtId="0"/>${each(formats, (format, i) => `<xf numFmtId="${idOf(format, i)}"/>`)}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      entries.map(([, sheet], i) => [`xl/sheets/${i}.xml`, sheet.xml ?? sheetXml(sheet)]),
    ),
  };
}

/** Fields are `[name, type, width]`. A record is its text with a character for each byte, the mark of deletion first. */
export function dbf(fields, records, { language = 0, padding = 0 } = {}) {
  const header = Buffer.alloc(33 + fields.length * 32 + padding);
  const size = fields.reduce((sum, [, , width]) => sum + width, 1);
  header[0] = 3;
  header.writeUInt32LE(records.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(size, 10);
  header[29] = language;
  fields.forEach(([name, type, width], i) => {
    header.write(name.padEnd(11, '\0') + type, 32 + i * 32);
    header[48 + i * 32] = width;
  });
  header[32 + fields.length * 32] = 0x0d;
  return Buffer.concat([header, ...records.map((record) => Buffer.from(record.padEnd(size), 'latin1'))]);
}

/** A .shp file of lines. */
export function shp(lines) {
  const records = lines.flatMap((line, i) => {
    const box = float64(...line[0], ...line.at(-1));
    const content = Buffer.concat([int32(3), box, int32(1, line.length, 0), float64(...line.flat())]);
    return [int32(i + 1, content.length / 2).swap32(), content];
  });
  const file = Buffer.concat([Buffer.alloc(100), ...records]);
  file.writeInt32BE(9994, 0);
  file.writeInt32BE(file.length / 2, 24);
  file.set(int32(1000, 3), 28);
  return file;
}
