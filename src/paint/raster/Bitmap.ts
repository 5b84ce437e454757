import { Heap, type Block, type Kernels } from './Heap.js';

/** Room after the pixels for the profile of the shader in use, and then for stamps, in 32-bit words. */
const PROFILE_ROOM = 2048;
const STAMP_ROOM = 1 << 21;
/** A memory never shrinks, so a bitmap of more pixels than this gets its own, which goes when it does. */
const HUGE = 1 << 24;
/** How many pixels to unpremultiply at a time, where they need not all go at once. */
const BAND = 1 << 16;

const NOTHING = new Int32Array(0);

/** Serves all the bitmaps of a thread: a browser allows only so many memories. */
let shared: Heap | undefined;
const forgotten = new FinalizationRegistry<Block>((block) => block.heap.free(block));

/** Pixels that are blended by hand and shown with `putImageData`. */
export class Bitmap {
  width = 0;
  height = 0;
  /** Where the pixels begin in `words`. */
  pixelsAt = 0;
  /** Where the stamps begin in `words`. */
  stampsAt = 0;
  stampRoom = 0;
  /** Absent without WebAssembly. Everything can be drawn without them, only more slowly. */
  kernels?: Kernels;
  #block?: Block;
  #pixels = NOTHING;
  #profile?: Int32Array;
  #hasBeenShown = false;

  /** The whole memory that the bitmap lies in. Like `pixels`, it must not be kept. */
  get words(): Int32Array<ArrayBuffer> {
    return this.#block?.heap.words ?? NOTHING;
  }

  /** Good until any bitmap is next reset or shown, which may grow the memory and so empty this view. */
  get pixels(): Int32Array<ArrayBuffer> {
    if (!this.#pixels.length)
      this.#pixels = this.words.subarray(this.pixelsAt, this.pixelsAt + this.width * this.height);
    return this.#pixels;
  }

  /** Blanks the bitmap. Returns whether the stamps are lost, as they are to a change of size or `release`. */
  reset(width: number, height: number, hasStamps = true): boolean {
    const stampRoom = hasStamps ? STAMP_ROOM : 0;
    if (width === this.width && height === this.height && stampRoom <= this.stampRoom) {
      this.pixels.fill(0);
      return false;
    }
    this.release();
    const count = width * height;
    const size = count + PROFILE_ROOM + stampRoom;
    let block = count > HUGE ? undefined : (shared ??= new Heap()).allocate(size);
    if (block) {
      if (!block.isFresh) block.heap.words.fill(0, block.at, block.at + count + PROFILE_ROOM);
      forgotten.register(this, block, this);
    } else block = new Heap(size).allocate(size)!;
    this.#block = block;
    this.kernels = block.heap.kernels;
    this.width = width;
    this.height = height;
    this.stampRoom = stampRoom;
    this.pixelsAt = block.at;
    this.stampsAt = block.at + count + PROFILE_ROOM;
    return true;
  }

  /** Gives the memory back. The bitmap then has no size until it is reset. */
  release(): void {
    forgotten.unregister(this);
    this.#block?.heap.free(this.#block);
    this.#block = this.kernels = this.#profile = undefined;
    this.#pixels = NOTHING;
    this.width = this.height = this.pixelsAt = this.stampsAt = 0;
  }

  /** Puts a profile where the kernels can read it. Returns its address in bytes. */
  load(profile: Int32Array): number {
    // A stamp's last entry may reach three words beyond the pixels.
    const at = this.stampsAt - PROFILE_ROOM + 4;
    if (profile !== this.#profile)
      this.words
        .fill(0, at + profile.length, at + (this.#profile?.length ?? 0))
        .set((this.#profile = profile), at);
    return at * 4;
  }

  /** Copies the pixels to a canvas. Painting can go on afterwards. */
  present(target: Pick<CanvasImageData, 'putImageData'>): void {
    const count = this.width * this.height;
    // Whole, a picture spares the canvas a copy of the last. Before the first, bands spare fresh memory instead.
    const isWhole = this.#hasBeenShown && count <= HUGE;
    this.#hasBeenShown = true;
    this.#unpremultiply(isWhole ? count : BAND, (bytes, top) =>
      target.putImageData(new ImageData(bytes, this.width), 0, top),
    );
  }

  /** Writes the pixels as ImageData holds them. */
  copyTo(target: Uint8ClampedArray): void {
    this.#unpremultiply(BAND, (bytes, top) => target.set(bytes, top * this.width * 4));
  }

  /** Lends out the pixels as ImageData holds them, in bands of whole rows and about `band` pixels. */
  #unpremultiply(band: number, use: (bytes: Uint8ClampedArray<ArrayBuffer>, top: number) => void): void {
    const { width, height, kernels } = this;
    if (!width || !height) return;
    const rows = Math.min(height, Math.ceil(band / width));
    // Freed at once, so the same stretch serves every bitmap in turn.
    const scratch = kernels && this.#block!.heap.allocate(rows * width);
    try {
      for (let top = 0; top < height; top += rows) {
        const from = this.pixelsAt + top * width;
        const end = this.pixelsAt + Math.min(height, top + rows) * width;
        if (scratch) {
          kernels.unpremultiply(from * 4, end * 4, scratch.at * 4);
          use(new Uint8ClampedArray(this.words.buffer, scratch.at * 4, (end - from) * 4), top);
        } else use(unpremultiplied(this.words.slice(from, end)), top);
      }
    } finally {
      scratch?.heap.free(scratch);
    }
  }
}

function unpremultiplied({ buffer }: Int32Array<ArrayBuffer>): Uint8ClampedArray<ArrayBuffer> {
  const bytes = new Uint8ClampedArray(buffer);
  for (let i = 0; i < bytes.length; i += 4)
    for (let c = i; c < i + 3 && bytes[i + 3]; c++) bytes[c] *= 255 / bytes[i + 3];
  return bytes;
}
