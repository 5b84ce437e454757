// Each of the reader's rules has a file that is read rightly with it, and otherwise without it.
import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { useDom } from '../support/dom.js';
import { outcomeOf } from '../support/reading.js';

const SOURCE = new URL('../../src/read/', import.meta.url);
const CASES = new URL('rules/', import.meta.url);

/** What some modules export under a name that ends in _RULES. */
async function tablesIn(folder) {
  const urls = readdirSync(folder, { recursive: true })
    .filter((path) => /\.[jt]s$/.test(path))
    .map((path) => new URL(path, folder))
    .filter((url) => /const \w+_RULES\b/.test(readFileSync(url, 'utf8')));
  const exported = (await Promise.all(urls.map((url) => import(url)))).flatMap(Object.entries);
  return Object.fromEntries(exported.filter(([name]) => name.endsWith('_RULES')));
}

async function without(rules, name, run) {
  const all = { ...rules };
  delete rules[name];
  try {
    return await run();
  } finally {
    // Notes give their reasons in the order of the rules.
    for (const own of Object.keys(rules)) delete rules[own];
    Object.assign(rules, all);
  }
}

const [tables, cases] = [await tablesIn(SOURCE), await tablesIn(CASES)];

describe('the reader’s rules', () => {
  useDom();

  it('each have a case', () => {
    const namesOf = (all) =>
      Object.entries(all).flatMap(([table, rules]) => Object.keys(rules).map((name) => `${table}.${name}`));
    expect(namesOf(tables)).to.include('TIME_RULES.dated').and.to.have.members(namesOf(cases));
  });

  for (const [table, ofRules] of Object.entries(cases)) {
    for (const [name, [source, right, options]] of Object.entries(ofRules)) {
      it(`${table}.${name}: ${tables[table]?.[name]?.sentence}`, async () => {
        expect(await outcomeOf(source, options)).to.equal(right);
        const lacking = await without(tables[table], name, () => outcomeOf(source, options));
        expect(lacking, 'without the rule').not.to.equal(right);
      });
    }
  }
});
