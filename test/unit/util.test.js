import { expect } from 'chai';
import fc from 'fast-check';
import { ascendingOrder } from '../../src/util/arrays.ts';
import { equal, share } from '../../src/util/equality.ts';
import { Memo } from '../../src/util/Memo.ts';
import { finishInSlices, inBatches, Job } from '../../src/util/work.ts';
import { SEEDED } from '../support/rows.js';

describe('equality', () => {
  it('shares an equal value whole, and copies any other', () => {
    const json = fc.jsonValue({ maxDepth: 3 }).map((value) => JSON.parse(JSON.stringify({ value })));
    const property = fc.property(json, json, (first, second) => {
      expect(share(first, structuredClone(first))).to.equal(first);
      const copy = share(first, second);
      expect(copy).to.deep.equal(second);
      expect(copy).to.not.equal(second);
    });
    fc.assert(property, SEEDED);
  });

  it('shares the parts that did not change', () => {
    const before = { a: { x: [1] }, b: { x: [2] } };
    const after = share(before, { a: { x: [1] }, b: { x: [3] } });
    expect(after.a).to.equal(before.a);
    expect(after.b).to.deep.equal({ x: [3] });
  });

  it('tells apart what only looks alike, and survives a cycle', () => {
    expect(equal([], {})).to.equal(false);
    expect(equal({ a: undefined }, { b: undefined })).to.equal(false);
    expect(equal(new Date(0), new Date(1))).to.equal(false);
    expect(equal(Float64Array.of(NaN), Float64Array.of(NaN))).to.equal(true);
    const cycle = {};
    cycle.self = cycle;
    expect(equal(share(undefined, cycle), cycle)).to.equal(true);
  });
});

describe('Memo', () => {
  const box = (value) => ({ value });
  const sign = (value) => ({ sign: Math.sign(value) });
  const sum = (last = 0, value) => last + value;

  it('runs a stage again only for new inputs', () => {
    const first = new Memo();
    const [one, two] = [first.run(box, 1), first.run(box, 2)];
    const second = new Memo(first);
    expect(second.run(box, 2)).to.equal(two);
    expect(second.run(box, 1)).to.equal(one);
    expect(second.run(box, 3)).to.deep.equal({ value: 3 });
  });

  it('keeps the identity of an equal result', () => {
    const first = new Memo();
    const positive = first.settle(sign, 1);
    expect(new Memo(first).settle(sign, 2)).to.equal(positive);
    expect(new Memo(first).settle(sign, -2)).to.deep.equal({ sign: -1 });
  });

  it('refuses to guess which earlier result a second use of a stage goes on from', () => {
    const memo = new Memo();
    memo.resume(sum, 1);
    expect(() => memo.resume(sum, 2)).to.throw('used twice');
  });

  it('resumes from the derivation it follows, never from an abandoned one', () => {
    const first = new Memo();
    first.resume(sum, 1);
    new Memo(first).resume(sum, 100);
    expect(new Memo(first).resume(sum, 2)).to.equal(3);
  });
});

describe('work', () => {
  it('stops at the deadline and goes on where it stopped', () => {
    const seen = [];
    const job = new Job(inBatches(5, 2, (...range) => seen.push(range.join('-'))));
    expect([job.advance(-1), ...seen]).to.deep.equal([false, '0-2']);
    expect([job.advance(Infinity), ...seen]).to.deep.equal([true, '0-2', '2-4', '4-5']);
  });

  it('waits for a promise, and cleans up when it is no longer wanted', async () => {
    const log = [];
    function* work() {
      try {
        yield Promise.resolve().then(() => log.push('answer'));
        log.push('resumed');
        yield;
        log.push('never');
      } finally {
        log.push('cleaned');
      }
    }
    await finishInSlices(work(), -1, () => !log.includes('resumed'));
    expect(log).to.deep.equal(['answer', 'resumed', 'cleaned']);
  });
});

describe('ascendingOrder', () => {
  it('orders the 4,000,000 places that the largest table can have', () => {
    const values = new Float64Array(4_000_000).map((_, i) => 4_000_000 - i);
    expect(ascendingOrder(values).every((index, rank) => index === 3_999_999 - rank)).to.equal(true);
  });
});
