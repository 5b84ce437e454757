import { expect } from 'chai';
import { useDom } from '../support/dom.js';
import { database, geoPackageBlob, geoPackageTables, open } from '../support/files.js';
import { read, refusal } from '../support/reading.js';

/** Its axes say northing first, but a GeoPackage always stores the easting first. */
const UTM_30 =
  'PROJCS["UTM 30",GEOGCS["ETRS89",DATUM["ETRS_1989",SPHEROID["GRS 1980",6378137,298.257222101]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",-3],PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],PARAMETER["false_northing",0],UNIT["metre",1],AXIS["Northing",NORTH],AXIS["Easting",EAST]]';

const zones = (system, ...more) =>
  database(
    ...geoPackageTables({ zones: 'features', trips: 'attributes', relief: 'tiles' }, system),
    'CREATE TABLE zones ("fid" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, "geom" POINT, "name" TEXT(20))',
    [
      'INSERT INTO zones (geom, name) VALUES (?, ?)',
      [
        [geoPackageBlob([500_000, 5_000_000]), 'Süd'],
        [geoPackageBlob([500_000, 5_100_000]), 'Nord'],
        [null, 'Nowhere'],
      ],
    ],
    'CREATE TABLE trips (origin TEXT, destination TEXT, count REAL)',
    "INSERT INTO trips VALUES ('Süd', 'Nord', 5), ('Nord', 'Süd', 1.234)",
    ...more,
  );

const tableOf = async (...statements) =>
  (await open(await database(...statements, ...geoPackageTables({ t: 'attributes' }))))[0];

describe('a GeoPackage', () => {
  useDom();

  it('gives flows and their places, in degrees', async () => {
    const { flows, at } = await read(await zones(UTM_30));
    expect(flows).to.equal('Süd>Nord 5, Nord>Süd 1.234');
    expect(at('Süd').map((degrees) => degrees.toFixed(3))).to.deep.equal(['45.153', '-3.000']);
  });

  it('gives lines as flows', async () => {
    const line = geoPackageBlob([
      [20, 10],
      [21, 11],
    ]);
    const file = await database(
      ...geoPackageTables({ lines: 'features' }),
      'CREATE TABLE lines (fid INTEGER PRIMARY KEY, GEOM LINESTRING, count INT)',
      ['INSERT INTO lines VALUES (1, ?, 7)', [[line]]],
    );
    expect((await read(file)).flows).to.equal('20,10>21,11 7');
  });

  it('has numbers of every size', async () => {
    const numbers = [0, 1, -1, 127, -129, 40_000, -(2 ** 23) - 1, 2 ** 40, -(2 ** 50), 0.25];
    const { rows } = await tableOf(
      'CREATE TABLE t (id INTEGER PRIMARY KEY, n)',
      `INSERT INTO t VALUES (-5, 9007199254740993), ${numbers.map((n, i) => `(${i * 1e6}, ${n})`)}`,
    );
    expect(rows).to.deep.equal([[-5, '9007199254740993'], ...numbers.map((n, i) => [i * 1e6, n])]);
  });

  for (const [pageSize, encoding] of [
    [512, 'UTF-8'],
    [1024, 'UTF-16be'],
    [65536, 'UTF-16le'],
  ]) {
    it(`has rows of any length, on pages of ${pageSize} bytes in ${encoding}`, async () => {
      const texts = Array.from({ length: 1500 }, (_, i) => [
        `${i}ł${'abc'.repeat(i % 100 ? i / 3 : i * 30)}`,
      ]);
      const { rows } = await tableOf(
        `PRAGMA page_size = ${pageSize}; PRAGMA encoding = '${encoding}'; CREATE TABLE t (text); BEGIN`,
        ['INSERT INTO t VALUES (?)', texts],
        'DELETE FROM t WHERE rowid % 7 = 0; COMMIT',
      );
      expect(rows).to.deep.equal(texts.filter((_, i) => (i + 1) % 7));
    });
  }

  it('has the columns that its SQL declares', async () => {
    const { names, rows } = await tableOf(
      `CREATE TABLE t ( -- one, two (
        [a b] DECIMAL(5, 2) CHECK ([a b] IN (1, 2)), twice AS ([a b] * 2), "say ""x"", y" TEXT DEFAULT 'a,b',
        /* key, */ id integer, photo BLOB, CONSTRAINT pk PRIMARY KEY ("ID"))`,
      "INSERT INTO t VALUES (2, 'x', 40, x'00')",
      "ALTER TABLE t ADD COLUMN mode TEXT DEFAULT 'bus'",
    );
    expect(names).to.deep.equal(['a b', 'say "x", y', 'id', 'photo', 'mode']);
    expect(rows).to.deep.equal([[2, 'x', 40, null, 'bus']]);
  });

  it('names a layer that is only a view', async () => {
    const view =
      "CREATE VIEW few AS SELECT * FROM trips; INSERT INTO gpkg_contents VALUES ('few', 'attributes')";
    expect((await read(await zones(UTM_30, view))).said).to.include('"few" is a view');
  });

  it('is refused by its fault', async () => {
    const arc = geoPackageBlob([
      [0, 0],
      [1, 1],
      [2, 0],
    ]).fill(8, 41, 42);
    for (const [file, message] of [
      [await database('CREATE TABLE a (b)'), 'no GeoPackage'],
      [await database(...geoPackageTables({ relief: 'tiles' })), 'holds no table'],
      [(await zones(UTM_30)).slice(0, -100), 'GeoPackage is damaged'],
      [await zones(UTM_30.replace('Transverse_Mercator', 'Other')), 'projection "UTM 30"'],
      [await zones(UTM_30, ['UPDATE zones SET geom = ?', [[arc]]]), 'has curves'],
    ])
      expect((await refusal(file)).message).to.include(message);
  });
});
