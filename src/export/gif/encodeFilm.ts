import { finishInSlices, nextTask, type Work } from '../../util/work.js';
import { SLICE, type Easel } from '../Easel.js';
import { SHORTEST_FRAME, type Film, type Run } from './Film.js';
import { GifWriter } from './GifWriter.js';
import { Palette, type Pixels } from './Palette.js';

/** The colours are chosen from frames at these shares of the way. */
const PROBES = [0, 0.35, 0.7, 1];
/** A GIF counts time in this many milliseconds, and a frame's in 16 bits. */
const TICK = 10;
const LONGEST_DELAY = 0xffff * TICK;

export async function encodeFilm(
  film: Film,
  easel: Easel,
  { paper, blank }: Pick<Palette, 'paper' | 'blank'>,
  { onProgress, signal }: { onProgress?: (share: number) => void; signal?: AbortSignal },
): Promise<Blob> {
  const run = runnerFor(signal);
  const shoot = cameraFor(film, easel);
  const probes = new Map<number, Pixels>();
  for (const share of PROBES) {
    const frame = Math.round(share * (film.count - 1));
    if (!probes.has(frame)) probes.set(frame, await shoot(frame));
  }
  await nextTask();
  const writer = new GifWriter(easel, new Palette([...probes.values()], paper, blank));
  for (let frame = 0; frame < film.count; frame++) {
    await run(writer.add(probes.get(frame) ?? (await shoot(frame)), delayOf(film, frame)));
    onProgress?.((frame + 1) / film.count);
  }
  signal?.throwIfAborted();
  return writer.finish();
}

export function runnerFor(signal: AbortSignal | undefined): Run {
  return async <T>(work: Work<T>) => {
    // Many short works would otherwise follow each other without a turn for the page.
    await nextTask();
    const result = await finishInSlices(work, SLICE, () => !signal?.aborted);
    signal?.throwIfAborted();
    return result as T;
  };
}

function cameraFor(film: Film, easel: Easel): (frame: number) => Promise<Pixels> {
  const output = easel.blank({ willReadFrequently: true });
  const { width, height, scale } = easel;
  return async (frame) => {
    output.clearRect(0, 0, width / scale + 1, height / scale + 1);
    await film.paint(output, frame);
    return output.getImageData(0, 0, width, height).data;
  };
}

/** Each frame ends on the tick nearest to its time, so that rounding does not add up. */
function delayOf({ count, duration }: Film, frame: number): number {
  const endOf = (index: number) => Math.round(((index + 1) * duration) / count / TICK) * TICK;
  return Math.min(LONGEST_DELAY, Math.max(SHORTEST_FRAME, endOf(frame) - endOf(frame - 1)));
}
