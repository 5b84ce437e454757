import { expect } from 'chai';
import fc from 'fast-check';
import Papa from 'papaparse';
import { readFlows } from '../../src/csv/index.ts';
import { canvasFlowmapLayer, useDom } from '../support/dom.js';
import { SEEDED } from '../support/rows.js';

const HEADER = [
  'origin_id',
  'origin_name',
  'origin_lat',
  'origin_lon',
  'dest_id',
  'dest_name',
  'dest_lat',
  'dest_lon',
  'count',
];
const ROWS = [
  ['001', 'Zürich', 47.37, 8.54, '002', 'Saint-Œuf, “Nord”', 48.857, 2.352, 1200],
  ['002', 'Saint-Œuf, “Nord”', 48.857, 2.352, '010', 'Porto', 41.15, -8.61, 35],
];
const csv = (rows = ROWS, options) => Papa.unparse([HEADER, ...rows], { newline: '\n', ...options });
const german = ROWS.map((cells) =>
  cells.map((cell) => (typeof cell === 'number' ? cell.toLocaleString('de') : cell)),
);
const WINDOWS_1252 = { Œ: 0x8c, '“': 0x93, '”': 0x94 };

async function places(source, options) {
  const { data, layerOptions } = await readFlows(source, options);
  return canvasFlowmapLayer(data, layerOptions)
    .getLocations()
    .map((p) => [p.id, p.name, p.latlng.lat, p.latlng.lng, p.outgoing]);
}
const failure = (source, options) =>
  readFlows(source, options).then(
    () => expect.fail('it was read'),
    (error) => error,
  );
const EXPECTED = [
  ['001', 'Zürich', 47.37, 8.54, 1200],
  ['002', 'Saint-Œuf, “Nord”', 48.857, 2.352, 35],
  ['010', 'Porto', 41.15, -8.61, 0],
];

