import { expect } from 'chai';
import { useDom } from '../support/dom.js';
import { open, workbookFiles, zip } from '../support/files.js';
import { PLACES, read, refusal, WITH_PLACES } from '../support/reading.js';

const HEADER = ['from', 'to', 'count'];
const workbook = (sheets, options) => zip(workbookFiles(sheets, options));
const sheetOf = async (sheet, options) => (await open(workbook({ Data: sheet }, options)))[0];
const styled = (value, style = 1) => ({ xml: ` s="${style}"><v>${value}</v>` });
const typed = (type, value) => ({ xml: ` t="${type}"><v>${value}</v>` });

/** What some cells are read as. */
async function cellsOf(cells, options) {
  const { rows } = await sheetOf({ rows: [HEADER, ...cells.map((cell) => [1, 2, cell])] }, options);
  return rows.map((row) => row[2]);
}

describe('a workbook', () => {
  useDom();

  it('has whole hours', async () => {
    const hours = Array.from({ length: 23 }, (_, i) => i + 1);
    const cells = hours.map((hour) => styled((45306 + hour / 24).toPrecision(16)));
    expect(await cellsOf(cells, { formats: [22] })).to.deep.equal(
      hours.map((hour) => `2024-01-15T${`${hour}`.padStart(2, '0')}:00:00`),
    );
  });

  for (const [properties, days, date] of [
    ['date1904="1"', 43844, '2024-01-15'],
    ['date1904="true"', 43844, '2024-01-15'],
    ['date1904="false"', 45306, '2024-01-15'],
    ['', 59, '1900-02-28'],
    ['', 61, '1900-03-01'],
    ['dateCompatibility="0"', 60, '1900-02-28'],
  ]) {
    it(`has day ${days} on ${date} with ${properties || 'no properties'}`, async () =>
      expect(await cellsOf([styled(days)], { properties, formats: [14] })).to.deep.equal([date]));
  }

  it('has ISO dates as they stand, in any zone', async () => {
    const zone = process.env.TZ;
    process.env.TZ = 'Europe/Paris';
    const cells = ['2024-01-15T00:00:00', '2024-01-15T08:30:00', '2024-01-15'].map((text) =>
      typed('d', text),
    );
    const dates = await cellsOf(cells).finally(() =>
      zone ? (process.env.TZ = zone) : delete process.env.TZ,
    );
    expect(dates).to.deep.equal(['2024-01-15', '2024-01-15T08:30:00', '2024-01-15']);
  });

  it('tells dates from numbers by their formats', async () => {
    const dates = [31, 'd/m/yy;@', '[$-411]yyyy"年"m"月"', 'hh:mm:ss.000', 'yyyy\\-mm\\-dd\\Thh'];
    const numbers = [3, '0 "days"', '[Red]#,##0', '0.0\\ \\m', 'General" ms"', '0.00E+00', '@', '_-* "-"_-'];
    const formats = [...dates, ...numbers];
    expect(
      await cellsOf(
        formats.map((_, i) => styled(45306, i + 1)),
        { formats },
      ),
    ).to.deep.equal([...dates.map(() => '2024-01-15'), ...numbers.map(() => 45306)]);
  });

  it('has rich, escaped and computed text', async () => {
    const strings =
      '<si/><si><r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh></si><si><t>A_x0026_B &amp; &#134071;</t></si>';
    const cells = [
      typed('s', 0),
      typed('s', 1),
      typed('s', 2),
      { xml: ' t="str"><f>A1</f><v>007</v>' },
      typed('b', 1),
    ];
    expect(await cellsOf(cells, { strings })).to.deep.equal(['', '東京', 'A&B & 𠮷', '007', 'true']);
  });

  it('may have prefixes, and cells without addresses', async () => {
    const row = (cells) =>
      `<x:row>${cells.map((cell) => `<x:c t="str"><x:v>${cell}</x:v></x:c>`).join('')}</x:row>`;
    const { rows } = await sheetOf({ xml: `<x:worksheet>${row(HEADER)}${row(['a', '', 5])}</x:worksheet>` });
    expect(rows).to.deep.equal([['a', '', '5']]);
  });

  it('has no value for an error or a formula without a result, and says so', async () => {
    const cells = [
      5,
      typed('e', '#DIV/0!'),
      typed('n', 'NaN'),
      typed('n', 'INF'),
      { xml: '><f>1+2</f><v></v>' },
    ];
    const { rows, said } = await sheetOf({ rows: [HEADER, ...cells.map((cell) => [1, 2, cell])] });
    expect(rows.map((row) => row[2])).to.deep.equal([5, '', '', '', '']);
    expect(said).to.match(/error .* in 3 cells.*formulas in one cell have no saved results/);
  });

  it('is read from a visible sheet, past charts, with places from a hidden one', async () => {
    const book = workbook({
      Chart: { kind: 'chartsheet', xml: '<chartsheet/>' },
      Old: { state: 'hidden', rows: [HEADER, [1, 2, 999]] },
      Places: { state: 'veryHidden', rows: PLACES.split('\n').map((line) => line.split(',')) },
      New: { rows: [HEADER, [1, 2, 5]] },
    });
    expect((await read(book)).flows).to.equal('A>B 5');
    expect((await read(book, { sheet: 'Old' })).flows).to.equal('A>B 999');
  });

  it('repeats a merged cell over its range, but not a title', async () => {
    const { names, rows } = await sheetOf({
      rows: [
        ['Trips'],
        [...HEADER, 'mode'],
        ['a', 'b', 1, 'bus'],
        [null, 'c', 2],
        [],
        ['d', null, 3],
        [null, null, 4],
      ],
      merged: ['A1:D1', 'A3:A5', 'A6:B7', 'D3:XFD1048576'],
    });
    expect(names).to.deep.equal([...HEADER, 'mode']);
    expect(rows.map(String)).to.deep.equal(['a,b,1,bus', 'a,c,2,bus', 'd,d,3,bus', 'd,d,4,bus']);
  });

  it('has no columns for the gap before a stray cell', async () => {
    const rows = [HEADER, [1, 2, 5], { 0: 2, 1: 3, 2: 6, 16383: 'x' }];
    expect((await sheetOf({ rows })).names).to.have.length(4);
    expect((await read(workbook({ Data: { rows } }), WITH_PLACES)).flows).to.equal('A>B 5, B>C 6');
  });

  it('leaves out thousands of stray cells, and says so', async () => {
    const rows = Array.from({ length: 5000 }, (_, row) => ({ 0: 1, 1: 2, 2: 5, [row + 3]: 'x' }));
    const { names, length, said } = await sheetOf({ rows: [HEADER, ...rows] });
    expect([names, length]).to.deep.equal([HEADER, 5000]);
    expect(said).to.include('5,000 columns with a single cell');
  });

  it('is refused if it spans too many cells, or lacks a part', async () => {
    const rows = Array.from({ length: 8000 }, (_, row) => ({ [row]: 1, [row + 1]: 1 }));
    expect((await refusal(workbook({ Data: { rows } }))).message).to.include('more than 50,000,000 cells');
    const files = workbookFiles({ Data: { rows: [HEADER, [1, 2, 5]] } });
    files['xl/sheets/0.xml'] = files['xl/sheets/0.xml'].slice(0, -60);
    expect((await refusal(zip(files), WITH_PLACES)).message).to.include('workbook is damaged');
    delete files['xl/sheets/0.xml'];
    expect((await refusal(zip(files))).message).to.include('the sheet Data is missing');
  });
});
