import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { PAGE, withReference } from '../../scripts/reference.mjs';
import { OPTIONS } from '../../src/options/table.ts';

describe('the reference of options', () => {
  const page = readFileSync(PAGE, 'utf8');

  it('is what `npm run reference` writes from the table', () => {
    expect(page).to.equal(withReference(page));
  });

  it('has a line for every option', () => {
    const named = [...page.matchAll(/^\| \[?`(\w+)`/gm)].map(([, name]) => name);
    expect(named).to.include.members(Object.keys(OPTIONS));
  });
});
