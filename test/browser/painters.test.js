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
  'colours that add up': ['#c00', 'rgba(0,200,0,0.7)', '#20f'].map((strokeStyle) => ({
    strokeStyle,
    lineWidth: 5,
    globalCompositeOperation: 'lighter',
  })),
  'a glow that adds to its line': [
    {
      strokeStyle: '#800',
      lineWidth: 3,
      shadowColor: '#00f',
      shadowBlur: 3,
      globalCompositeOperation: 'lighter',
    },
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
/** Animated symbols, whose reference is `setLineDash`. */
const DASHES = {
  'default dashes': {
    strokeStyle: 'rgb(255,46,88)',
    lineWidth: 1.25,
    lineDashOffsetSize: 4,
    ...GLOW,
    shadowBlur: 2,
  },
  'wide dashes': { strokeStyle: 'rgba(0,90,200,0.7)', lineWidth: 6, lineDashOffsetSize: 6 },
  'dashes that add their glow': {
    strokeStyle: '#800',
    lineWidth: 4,
    lineDashOffsetSize: 6,
    globalCompositeOperation: 'lighter',
    shadowColor: '#00f',
    shadowBlur: 1,
  },
  'long dashes': { strokeStyle: '#036', lineWidth: 2, lineDashOffsetSize: 60, lineCap: 'butt' },
};

/**
 * How far a picture may be from its reference: a little over the worst true picture in Chromium.
 * `t.compare` and `t.mismatch` define the measures. `ink` is here the distance from a ratio of 1.
 */
const LIMITS = { mean: 14, far: 0.003, ink: 0.015, patch: 30, tint: 1, shift: 0.06 };
const OWN_LIMITS = {
  // A faint picture has faint faults.
  'overlapping translucent lines': { mean: 3, patch: 10 },
  'a very wide line': { mean: 1.5, patch: 20 },
  'butt caps': { mean: 4, patch: 36 },
  'square caps': { mean: 4, patch: 36 },
  // Eight bits hold the colour of a faint pixel only roughly.
  'the default hairline with its glow': { tint: 3.5, ink: 0.025 },
  'a half-pixel line': { tint: 3.5 },
  'a line of 1.5 pixels': { far: 0.008 },
  // The fast painter takes a glow from the distance to the line, which is no true blur at caps and bends.
  'a wide glow of another colour': { patch: 45, tint: 2, ink: 0.02 },
  // Where it is added, the same error shows within the line too.
  'a glow that adds to its line': { patch: 45, tint: 3.5, ink: 0.02 },
  'dashes that add their glow': { mean: 19, far: 0.018, ink: 0.04, patch: 40, tint: 6 },
  outlines: { tint: 2.5, ink: 0.025 },
  // Canvas fills a shape thinner than a pixel in coarse steps.
  'thin arrows': { mean: 20, tint: 1.5 },
  // A short dash is stamped at the nearest quarter of a pixel.
  'default dashes': { tint: 4, ink: 0.06, shift: 0.12 },
};

const SHIFTS = { 'a shift right': { move: [1, 0] }, 'a shift up': { move: [0, -1] } };
const COVERING = { 'colours that cover': { globalCompositeOperation: 'source-over' } };
/** Wrong pictures that the limits must reject, above all where they are looser. */
const MISTAKES = {
  'square caps': { 'round caps': { lineCap: 'round' }, 'butt caps': { lineCap: 'butt' } },
  'butt caps': { 'round caps': { lineCap: 'round' } },
  'overlapping translucent lines': {
    'a colour 3 steps off': { strokeStyle: 'rgba(0,93,200,0.4)' },
    '3% more width': { lineWidth: 6.18 },
    '3% less opacity': { opacity: 0.97 },
    'square caps': { lineCap: 'square' },
  },
  'colours that add up': COVERING,
  'a glow that adds to its line': COVERING,
  'dashes that add their glow': COVERING,
  'a very wide line': SHIFTS,
  'the default hairline with its glow': {
    'a colour 12 steps off': { strokeStyle: 'rgba(255,12,51,0.8)' },
    '10% less width': { lineWidth: 0.675 },
    '10% less opacity': { opacity: 0.9 },
    'no glow': { shadowBlur: 0 },
    ...SHIFTS,
  },
  'a wide glow of another colour': {
    'no glow': { shadowBlur: 0 },
    'a narrower glow': { shadowBlur: 6 },
    'a glow 12 steps off': { shadowColor: '#000cff' },
  },
  outlines: {
    'no outline': { outlineColor: '', outlineWeight: 0 },
    'a thinner outline': { outlineWeight: 8.5 },
    'an outline 8 steps off': { outlineColor: '#0008ff' },
  },
  arrows: { 'no heads': { arrow: false }, 'smaller heads': { arrow: 0.8 } },
  'thin arrows': { 'no heads': { arrow: false } },
  tapers: { 'a blunter end': { taper: 0.2 } },
  gradients: { 'a moved stop': { gradient: ['#f00', { color: '#0f0', pos: 0.55 }, 'rgba(0,0,255,0.3)'] } },
  'default dashes': {
    'a colour 16 steps off': { strokeStyle: 'rgb(255,62,88)' },
    'longer dashes': { lineDashOffsetSize: 5 },
    '15% less opacity': { opacity: 0.85 },
    'no glow': { shadowBlur: 0 },
    ...SHIFTS,
  },
};

/** Runs in the page: flows in all directions, which cross each other and the edges of the map. */
function defineFlows() {
  t.flows = Array.from({ length: 20 }, (_, i) => {
    const [angle, reach] = [i * 0.33 + 0.1, 90 + ((i * 67) % 290)];
    const [x, y] = [220 + ((i * 41) % 160), 160 + ((i * 29) % 100)];
    return [x, y, Math.round(x + reach * Math.cos(angle)), Math.round(y + reach * 0.6 * Math.sin(angle))];
  });
  t.rows = (dx = 0, dy = 0) =>
    t.flows.map(([x0, y0, x1, y1], i) => t.row(x0 + dx, y0 + dy, x1 + dx, y1 + dy, { i }));
  t.measure = (picture, reference) => ({
    ...t.compare(picture, reference, 12),
    ...t.mismatch(picture, reference, 12),
  });

  // A classic curve may end in a tiny hook, where a flat cap points whichever way the curve was flattened.
  const hasFlatCaps = ([{ lineCap, lineWidth }]) => lineCap && lineWidth > 3;
  const bow = (from, to) => [
    { x: (from.x + to.x) / 2 + (to.y - from.y) / 4, y: (from.y + to.y) / 2 - (to.x - from.x) / 4 },
  ];
  const onBow = (x0, y0, x1, y1, at) => {
    const [{ x, y }] = bow({ x: x0, y: y0 }, { x: x1, y: y1 });
    const mix = (from, control, to) => (1 - at) ** 2 * from + 2 * at * (1 - at) * control + at ** 2 * to;
    return [mix(x0, x, x1), mix(y0, y, y1)];
  };
  t.curveFor = (symbols) => (hasFlatCaps(symbols) ? bow : 'classic');

  t.reference = (symbols, dashOffset = 0) => {
    const context = t.blank();
    const along = hasFlatCaps(symbols) ? onBow : t.classic;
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
      for (let step = 1; step <= 40; step++) context.lineTo(...along(x0, y0, x1, y1, step / 40));
      context.stroke();
    });
    return context;
  };
}

