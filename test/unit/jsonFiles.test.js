import { expect } from 'chai';
import { useDom } from '../support/dom.js';
import { open } from '../support/files.js';
import { itReads, read, refusal, WITH_PLACES as P } from '../support/reading.js';

const json = JSON.stringify;
const feature = (type, coordinates, properties = {}) => ({
  type: 'Feature',
  geometry: { type, coordinates },
  properties,
});
const collection = (name, ...features) =>
  json({ type: 'FeatureCollection', crs: { type: 'name', properties: { name } }, features });
const rounded = (numbers) => numbers.map((number) => +number.toFixed(3));
const tableOf = async (value) => (await open(json(value)))[0];
const times = (length, make) => Array.from({ length }, (_, i) => make(i));

const [PARIS, BERLIN] = [
  [261601, 6251140],
  [1491681, 6894700],
];
const LINES = [
  feature(
    'LineString',
    [
      [20, 10],
      [21, 11],
    ],
    { count: 5 },
  ),
  feature(
    'LineString',
    [
      [21, 11],
      [22, 12],
    ],
    { count: 6 },
  ),
];

describe('JSON', () => {
  useDom();
  itReads([
    [
      'a sequence of features',
      LINES.map((line) => `\x1e${json(line, null, 1)}\n`).join(''),
      '20,10>21,11 5, 21,11>22,12 6',
    ],
    [
      'rows that are each wrapped in a key',
      json([{ a: { from: 1, to: 2, count: 5 } }, { b: { from: 2, to: 3, count: 6 } }]),
      'A>B 5, B>C 6',
      P,
    ],
    [
      'degrees that are declared as metres',
      collection('EPSG:3857', ...LINES),
      '20,10>21,11 5, 21,11>22,12 6',
    ],
  ]);

  describe('with a crs', () => {
    const places = (name, ...points) => ({
      locations: collection(
        name,
        ...points.map(([point, properties], i) => feature('Point', point, { id: 'ab'[i], ...properties })),
      ),
    });

    it('keeps Web Mercator for the layer to convert', async () => {
      const { data, layerOptions } = await read(
        collection('EPSG:3857', feature('LineString', [PARIS, BERLIN])),
      );
      expect(data.features[0].geometry.coordinates).to.deep.equal([PARIS, BERLIN]);
      expect(layerOptions.originAndDestinationFieldIds.originGeometry.spatialReference).to.deep.equal({
        wkid: 3857,
      });
    });

    it('does not apply it to columns in degrees', async () => {
      const options = places(
        'urn:ogc:def:crs:EPSG::3857',
        [PARIS, { lat: 48.86, lon: 2.35 }],
        [BERLIN, { lat: 52.52, lon: 13.4 }],
      );
      expect(rounded((await read('from,to / a,b', options)).at('a'))).to.deep.equal([48.86, 2.35]);
    });

    it('converts UTM, unless the caller does', async () => {
      const options = places('urn:ogc:def:crs:EPSG::25832', [[571666, 5539110]], [[500000, 5000000]]);
      expect(rounded((await read('from,to / a,b', options)).at('a'))).to.deep.equal([50, 10]);
      const coordsToLatLng = ([x, y]) => ({ lng: x / 1e5, lat: y / 1e5 });
      expect((await read('from,to / a,b', { ...options, coordsToLatLng })).at('b')).to.deep.equal([50, 5]);
    });

    it('names one that is not known', async () => {
      const [{ said }] = await open(collection('EPSG:27700', feature('Point', [530000, 180000])));
      expect(said).to.include('"EPSG:27700", which is not known');
    });
  });

  describe('from ArcGIS', () => {
    it('has lines and dates, and may say that it is cut short', async () => {
      const { flows, places, said } = await read(
        json({
          spatialReference: { wkid: 102100 },
          exceededTransferLimit: true,
          fields: [{ name: 'date', type: 'esriFieldTypeDate' }],
          features: [
            {
              attributes: { origin: 'a', dest: 'b', count: 5, date: Date.UTC(2024, 0, 15) },
              geometry: { paths: [[PARIS, BERLIN]] },
            },
          ],
        }),
      );
      expect([flows, rounded([places[0].latlng.lat, places[0].latlng.lng])]).to.deep.equal([
        'a>b 5 @2024-01-15',
        [48.86, 2.35],
      ]);
      expect(said).to.include('more features');
    });

    it('has points, and polygons with holes', async () => {
      const square = (from, to) => [
        [from, from],
        [from, to],
        [to, to],
        [to, from],
        [from, from],
      ];
      const rings = [square(0, 9), square(1, 2).reverse(), square(20, 21)];
      const { geometries } = await tableOf({
        features: [{ x: 1, y: 2 }, { rings }, undefined].map((geometry) => ({ attributes: {}, geometry })),
      });
      expect(geometries.map((geometry) => geometry?.coordinates)).to.deep.equal([
        [1, 2],
        [rings.slice(0, 2), [rings[2]]],
        undefined,
      ]);
    });
  });

  describe('that is an object of objects', () => {
    it('has a row for each number but zero', async () => {
      const { names, rows, isCrossed } = await tableOf({ A: { B: 3, C: 0 }, B: { C: null, A: 1.5 }, C: {} });
      expect([names, rows.map(String), isCrossed]).to.deep.equal([
        ['origin', 'dest', 'count'],
        ['A,B,3', 'B,A,1.5'],
        true,
      ]);
      expect((await tableOf({ A: { B: 3 } })).rows).to.deep.equal([['A', 'B', 3]]);
    });

    it('stays rows by their ids if they have the same keys', async () => {
      const { names, isCrossed } = await tableOf({ A: { lat: 1, lon: 2 }, B: { lat: 3, lon: 4, size: 9 } });
      expect([names, isCrossed]).to.deep.equal([['id', 'lat', 'lon', 'size'], undefined]);
    });
  });

  describe('with thousands of keys', () => {
    const ZONES = 12_000;
    const flowsFrom = (zone) => Object.fromEntries(times(4, (i) => [`z${(zone + i + 1) % ZONES}`, i + 1]));

    for (const [form, value] of Object.entries({
      nested: () => Object.fromEntries(times(ZONES, (zone) => [`z${zone}`, flowsFrom(zone)])),
      listed: () => times(ZONES, (zone) => ({ zone: `z${zone}`, ...flowsFrom(zone) })),
    })) {
      it(`has three columns for a ${form} matrix`, async () => {
        const { length, rows } = await tableOf(value());
        expect([length, rows[5]]).to.deep.equal([48_000, ['z1', 'z3', 2]]);
      });
    }

    it('has no column for a key of one row’s own, and says so', async () => {
      const { names, length, said } = await tableOf(
        times(25_000, (i) => ({ from: 1, to: 2, [`own${i}`]: 1, ...(i % 100 === 0 && { mode: 'bus' }) })),
      );
      expect([names, length]).to.deep.equal([['from', 'to', 'mode'], 25_000]);
      expect(said).to.include('25,000 keys that few rows have');
    });
  });

  it('is refused if it is nested too deep', async () => {
    const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
    for (const source of [
      nested(101),
      nested(80_000),
      '['.repeat(3_000_000),
      `var a = [{b: ${nested(80_000)}}]`,
    ])
      expect((await refusal(source)).message).to.include('nested more than 100 deep');
  });
});
