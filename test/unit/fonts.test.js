import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import sharp from 'sharp';
import { familiesIn } from '../../src/cli/fontNames.ts';
import { readFont } from '../../src/cli/fonts.ts';
import { familyFor } from '../../src/cli/lettering.ts';
import { pngOf } from '../../src/cli/png.ts';
import { run } from '../../src/cli/run.ts';
import { Terminal } from '../../src/cli/Terminal.ts';
import { widthOf } from '../../src/map/figure/text.ts';
import { blockFont, collectionOf } from '../support/blockFont.js';

const SIZE = 40;
const REGIONAL = collectionOf(
  ['JP', 'KR', 'SC', 'TC'].map((region) => blockFont(`Block ${region}`, 400, 500)),
);

describe('the command’s further fonts', () => {
  let folder;
  const at = (name) => join(folder, name);
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'flowmap-fonts-'));
    writeFileSync(at('Block-Regular.ttf'), blockFont('Block', 400, 500));
    writeFileSync(at('Block-Bold.ttf'), blockFont('Block', 700, 750));
    writeFileSync(at('flows.csv'), 'from,to,n\nFrance,Spain,3\nSpain,Italy,4');
  });
  after(() => rmSync(folder, { recursive: true }));

  /** The box of a line's ink, and how many pixels are inked. */
  async function inkOf(text, attributes) {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="900" height="80" font-size="${SIZE}">
      <g font-family="sans-serif"><text x="450" y="60" ${attributes}>${text}</text></g></svg>`;
    const { content, warnings } = await pngOf(svg, 1, [await readFont(at('Block-Regular.ttf'))], 'en');
    expect(warnings).to.deep.equal([]);
    const alpha = await sharp(content).extractChannel('alpha').raw().toBuffer();
    const columns = [...alpha.keys()].filter((i) => alpha[i] > 127).map((i) => i % 900);
    return { left: Math.min(...columns), right: Math.max(...columns) + 1, area: columns.length };
  }

  async function command(...args) {
    let text = '';
    const stream = { write: (own) => (text += own) };
    const code = await run([at('flows.csv'), ...args], new Terminal(stream, stream, () => 0), '1');
    return { code, text };
  }

  it('set bold text in the bold face beside the regular one', async () => {
    expect(await inkOf('東京', '')).to.deep.equal({ left: 450, right: 530, area: 80 * 20 });
    expect((await inkOf('東京', 'font-weight="700"')).area).to.equal(80 * 30);
  });

  it('set a mixed line at its measured width, by any anchor', async () => {
    const text = '서울 office &amp; Łódź 東';
    const width = widthOf(text.replace('&amp;', '&'), { size: SIZE, isBold: true });
    const { area: ofLatin } = await inkOf('office &amp; Łódź', 'font-weight="700"');
    for (const [anchor, share] of Object.entries({ middle: 0.5, end: 1 })) {
      const { left, right, area } = await inkOf(text, `font-weight="700" text-anchor="${anchor}"`);
      expect(left).to.be.closeTo(450 - share * width, 2);
      expect(right - left).to.be.closeTo(width, 6);
      expect(area).to.be.closeTo(ofLatin + 120 * 30, 100);
    }
  });

  it('take from a collection the family of the locale, or else of the text', () => {
    const cases = [
      ['深圳', 'en', 'SC'],
      ['서울 市', 'en', 'KR'],
      ['東京の', 'en', 'JP'],
      ['東京', 'ja', 'JP'],
      ['臺北', 'zh-TW', 'TC'],
    ];
    for (const [text, locale, region] of cases)
      expect(familyFor(REGIONAL, text, locale)).to.equal(`Block ${region}`);
  });

  it('have no family when they are cut short', () => {
    for (const length of [4, 20, 100]) expect(familiesIn(REGIONAL.subarray(0, length))).to.deep.equal([]);
  });

  it('are named in an SVG, after its own', async () => {
    await command('-o', at('map.svg'), '--font', at('Block-Regular.ttf'), '--title', '東京');
    const lists = new Set(readFileSync(at('map.svg'), 'utf8').match(/font-family="[^"]*"/g));
    expect([...lists].join()).to.match(/^font-family="Arial, [^"]*, &quot;Block&quot;, sans-serif"$/);
  });

  it('are checked for an SVG too', async () => {
    const { code, text } = await command('-o', at('map.svg'), '--font', at('flows.csv'));
    expect(code).to.equal(1);
    expect(text).to.include('flows.csv: this is no TrueType');
  });
});
