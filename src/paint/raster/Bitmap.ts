/** kernels.wat in base64, which the build fills in. */
declare const KERNELS: string;

interface Kernels {
  press(entry: number, end: number, centre: number): void;
  walk(...args: number[]): void;
  unpremultiply(end: number): void;
}

/** Room after the pixels for the profile of the shader in use, and then for stamps, in 32-bit words. */
const PROFILE_ROOM = 2048;
export const STAMP_ROOM = 1 << 21;

/** Null once WebAssembly has been refused, as a content security policy may do. */
let module: WebAssembly.Module | null | undefined;

/** Pixels that are blended by hand and shown with one `putImageData`. */
export class Bitmap {
  width = 0;
  height = 0;
  pixels = new Int32Array(0);
  /** All the memory: pixels, profile and stamps. */
  heap = this.pixels;
  /** Where the stamps begin in `heap`. */
  stampsAt = 0;
  /** Absent without WebAssembly. Everything can be drawn without them, only more slowly. */
  kernels?: Kernels;
  #profile?: Int32Array;

  /** Blanks the bitmap. Returns whether its size changed, which also wipes the stamps. */
  reset(width: number, height: number): boolean {
    if (width === this.width && height === this.height) {
      this.pixels.fill(0);
      return false;
    }
    this.stampsAt = (this.width = width) * (this.height = height) + PROFILE_ROOM;
    const size = this.stampsAt + STAMP_ROOM;
    this.kernels = this.#profile = undefined;
    try {
      if (module === undefined) {
        module = null;
        module = new WebAssembly.Module(Uint8Array.from(atob(KERNELS), (byte) => byte.charCodeAt(0)));
      }
      const memory = new WebAssembly.Memory({ initial: Math.ceil(size / 16384) });
      this.kernels = new WebAssembly.Instance(module!, { env: { memory } }).exports as unknown as Kernels;
      this.heap = new Int32Array(memory.buffer);
    } catch {
      this.heap = new Int32Array(size);
    }
    this.pixels = this.heap.subarray(0, width * height);
    return true;
  }

  /** Puts a profile where the kernels can read it. Returns its address in bytes. */
  load(profile: Int32Array): number {
    const at = this.pixels.length + 4;
    if (profile !== this.#profile)
      this.heap
        .fill(0, at + profile.length, at + (this.#profile?.length ?? 0))
        .set((this.#profile = profile), at);
    return at * 4;
  }

  /** Hands the pixels to a canvas, which uses them up: ImageData is not premultiplied. */
  present(target: CanvasRenderingContext2D): void {
    const { pixels, kernels } = this;
    const bytes = new Uint8ClampedArray(pixels.buffer, 0, pixels.byteLength);
    if (kernels) kernels.unpremultiply(bytes.length);
    else
      for (let i = 0; i < bytes.length; i += 4)
        for (let c = i; c < i + 3 && bytes[i + 3]; c++) bytes[c] *= 255 / bytes[i + 3];
    target.putImageData(new ImageData(bytes, this.width), 0, 0);
  }
}
