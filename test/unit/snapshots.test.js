import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { drawScene, SCENE_NAMES, snapshotPath } from '../support/snapshotScenes.js';

describe('the pictures of seeded scenes', () => {
  for (const name of SCENE_NAMES) {
    it(`are as recorded: ${name}`, () => {
      const recorded = readFileSync(snapshotPath(name), 'utf8').replaceAll('\r\n', '\n');
      expect(drawScene(name), 'if this is meant, run `npm run snapshots` and look').to.equal(recorded);
    });
  }
});
