import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { internalsOf, type LayerInternals } from '../leaflet/internals.js';
import { viewOf } from '../leaflet/view.js';
import { parseColor } from '../style/color.js';
import { mix, requireFunction, requireNumber, withDefaults } from '../util/values.js';
import { Easel } from './Easel.js';
import { animationFilm } from './gif/animationFilm.js';
import { encodeFilm, runnerFor } from './gif/encodeFilm.js';
import type { Film, FilmedTime, Run } from './gif/Film.js';
import { CLEAR, PAPER } from './gif/Palette.js';
import { hasTimes, timeFilm } from './gif/timeFilm.js';
import { mapOf, stillOfLayer } from './stillOfLayer.js';

export interface GifOptions {
  /** Image pixels for each CSS pixel. Default 1. */
  scale?: number;
  /** A CSS colour behind everything, or `'transparent'`. Default: white, or near black in the dark theme. */
  background?: string;
  /**
   * True for the steps of time, or a time control's options for them; false for a cycle of the animation.
   * Default: the steps if the layer has times and no comparison, and its animation is stopped.
   */
  time?: boolean | FilmedTime;
  /** Milliseconds for all frames. Default: the animation's, or a second for each step up to twenty in all. */
  duration?: number;
  /** Is told the share that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
  signal?: AbortSignal;
}

/** The layer's present view as a GIF that loops, without the base map. The layer is not changed. */
export async function toGIF(layer: CanvasFlowmapLayer, given?: GifOptions): Promise<Blob> {
  const options = withDefaults<GifOptions>({}, given);
  const { onProgress, signal } = options;
  const internals = internalsOf(layer);
  const scale = requireNumber('scale', options.scale ?? 1, 0.01);
  requireFunction('onProgress', onProgress);
  signal?.throwIfAborted();
  const paper = paperOf(internals, options.background);
  const easel = new Easel(viewOf(mapOf(internals), Math.max(scale, window.devicePixelRatio || 1)), scale);
  const run = runnerFor(signal);
  try {
    const film = await filmOf(internals, options, easel, run);
    return await encodeFilm(film, easel, paper, options);
  } finally {
    easel.release();
  }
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
  const {
    playback,
    time: { comparison },
  } = internals.snapshot.state;
  const time = options.time ?? (!comparison && playback.status === 'stopped' && hasTimes(internals));
  if (time) return timeFilm(internals, time === true ? {} : time, easel, run, duration);
  return animationFilm(stillOfLayer(internals, false, easel.view.ratio), easel, run, duration);
}
