import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';

const simple = (symbol) => ({ canvasBezierStyle: { type: 'simple', symbol } });
const LOOKS = {
  'the defaults': {},
  'the valueField look with labels': { valueField: 'n', locationLabels: true, selfLoops: true },
  'gradients with arrows': {
    curve: 'arc',
    ...simple({ lineWidth: 6, gradient: ['#f00', '#00f'], arrow: true }),
  },
  'translucent outlined tapers': simple({
    strokeStyle: 'rgba(0,90,200,0.5)',
    lineWidth: 9,
    taper: true,
    outlineColor: '#000',
    outlineWeight: 13,
  }),
  'dashes and stripes': {
    curve: 'greatCircle',
    ...simple({
      strokeStyle: '#063',
      lineWidth: 3,
      lineDash: [9, 7],
      extraStyles: [{ offset: 6, strokeStyle: '#f80' }],
    }),
  },
  'a highlight and a frame of animation': {
    ...simple({ strokeStyle: '#036', lineWidth: 5 }),
    animationMode: 'reveal',
    animationEasingFamily: 'Linear',
    animationEasingType: 'None',
  },
};

/** Runs in the page. */
async function draw({ suffix = '', ...options }) {
  t.rows = [
    [80, 60, 520, 120],
    [520, 120, 300, 340],
    [300, 340, 80, 60],
    [300, 340, 900, 250],
    [80, 60, 80, 60],
  ].map((ends, i) => t.row(...ends, { n: 10 - i * 2, origin_name: `Town ${i}${suffix}` }));
  await t.add(t.rows, options);
  if (options.animationMode)
    await t.layer.selectFeaturesForHighlight([t.rows[0]]).seekAnimation(0.4).whenRendered();
}