describe('readFlows', () => {
  useDom();
  const objects = ROWS.map((cells) => Object.fromEntries(cells.map((cell, i) => [HEADER[i], cell])));
  const forms = {
    'plain text': csv(),
    'a Blob': new Blob([csv()]),
    'an ArrayBuffer': new TextEncoder().encode(csv()).buffer,
    'a byte-order mark': Buffer.from(`\ufeff${csv()}`),
    'UTF-16 with a mark': Buffer.from(`\ufeff${csv(ROWS, { delimiter: '\t' })}`, 'utf16le'),
    'UTF-16 big-endian without one': Buffer.from(csv(), 'utf16le').swap16(),
    'Windows-1252': Uint8Array.from([...csv()], (char) => WINDOWS_1252[char] ?? char.charCodeAt(0)),
    'semicolons, decimal commas and thousands points': csv(german, { delimiter: ';' }),
    'quoted decimal commas': csv(german),
    'thousands commas': csv().replace('1200', '"1,200"'),
    'thousands spaces and a typographic minus': csv().replace('1200', '1\u202f200').replace('-8.61', '−8.61'),
    hemispheres: csv().replace('-8.61', '8.61° W'),
    'Excel’s separator line': `sep=|\r\n${csv(ROWS, { delimiter: '|' })}`,
    'a title above the header': `Trips, by town, 2024\nSource: a survey,,,,,,,,\n\n${csv()}`,
    'empty rows': `\n${csv().replace('\n', '\n\n,,,,,,,,\n')}\n \n`,
    'an unnamed index column': csv()
      .split('\n')
      .map((line, i) => `${i ? i - 1 : ''},${line}`)
      .join('\n'),
    'old Mac line endings': csv(ROWS, { newline: '\r' }),
    'mixed line endings': csv().replace('\n', '\r\n'),
    'ids kept by formula': csv().replace('001', '="001"'),
    'JSON rows': JSON.stringify(objects),
    'GeoJSON points': JSON.stringify({
      type: 'FeatureCollection',
      features: objects.map((properties) => ({ type: 'Feature', geometry: null, properties })),
    }),
    'GeoJSON lines': JSON.stringify({
      type: 'FeatureCollection',
      features: objects.map(({ origin_lon, origin_lat, dest_lon, dest_lat, ...properties }) => ({
        type: 'Feature',
        properties,
        geometry: {
          type: 'LineString',
          coordinates: [
            [origin_lon, origin_lat],
            [dest_lon, dest_lat],
          ],
        },
      })),
    }),
  };
  for (const [name, source] of Object.entries(forms)) {
    it(`gives the same flows from ${name}`, async () => expect(await places(source)).to.deep.equal(EXPECTED));
  }

  for (const header of [
    'From ID,From Name,From Latitude,From Longitude,To ID,To Name,To Latitude,To Longitude,Trips',
    'SOURCE,SOURCE_CITY,SOURCE_LAT,SOURCE_LNG,TARGET,TARGET_CITY,TARGET_LAT,TARGET_LNG,WEIGHT',
    'startStationId,startStationName,startLat,startLng,endStationId,endStationName,endLat,endLng,total trips',
    'PULocationID,pickup name,pickup_latitude,pickup_longitude,DOLocationID,drop-off name,dropoff_latitude,dropoff_longitude,passenger_count',
    'id_o,name_o,lat_o,lon_o,id_d,name_d,lat_d,lon_d,flow',
    'origin,originname,originlat,originlon,destination,destinationname,destlat,destlon,value',
    'id1,name1,y1,x1,id2,name2,y2,x2,n',
  ]) {
    it(`recognises ${header}`, async () =>
      expect(await places(csv().replace(/.*/, header))).to.deep.equal(EXPECTED));
  }

  it('lists the columns it found and those it needs, and takes options instead', async () => {
    const text = csv().replace('origin_lat', 'up');
    const error = await failure(text);
    expect(error.message).to.match(/the origin latitude.*"up"/);
    expect(error.columns).to.have.length(9);
    expect(
      await places(text, { originAndDestinationFieldIds: { originGeometry: { y: 'up' } } }),
    ).to.deep.equal(EXPECTED);
    expect((await readFlows(csv(), { valueField: null })).layerOptions).not.to.have.property('valueField');
    expect((await failure(csv(), { valueField: 'sum' })).message).to.match(/"sum".*"count"/);
  });

  describe('with a locations file', () => {
    const locations = Papa.unparse([
      ['Code', 'Name', 'Latitude', 'Longitude'],
      ...EXPECTED.map((place) => place.slice(0, 4)),
    ]);

    it('reads a flows table and reports an unknown place by its line', async () => {
      const flows = 'origin,dest,count\n001,002,1200\n002,010,35\n3,002,4';
      expect(await places(flows, { locations })).to.deep.equal(EXPECTED);
      expect((await readFlows(flows, { locations })).problems[0]).to.include({
        line: 4,
        value: '3',
        reason: 'unknown location',
      });
      expect((await failure(flows)).message).to.include('locations file');
    });

    it('reads a square matrix, however sparse', async () => {
      expect(await places(';001;002;010\n001;0;1 200;\n002;;;35\n010;0;0;0', { locations })).to.deep.equal(
        EXPECTED,
      );
      expect(await places(',001,002,010\n001,,1200,\n002,,,35\n010,,,', { locations })).to.deep.equal(
        EXPECTED,
      );
    });
  });

  describe('never misreads silently', () => {
    it('refuses a number that could be thousands or decimals', async () => {
      const text = 'from_lat;from_lon;to_lat;to_lon;count\n1;2;3;4;1.234';
      expect((await failure(text)).message).to.match(/"1.234".*line 2.*decimal/);
      expect((await readFlows(text, { decimal: ',' })).data.columns.count).to.deep.equal([1234]);
    });

    it('takes 1.200 beside 950 for thousands, and asks', async () => {
      const text = 'from_lat,from_lon,to_lat,to_lon,count\n1.5,2,3,4,1.200\n1,2,3,4,12.500\n1,2,3,4,950';
      const { data, questions, readOptions } = await readFlows(text);
      expect([data.columns.count, readOptions.decimal]).to.deep.equal([[1200, 12_500, 950], ',']);
      expect(questions[0].choices.map(({ label }) => label)).to.deep.equal([
        '1200, a whole number',
        'A fraction, about 1',
      ]);
      const answered = await readFlows(text, questions[0].choices[1].options);
      expect([answered.data.columns.count, answered.questions]).to.deep.equal([[1.2, 12.5, 950], []]);
    });

    it('asks for the order of dates unless it is plain or given', async () => {
      const text = (dates) =>
        ['from_lat,from_lon,to_lat,to_lon,date', ...dates.map((date) => `1,2,3,4,${date}`)].join('\n');
      expect((await readFlows(text(['01/02/2024', '13/02/2024 1:05 PM']))).data.columns.date).to.deep.equal([
        '2024-02-01',
        '2024-02-13T13:05',
      ]);
      const unsure = await readFlows(text(['01/02/2024']));
      expect(unsure.questions[0].choices).to.deep.equal([
        { label: '1 February 2024 (day first)', options: { dateOrder: 'dmy' } },
        { label: '2 January 2024 (month first)', options: { dateOrder: 'mdy' } },
      ]);
      expect([unsure.data.columns.date, unsure.readOptions.dateOrder]).to.deep.equal([['2024-02-01'], 'dmy']);
      expect((await readFlows(text(['01/02/2024']), { dateOrder: 'mdy' })).data.columns.date).to.deep.equal([
        '2024-01-02',
      ]);
    });

    it('names swapped coordinates and metres', async () => {
      const text = (...values) => `from_lat,from_lon,to_lat,to_lon\n${values.join('\n')}`;
      expect((await failure(text('-120,40,-74,41', '-100,35,-80,30', '-75,35,-80,30'))).message).to.include(
        'swapped',
      );
      expect((await failure(text('6000000,1000000,6100000,1100000'))).message).to.include('metres');
      const spatialReference = { wkid: 3857 };
      const originAndDestinationFieldIds = {
        originGeometry: { spatialReference },
        destinationGeometry: { spatialReference },
      };
      expect(
        (await places(text('6000000,1000000,6100000,1100000'), { originAndDestinationFieldIds }))[0][2],
      ).to.be.closeTo(47.354, 0.001);
    });

    it('skips a row of totals', async () => {
      const text = `${csv()}\nTotal,,50,10.9,,,50,-6.2,1235`;
      expect(await places(text)).to.deep.equal(EXPECTED);
      expect((await readFlows(text)).problems[0]).to.include({ line: 4, reason: 'a row of totals' });
    });

    it('keeps the accents of UTF-8 that has a stray byte, and says so', async () => {
      const { data, notes } = await readFlows(
        Buffer.from(csv().replace('Porto', 'Port#')).map((byte) => (byte === 35 ? 0xf3 : byte)),
      );
      expect([data.columns.origin_name[0], data.columns.dest_name[1], notes.length]).to.deep.equal([
        'Zürich',
        'Port\ufffd',
        1,
      ]);
    });

    it('skips a row whose cells have shifted, and gives each problem its line', async () => {
      const text = `${csv()}\n003,"two\nlines",1,1,004,x,2,2,5\n003,Washington, DC,1,1,004,x,2,2,5\n005,y,,1,004,x,2,2,5`;
      const { problems } = await readFlows(text);
      expect(problems.map(({ line, skipped }) => [line, skipped])).to.deep.equal([
        [6, true],
        [7, true],
      ]);
      expect(problems[0].reason).to.include('10 cells');
    });

    for (const [source, message] of [
      [`${csv()}\n003,"open,1,1,004,x,2,2,5\n003,a,1,1,004,x,2,2,5`, /quotation mark on line 4/],
      ['', /empty/],
      [HEADER.join(), /no rows/],
      ['just some words', /no columns/],
      ['{"a": ', /not valid JSON/],
      ['<!doctype html><p>Not found', /HTML/],
      [new Uint8Array([0x50, 0x4b, 3, 4, 9]), /Excel/],
      [{ size: 257 * 2 ** 20 }, /257 MB.*256 MB/],
      [42, /takes text/],
    ]) {
      it(`says ${message}`, async () => expect((await failure(source)).message).to.match(message));
    }
  });

  it('gives back any table that it is given', () => {
    const name = fc
      .string({ unit: fc.constantFrom(...'ab ,;"\né\t<'), maxLength: 8 })
      .map((text) => `x${text}x`);
    const angle = fc
      .integer({ min: -8999, max: 8999 })
      .map((n) => n / 100 + 0.001)
      .map((n) => +n.toFixed(3));
    const rows = fc.array(fc.tuple(name, name, angle, angle, name, name, angle, angle, fc.nat(1e6)), {
      minLength: 1,
      maxLength: 8,
    });
    const property = fc.asyncProperty(
      rows,
      fc.constantFrom(',', ';', '\t'),
      fc.constantFrom('\n', '\r\n'),
      async (table, delimiter, newline) => {
        const { data } = await readFlows(csv(table, { delimiter, newline }));
        expect(HEADER.map((column) => data.columns[column])).to.deep.equal(
          HEADER.map((_, i) => table.map((cells) => cells[i])),
        );
      },
    );
    return fc.assert(property, SEEDED);
  });

  describe('a large file', () => {
    const many = Array.from({ length: 30_000 }, (_, i) => [
      `${i}`,
      `"a",\r\n]é${i}`,
      1.5,
      2.5,
      'z',
      'Z',
      3.5,
      4.5,
      i,
    ]);
    const json = many.map((cells) => Object.fromEntries(cells.map((cell, i) => [HEADER[i], cell])));

    it('is read whole across its chunks, with rising progress', async () => {
      const progress = [];
      const { data, problems } = await readFlows(new Blob([csv(many, { newline: '\r\n' })]), {
        onProgress: (share) => progress.push(share),
      });
      expect([data.columns.count, problems]).to.deep.equal([many.map((_, i) => i), []]);
      expect(data.columns.origin_name.every((name, i) => name === `"a",\n]é${i}`)).to.equal(true);
      expect(progress).to.deep.equal(progress.toSorted((a, b) => a - b));
      expect(progress.at(-1)).to.equal(1);
    });

    it('is read whole as JSON and as GeoJSON', async () => {
      expect((await readFlows(JSON.stringify(json))).data.columns.origin_name).to.deep.equal(
        many.map((cells) => cells[1]),
      );
      const geoJson = {
        type: 'FeatureCollection',
        bbox: [1, 2, 3, 4],
        features: json.map((properties) => ({ type: 'Feature', geometry: null, properties })),
        name: 'a[b',
      };
      expect(JSON.stringify((await readFlows(JSON.stringify(geoJson, null, 1))).data)).to.equal(
        JSON.stringify(geoJson),
      );
    });

    it('keeps cells and lines in order, whether a column repeats its cells or not', async () => {
      const rows = Array.from({ length: 40_000 }, (_, i) => [
        `o${i}`,
        `n${i % 7}`,
        1,
        2,
        'b',
        '',
        3,
        4,
        i + 0.5,
      ]);
      rows.at(-1)[2] = 'north';
      const { data, problems } = await readFlows(csv(rows));
      for (const [i, name] of HEADER.entries())
        expect(
          data.columns[name].every((cell, row) => cell === rows[row][i]),
          name,
        ).to.equal(true);
      expect(data.columns.count).to.have.length(rows.length);
      expect(problems.map(({ row, line }) => [row, line])).to.deep.equal([[39_999, 40_001]]);
    });

    it('reads characters that lie across two pieces of a Blob or a buffer', async () => {
      // One of the three shifts puts a boundary inside a character of three bytes.
      for (const shift of ['', 'x', 'xx']) {
        const name = shift + '東'.repeat(400_000);
        const blob = new Blob([csv([ROWS[1], ROWS[0].with(1, name)])]);
        for (const source of [blob, await blob.arrayBuffer()]) {
          const { data, notes } = await readFlows(source);
          expect([data.columns.origin_name[1] === name, notes]).to.deep.equal([true, []]);
        }
      }
    });

    it('finds a JSON field that only the last row has', async () => {
      const rows = json.with(-1, { ...json.at(-1), constructor: 'late' });
      const { data } = await readFlows(JSON.stringify(rows));
      expect([data.columns.constructor[0], data.columns.constructor.at(-1)]).to.deep.equal([
        undefined,
        'late',
      ]);
    });

    it('stops when it is aborted', async () => {
      const controller = new AbortController();
      const reading = failure(csv(many), { signal: controller.signal });
      controller.abort();
      expect((await reading).name).to.equal('AbortError');
    });
  });
});
