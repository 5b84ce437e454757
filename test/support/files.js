// Small files of each binary format, for the tests of readFlows.
import { strToU8, zipSync } from 'fflate';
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
