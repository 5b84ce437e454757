// docs/api.md: starting, pausing and timing the animation.
import { each, fork, frame, make, makeMap, pause, rendered, show } from '../support/kit.js';
import { isSameScreen, screenOf } from '../support/pictures.js';

async function moves(layer, map) {
  const before = await rendered(layer).then(() => screenOf(map));
  await pause(120);
  for (let i = 0; i < 4; i++) await frame();
  return !isSameScreen(before, await screenOf(map));
}

export default {
  d396a75: {
    playing: async () => {
      const map = makeMap();
      // A cycle of this length stands still for all that a picture can show.
      const layer = await show(fork(), { animationStarted: true, animationDuration: 1e12 }, map);
      const steps = {
        slow: () => layer,
        quick: () => layer.setAnimationDuration(1700).setAnimationEasing('Linear', 'None'),
        paused: () => layer.pauseAnimation(),
        playing: () => layer.playAnimation(),
        unusableDuration: () => layer.setAnimationDuration('soon'),
        stopped: () => layer.stopAnimation(),
      };
      return each(steps, async (step) => ({
        moves: await moves(step(), map),
        started: layer.options.animationStarted,
      }));
    },

    'the phase through setData': async () => {
      const map = makeMap();
      const layer = await show(fork(), {}, map);
      const before = await rendered(layer.seekAnimation(0.7)).then(() => screenOf(map));
      await rendered(layer.setData(fork()));
      return { kept: isSameScreen(before, await screenOf(map)) };
    },

    easings: () => each(make().getAnimationEasingOptions(), ({ types }) => types.join(' ')),

    'reduced motion': async () => {
      await window.drive('page', 'emulateMedia', { reducedMotion: 'reduce' });
      try {
        const map = makeMap();
        const layer = await show(fork(), { animationStarted: true }, map);
        return { byOption: await moves(layer, map), byCall: await moves(layer.playAnimation(), map) };
      } finally {
        await window.drive('page', 'emulateMedia', { reducedMotion: null });
      }
    },
  },
};
