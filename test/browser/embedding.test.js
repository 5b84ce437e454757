// Pages that hold the layer to rules of their own.
import { expect } from 'chai';
import { expectColor, LEAFLETS, useBrowser } from '../support/browser.js';

describe('controls of a layer that is unticked', () => {
  const { open } = useBrowser();

  for (const leaflet of Object.keys(LEAFLETS)) {
    it(`hide and return with it on Leaflet ${leaflet}, and time stands still meanwhile`, async () => {
      const page = await open({ full: true, leaflet });
      await page.evaluate(() => {
        const rows = [0.5, 1000].map((time) => t.row(100, 100, 400, 150, { time }));
        const layer = L.canvasFlowmapLayer(rows, { timeField: 'time' });
        new (L.LayersControl ?? L.Control.Layers)({}, { Trips: layer }, { collapsed: false }).addTo(t.map);
        t.legend = new L.Flowmap.LegendControl(layer).addTo(t.map);
        t.time = new L.Flowmap.TimeControl(layer, { duration: 1e6 }).addTo(t.map);
      });
      const state = async () => ({
        legend: await page.getByRole('group', { name: 'Legend' }).isVisible(),
        time: await page.getByRole('group', { name: 'Time' }).isVisible(),
        plays: await page.evaluate(async () => {
          const before = t.time.getTime();
          for (let i = 0; i < 4; i++) await t.frame();
          return t.time.getTime() !== before;
        }),
      });
      const toggled = () => page.getByLabel('Trips').click().then(state);
      const hidden = { legend: false, time: false, plays: false };
      expect(await state()).to.deep.equal(hidden);
      expect(await toggled()).to.deep.equal({ legend: true, time: true, plays: false });
      await page.getByRole('button', { name: 'Play' }).click();
      expect(await toggled()).to.deep.equal(hidden);
      expect(await toggled()).to.deep.equal({ legend: true, time: true, plays: true });
      await toggled();
      await page.evaluate(() => void (t.legend.remove(), t.time.pause()));
      expect(await toggled()).to.deep.equal({ legend: false, time: true, plays: false });
    });
  }
});

describe('a policy that requires Trusted Types', () => {
  const { open } = useBrowser();

  it('leaves every entry point working, and the page painting in place of the worker', async () => {
    // Leaflet 1 itself does not load under this policy.
    const page = await open({
      leaflet: '2.0.0-beta.5',
      full: true,
      large: true,
      policy: "require-trusted-types-for 'script'; trusted-types 'none'; style-src 'self'",
      expectedErrors: /TrustedScriptURL/,
    });
    await page.evaluate(async () => {
      const lines = Array.from(
        { length: 1500 },
        (_, i) => `A${i},${i / 100},-9,B,12,9,${i + 1},${2000 + (i % 9)}`,
      );
      const csv = ['from,from_lat,from_lon,to,to_lat,to_lon,trips,year', ...lines].join('\n');
      const { data, layerOptions } = await L.Flowmap.readFlows(csv);
      t.read = L.canvasFlowmapLayer(data, layerOptions).getLocations();
      const symbol = { lineWidth: 8, gradient: ['#00f', '#00f'], globalCompositeOperation: 'lighter' };
      await t.add(
        [t.row(100, 100, 500, 100, { n: 1, time: 1, origin_name: 'A' }), ...t.crowd(1500, { time: 1 })],
        {
          curve: 'straight',
          canvasBezierStyle: t.simple({ ...symbol, shadowBlur: 1, shadowColor: '#00f' }),
          originCircleProperties: t.simple({ radius: 6, fillStyle: '#0f0' }),
          timeField: 'time',
          animationStarted: true,
          keyboard: true,
          locationLabels: true,
          flowTooltip: () => '<b>tip</b>',
          flowPopup: () => '<b>popup</b>',
        },
      );
      new L.Flowmap.LegendControl(t.layer).addTo(t.map);
      new L.Flowmap.TimeControl(t.layer).addTo(t.map);
    });
    await page.mouse.move(300, 100);
    await page.getByText('<b>tip</b>').waitFor();
    await page.mouse.click(300, 100);
    await page.getByText('<b>popup</b>').waitFor();
    await page.evaluate(() => void new L.Flowmap.FlowEditor(t.layer).enable());
    await page.mouse.move(500, 100);
    await page.mouse.down();
    await page.mouse.move(500, 200);
    await page.mouse.up();
    const { colors, ...seen } = await page.evaluate(async () => {
      await t.layer.whenRendered();
      const { toPNG, toSVG } = L.Flowmap;
      const still = { animation: false };
      const files = [
        await toPNG(t.layer, still),
        new Blob([toSVG(t.layer, still)], { type: 'image/svg+xml' }),
      ];
      const pictures = [t.grab(t.FLOWS), ...(await Promise.all(files.map((file) => t.fromImage(file))))];
      const legend = document.querySelector('.leaflet-flowmap-legend');
      return {
        colors: pictures.map((picture) => t.pixel(300, 150, picture)),
        places: t.read.length,
        moves: await t.dashesMove(),
        workers: t.workers.length,
        stops: legend.querySelectorAll('svg > linearGradient > stop').length > 1,
        blend: getComputedStyle(legend.querySelector('g > g')).mixBlendMode,
        circle: legend.querySelector('svg > circle').getBBox().width,
      };
    });
    for (const color of colors) expectColor(color, [0, 0, 255, 255]);
    expect(seen).to.deep.equal({
      places: 1501,
      moves: true,
      workers: 0,
      stops: true,
      blend: 'plus-lighter',
      circle: 12,
    });
  });
});

