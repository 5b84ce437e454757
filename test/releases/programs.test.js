// Runs the programs of every release on today's build, and compares with what each release itself gave.
import { expect } from 'chai';
import { listedDifferences, programs, recordingsOf } from './support/catalog.js';
import { differingParts } from './support/compare.js';
import { startRunner } from './support/runner.js';

const listed = listedDifferences();
const only = (result, parts) => Object.fromEntries(parts.map((part) => [part, result[part]]));

function expectAsRecorded(now, { release, result }, name) {
  const excused = listed
    .filter((row) => row.release === release && row.name === name)
    .map(({ part }) => part);
  const differing = differingParts(result, now);
  const unlisted = differing.filter((part) => !excused.includes(part));
  expect(only(now, unlisted), `unlike ${release}, and not in docs/upgrading.md`).to.deep.equal(
    only(result, unlisted),
  );
  const stale = excused.filter((part) => !differing.includes(part));
  expect(stale, `in docs/upgrading.md, but just as in ${release}`).to.deep.equal([]);
}

describe('the programs of the releases', () => {
  let runner;
  before(async () => (runner = await startRunner('dist')));
  after(() => runner?.close());

  for (const program of programs) {
    it(`${program.topic}: ${program.name}`, async () => {
      const recordings = recordingsOf(program);
      expect(recordings, 'recordings, which `npm run record` makes').not.to.deep.equal([]);
      const now = await runner.run(program);
      for (const recording of recordings) expectAsRecorded(now, recording, program.name);
    });
  }

  it('have names of their own', () => {
    const names = programs.map(({ name }) => name);
    expect(names.filter((name, i) => names.indexOf(name) < i)).to.deep.equal([]);
  });

  it('include all that docs/upgrading.md names', () => {
    const isRecorded = ({ name, release }) =>
      programs.some(
        (program) => program.name === name && recordingsOf(program).some((made) => made.release === release),
      );
    expect(listed.filter((row) => !isRecorded(row))).to.deep.equal([]);
  });
});