describe('export', () => {
  const { open } = useBrowser();

  for (const [name, options] of Object.entries(LOOKS)) {
    it(`gives SVG and PNG that match the canvas for ${name}`, async () => {
      const page = await open({ full: true, deviceScaleFactor: 2 });
      await page.evaluate(draw, options);
      const results = await page.evaluate(async () => {
        const svg = await t.fromImage(new Blob([L.Flowmap.toSVG(t.layer)], { type: 'image/svg+xml' }));
        const png = await t.fromImage(await L.Flowmap.toPNG(t.layer, { scale: 2 }));
        return [svg, png].map((image) => ({ ...t.compare(image, t.grab('canvas')), size: image.imageSize }));
      });
      expect(results.map(({ size }) => size)).to.deep.equal([
        [600, 400],
        [1200, 800],
      ]);
      for (const { count, mean, far, ink } of results) {
        expect(count).to.be.above(5000);
        expect(mean).to.be.below(10);
        expect(far).to.be.below(0.01);
        expect(ink).to.be.closeTo(1, 0.05);
      }
    });
  }

  for (const zoned of [false, true]) {
    it(`gives SVG and PNG of the changes ${zoned ? 'between zones' : 'between places'} in a comparison`, async () => {
      const page = await open({ full: true });
      const { images, labels } = await page.evaluate(async (zoned) => {
        const rowsAt = (y, ...counts) =>
          counts.map((count, year) =>
            t.row(100, y, 500, y, { count, year, origin_zone: 'West', destination_zone: 'East' }),
          );
        const layer = await t.add([...rowsAt(100, 5, 25), ...rowsAt(200, 40, 30), ...rowsAt(300, 9, 9)], {
          ...{ valueField: 'count', timeField: 'year', curve: 'straight', flowWidth: 20 },
          ...{ cluster: zoned && { by: 'zone' }, flowLabels: true, locationLabels: zoned },
        });
        await layer.setComparison(0, 1).whenRendered();
        const text = L.Flowmap.toSVG(layer);
        const blobs = [
          new Blob([text], { type: 'image/svg+xml' }),
          await L.Flowmap.toPNG(layer, { scale: 1 }),
        ];
        const lean = ([red, , blue, alpha]) => (!alpha ? 'none' : red > blue ? 'rise' : 'fall');
        const images = (await Promise.all(blobs.map((blob) => t.fromImage(blob)))).map((image) => ({
          ...t.compare(image, t.grab('canvas')),
          flows: [100, 200, 300].map((y) => lean(t.pixel(200, y, image))),
        }));
        const texts = new DOMParser().parseFromString(text, 'image/svg+xml').querySelectorAll('text');
        return { images, labels: [...new Set([...texts].map((label) => label.textContent))] };
      }, zoned);
      expect(labels).to.have.members(zoned ? ['West', 'East', '+10'] : ['+20', '-10']);
      for (const { flows, mean, ink } of images) {
        expect(flows).to.deep.equal(zoned ? ['none', 'rise', 'none'] : ['rise', 'fall', 'none']);
        expect(mean).to.be.below(10);
        expect(ink).to.be.closeTo(1, 0.05);
      }
    });
  }

  it('writes grouped SVG with Bezier commands, and keeps names as text', async () => {
    const page = await open({ full: true });
    await page.evaluate(draw, {
      valueField: 'n',
      locationLabels: true,
      curve: 'classic',
      suffix: ' <&"\u0001>',
    });
    const seen = await page.evaluate(() => {
      // The new view must be exported even though it has not been painted yet.
      t.layer.setFilter(({ properties }) => properties.n === 10);
      const svg = new DOMParser().parseFromString(
        L.Flowmap.toSVG(t.layer, { background: 'white' }),
        'image/svg+xml',
      ).documentElement;
      const all = (selector) => [...svg.querySelectorAll(selector)];
      const lines = all('#flows [stroke-width]').map((path) => path.getAttribute('d').replace(/[^A-Z]/g, ''));
      return {
        groups: [...svg.children].map((child) => child.id),
        lines,
        label: all('text')[0].textContent,
        circles: all('circle').length,
      };
    });
    expect(seen).to.deep.equal({
      groups: ['background', 'flows', 'markers', 'labels'],
      lines: ['MC', 'MC'],
      label: 'Town 0 <&"\ufffd>',
      circles: 2,
    });
  });

  it('carries glyphs over, and refuses a scale that no canvas can hold', async () => {
    const page = await open({ full: true });
    const seen = await page.evaluate(async () => {
      const icon = L.divIcon({
        html: '<svg viewBox="0 0 2 2"><rect width="2" height="2" fill="lime"/></svg>',
        iconSize: [20, 20],
        className: '',
      });
      await t.add([t.row(100, 100, 500, 300)], { pointToLayer: (_, at) => L.marker(at, { icon }) });
      const image = await t.fromImage(await L.Flowmap.toPNG(t.layer));
      return [
        t.pixel(92, 92, image),
        t.pixel(88, 88, image),
        await L.Flowmap.toPNG(t.layer, { scale: 99 }).catch((error) => /smaller scale/.test(error.message)),
      ];
    });
    expect(seen).to.deep.equal([[0, 255, 0, 255], [0, 0, 0, 0], true]);
  });

  it('draws the leader of a name on screen and in a PNG, where the SVG has it', async () => {
    const page = await open({ full: true });
    const colors = await page.evaluate(async () => {
      const around = (i, turn) => Math.round(20 * turn((i * Math.PI) / 3));
      const rows = [0, 1, 2, 3, 4, 5].map((i) =>
        t.row(300, 200, 300 + around(i, Math.cos), 200 + around(i, Math.sin), { origin_id: 'Centre' }),
      );
      const layer = await t.add(rows, { locationLabels: { max: 1, color: '#00f' } });
      const [x0, y0, x1, y1] = /id="leaders".*?d="M([^"]+)/
        .exec(L.Flowmap.toSVG(layer))[1]
        .split(' ')
        .map(Number);
      const screen = document.querySelector('.leaflet-flowmap-labels');
      const [inner, outer] = [screen, t.map.getContainer()].map((element) => element.getBoundingClientRect());
      const bluest = (image, left, top) => {
        const context = new OffscreenCanvas(3, 3).getContext('2d');
        context.drawImage(image, Math.round(left + 1 - (x0 + x1) / 2), Math.round(top + 1 - (y0 + y1) / 2));
        const { data } = context.getImageData(0, 0, 3, 3);
        return Math.max(...Array.from({ length: 9 }, (_, i) => data[i * 4 + 2] - data[i * 4]));
      };
      const png = await createImageBitmap(await L.Flowmap.toPNG(layer));
      return [bluest(screen, inner.left - outer.left, inner.top - outer.top), bluest(png, 0, 0)];
    });
    for (const blue of colors) expect(blue).to.be.above(110);
  });

  it('anchors a label at the side of its marker, so that a wider font cannot cover that', async () => {
    const page = await open({ full: true });
    const svg = await page.evaluate(async () =>
      L.Flowmap.toSVG(
        await t.add([t.row(200, 100, 590, 100, { origin_name: 'West', destination_name: 'East' })], {
          locationLabels: true,
          curve: 'straight',
        }),
      ),
    );
    const [, x] = /<text x="([\d.]+)"[^>]*text-anchor="end">West/.exec(svg);
    expect(+x).to.be.within(185, 195);
  });
});
