import { passesOf } from '../../picture/passes.js';
import type { Still } from '../../picture/Still.js';
import { comparedTimesOf } from '../../state/comparedTimes.js';
import { clamp } from '../../util/values.js';
import type { Easel } from '../Easel.js';
import { drawPlaces, warnOfOmitted } from '../placesCanvas.js';
import { drawCaption } from './caption.js';
import type { Film, Run } from './Film.js';

/** In milliseconds: 25 frames a second. */
const FRAME = 40;
/** A slow cycle moves little between frames, and so does with fewer a second. */
const MOST_FRAMES = 150;

/** One cycle of the animation, whether it is playing or not. The frame after the last would be the first. */
export async function animationFilm(still: Still, easel: Easel, run: Run, given?: number): Promise<Film> {
  const { frame, state } = still;
  const duration = given ?? state.playback.duration;
  const count = clamp(Math.round(duration / FRAME), 2, MOST_FRAMES);
  const passes = passesOf(frame, { ...state, playback: { ...state.playback, status: 'paused' } }, true);
  const moving = passes.filter((pass) => pass.motion);
  const [beneath, above] = [easel.blank(), easel.blank()];
  await run(easel.paint(beneath, still.passes));
  warnOfOmitted('GIF', await drawPlaces(above, still));
  const times = comparedTimesOf(state);
  // An arrow needs no translation.
  if (times) drawCaption(above, `${times.from} → ${times.to}`, easel, state.settings.style.theme);

  const copy = (output: CanvasRenderingContext2D, { canvas }: CanvasRenderingContext2D) =>
    output.drawImage(canvas, 0, 0, canvas.width / easel.scale, canvas.height / easel.scale);
  return {
    count,
    duration,
    async paint(output, index) {
      const now = moving.map((pass) => ({ ...pass, motion: { ...pass.motion!, progress: index / count } }));
      copy(output, beneath);
      await run(easel.paint(output, now));
      copy(output, above);
    },
  };
}