/**
 * Runs in the page: measures the fast painter against the reference for one kind of symbols. Each attempt
 * may change the symbols or move the flows by whole CSS pixels, while the reference stays true.
 */
async function paintAttempts({ kind, symbols, attempts }) {
  const rendererOf =
    (change) =>
    ({ properties: p }) =>
      p.blend
        ? { globalCompositeOperation: 'screen' }
        : p.i >= 0
          ? { ...symbols[p.i % symbols.length], ...change }
          : {};
  const curve = kind === 'shaped' ? 'arc' : t.curveFor(symbols);
  await t.add([], { ...t.NO_MARKERS, ...t.LINEAR, curve, canvasBezierStyle: rendererOf() });
  let reference;
  if (kind === 'shaped') {
    // One flow with a blend mode sends the whole scene through Canvas 2D.
    await t.layer.setData([...t.rows(), ...t.crowd(1, { blend: true })]).whenRendered();
    reference = t.grab();
  } else if (kind === 'dashes') {
    const [{ lineDashOffsetSize: length }] = symbols;
    reference = t.reference([{ ...symbols[0], lineDash: [length, 200 - length] }], 60);
    t.layer.seekAnimation(0.3);
  } else reference = t.reference(symbols);

  const seen = {};
  for (const [name, { move = [], ...change }] of Object.entries(attempts)) {
    await t.layer
      .setOptions({
        [kind === 'dashes' ? 'animatedCanvasBezierStyle' : 'canvasBezierStyle']: rendererOf(change),
      })
      .setData([...t.rows(...move), ...t.crowd()])
      .whenRendered();
    seen[name] = t.measure(t.grab(kind === 'dashes' ? '.leaflet-flowmap-animation' : undefined), reference);
  }
  return seen;
}

