// The kinds of file that readFlows opens. Each is told by its content.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { gzipSync, strToU8, zipSync } from 'fflate';
import writeXlsxFile from 'write-excel-file/universal';
import { useDom } from '../support/dom.js';
import { parquet } from '../support/files.js';
import { itReads, lines, PLACES, read, refusal, WITH_PLACES as P } from '../support/reading.js';

const CSV = strToU8(lines('from,to,count / 1,2,5 / 2,3,1.234'));
const ROWS = [
  { from: 1, to: 2, count: 5 },
  { from: 2, to: 3, count: 1.234 },
];
const FLOWS = 'A>B 5, B>C 1.234';
const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [
        name,
        typeof content === 'string' ? strToU8(lines(content)) : content,
      ]),
    ),
  );
const workbook = (sheets) =>
  writeXlsxFile(
    Object.entries(sheets).map(([sheet, data]) => ({ sheet, data, dateFormat: 'dd/mm/yyyy' })),
  ).toBlob();

describe('formats', () => {
  useDom();
  itReads([
    ['gzip', gzipSync(CSV), FLOWS, P],
    [
      'a zip with both tables and some litter',
      zip({
        'README.txt': 'a,b',
        '__MACOSX/._a.csv': '\0',
        'b/stations.csv': PLACES,
        'a.csv.gz': gzipSync(CSV),
      }),
      FLOWS,
      {},
      /^Numbers such as[^.]*\.234[^.]*\.[^.]*\.$/,
    ],
    [
      'the file of a zip that is asked for',
      zip({ 'a.csv': CSV, 'b.csv': 'from,to / 3,1' }),
      'C>A',
      { ...P, sheet: 'b.csv' },
    ],
    [
      'the first file of a zip, and names the others',
      zip({ 'a.csv': CSV, 'b.csv': 'from,to / 3,1' }),
      FLOWS,
      P,
      /"b.csv" could be meant/,
    ],
    [
      'Parquet',
      parquet(
        { from: [1n, 2n], to: [2n, 3n], count: [5, 1.234], date: [new Date('2024-01-15'), null] },
        { rowGroupSize: 1 },
      ),
      'A>B 5 @2024-01-15, B>C 1.234 @null',
      P,
    ],
    [
      'Parquet with gzip',
      parquet(
        { from: [1, 2], to: [2, 3], count: [5, 1.234] },
        { codec: 'GZIP', compressors: { GZIP: gzipSync } },
      ),
      FLOWS,
      P,
    ],
    ['a variable', `// Trips\nvar flows = ${JSON.stringify(ROWS)};\n`, FLOWS, P],
    [
      'a loose literal',
      "export const flows = [{from: 1, to: 2, count: 5}, /* last */ {'from': 2, to: 3, count: 1.234},]",
      FLOWS,
      P,
    ],
    ['an object a line', ROWS.map((row) => JSON.stringify(row)).join('\n'), FLOWS, P],
    ['rows under any member', JSON.stringify({ meta: { year: 1 }, result: { records: ROWS } }), FLOWS, P],
    ['lists of cells', JSON.stringify([Object.keys(ROWS[0]), ...ROWS.map(Object.values)]), FLOWS, P],
    [
      'positions by name',
      'from,to / A,B',
      'A>B',
      { locations: 'var places = {"A": [20, 10], "B": [21, 11]}' },
    ],
    [
      'WKT lines',
      'n,geom / 5,"LINESTRING (20 10, 20.5 12, 21 11)" / 6,"SRID=4326;MULTILINESTRING((21 11,22 12))" / 7,oops',
      '20,10>21,11 5, 21,11>22,12 6',
    ],
    ['WKT points', 'to_geom,from_geom / POINT (21 11),POINT Z (20 10 5)', '20,10>21,11'],
  ]);

  it('reads places as WKT', async () => {
    const { at, areas } = await read('from,to / a,b', {
      locations: 'id;WKT / a;POLYGON((0 40,2 40,2 42,0 42,0 40)) / b;POLYGON((4 40,6 40,6 42,4 42,4 40))',
    });
    expect([at('b'), areas.features.length]).to.deep.equal([[41, 5], 2]);
  });

  it('reads a workbook, with its title, dates and a sheet of places', async () => {
    const book = await workbook({
      About: [
        ['Made for a test', 'in 2024'],
        ['By', 'nobody'],
      ],
      Trips: [
        ['Trips by day'],
        [],
        ['From', 'To', 'Count', 'Date', 'Remark'],
        [1, 2, 5, new Date('2024-01-15'), '0,5'],
        [2, 3, 1.234, new Date('2024-01-16'), '1,5'],
        [2, 9, 1, new Date('2024-01-16')],
      ],
      Stations: PLACES.split('\n').map((line) => line.split(',')),
    });
    const { flows, problems, readOptions, sheets } = await read(book);
    expect([flows, problems[0].line, readOptions.sheet, sheets]).to.deep.equal([
      'A>B 5 @2024-01-15, B>C 1.234 @2024-01-16',
      6,
      'Trips',
      ['Trips', 'About'],
    ]);
  });

  it('reads a zipped shapefile in its projection', async () => {
    const { at, areas, flows } = await read('from,to / 1,2', {
      locations: readFileSync('test/fixtures/zones-utm32.zip'),
    });
    expect([flows, areas.features.length]).to.deep.equal(['Süd>Nord', 2]);
    // The first square is centred on the central meridian of UTM zone 32, 5,000 km north of the equator.
    expect(at('Süd').map((degrees) => degrees.toFixed(3))).to.deep.equal(['45.153', '9.000']);
  });

  it('never runs a script', async () => {
    for (const source of [
      'var a = [{from: (globalThis.ran = 1), to: 2}];',
      'var a = [{"from": 1, "to": 2}]; globalThis.ran = 1',
    ])
      expect((await refusal(source, P)).message).to.include('never run');
    expect(globalThis.ran).to.equal(undefined);
  });

  it('names the format of a damaged file', async () => {
    const cut = (bytes) => new Uint8Array(bytes).slice(0, -12);
    expect((await refusal(cut(gzipSync(CSV)), P)).message).to.include('gzip file is damaged');
    expect((await refusal(cut(zip({ 'a.csv': CSV })).slice(0, -20), P)).message).to.include(
      'zip archive is damaged',
    );
    expect((await refusal(cut(parquet({ a: [1] })), P)).message).to.include('Parquet file is damaged');
    expect((await refusal(zip({ 'a.shp': 'x' }))).message).to.include('lacks its .dbf');
  });

  it('refuses a file with a bit flipped in its data, and does not hang', async () => {
    const flipped = (bytes, at, bit = 1) =>
      new Uint8Array(bytes).map((byte, i) => (i === at ? byte ^ bit : byte));
    for (const packed of [gzipSync(CSV, { level: 0 }), zipSync({ 'a.csv': CSV }, { level: 0 })])
      expect(
        (await refusal(flipped(packed, Buffer.from(packed).indexOf('1,2,5') + 4), P)).message,
      ).to.include('checksum');
    expect((await refusal(flipped(parquet({ from: [1, 2, 3] }), 7, 128), P)).message).to.include('damaged');
    const topology = { type: 'Topology', arcs: [], objects: { a: { type: 'LineString', arcs: [3] } } };
    expect((await refusal(JSON.stringify(topology))).message).to.include('TopoJSON is damaged');
  });

  it('applies the size limit to what a file unpacks to, whatever it declares', async function () {
    this.timeout(60_000);
    const packed = gzipSync(readFileSync('data/us-flights.csv'), { level: 0 });
    new DataView(packed.buffer).setUint32(packed.length - 4, 300 * 2 ** 20, true);
    expect((await refusal(packed)).message).to.match(/unpacks to 300 MB.*256 MB/);
    const zipped = zipSync({ 'a.csv': new Uint8Array(257 * 2 ** 20) }, { level: 1 });
    expect((await refusal(zipped)).message).to.match(/unpacks to 257 MB.*256 MB/);
    // Of many members in a row, a gzip file declares only the last one's size.
    const members = new Blob(Array(33).fill(gzipSync(new Uint8Array(8 * 2 ** 20))));
    expect((await refusal(members)).message).to.match(/unpacks to more than 256 MB/);
  });

  describe('legacy code pages', () => {
    /** Encodes by looking each character up among all that the decoder gives. */
    function encode(text, encoding) {
      const decoder = new TextDecoder(encoding);
      const codes = Array.from({ length: 0x8080 }, (_, i) =>
        i < 0x80 ? [0x80 + i] : [0x80 + ((i - 0x80) >> 8), (i - 0x80) & 0xff],
      );
      const known = new Map(
        codes
          .map((bytes) => [
            decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode(),
            bytes,
          ])
          .reverse(),
      );
      return Uint8Array.from(
        [...text].flatMap((char) => (char < '\x80' ? char.charCodeAt(0) : known.get(char))),
      );
    }
    for (const [encoding, ...names] of [
      ['Windows-1251', 'Москва', 'Тверь'],
      ['Windows-1251', 'САНКТ-ПЕТЕРБУРГ', 'Нижний Новгород'],
      ['GBK', '北京', '上海'],
      ['GBK', '广州市', '深圳市'],
      ['GBK', 'Zürich', 'Genève'],
      ['Shift_JIS', '東京', '大阪'],
      ['Shift_JIS', 'さいたま', 'ニセコ'],
      ['EUC-KR', '서울', '부산'],
      ['Big5', '臺北市', '高雄市'],
      ['Windows-1250', 'Łódź', 'Wrocław'],
      ['Windows-1254', 'İstanbul', 'Muğla'],
      ['Windows-1254', 'Eskişehir', 'Çanakkale'],
      ['Windows-1252', 'Garður', 'Þingvellir'],
      ['Windows-1252', 'Mývatn', 'Húsavík'],
      ['Windows-1252', 'São Paulo', 'Conceição'],
      ['Windows-1252', 'Århus', 'Tromsø'],
    ]) {
      it(`reads ${names.join(' and ')} as ${encoding}, and says so`, async () => {
        const { flows, said } = await read(
          encode(`from,from_lat,from_lon,to,to_lat,to_lon\n${names[0]},1,2,${names[1]},3,4`, encoding),
        );
        expect([flows, said.includes(encoding)]).to.deep.equal([names.join('>'), true]);
      });
    }
  });
});
