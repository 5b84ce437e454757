import { expect } from 'chai';
import { scaleLinear, scaleLog, scaleSqrt } from 'd3-scale';
import fc from 'fast-check';
import { makeScale, TOP_LEVEL } from '../../src/style/scales.ts';
import { SEEDED } from '../support/rows.js';

const anyNumber = fc.oneof(
  fc.integer({ min: -20, max: 20 }),
  fc.integer().map((value) => value / 1000),
);
const positive = anyNumber.map((value) => Math.abs(value) || 1);

describe('a scale', () => {
  for (const [type, reference, end] of [
    ['linear', scaleLinear, anyNumber],
    ['sqrt', scaleSqrt, anyNumber],
    ['log', scaleLog, positive],
  ]) {
    it(`gives the very numbers of d3’s ${type} scale, with a domain in either order`, () => {
      const domains = fc.uniqueArray(end, { minLength: 2, maxLength: 2 });
      const values = fc.oneof(anyNumber, fc.constantFrom(NaN, Infinity, -Infinity));
      const property = fc.property(domains, values, fc.nat(TOP_LEVEL), (domain, value, level) => {
        const [own, d3] = [makeScale(domain, type), reference().domain(domain).clamp(true)];
        const t = level / TOP_LEVEL;
        expect(own.valueAt(t)).to.equal(d3.invert(t));
        for (const each of [value, d3.invert(t), d3.invert((level + 0.5) / TOP_LEVEL)])
          expect(own.level(each)).to.deep.equal(Math.round(TOP_LEVEL * d3(each)));
      });
      fc.assert(property, { ...SEEDED, numRuns: 2000 });
    });

    it(`of one ${type} value gives it the middle level, and others an end’s`, () => {
      expect([4, 5, 6].map(makeScale([5, 5], type).level)).to.deep.equal([0, TOP_LEVEL / 2, TOP_LEVEL]);
    });
  }
});
