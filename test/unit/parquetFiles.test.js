import { expect } from 'chai';
import { useDom } from '../support/dom.js';
import { open, parquet, wkb } from '../support/files.js';
import { read, refusal } from '../support/reading.js';

/** From pyarrow: a column n, and a column date in Asia/Tokyo. */
const ARROW_SCHEMA =
  '/////8gAAAAQAAAAAAAKAAwABgAFAAgACgAAAAABBAAMAAAACAAIAAAABAAIAAAABAAAAAIAAABgAAAABAAAALj///8AAAEKEAAAACAAAAAEAAAAAAAAAAQAAABkYXRlAAAAAAgADAAGAAgACAAAAAAAAQAEAAAACgAAAEFzaWEvVG9reW8AABAAFAAIAAYABwAMAAAAEAAQAAAAAAABAhAAAAAcAAAABAAAAAAAAAABAAAAbgAAAAgADAAIAAcACAAAAAAAAAEIAAAAAAAAAA==';

const describedBy = (key, value) => ({
  kvMetadata: [{ key, value: typeof value === 'string' ? value : JSON.stringify(value) }],
});
const pandas = (column) => describedBy('pandas', { columns: [{ name: 'date', ...column }] });
const geo = (column) => describedBy('geo', { columns: { geometry: column } });
const datesOf = async (date, options) => (await open(parquet({ date }, options)))[0].rows.flat();

describe('Parquet', () => {
  useDom();

  it('has pandas’ periods by their starts', async () => {
    // As pandas counts the periods of 15 May 2024.
    for (const [frequency, count, text] of [
      ['D', 19858, '2024-05-15'],
      ['B', 14184, '2024-05-15'],
      ['h', 476602, '2024-05-15T10:00:00'],
      ['W-SUN', 2838, '2024-05-13'],
      ['W-WED', 2837, '2024-05-09'],
      ['M', 652, '2024-05'],
      ['Q-DEC', 217, '2024-Q2'],
      ['Q-MAR', 220, '2024-04'],
      ['A-DEC', 54, '2024'],
      ['Y-JUN', 54, '2023-07'],
    ])
      expect(
        await datesOf([BigInt(count), null], pandas({ numpy_type: `period[${frequency}]` })),
      ).to.deep.equal([text, null]);
  });

  it('has times in their column’s zone', async () => {
    const times = ['2023-12-31T23:00Z', '2024-03-31T00:30Z', '2024-03-31T01:30Z'].map(
      (text) => new Date(text),
    );
    const inZone = (timezone) => datesOf(times, pandas({ metadata: { timezone } }));
    expect(await inZone('Europe/Paris')).to.deep.equal([
      '2024-01-01',
      '2024-03-31T01:30:00',
      '2024-03-31T03:30:00',
    ]);
    expect((await inZone('-03:30'))[0]).to.equal('2023-12-31T19:30:00');
    expect((await datesOf(times, describedBy('ARROW:schema', ARROW_SCHEMA)))[0]).to.equal(
      '2024-01-01T08:00:00',
    );
    const [{ rows, said }] = await open(
      parquet({ date: times }, pandas({ metadata: { timezone: 'Nowhere' } })),
    );
    expect([rows[0][0], said.includes('in UTC')]).to.deep.equal(['2023-12-31T23:00:00', true]);
  });

  it('has its crs applied, once to equal lines too', async () => {
    const line = wkb([
      [261601, 6251140],
      [1491681, 6894700],
    ]);
    const column = { encoding: 'WKB', crs: { type: 'ProjectedCRS', id: { authority: 'EPSG', code: 3857 } } };
    const { data } = await read(
      parquet({ geometry: Array(9).fill(line), count: Array(9).fill(5) }, geo(column)),
    );
    expect(
      data.features.map(({ geometry }) =>
        geometry.coordinates
          .flat()
          .map((value) => value.toFixed(2))
          .join(),
      ),
    ).to.deep.equal(Array(9).fill('2.35,48.86,13.40,52.52'));
  });

  it('has GeoArrow’s lines', async () => {
    const schema = [
      { name: 'root', num_children: 1 },
      { name: 'geometry', repetition_type: 'OPTIONAL', converted_type: 'LIST', num_children: 1 },
      { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
      { name: 'element', repetition_type: 'REQUIRED', num_children: 2 },
      ...['x', 'y'].map((name) => ({ name, repetition_type: 'REQUIRED', type: 'DOUBLE' })),
    ];
    const geometry = [
      [
        { x: 20, y: 10 },
        { x: 21, y: 11 },
      ],
      null,
    ];
    expect(
      (await read(parquet({ geometry }, { schema, ...geo({ encoding: 'linestring' }) }))).flows,
    ).to.equal('20,10>21,11');
  });

  it('is refused if a column claims fewer than no children', async () => {
    const schema = [
      { name: 'root', num_children: 1 },
      { name: 'outer', repetition_type: 'REQUIRED', num_children: 1 },
      { name: 'x', repetition_type: 'REQUIRED', type: 'DOUBLE' },
    ];
    const file = Buffer.from(parquet({ outer: [{ x: 1 }] }, { schema }));
    // The count follows the name. Thrift spells 1 as 2, and -1 as 1.
    file[file.indexOf('outer\x15\x02') + 6] = 1;
    expect((await refusal(file)).message).to.include('its schema is broken');
  });

  it('is refused by the name of a codec that cannot be read', async () => {
    const file = parquet({ a: [1] }, { codec: 'BROTLI', compressors: { BROTLI: (bytes) => bytes } });
    expect((await refusal(file)).message).to.include('packed with BROTLI');
  });
});
