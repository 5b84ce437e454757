// Rewrites the pictures in test/snapshots. Look at those that change before you commit them.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { drawScene, SCENE_NAMES, snapshotPath } from '../test/support/snapshotScenes.js';

const pictures = SCENE_NAMES.map((name) => [snapshotPath(name), drawScene(name)]);
rmSync('test/snapshots', { recursive: true, force: true });
mkdirSync('test/snapshots');
for (const [path, svg] of pictures) writeFileSync(path, svg);
