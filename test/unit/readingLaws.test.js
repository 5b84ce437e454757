// What holds for the reading of any table.
import { expect } from 'chai';
import fc from 'fast-check';
import { useDom } from '../support/dom.js';
import { read } from '../support/reading.js';
import { SEEDED } from '../support/rows.js';
import { csvOf, SAVINGS, tables } from '../support/tables.js';

/** A result or a refusal. `map` has the flows and where their places lie, and is absent from a refusal. */
async function attempt(source, options) {
  const result = await read(source, options).catch((error) => error);
  if (result instanceof Error && result.name !== 'Error') throw result;
  const positions = result.places?.map(({ latlng }) => `${latlng.lat},${latlng.lng}`).sort();
  return { ...result, map: positions && `${result.flows} at ${positions.join(' ')}` };
}

const textsOf = ({ questions }) => questions.map(({ text }) => text);
const forAnyTable = (check, numRuns = 150) =>
  fc.assert(
    fc.asyncProperty(tables, ({ rows, options }) => check(csvOf(rows), options, rows)),
    { ...SEEDED, numRuns },
  );

function deepFreeze(value) {
  if (value && typeof value === 'object') Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

describe('any table', () => {
  useDom();

  it('gives the same map from its readOptions, with no question', async () => {
    const seen = { sure: 0, unsure: 0 };
    await forAnyTable(async (source, options) => {
      const first = await attempt(source, options);
      if (!first.map) return;
      seen[first.questions.length ? 'unsure' : 'sure']++;
      const again = await attempt(source, { ...options, ...first.readOptions });
      expect([again.map, textsOf(again)]).to.deep.equal([first.map, []]);
    });
    expect(Math.min(seen.sure, seen.unsure), 'tables of either sort').to.be.above(15);
  });

  it('has each question settled by each choice, and is read as by the first', () =>
    forAnyTable(async (source, options) => {
      const first = await attempt(source, options);
      for (const { text, choices } of first.questions) {
        const labels = choices.map(({ label }) => label);
        expect(new Set(labels.filter(Boolean)).size, `${labels}`).to.equal(choices.length);
        for (const choice of choices) {
          const again = await attempt(source, { ...options, ...choice.options });
          expect(textsOf(again), choice.label).not.to.include(text);
          if (first.map && choice === choices[0]) expect(again.map, text).to.equal(first.map);
        }
      }
    }));

  it('has plain JSON for its readOptions and choices, and leaves the caller’s options alone', () =>
    forAnyTable(async (source, options) => {
      const given = { ...options, where: {}, aliases: { Atlantis: [30, -40] }, reshape: { paths: false } };
      const { readOptions = {}, questions } = await attempt(source, deepFreeze(given));
      expect(JSON.parse(JSON.stringify([readOptions, questions]))).to.deep.equal([readOptions, questions]);
      await attempt(source, deepFreeze({ ...options, ...readOptions }));
    }));

  for (const [name, save] of Object.entries(SAVINGS)) {
    it(`gives the same map, or a question, with ${name}`, () =>
      forAnyTable(async (source, options, rows) => {
        const clean = await attempt(source, options);
        if (!clean.map || clean.questions.length) return;
        const saved = await attempt(save(rows), options);
        if (!saved.questions.length) expect(saved.map?.toLowerCase()).to.equal(clean.map.toLowerCase());
      }, 40));
  }
});
