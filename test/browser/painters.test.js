import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';

const GLOW = { shadowColor: 'rgb(255,0,51)', shadowBlur: 1.5 };
/** Symbols that plain Canvas 2D calls can draw. Several in a list alternate from flow to flow. */
const PLAIN = {
  'the default hairline with its glow': [{ strokeStyle: 'rgba(255,0,51,0.8)', lineWidth: 0.75, ...GLOW }],
  'a half-pixel line': [{ strokeStyle: '#036', lineWidth: 0.5 }],
  'a line of 1.5 pixels': [{ strokeStyle: '#036', lineWidth: 1.5 }],
  'overlapping translucent lines': [{ strokeStyle: 'rgba(0,90,200,0.4)', lineWidth: 6 }],
  'colours in order': ['#f00', '#0c0', 'rgba(0,0,255,0.6)'].map((strokeStyle) => ({
    strokeStyle,
    lineWidth: 4,
  })),
  'butt caps': [{ strokeStyle: '#036', lineWidth: 12, lineCap: 'butt' }],
  'square caps': [{ strokeStyle: '#036', lineWidth: 12, lineCap: 'square' }],
  'a very wide line': [{ strokeStyle: 'rgba(0,90,200,0.5)', lineWidth: 30 }],
  'a wide glow of another colour': [
    { strokeStyle: '#fff', lineWidth: 3, shadowColor: '#00f', shadowBlur: 8 },
  ],
  'a dash pattern': [{ strokeStyle: '#036', lineWidth: 3, lineDash: [14, 9], lineCap: 'butt' }],
};
/** Symbols that the layer's own Canvas 2D painter is the reference for. */
const SHAPED = {
  outlines: { strokeStyle: 'rgba(255,0,0,0.5)', lineWidth: 4, outlineColor: '#00f', outlineWeight: 9 },
  arrows: { strokeStyle: 'rgba(0,90,200,0.7)', lineWidth: 5, arrow: true },
  'thin arrows': { strokeStyle: '#036', lineWidth: 0.8, arrow: true },
  'outlined arrows': {
    strokeStyle: '#fc0',
    lineWidth: 4,
    arrow: true,
    outlineColor: '#000',
    outlineWeight: 6,
  },
  tapers: { strokeStyle: '#036', lineWidth: 10, taper: true },
  gradients: { lineWidth: 5, gradient: ['#f00', '#0f0', 'rgba(0,0,255,0.3)'] },
  stripes: {
    strokeStyle: '#036',
    lineWidth: 2,
    extraStyles: [
      { offset: 5, strokeStyle: '#f80' },
      { lineWidth: 5, strokeStyle: '#ccc' },
    ],
  },
};

/** Runs in the page: flows in all directions, which cross each other and the edges of the map. */
function defineFlows() {
  t.flows = Array.from({ length: 20 }, (_, i) => {
    const [angle, reach] = [i * 0.33 + 0.1, 90 + ((i * 67) % 290)];
    const [x, y] = [220 + ((i * 41) % 160), 160 + ((i * 29) % 100)];
    return [x, y, Math.round(x + reach * Math.cos(angle)), Math.round(y + reach * 0.6 * Math.sin(angle))];
  });
  t.rows = () => t.flows.map((ends, i) => t.row(...ends, { i }));
  t.reference = (symbols, dashOffset = 0) => {
    const context = t.blank();
    context.scale(devicePixelRatio, devicePixelRatio);
    t.flows.forEach(([x0, y0, x1, y1], i) => {
      const symbol = symbols[i % symbols.length];
      Object.assign(context, { lineCap: 'round' }, symbol, {
        shadowBlur: (symbol.shadowBlur ?? 0) * devicePixelRatio,
        lineDashOffset: -dashOffset,
      });
      context.setLineDash(symbol.lineDash ?? []);
      context.beginPath();
      context.moveTo(x0, y0);
      // Canvas flattens a hairline Bezier to a quarter of a pixel, which is more than the painters differ by.
      for (let step = 1; step <= 40; step++) context.lineTo(...t.classic(x0, y0, x1, y1, step / 40));
      context.stroke();
    });
    return context;
  };
}

/** `mean` is the mean difference in 255ths, `far` the share of pixels that differ by over 90, `ink` the ratio of total alpha. */
function expectAlike({ count, mean, far, ink }, limits = {}) {
  expect(count, 'pixels').to.be.above(300);
  expect(mean, 'mean').to.be.below(limits.mean ?? 14);
  expect(far, 'far').to.be.below(limits.far ?? 0.01);
  expect(ink, 'ink').to.be.closeTo(1, limits.ink ?? 0.06);
}