describe('several results of toSVG in one page', () => {
  const { open } = useBrowser();

  /** Runs in the page: two exports of a flow and its icons, all with gradients of one colour. */
  async function exportTwice(color) {
    const html = `<svg viewBox="0 0 2 2"><linearGradient id="ink"><stop stop-color="${color}"/></linearGradient>
      <defs><rect id="box" width="2" height="2"/></defs><use href="#box" fill="url('#ink')"/></svg>`;
    await t.add([t.row(100, 100, 500, 100, { origin_name: 'url(#flowmap-0)' })], {
      canvasBezierStyle: t.simple({
        lineWidth: 8,
        gradient: [color, color],
        shadowBlur: 2,
        shadowColor: color,
      }),
      pointToLayer: (_, at) => new L.Marker(at, { icon: new L.DivIcon({ html, iconSize: [30, 30] }) }),
      locationLabels: true,
    });
    return [L.Flowmap.toSVG(t.layer), L.Flowmap.toSVG(t.layer)];
  }

  it('keep their own gradients, glows and icons, also when they come from different pages', async () => {
    const exports = [];
    for (const color of ['#f00', '#00f'])
      exports.push(...(await (await open({ full: true })).evaluate(exportTwice, color)));
    expect(exports[0]).to.include('>url(#flowmap-0)</text>');
    const { ids, colors } = await (
      await open()
    ).evaluate(async (exports) => {
      const all = `<svg xmlns="http://www.w3.org/2000/svg" width="600" height="400">${exports.join('')}</svg>`;
      const picture = await t.fromImage(new Blob([all], { type: 'image/svg+xml' }));
      const parsed = new DOMParser().parseFromString(all, 'image/svg+xml');
      return {
        ids: [...parsed.querySelectorAll('linearGradient, filter, defs rect')].map(({ id }) => id),
        colors: [t.pixel(300, 100, picture), t.pixel(500, 110, picture)],
      };
    }, exports);
    // Each has a gradient and a glow, and the two ids that its icons share.
    expect(new Set(ids).size).to.equal(4 * 4);
    for (const color of colors) expectColor(color, [0, 0, 255, 255]);
  });
});
