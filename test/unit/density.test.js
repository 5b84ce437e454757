import { expect } from 'chai';
import fc from 'fast-check';
import sharp from 'sharp';
import { Chain } from '../../src/geometry/Chain.ts';
import { arc } from '../../src/geometry/curves.ts';
import { SumGrid } from '../../src/paint/density/SumGrid.ts';
import { stillSvg } from '../../src/picture/stillSvg.ts';
import { finish, together } from '../../src/util/work.ts';
import { stillOf } from '../support/pictures.js';
import { sample } from '../support/rows.js';

const SEEDED = { seed: 18, numRuns: 150 };
const between = (min, max) => fc.double({ min, max, noNaN: true });
const total = (sums) => sums.reduce((sum, each) => sum + each, 0);

function summed(sheet, weight, ...shape) {
  const [grid, chain] = [new SumGrid(sheet), new Chain()];
  arc(chain, ...shape);
  grid.weight = weight;
  grid.add(chain);
  return { sums: grid.sums, chain };
}

describe('the sums of a density', () => {
  it('get a flow’s weight for each pixel of its length, in any direction', () => {
    const flows = fc.tuple(between(0, 7), between(40, 90), between(-0.3, 0.3), between(0.01, 1));
    const property = fc.property(flows, fc.constantFrom(1, 2), ([angle, reach, bend, weight], ratio) => {
      const [dx, dy] = [reach * Math.cos(angle), reach * Math.sin(angle)];
      const sheet = { width: 200 * ratio, height: 200 * ratio, ratio };
      const { sums, chain } = summed(sheet, weight, 100 - dx, 100 - dy, 100 + dx, 100 + dy, bend);
      expect(total(sums) / (weight * ratio * chain.length())).to.be.closeTo(1, 0.03);
    });
    fc.assert(property, SEEDED);
  });

  it('lie only beside their line, however far beyond the edges it runs', () => {
    const lines = fc.tuple(between(1, 39), between(1, 29), between(0, 7), between(100, 1e8));
    const property = fc.property(lines, ([x, y, angle, reach]) => {
      const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
      const ends = [x - dx * reach, y - dy * reach, x + dx * reach, y + dy * reach];
      const { sums } = summed({ width: 40, height: 30, ratio: 1 }, 1, ...ends, 0);
      const distanceOf = (i) => Math.abs(((i % 40) + 0.5 - x) * dy - (Math.floor(i / 40) + 0.5 - y) * dx);
      expect(total(sums)).to.be.above(0);
      expect(sums.filter((sum, i) => sum && distanceOf(i) > 1.01)).to.have.length(0);
    });
    fc.assert(property, SEEDED);
  });
});

describe('a density in SVG', () => {
  it('is a sound PNG of the flows, made without a DOM', async () => {
    const options = { valueField: 'count', overlap: 'density', flowColors: ['#f00', '#f00'] };
    const svg = stillSvg(stillOf(sample(), options, { centre: [2, 5], zoom: 4, size: [800, 600] }));
    const [, width, png] = /<g id="flows"[^>]*><image width="(\d+)"[^>]*base64,([^"]+)"/.exec(svg);
    const { data, info } = await sharp(Buffer.from(png, 'base64'))
      .raw()
      .toBuffer({ resolveWithObject: true });
    const solid = new Uint32Array(Uint8Array.from(data).buffer).filter((pixel) => pixel >>> 24 > 100);
    expect(info.width).to.equal(+width);
    expect(solid.length).to.be.within(200, 5000);
    expect(solid.filter((pixel) => (pixel & 0xffffff) < 250 || pixel & 0xffff00)).to.have.length(0);
  });
});

describe('works that run together', () => {
  function* waiting(name, log) {
    try {
      yield;
      log.push(`${name} asks`);
      yield Promise.resolve();
      return name;
    } finally {
      log.push(`${name} ends`);
    }
  }

  it('all ask before one is waited for', () => {
    const log = [];
    expect(finish(together([waiting('a', log), waiting('b', log)]))).to.deep.equal(['a', 'b']);
    expect(log).to.deep.equal(['a asks', 'b asks', 'a ends', 'b ends']);
  });

  it('are all dropped with the whole', () => {
    const log = [];
    const work = together([waiting('a', log), waiting('b', log)]);
    while (log.length < 2) work.next();
    work.return();
    expect(log.slice(2)).to.deep.equal(['a ends', 'b ends']);
  });
});