for (const ratio of [1, 2]) {
  describe(`the fast painter against Canvas 2D at pixel ratio ${ratio}`, () => {
    const { open } = useBrowser();
    async function start(options) {
      const page = await open({ deviceScaleFactor: ratio, ...options });
      await page.evaluate(defineFlows);
      return page;
    }
    /** Runs in the page: both of the layer's painters against the reference. */
    async function paintPlain(symbols) {
      const { putImageData } = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.putImageData = function (...args) {
        t.log.push('fast');
        putImageData.apply(this, args);
      };
      await t.add(t.rows(), {
        ...t.NO_MARKERS,
        canvasBezierStyle: ({ properties }) => symbols[properties.i % symbols.length] ?? { lineWidth: 1 },
      });
      const [reference, small] = [t.reference(symbols), t.grab()];
      t.log.push('crowd');
      await t.layer.addData(t.crowd()).whenRendered();
      return { small: t.compare(small, reference, 12), fast: t.compare(t.grab(), reference, 12), log: t.log };
    }

    for (const [name, symbols] of Object.entries(PLAIN)) {
      it(`draws ${name}`, async () => {
        const { small, fast, log } = await (await start()).evaluate(paintPlain, symbols);
        expect(log).to.deep.equal(['crowd', 'fast']);
        expectAlike(small);
        expectAlike(fast);
      });
    }

    it('draws the same where a content security policy forbids WebAssembly', async () => {
      const page = await start({ policy: "script-src 'self'; worker-src 'none'" });
      expect(
        await page.evaluate(
          () =>
            new Promise((resolve) =>
              setTimeout(() =>
                WebAssembly.compile(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0])).then(
                  () => resolve('allowed'),
                  () => resolve('refused'),
                ),
              ),
            ),
        ),
      ).to.equal('refused');
      expectAlike((await page.evaluate(paintPlain, PLAIN['overlapping translucent lines'])).fast);
      await page.evaluate(() => void t.layer.remove());
      // Without its kernels the painter gives diagonal hairlines their true weight, a little more than Canvas does.
      expectAlike((await page.evaluate(paintPlain, PLAIN['the default hairline with its glow'])).fast, {
        ink: 0.12,
      });
    });

    for (const [name, symbol] of Object.entries(SHAPED)) {
      it(`draws ${name}`, async () => {
        const page = await start();
        const seen = await page.evaluate(async (symbol) => {
          // One flow with a blend mode sends the whole scene through Canvas 2D.
          const canvasBezierStyle = ({ properties: p }) =>
            p.blend ? { globalCompositeOperation: 'lighter' } : p.i >= 0 ? symbol : {};
          await t.add([...t.rows(), ...t.crowd(1, { blend: true })], {
            ...t.NO_MARKERS,
            curve: 'arc',
            canvasBezierStyle,
          });
          const reference = t.grab();
          await t.layer.setData([...t.rows(), ...t.crowd()]).whenRendered();
          return t.compare(t.grab(), reference, 12);
        }, symbol);
        // Canvas fills a shape thinner than a pixel in coarse steps.
        expectAlike(seen, { mean: symbol.lineWidth < 1 ? 20 : 14 });
      });
    }

    for (const [name, symbol] of Object.entries({
      'default dashes': {
        strokeStyle: 'rgb(255,46,88)',
        lineWidth: 1.25,
        lineDashOffsetSize: 4,
        ...GLOW,
        shadowBlur: 2,
      },
      'wide dashes': { strokeStyle: 'rgba(0,90,200,0.7)', lineWidth: 6, lineDashOffsetSize: 6 },
      'long dashes': { strokeStyle: '#036', lineWidth: 2, lineDashOffsetSize: 60, lineCap: 'butt' },
    })) {
      it(`puts ${name} where setLineDash does`, async () => {
        const page = await start();
        const seen = await page.evaluate(async (symbol) => {
          await t.add([...t.rows(), ...t.crowd()], {
            ...t.NO_MARKERS,
            ...t.LINEAR,
            animatedCanvasBezierStyle: t.simple(symbol),
          });
          await t.layer.seekAnimation(0.3).whenRendered();
          const lineDash = [symbol.lineDashOffsetSize, 200 - symbol.lineDashOffsetSize];
          return t.compare(
            t.grab('.leaflet-flowmap-animation'),
            t.reference([{ ...symbol, lineDash }], 60),
            12,
          );
        }, symbol);
        expectAlike(seen, { mean: 20, far: 0.03, ink: 0.1 });
      });
    }

    it('paints no pixel of a translucent line twice, and leaves no hole in it', async () => {
      const page = await start();
      const seen = await page.evaluate(async () => {
        await t.add([], {
          ...t.NO_MARKERS,
          canvasBezierStyle: ({ properties }) => ({
            strokeStyle: 'rgba(0,0,0,0.4)',
            lineWidth: properties.width,
          }),
        });
        const alphas = new Set();
        for (const [i, ends] of t.flows.entries()) {
          await t.layer
            .setData([t.row(...ends, { width: 4 + (i % 4) }), ...t.crowd(120, { width: 1 })])
            .whenRendered();
          const context = t.grab();
          const { data } = context.getImageData(
            0,
            12 * devicePixelRatio,
            context.canvas.width,
            context.canvas.height,
          );
          alphas.add(data.reduce((most, value, at) => (at % 4 === 3 && value > most ? value : most), 0));
          for (let at = 0; at <= 1; at += 0.002) {
            const [x, y] = t.classic(...ends, at);
            if (x > 1 && x < 599 && y > 13 && y < 399) alphas.add(t.pixel(x, y, context)[3]);
          }
        }
        return [...alphas];
      });
      expect(seen).to.deep.equal([102]);
    });
  });
}
