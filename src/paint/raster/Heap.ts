/** kernels.wat in base64, which the build fills in. */
declare const KERNELS: string;

export interface Kernels {
  press(entry: number, end: number, centre: number, adds: number): void;
  walk(...args: number[]): void;
  sum(...args: number[]): void;
  sumNearest: Kernels['sum'];
  hairline(...args: number[]): void;
  unpremultiply(from: number, end: number, to: number): void;
}

/** A stretch of a heap. Like every size in this file, `at` and `size` count 32-bit words. */
export interface Block {
  readonly heap: Heap;
  readonly at: number;
  readonly size: number;
  /** Whether no block has lain here before, so that it is all zeros. */
  readonly isFresh: boolean;
}

const PAGE = 16_384;
/** A cache line. It also rounds a block up to the kernels' four pixels at a time. */
const ALIGNMENT = 16;
/** Half of the 2 GB that the kernels can address, as they compare addresses with a sign. */
const MAX_SIZE = 1 << 28;

/** Null once WebAssembly has been refused, as a content security policy may do. */
let module: WebAssembly.Module | null | undefined;

/** A memory, the kernels that work on it, and a first-fit allocator. */
export class Heap {
  /** Replaced when the memory grows, which empties every older view. */
  words: Int32Array<ArrayBuffer>;
  /** Absent without WebAssembly, and then the heap cannot grow. */
  readonly kernels?: Kernels;
  #memory?: WebAssembly.Memory;
  /** The blocks in use, by address. Free space is the gaps between them, so it coalesces by itself. */
  #blocks: Block[] = [];
  #everUsed = 0;

  /** Starts with room for one block of `size`, all zeros. */
  constructor(size = 0) {
    try {
      if (module === undefined) {
        module = null;
        module = new WebAssembly.Module(Uint8Array.from(atob(KERNELS), (byte) => byte.charCodeAt(0)));
      }
      const memory = new WebAssembly.Memory({ initial: Math.ceil(size / PAGE) || 1 });
      this.kernels = new WebAssembly.Instance(module!, { env: { memory } }).exports as unknown as Kernels;
      this.words = new Int32Array((this.#memory = memory).buffer);
    } catch {
      this.words = new Int32Array(aligned(size));
    }
  }

  /** Returns nothing if there is no room. A block may hold what an earlier one left there. */
  allocate(size: number): Block | undefined {
    size = aligned(size);
    const blocks = this.#blocks;
    let at = 0;
    let next = 0;
    for (; next < blocks.length && blocks[next].at - at < size; next++)
      at = blocks[next].at + blocks[next].size;
    if (at + size > this.words.length && !this.#grow(at + size)) return;
    blocks.splice(next, 0, { heap: this, at, size, isFresh: at >= this.#everUsed });
    this.#everUsed = Math.max(this.#everUsed, at + size);
    return blocks[next];
  }

  free(block: Block): void {
    const index = this.#blocks.indexOf(block);
    if (index >= 0) this.#blocks.splice(index, 1);
  }

  #grow(size: number): boolean {
    if (!this.#memory || size > MAX_SIZE) return false;
    try {
      this.#memory.grow(Math.ceil((size - this.words.length) / PAGE));
    } catch {
      return false;
    }
    this.words = new Int32Array(this.#memory.buffer);
    return true;
  }
}

function aligned(size: number): number {
  return Math.ceil(size / ALIGNMENT) * ALIGNMENT;
}
