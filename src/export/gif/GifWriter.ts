import { GIFEncoder } from 'gifenc/dist/gifenc.esm.js';
import { LONG_STEP, type Work } from '../../util/work.js';
import { CLEAR, type Palette, type Pixels } from './Palette.js';

/** What becomes of a frame when the next one comes, by the format's numbers. */
const [STAYS, IS_WIPED] = [1, 2];

/** Encodes frames of one size into a GIF that loops for ever. */
export class GifWriter {
  #encoder = GIFEncoder();
  #shown?: Uint8Array;

  constructor(
    readonly size: { width: number; height: number },
    readonly palette: Palette,
  ) {}

  /** @param delay In milliseconds. */
  *add(pixels: Pixels, delay: number): Work {
    const { size, palette } = this;
    const [before, indices] = [this.#shown, yield* palette.indicesOf(pixels)];
    const isOpaque = palette.blank !== CLEAR;
    this.#shown = indices;
    yield LONG_STEP;
    this.#encoder.writeFrame(
      isOpaque && before ? changesFrom(before, indices) : indices,
      size.width,
      size.height,
      {
        palette: palette.colors,
        delay,
        transparent: !isOpaque || !!before,
        transparentIndex: CLEAR,
        dispose: isOpaque ? STAYS : IS_WIPED,
      },
    );
  }

  finish(): Blob {
    this.#encoder.finish();
    return new Blob([this.#encoder.bytesView()], { type: 'image/gif' });
  }
}

/** What stays as it was is left clear, which takes next to no room. */
function changesFrom(before: Uint8Array, after: Uint8Array): Uint8Array {
  const changes = new Uint8Array(after.length);
  for (let i = 0; i < after.length; i++) changes[i] = after[i] === before[i] ? CLEAR : after[i];
  return changes;
}
