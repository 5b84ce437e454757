import { expect } from 'chai';
import { readRecord, releases } from './support/catalog.js';
import { namesOf } from './support/names.js';

describe('the package', () => {
  let now;
  before(() => (now = namesOf('.', { withInherited: true })));

  for (const release of releases) {
    for (const [kind, names] of Object.entries(readRecord(`${release}/names`) ?? {})) {
      it(`has the names of ${release}: ${kind}`, () => {
        expect(names.filter((name) => !now[kind].includes(name))).to.deep.equal([]);
      });
    }
  }
});
