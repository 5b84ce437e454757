import { nearestColorIndex, quantize } from 'gifenc/dist/gifenc.esm.js';
import { inBatches, type Work } from '../../util/work.js';

/** The first two of a GIF's 256 colours. */
export const [CLEAR, PAPER] = [0, 1];
const MOST_COLORS = 256;
/** So many are chosen beforehand. The rest are kept for colours that come only in other frames. */
const INKS = 176;
/** A colour that is further than this from every ink becomes one, while there is room. */
const FURTHEST = 20;
/** Choosing inks takes time by the square of the colours seen, and cannot be paused. */
const SAMPLE_SIZE = 20_000;
/** Colours that agree in their first six bits of each channel get one ink. */
const KEYS = 2 ** 18;
const BATCH = 20_000;

/** As ImageData holds them, without the background. */
export type Pixels = Uint8ClampedArray;

/** The colours of all frames. They only grow in number, so nothing flickers. */
export class Palette {
  /** By key; 0 until a colour is first met. */
  #indices = new Uint8Array(KEYS);
  #opaque: number[][];

  /**
   * @param frames Some that have all kinds of colour between them.
   * @param blank What a pixel without paint becomes.
   */
  constructor(
    frames: Pixels[],
    readonly paper: readonly number[],
    readonly blank: number,
  ) {
    const sample = this.#sampleOf(frames);
    this.#opaque = [paper.slice(0, 3), ...(sample.length ? quantize(sample, INKS) : [])];
  }

  get colors(): number[][] {
    return [this.#opaque[0], ...this.#opaque];
  }

  /** Each pixel's index among the colours. */
  *indicesOf(pixels: Pixels): Work<Uint8Array> {
    const indices = new Uint8Array(pixels.length / 4);
    yield* inBatches(indices.length, BATCH, (first, stop) => {
      for (let i = first; i < stop; i++)
        indices[i] = pixels[i * 4 + 3] ? this.#indexAt(pixels, i * 4) : this.blank;
    });
    return indices;
  }

  /** One channel of a pixel that lies on the paper. */
  #onPaper(pixels: Pixels, at: number, channel: number): number {
    const paper = this.paper[channel];
    return Math.round(paper + ((pixels[at + channel] - paper) * pixels[at + 3]) / 255);
  }

  #indexAt(pixels: Pixels, at: number): number {
    const red = this.#onPaper(pixels, at, 0);
    const green = this.#onPaper(pixels, at, 1);
    const blue = this.#onPaper(pixels, at, 2);
    const key = ((red >> 2) << 12) | ((green >> 2) << 6) | (blue >> 2);
    return (this.#indices[key] ||= PAPER + this.#inkFor([red, green, blue]));
  }

  #inkFor(color: number[]): number {
    const inks = this.#opaque;
    const nearest = nearestColorIndex(inks, color);
    const distance = Math.hypot(...color.map((channel, i) => channel - inks[nearest][i]));
    return distance > FURTHEST && PAPER + inks.length < MOST_COLORS ? inks.push(color) - 1 : nearest;
  }

  /** Evenly spread pixels of those that have paint. */
  #sampleOf(frames: Pixels[]): Uint8Array {
    let painted = 0;
    for (const pixels of frames) for (let at = 3; at < pixels.length; at += 4) if (pixels[at]) painted++;
    const stride = Math.ceil(painted / SAMPLE_SIZE);
    const sample: number[] = [];
    let seen = 0;
    for (const pixels of frames) {
      for (let at = 0; at < pixels.length; at += 4) {
        if (!pixels[at + 3] || seen++ % stride) continue;
        sample.push(...[0, 1, 2].map((channel) => this.#onPaper(pixels, at, channel)), 255);
      }
    }
    return Uint8Array.from(sample);
  }
}
