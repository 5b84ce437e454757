import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { build } from 'esbuild';
import fc from 'fast-check';
import { assembleKernels } from '../../scripts/kernels.mjs';
import { SEEDED } from '../support/rows.js';

const PAGE = 16_384;
/** Half-transparent red as the painter keeps it, and as ImageData holds it. */
const RED = 0x80000040 | 0;
const RED_BYTES = [127, 0, 0, 128];

class ImageData {
  constructor(data, width) {
    Object.assign(this, { data, width, height: data.length / 4 / width });
  }
}

describe('the memory of the fast painter', () => {
  let code;
  before(async () => {
    const contents = ['Bitmap', 'Heap', 'Stamps'].map((name) => `export * from './${name}.ts';`).join('');
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: 'src/paint/raster' },
      define: { KERNELS: JSON.stringify(await assembleKernels()) },
      bundle: true,
      globalName: 'raster',
      write: false,
    });
    code = `${outputFiles[0].text}; ({ ...raster, WebAssembly })`;
  });

  /** The modules as a new thread has them: with nothing allocated, and no `window` or `document`. */
  const load = (wasm = true) =>
    runInNewContext(code, { atob, ImageData }, { contextCodeGeneration: { wasm } });

  function sized(Bitmap, width, height) {
    const bitmap = new Bitmap();
    bitmap.reset(width, height);
    return bitmap;
  }

  function shown(bitmap) {
    const bytes = Buffer.alloc(bitmap.width * bitmap.height * 4, 0xee);
    bitmap.present({ putImageData: ({ data, width }, x, y) => bytes.set(data, (y * width + x) * 4) });
    return bytes;
  }

  describe('Heap', () => {
    it('takes the first gap that fits, and joins gaps that touch', () => {
      const heap = new (load().Heap)();
      const [a, b, c, d] = [64, 64, 64, 64].map((size) => heap.allocate(size));
      [a, c].forEach((block) => heap.free(block));
      expect(heap.allocate(128).at).to.equal(d.at + 64);
      heap.free(b);
      expect([heap.allocate(160).at, heap.allocate(32).at]).to.deep.equal([0, 160]);
    });

    it('does not free a later block when one is freed twice', () => {
      const heap = new (load().Heap)();
      const first = heap.allocate(64);
      heap.free(first);
      heap.allocate(64);
      heap.free(first);
      expect(heap.allocate(64).at).to.equal(64);
    });

    it('refuses what it cannot hold, and goes on working', () => {
      const heap = new (load().Heap)();
      expect(heap.allocate(2 ** 29)).to.equal(undefined);
      expect(heap.allocate(2 * PAGE).at).to.equal(0);
      const plain = new (load(false).Heap)(100);
      expect([plain.allocate(100).at, plain.allocate(1)]).to.deep.equal([0, undefined]);
    });

    it('keeps blocks apart and intact, and grows only as far as it must', () => {
      const { Heap } = load();
      const step = fc.oneof(
        fc.record({ size: fc.integer({ min: 1, max: 2 * PAGE }) }),
        fc.record({ size: fc.integer({ min: 1, max: 64 }) }),
        fc.record({ drop: fc.nat() }),
      );
      const holds = (steps) => {
        const heap = new Heap();
        const live = [];
        let reach = 1;
        for (const [mark, { size, drop }] of steps.entries()) {
          if (!size) {
            if (live.length) heap.free(live.splice(drop % live.length, 1)[0].block);
            continue;
          }
          const isFree = (at) => live.every(({ block: b }) => at + size <= b.at || at >= b.at + b.size);
          const lowest = Math.min(...[0, ...live.map(({ block: b }) => b.at + b.size)].filter(isFree));
          const block = heap.allocate(size);
          expect([block.at, block.at % 4]).to.deep.equal([lowest, 0]);
          expect(block.size).to.be.within(size, size + 15);
          reach = Math.max(reach, block.at + block.size);
          expect(heap.words.length).to.equal(Math.ceil(reach / PAGE) * PAGE);
          heap.words.fill(mark + 1, block.at, block.at + block.size);
          live.push({ block, mark: mark + 1 });
        }
        for (const { block, mark } of live) {
          const words = heap.words.subarray(block.at, block.at + block.size);
          expect(words.every((word) => word === mark)).to.equal(true);
          heap.free(block);
        }
        expect(heap.allocate(heap.words.length).at).to.equal(0);
      };
      fc.assert(fc.property(fc.array(step, { maxLength: 40, size: 'max' }), holds), SEEDED);
    });
  });

  describe('Bitmap', () => {
    it('shares one memory, and keeps its pixels when that grows', () => {
      const { Bitmap } = load();
      const first = sized(Bitmap, 3, 1);
      const before = first.pixels;
      before.set([1, 2, 3]);
      const second = sized(Bitmap, 500, 500);
      second.pixels.fill(-1);
      expect(before.length, 'the view from before the growth').to.equal(0);
      expect(first.pixels.buffer === second.pixels.buffer).to.equal(true);
      expect([...first.pixels]).to.deep.equal([1, 2, 3]);
    });

    it('hands a released block on, blank up to the stamps', () => {
      const { Bitmap } = load();
      const first = sized(Bitmap, 100, 100);
      first.pixels.fill(-1);
      first.release();
      expect([first.width, first.height, first.pixels.length]).to.deep.equal([0, 0, 0]);
      const second = sized(Bitmap, 10, 10);
      expect(second.pixelsAt).to.equal(0);
      expect(second.words.subarray(0, second.stampsAt).some(Boolean)).to.equal(false);
      expect([first.reset(100, 100), first.reset(100, 100)]).to.deep.equal([true, false]);
      expect(first.pixelsAt).to.be.above(second.stampsAt);
    });

    it('does not grow with each picture or change of size', () => {
      const { Bitmap } = load();
      const bitmap = sized(Bitmap, 300, 300);
      // Only the second picture is shown whole.
      shown(bitmap);
      shown(bitmap);
      const { length } = bitmap.words;
      for (let side = 299; side > 280; side--) {
        bitmap.reset(side, side);
        shown(bitmap);
        bitmap.copyTo(new Uint8ClampedArray(side * side * 4));
      }
      expect(bitmap.words.length).to.equal(length);
    });

    it('frees the block of a forgotten bitmap, and of no other', async () => {
      setFlagsFromString('--expose-gc');
      const collect = runInNewContext('gc');
      const { Bitmap } = load();
      (() => sized(Bitmap, 10, 10).release())();
      const kept = sized(Bitmap, 10, 10);
      const lost = (() => sized(Bitmap, 10, 10).pixelsAt)();
      const probe = new Bitmap();
      for (let tries = 0; tries < 50 && probe.pixelsAt !== lost; tries++) {
        probe.release();
        collect();
        await new Promise((resolve) => setTimeout(resolve, 10));
        probe.reset(10, 10);
      }
      expect([kept.pixelsAt, probe.pixelsAt]).to.deep.equal([0, lost]);
    });

    it('keeps a huge bitmap out of the shared memory, and shows all of it', () => {
      const { Bitmap } = load();
      const small = sized(Bitmap, 10, 10);
      const { length } = small.words;
      const huge = sized(Bitmap, 4099, 4099);
      const expected = Buffer.alloc(huge.pixels.byteLength);
      for (let p = huge.pixels.length - 1; p >= 0; p -= 4001) {
        huge.pixels[p] = RED;
        expected.set(RED_BYTES, p * 4);
      }
      expect(shown(huge).equals(expected)).to.equal(true);
      expect(small.words.length).to.equal(length);
      expect(huge.words.length, 'with no second copy').to.be.below(huge.pixels.length * 1.2);
    });

    it('still paints when the memory cannot grow', () => {
      const { Bitmap, WebAssembly } = load();
      WebAssembly.Memory.prototype.grow = () => {
        throw new RangeError('out of memory');
      };
      const bitmap = sized(Bitmap, 200, 200);
      bitmap.pixels[0] = 0xff0000ff;
      expect([...shown(bitmap).subarray(0, 8)]).to.deep.equal([255, 0, 0, 255, 0, 0, 0, 0]);
    });

    for (const wasm of [true, false]) {
      describe(wasm ? 'with WebAssembly' : 'without WebAssembly', () => {
        // The kernel rounds down where a clamped array rounds to even.
        const red = wasm ? RED_BYTES : [128, 0, 0, 128];

        it('leaves the pixels as they were when it shows them', () => {
          const { Bitmap } = load(wasm);
          const [other, bitmap] = [sized(Bitmap, 9, 1), sized(Bitmap, 9, 1)];
          expect(!!bitmap.kernels).to.equal(wasm);
          other.pixels.fill(-1);
          shown(other);
          bitmap.pixels[8] = RED;
          const expected = [...Array(32).fill(0), ...red];
          expect([[...shown(bitmap)], [...shown(bitmap)]]).to.deep.equal([expected, expected]);
          expect([...bitmap.pixels]).to.deep.equal([...Array(8).fill(0), RED]);
        });

        it('copies itself into a buffer, band by band', () => {
          const bitmap = sized(load(wasm).Bitmap, 701, 801);
          for (let p = 0; p < bitmap.pixels.length; p += 7) bitmap.pixels[p] = RED;
          const bytes = new Uint8ClampedArray(701 * 801 * 4);
          bitmap.copyTo(bytes);
          expect([...bytes.subarray(0, 4)]).to.eql(red);
          expect(shown(bitmap).equals(Buffer.from(bytes.buffer))).to.equal(true);
        });

        it('presses stamps into its own pixels, also after the memory has grown', () => {
          const { Bitmap, Stamps } = load(wasm);
          const [other, bitmap] = [sized(Bitmap, 8, 8), sized(Bitmap, 8, 8)];
          const stamps = new Stamps(bitmap);
          const dot = stamps.make(1, (x, y) => (x || y ? 0 : RED));
          sized(Bitmap, 8, 8);
          stamps.press(dot, 3, 2);
          stamps.press(dot, 7, 7);
          expect([...bitmap.pixels.keys()].filter((p) => bitmap.pixels[p])).to.deep.equal([19, 63]);
          expect(other.pixels.some(Boolean)).to.equal(false);
        });
      });
    }
  });
});