/** The measures that are beyond their limits. */
function faultsOf(seen, limits) {
  expect(seen.count, 'pixels').to.be.above(300);
  const measures = { ...seen, ink: Math.abs(seen.ink - 1) };
  return Object.entries({ ...LIMITS, ...limits })
    .filter(([name, limit]) => !(measures[name] < limit))
    .map(([name, limit]) => `${name} is ${measures[name].toPrecision(3)}, over ${limit}`);
}

function expectAlike(seen, limits) {
  expect(faultsOf(seen, limits).join('; ')).to.equal('');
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
        // A first picture comes in bands, of which one is at the top.
        if (args[0].width > 1 && args[2] === 0) t.log.push('fast');
        putImageData.apply(this, args);
      };
      await t.add(t.rows(), {
        ...t.NO_MARKERS,
        curve: t.curveFor(symbols),
        canvasBezierStyle: ({ properties }) => symbols[properties.i % symbols.length] ?? { lineWidth: 1 },
      });
      const [reference, small] = [t.reference(symbols), t.grab()];
      t.log.push('crowd');
      await t.layer.addData(t.crowd()).whenRendered();
      return { small: t.measure(small, reference), fast: t.measure(t.grab(), reference), log: t.log };
    }

    for (const [name, symbols] of Object.entries(PLAIN)) {
      it(`draws ${name}`, async () => {
        const { small, fast, log } = await (await start()).evaluate(paintPlain, symbols);
        expect(log).to.deep.equal(['crowd', 'fast']);
        expectAlike(small, OWN_LIMITS[name]);
        expectAlike(fast, OWN_LIMITS[name]);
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
      const name = 'overlapping translucent lines';
      expectAlike((await page.evaluate(paintPlain, PLAIN[name])).fast, OWN_LIMITS[name]);
      await page.evaluate(() => void t.layer.remove());
      // Without its kernels the painter gives diagonal hairlines their true weight, a little more than Canvas does.
      expectAlike((await page.evaluate(paintPlain, PLAIN['the default hairline with its glow'])).fast, {
        ...OWN_LIMITS['the default hairline with its glow'],
        ink: ratio === 1 ? 0.11 : LIMITS.ink,
      });
    });

    async function attempt(name, attempts) {
      const kind = name in PLAIN ? 'plain' : name in SHAPED ? 'shaped' : 'dashes';
      const symbols = PLAIN[name] ?? [SHAPED[name] ?? DASHES[name]];
      return (await start()).evaluate(paintAttempts, { kind, symbols, attempts });
    }

    for (const name of Object.keys(SHAPED)) {
      it(`draws ${name}`, async () =>
        expectAlike((await attempt(name, { true: {} })).true, OWN_LIMITS[name]));
    }

    for (const name of Object.keys(DASHES)) {
      it(`puts ${name} where setLineDash does`, async () =>
        expectAlike((await attempt(name, { true: {} })).true, OWN_LIMITS[name]));
    }

    for (const [name, mistakes] of Object.entries(MISTAKES)) {
      it(`tells ${name} from ${Object.keys(mistakes).join(', ')}`, async () => {
        const seen = await attempt(name, { ...mistakes, 'no mistake': {} });
        const accepted = Object.keys(seen).filter((key) => !faultsOf(seen[key], OWN_LIMITS[name]).length);
        expect(accepted).to.deep.equal(['no mistake']);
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
