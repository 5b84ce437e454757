import { expect } from 'chai';
import { dbf, open, shp, zip } from '../support/files.js';
import { refusal } from '../support/reading.js';
import { useDom } from '../support/dom.js';

const LINE = [
  [2, 48],
  [13, 52],
];
const NAME = [['name', 'C', 12]];

const shapefile = (table, count, more) =>
  zip({ 'a.shp': shp(Array(count).fill(LINE)), 'a.dbf': table, ...more });
const tableOf = async (fields, records, { cpg, ...options } = {}) =>
  (await open(shapefile(dbf(fields, records, options), records.length, cpg && { 'a.cpg': cpg })))[0];

describe('a shapefile', () => {
  useDom();

  for (const padding of [0, 1, 263]) {
    it(`has its records after ${padding} bytes of padding`, async () => {
      const { rows } = await tableOf(
        [
          ['id', 'C', 2],
          ['n', 'N', 4],
        ],
        [' a  125', ' b 93.5'],
        { padding },
      );
      expect(rows).to.deep.equal([
        ['a', 125],
        ['b', 93.5],
      ]);
    });
  }

  it('has no date where it is blank or zero', async () => {
    const { rows } = await tableOf([['date', 'D', 8]], [' 20240115', ' 00000000', ' ']);
    expect(rows.flat()).to.deep.equal(['2024-01-15', '', '']);
  });

  it('loses a deleted record together with its shape', async () => {
    const lines = [1, 2, 3].map((x) => [
      [x, 0],
      [9, 9],
    ]);
    const [{ rows, geometries }] = await open(
      zip({ 'a.shp': shp(lines), 'a.dbf': dbf(NAME, [' a', '*b', ' c']) }),
    );
    expect([rows.flat(), geometries.map(({ coordinates }) => coordinates[0][0])]).to.deep.equal([
      ['a', 'c'],
      [1, 3],
    ]);
  });

  for (const [options, bytes, name, note] of [
    [{ cpg: '8859-1' }, 'M\xfcnchen', 'München'],
    [{ cpg: '88592' }, '\xa3\xf3d\xbc', 'Łódź'],
    [{ cpg: '852' }, '\x9d\xa2d\xab', 'Łódź'],
    [{ cpg: 'OEM 850' }, 'Troms\x9b', 'Tromsø'],
    [{ cpg: 'ANSI 1252', language: 0x65 }, '\x8aibenik', 'Šibenik'],
    [{ cpg: '65001' }, 'K\xc3\xb6ln', 'Köln'],
    [{ cpg: 'System' }, 'K\xf6ln', 'Köln', 'Windows-1252'],
    [{ cpg: 'UTF-8' }, 'K\xf6ln', 'Köln', 'Windows-1252'],
    [{ language: 0x65 }, '\x8c\xae\xe1\xaa\xa2\xa0', 'Москва', 'code page 866'],
    [{ language: 0x65 }, 'K\xc3\xb6ln', 'Köln'],
    [{ language: 0x57 }, '\xcc\xee\xf1\xea\xe2\xe0', 'Москва', 'Windows-1251'],
  ]) {
    it(`has ${name} with ${JSON.stringify(options)}`, async () => {
      const { rows, said } = await tableOf(NAME, [` ${bytes}`], options);
      expect([rows[0][0], /read as (.*?)\./.exec(said)?.[1]]).to.deep.equal([name, note]);
    });
  }

  describe('in a projection', () => {
    const geographic = (datum, ellipsoid, rest = 'PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]') =>
      `GEOGCS["${datum}",DATUM["D_${datum}",SPHEROID["s",${ellipsoid}]],${rest}]`;
    const WGS84 = geographic('WGS_1984', '6378137,298.257223563');
    const projected = (method, parameters, base = WGS84) =>
      `PROJCS["Grid",${base},PROJECTION["${method}"],${Object.entries(parameters).map(([name, value]) => `PARAMETER["${name}",${value}]`)},UNIT["Meter",1]]`;
    const fileIn = (prj, point) =>
      zip({ 'a.shp': shp([[point, point]]), 'a.dbf': dbf(NAME, [' a']), 'a.prj': prj });

    // The metres are from PROJ.
    for (const [title, prj, point, degrees, isRough = false] of [
      [
        'with axes to the west and south',
        projected('Transverse_Mercator_South_Orientated', { Central_Meridian: 15, Scale_Factor: 1 }),
        [51262, 2544625],
        [14.5, -23],
      ],
      [
        'of New Zealand',
        projected(
          'New_Zealand_Map_Grid',
          {
            False_Easting: 2510000,
            False_Northing: 6023150,
            Longitude_Of_Origin: 173,
            Latitude_Of_Origin: -41,
          },
          geographic('New_Zealand_1949', '6378388,297'),
        ),
        [2467729, 6056155],
        [172.5, -40.7],
      ],
      [
        'of the Arctic',
        projected('Stereographic_North_Pole', { Central_Meridian: -45, Standard_Parallel_1: 70 }),
        [1982936, -924658],
        [20, 70],
      ],
      [
        'of Mercator with a standard parallel',
        projected('Mercator', { Central_Meridian: 100, Standard_Parallel_1: -41 }),
        [5889463, -4225897],
        [170, -45],
      ],
      [
        'in grads from Paris, on a datum that is not known',
        geographic(
          'Other',
          '6378249.2,293.466',
          'PRIMEM["Paris",2.33722917],UNIT["Grad",0.0157079632679489]',
        ),
        [1, 50],
        [3.237, 45],
        true,
      ],
    ]) {
      it(title, async () => {
        const [{ geometries, said }] = await open(fileIn(prj, point));
        const [{ coordinates, bbox }] = geometries;
        expect([...coordinates[0], ...bbox.slice(2)].map((value) => +value.toFixed(3))).to.deep.equal([
          ...degrees,
          ...degrees,
        ]);
        expect(said.includes('shift from the datum')).to.equal(isRough);
      });
    }

    it('is refused by name if it would be misplaced', async () => {
      for (const prj of [
        projected('Other', { a: 1 }),
        projected('Krovak', { X_Scale: 1, XY_Plane_Rotation: 0 }),
      ])
        expect((await refusal(fileIn(prj, [1, 1]))).message).to.include('projection "Grid" of the shapefile');
    });
  });
});
