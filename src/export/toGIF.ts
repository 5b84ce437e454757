import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { internalsOf, type LayerInternals } from '../leaflet/internals.js';
import { viewOf } from '../leaflet/view.js';
import { parseColor } from '../style/color.js';
import { mix, requireFunction, requireNumber, withDefaults } from '../util/values.js';
import { finishInSlices, nextTask, type Work } from '../util/work.js';
import { Easel, SLICE } from './Easel.js';
import { animationFilm } from './gif/animationFilm.js';
import { SHORTEST_FRAME, type Film, type FilmedTime, type Run } from './gif/Film.js';
import { GifWriter } from './gif/GifWriter.js';
import { CLEAR, Palette, PAPER, type Pixels } from './gif/Palette.js';
import { hasTimes, timeFilm } from './gif/timeFilm.js';
import { mapOf, stillOfLayer } from './stillOfLayer.js';

export interface GifOptions {
  /** Image pixels for each CSS pixel. Default 1. */
  scale?: number;
  /** A CSS colour behind everything, or `'transparent'`. Default: white, or near black in the dark theme. */
  background?: string;
  /**
   * True for the steps of time, or a time control's options for them; false for a cycle of the animation.
   * Default: the steps if the layer has times and its animation is stopped.
   */
  time?: boolean | FilmedTime;
  /** Milliseconds for all frames. Default: the animation's, or a second for each step up to twenty in all. */
  duration?: number;
  /** Is told the share that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
  signal?: AbortSignal;
}

/** The colours are chosen from frames at these shares of the way. */
const PROBES = [0, 0.35, 0.7, 1];
/** A GIF counts time in this many milliseconds, and a frame's in 16 bits. */
const TICK = 10;
const LONGEST_DELAY = 0xffff * TICK;

/** The layer's present view as a GIF that loops, without the base map. The layer is not changed. */
export async function toGIF(layer: CanvasFlowmapLayer, given?: GifOptions): Promise<Blob> {
  const options = withDefaults<GifOptions>({}, given);
  const { onProgress, signal } = options;
  const internals = internalsOf(layer);
  const scale = requireNumber('scale', options.scale ?? 1, 0.01);
  requireFunction('onProgress', onProgress);
  signal?.throwIfAborted();
  const { paper, blank } = paperOf(internals, options.background);
  const easel = new Easel(viewOf(mapOf(internals), Math.max(scale, window.devicePixelRatio || 1)), scale);
  const run = runnerFor(signal);
  try {
    const film = await filmOf(internals, options, easel, run);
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
  } finally {
    easel.release();
  }
}

function runnerFor(signal: AbortSignal | undefined): Run {
  return async <T>(work: Work<T>) => {
    // Many short works would otherwise follow each other without a turn for the page.
    await nextTask();
    const result = await finishInSlices(work, SLICE, () => !signal?.aborted);
    signal?.throwIfAborted();
    return result as T;
  };
}

/** A GIF has no partly clear pixels, so soft edges are always laid on a colour. */
function paperOf(internals: LayerInternals, background: string | undefined) {
  const ofTheme = parseColor(internals.snapshot.state.settings.style.theme.paper);
  const own = background ? parseColor(internals.withColors({ color: background }).color) : ofTheme;
  const paper = [0, 1, 2].map((channel) => Math.round(mix(ofTheme[channel], own[channel], own[3])));
  return { paper, blank: own[3] ? PAPER : CLEAR };
}

/** Reads the layer before it first waits, so that what the page does later is in no frame. */
function filmOf(
  internals: LayerInternals,
  options: GifOptions,
  easel: Easel,
  run: Run,
): Film | Promise<Film> {
  const duration =
    options.duration === undefined ? undefined : requireNumber('duration', options.duration, 1);
  const time =
    options.time ?? (internals.snapshot.state.playback.status === 'stopped' && hasTimes(internals));
  if (time) return timeFilm(internals, time === true ? {} : time, easel, run, duration);
  return animationFilm(stillOfLayer(internals, false, easel.view.ratio), easel, run, duration);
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
