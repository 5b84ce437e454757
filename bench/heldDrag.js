// Drags the map and holds it, to see whether the strip that was uncovered gets its flows.
import { inkedShare, nextPicture, snapshot } from './flowsCanvas.js';
import { layer, map, mouse } from './stage.js';
import { nextFrame, presented, sleep } from './timing.js';

export { load, prepare } from './stage.js';

const STRIP = { x: 0, y: 0, width: 500, height: 720 };
const STEP = 25;
const HOLD = 3000;

/** @param enough The share of the ink after release at which the strip counts as filled. */
export async function dragAndHold(enough) {
  const before = map.containerPointToLatLng([0, 0]);
  mouse('mousedown', 300, 360);
  for (let moved = STEP; moved <= STRIP.width; moved += STEP) {
    await nextFrame();
    mouse('mousemove', 300 + moved, 360);
  }
  const start = performance.now();
  const holding = sleep(HOLD).then(() => false);
  const seen = [];
  do {
    const time = (await presented()) - start;
    seen.push({ time, strip: snapshot(STRIP) });
  } while (await Promise.race([holding, nextPicture().then(() => true)]));
  const held = inkedShare(snapshot(STRIP));
  if (Math.abs(map.latLngToContainerPoint(before).x - STRIP.width) > 1)
    throw new Error('The drag did not move the map.');

  mouse('mouseup', 300 + STRIP.width, 360);
  await layer.whenRendered();
  const released = inkedShare(snapshot(STRIP));
  const filled = seen.find(({ strip }) => inkedShare(strip) >= enough * released);
  return { held, released, timeToFill: filled?.time ?? Infinity };
}
