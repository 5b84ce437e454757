// Whatever has happened to a file, the outcome is a result or an error of our own.
import { expect } from 'chai';
import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { readFlows } from '../../src/csv/index.ts';
import {
  database,
  dbf,
  geoPackageBlob,
  geoPackageTables,
  parquet,
  shp,
  wkb,
  workbookFiles,
  zip,
} from '../support/files.js';
import { PLACES } from '../support/reading.js';

const SEED = Number(process.env.FLOWMAP_SEED ?? 20);
const RUNS = Number(process.env.FLOWMAP_DAMAGES ?? 150);

const ROWS = [
  { from: 1, to: 2, count: 5, date: '2024-01-15' },
  { from: 2, to: 3, count: 1.5, date: '2024-01-16' },
];
const GRID = [Object.keys(ROWS[0]), ...ROWS.map(Object.values)];
const CSV = GRID.map((cells) => cells.join()).join('\n');
const LINE = [
  [261601, 6251140],
  [1491681, 6894700],
];
const UTM =
  'PROJCS["UTM",GEOGCS["WGS",DATUM["D_WGS_1984",SPHEROID["WGS",6378137,298.257]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["Central_Meridian",9],UNIT["Meter",1]]';
const FEATURES = ROWS.map((properties) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'LineString', coordinates: LINE },
}));
const json = JSON.stringify;

/** A file, or the files of a zip archive. Those are damaged before they are packed, to get past its checksums. */
const SAMPLES = {
  CSV: () => CSV,
  'JSON rows': () => json({ flows: ROWS }),
  'JSON cells': () => json(GRID),
  'JSON lines': () => ROWS.map((row) => json(row)).join('\n'),
  'nested JSON': () => json({ 1: { 2: 5, 3: 1 }, 2: { 1: 4 }, 3: { 1: 2 } }),
  'a script': () => "var flows = [{from: 1, to: 2, count: 5}, {'from': 2, to: 3, count: 6},];",
  GeoJSON: () =>
    json({ type: 'FeatureCollection', crs: { properties: { name: 'EPSG:32632' } }, features: FEATURES }),
  TopoJSON: () =>
    json({
      type: 'Topology',
      arcs: [
        [
          [1, 2],
          [3, 4],
        ],
      ],
      objects: { a: { type: 'GeometryCollection', geometries: [{ type: 'LineString', arcs: [0] }] } },
    }),
  'Esri JSON': () =>
    json({
      spatialReference: { wkid: 3857 },
      features: ROWS.map((attributes) => ({ attributes, geometry: { paths: [LINE] } })),
    }),
  gzip: () => gzipSync(Buffer.from(CSV), { mtime: 0 }),
  zip: () => zip({ 'a.csv': CSV, 'b.csv': PLACES }),
  'a workbook': () =>
    workbookFiles(
      {
        Data: {
          rows: [...GRID, [null, { xml: ' t="s"><v>0</v>' }, 2, { xml: ' s="1"><v>45306</v>' }]],
          merged: ['A3:A4'],
        },
      },
      { formats: ['d/m/yy'], strings: '<si><t>&#49;</t></si>' },
    ),
  'a shapefile': () => ({
    'a.shp': shp([LINE, LINE]),
    'a.dbf': dbf(
      [
        ['count', 'N', 3],
        ['date', 'D', 8],
      ],
      ['   520240115', '   620240116'],
    ),
    'a.prj': UTM,
    'a.cpg': '852',
  }),
  Parquet: () =>
    parquet({
      from: [1n, 2n, 1n, 1n],
      to: ['2', '3', '2', '2'],
      count: [5, 1.5, 3, 2],
      date: Array(4).fill(new Date(0)),
    }),
  GeoParquet: () =>
    parquet(
      { geometry: [wkb(LINE), wkb(LINE)], count: [5, 6] },
      {
        codec: 'UNCOMPRESSED',
        kvMetadata: [
          {
            key: 'geo',
            value: json({
              columns: { geometry: { encoding: 'WKB', crs: { id: { authority: 'EPSG', code: 3857 } } } },
            }),
          },
        ],
      },
    ),
  'a GeoPackage': () =>
    database(
      'PRAGMA page_size = 512',
      ...geoPackageTables({ lines: 'features' }, UTM),
      'CREATE TABLE lines (fid INTEGER PRIMARY KEY, geom, count, remark)',
      [
        'INSERT INTO lines VALUES (NULL, ?, 5, ?)',
        Array.from({ length: 9 }, (_, i) => [geoPackageBlob(LINE), 'x'.repeat(i ? 1 : 600)]),
      ],
    ),
};

const place = fc.noBias(fc.nat(1 << 20));
const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 128, 255, ...Buffer.from('"[]{},:-9<>/\n')));
const damage = fc.record({
  kind: fc.constantFrom('set', 'set', 'set', 'cut', 'drop', 'repeat'),
  part: place,
  at: place,
  byte,
});

function damaged(content, { kind, at, byte }) {
  const bytes = Buffer.from(content);
  const start = at % (bytes.length || 1);
  const [before, after] = [bytes.subarray(0, start), bytes.subarray(start)];
  const length = 1 + (byte % 16);
  const rest = {
    set: [Buffer.of(byte), after.subarray(1)],
    cut: [],
    drop: [after.subarray(length)],
    repeat: [after.subarray(0, length), after],
  };
  return Buffer.concat([before, ...rest[kind]]);
}

function fileOf(sample, damages) {
  if (sample.constructor !== Object) return damages.reduce(damaged, Buffer.from(sample));
  const files = { ...sample };
  const paths = Object.keys(files);
  for (const one of damages) {
    const path = paths[one.part % paths.length];
    files[path] = damaged(files[path], one);
  }
  return zip(files);
}

/** Every path to a value in a JSON document. */
const pathsIn = (value) =>
  Object.entries(typeof value === 'object' ? value : {}).flatMap(([key, inner]) => [
    [key],
    ...pathsIn(inner).map((path) => [key, ...path]),
  ]);

function withValue(text, path, value) {
  const document = JSON.parse(text);
  path.slice(0, -1).reduce((inner, key) => inner[key], document)[path.at(-1)] = value;
  return json(document);
}

const read = (file) => readFlows(file, { locations: PLACES });

function requireOurOwn(error) {
  if (!error.message?.startsWith('leaflet-flowmap: ')) throw error;
}

describe('a damaged file', () => {
  for (const [format, make] of Object.entries(SAMPLES)) {
    it(`gives a result or our own error, if it was ${format}`, async () => {
      const sample = await make();
      expect((await read(fileOf(sample, []))).problems).to.deep.equal([]);
      const property = fc.asyncProperty(fc.array(damage, { minLength: 1, maxLength: 3 }), async (damages) => {
        await read(fileOf(sample, damages)).catch(requireOurOwn);
      });
      await fc.assert(property, { seed: SEED, numRuns: RUNS });
    });
  }

  for (const format of ['JSON rows', 'JSON cells', 'nested JSON', 'GeoJSON', 'TopoJSON', 'Esri JSON']) {
    it(`does so too if any value of ${format} is of another type`, async () => {
      const text = SAMPLES[format]();
      for (const path of pathsIn(JSON.parse(text)))
        for (const value of [null, 1, 'a', [], [null], {}])
          await read(withValue(text, path, value)).catch(requireOurOwn);
    });
  }
});
