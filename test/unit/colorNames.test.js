import { expect } from 'chai';
import names from 'color-name';
import { colord, extend } from 'colord';
import namesPlugin from 'colord/plugins/names';
import fc from 'fast-check';
import { parseWithoutBrowser } from '../../src/style/colorNames.ts';
import { SEEDED } from '../support/rows.js';

extend([namesPlugin]);
const reference = (css) => Object.values(colord(css).toRgb());

const amount = (min, max, ...units) =>
  fc
    .tuple(fc.integer({ min: min * 10, max: max * 10 }), fc.constantFrom(...units))
    .map(([n, unit]) => n / 10 + unit);
const notation = (name, ...channels) =>
  fc
    .tuple(fc.tuple(...channels), fc.option(fc.oneof(amount(0, 2, ''), amount(0, 100, '%'))), fc.boolean())
    .map(([parts, alpha, hasCommas]) => {
      const [between, beforeAlpha] = hasCommas ? [', ', ','] : [' ', ' / '];
      return `${name}(${parts.join(between)}${alpha ? beforeAlpha + alpha : ''})`;
    });

describe('a colour, without a browser', () => {
  it('is what colord makes of each name, and of hex of any length', () => {
    for (const css of [...Object.keys(names), 'transparent', 'Teal', '#AbC', '#1238', '#12345680'])
      expect(parseWithoutBrowser(css), css).to.deep.equal(reference(css));
  });

  it('is what colord makes of rgb() and hsl(), but for the rounding of a half', () => {
    const [byte, share] = [amount(-5, 300, ''), amount(-5, 110, '%')];
    const hue = amount(-400, 800, '', 'deg', 'grad', 'rad', 'turn');
    const colors = fc.oneof(
      notation('rgb', byte, byte, byte),
      notation('RGBA', share, share, share),
      notation('hsl', hue, share, share),
    );
    const property = fc.property(colors, (css) => {
      const [own, theirs] = [parseWithoutBrowser(css), reference(css)];
      own.forEach((value, i) => expect(value, css).to.be.closeTo(theirs[i], i < 3 ? 1 : 0));
    });
    fc.assert(property, { ...SEEDED, numRuns: 1000 });
    expect(parseWithoutBrowser('hsl(210 60% 40%)')).to.deep.equal([41, 102, 163, 1]);
  });

  it('is nothing for other text', () => {
    for (const css of [
      '',
      'constructor',
      '#12345',
      'rgb(1, 2 3)',
      'rgb(1,2)',
      'rgb(1px 2 3)',
      'hsl(1,2,3)',
      5,
    ])
      expect(parseWithoutBrowser(css), css).to.equal(undefined);
  });
});
