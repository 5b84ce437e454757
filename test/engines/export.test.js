import { expect } from 'chai';
import { inEachEngine } from './support/engines.js';

const simple = (symbol) => ({ canvasBezierStyle: { type: 'simple', symbol } });
const LOOKS = {
  'the valueField look with labels': { valueField: 'n', locationLabels: true },
  'glowing gradients with arrows': simple({
    lineWidth: 6,
    gradient: ['#f00', '#00f'],
    arrow: true,
    shadowBlur: 3,
    shadowColor: '#080',
  }),
};

inEachEngine('export and import', (page) => {
  for (const [name, options] of Object.entries(LOOKS)) {
    it(`gives SVG and PNG that match the canvas for ${name}`, async () => {
      const results = await page.evaluate(async (options) => {
        const ends = [
          [80, 60, 520, 120],
          [520, 120, 300, 340],
          [300, 340, 80, 60],
        ];
        const rows = ends.map((each, i) => t.row(...each, { n: 10 - i * 2, origin_name: `Town ${i}` }));
        await t.add(rows, { curve: 'arc', ...options });
        const svg = new Blob([L.Flowmap.toSVG(t.layer)], { type: 'image/svg+xml' });
        const images = [await t.fromImage(svg), await t.fromImage(await L.Flowmap.toPNG(t.layer))];
        return images.map((image) => ({ ...t.compare(image, t.grab('canvas')), size: image.imageSize }));
      }, options);
      for (const { size, count, mean, far, ink } of results) {
        expect(size).to.deep.equal([600, 400]);
        expect(count).to.be.above(3000);
        expect(mean, 'mean').to.be.below(10);
        expect(far, 'far').to.be.below(0.01);
        expect(ink, 'ink').to.be.closeTo(1, 0.05);
      }
    });
  }

  it('reads a file into a map with a legend, and stores its flows', async () => {
    const seen = await page.evaluate(async () => {
      const file = await (await fetch('/data/us-flights.csv')).blob();
      const { data, layerOptions } = await L.Flowmap.readFlows(file);
      t.makeMap({}, [38, -96], 3.5);
      const legend = new L.Flowmap.LegendControl(await t.add(data, layerOptions)).addTo(t.map);
      const sample = legend.getContainer().querySelector('svg path').getBBox();
      return { flows: L.Flowmap.toFlowGeoJSON(t.layer).features.length, hasSample: sample.width > 20 };
    });
    expect(seen).to.deep.equal({ flows: 5366, hasSample: true });
  });
});
