// How the reader weighs its candidates.
import { expect } from 'chai';
import { contenders, counters, differing, favours, rulesOut, weigh } from '../../src/read/guess/evidence.ts';

const has = (letter) => (word) => word.includes(letter);
const RULES = {
  weak: favours('weak', 'w', has('w')),
  strong: favours('strong', 's', has('s')),
  other: favours('strong', 't', has('t')),
  decisive: favours('decisive', 'd', has('d')),
  against: counters('strong', 'a', has('a')),
  out: rulesOut('o', has('o')),
};
const wordsOf = (ranking) => ranking.map(({ candidate }) => candidate);

describe('evidence', () => {
  it('ranks by strength, keeps the order of equals, and drops what is ruled out', () => {
    const ranking = weigh(['a', '', 'w', 't', 's', 'wst', 'd', 'do'], RULES);
    expect(wordsOf(ranking)).to.deep.equal(['d', 'wst', 't', 's', 'w', '', 'a']);
    expect(ranking[1].reasons).to.deep.equal(['s', 't']);
  });

  it('is sure only where a whole strong rule parts the best from the next', () => {
    const closeOf = (...words) => wordsOf(contenders(weigh(words, RULES)));
    expect([closeOf('s', ''), closeOf('s', 'w'), closeOf('', 'a')]).to.deep.equal([['s'], ['s', 'w'], ['']]);
  });

  it('keeps the best of those that give one map', () => {
    expect(differing(['ab', 'ac', 'bc'], (a, b) => a[0] === b[0])).to.deep.equal(['ab', 'bc']);
  });
});
