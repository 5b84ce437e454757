import { expect } from 'chai';
import { inEachEngine } from './support/engines.js';

const HAIRLINE = { strokeStyle: 'rgba(255,0,51,0.8)', lineWidth: 0.75, shadowColor: '#f03', shadowBlur: 1.5 };
const WIDE = { strokeStyle: 'rgba(0,90,200,0.4)', lineWidth: 6 };
const GLOWING = { strokeStyle: '#036', lineWidth: 3, shadowColor: '#00f', shadowBlur: 6 };

/** A little over the worst true picture in either engine. `t.compare` and `t.mismatch` define the measures. */
const CLOSE = { mean: 6, ink: 0.02, tint: 3 };
/** For a glow that is drawn as bands. */
const BANDED = { mean: 14, ink: 0.04, tint: 8 };

/** Runs in the page: the layer's picture of twelve flows against plain calls to this engine's canvas. */
async function measure(symbol, crowd) {
  const flows = Array.from({ length: 12 }, (_, i) => [40 + i * 45, 30 + i * 9, 570 - i * 41, 380 - i * 13]);
  const reference = t.blank();
  reference.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(reference, symbol, {
    lineCap: 'round',
    shadowBlur: (symbol.shadowBlur ?? 0) * devicePixelRatio,
  });
  for (const flow of flows) {
    reference.beginPath();
    for (let step = 0; step <= 60; step++) reference.lineTo(...t.classic(...flow, step / 60));
    reference.stroke();
  }
  const small = Array.from({ length: crowd }, (_, i) => t.row(i / 2, 2, 20 + i / 2, 2));
  await t.add([...flows.map((flow) => t.row(...flow)), ...small], {
    ...t.NO_MARKERS,
    canvasBezierStyle: t.simple(symbol),
  });
  return { ...t.compare(t.grab(), reference, 16), ...t.mismatch(t.grab(), reference, 16) };
}

for (const ratio of [1, 2]) {
  inEachEngine(
    'pixels',
    (page) => {
      for (const [name, symbol, crowd, limits = CLOSE] of [
        ['a few hairlines', HAIRLINE, 0],
        ['many translucent lines', WIDE, 120],
        ['many glowing lines', GLOWING, 120],
        ['many lines that add up', { ...WIDE, globalCompositeOperation: 'lighter' }, 120],
        [
          'very many glowing lines in a blend mode',
          { ...GLOWING, globalCompositeOperation: 'screen' },
          600,
          BANDED,
        ],
      ]) {
        it(`draws ${name} as its own canvas does`, async () => {
          const { count, mean, ink, tint, shift } = await page.evaluate(measure, symbol, crowd);
          expect(count).to.be.above(5000);
          expect(mean, 'mean').to.be.below(limits.mean);
          expect(ink, 'ink').to.be.closeTo(1, limits.ink);
          expect(tint, 'tint').to.be.below(limits.tint);
          expect(shift, 'shift').to.be.below(0.12);
        });
      }

      it('asks for no shadow in a large scene of any blend mode, since each takes Firefox milliseconds', async () => {
        const seen = await page.evaluate(async (symbol) => {
          const { stroke } = CanvasRenderingContext2D.prototype;
          let shadows = 0;
          CanvasRenderingContext2D.prototype.stroke = function () {
            shadows += this.shadowColor !== 'rgba(0, 0, 0, 0)';
            stroke.call(this);
          };
          const seen = {};
          for (const [mode, count] of [
            ['screen', 10],
            ['screen', 1000],
            ['lighter', 1000],
          ]) {
            shadows = 0;
            const canvasBezierStyle = t.simple({ ...symbol, globalCompositeOperation: mode });
            const bytes = await t.pictureOf(t.many(count), { ...t.NO_MARKERS, canvasBezierStyle });
            seen[`${count} ${mode}`] = { shadows, isPainted: bytes.some(Boolean) };
          }
          return seen;
        }, HAIRLINE);
        expect(seen).to.deep.equal({
          '10 screen': { shadows: 10, isPainted: true },
          '1000 screen': { shadows: 0, isPainted: true },
          '1000 lighter': { shadows: 0, isPainted: true },
        });
      });
    },
    { ratio },
  );
}
