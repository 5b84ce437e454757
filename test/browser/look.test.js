import { expect } from 'chai';
import { expectColor, useBrowser } from '../support/browser.js';

/** The fast painter's soft edge reaches this far into a stroke's outermost pixel, in 255ths. */
const EDGE = 10;

describe('the default look', () => {
  const { open } = useBrowser();

  /** A wide blue flow along y = 100, and a later thin one right beside it. Gives colours down a column. */
  const column = async (options, crowd, how = 'selectFeaturesForPathDisplay') =>
    (await open()).evaluate(
      async ([options, crowd, how]) => {
        const rows = [
          t.row(100, 100, 500, 100, { width: 10 }),
          t.row(101, 107, 500, 107, { width: 4 }),
          ...t.crowd(crowd, { width: 1 }),
        ];
        const canvasBezierStyle = ({ properties }) => ({
          strokeStyle: properties.width > 5 ? '#00f' : '#ff0',
          lineWidth: properties.width,
        });
        await (await t.add(rows, { canvasBezierStyle, ...options }))[how](rows).whenRendered();
        return Object.fromEntries([90, 93, 96, 104, 106, 110, 113].map((y) => [y, t.pixel(300, y)]));
      },
      [options, crowd, how],
    );

  for (const crowd of [0, 600]) {
    it(`gives a selected flow a halo of its own colour, among ${crowd} others`, async () => {
      const pixels = await column({}, crowd);
      for (const y of [96, 104]) expectColor(pixels[y], [0, 0, 255, 255], EDGE);
      expectColor(pixels[106], [255, 255, 0, 255], EDGE);
      expectColor(pixels[93], [0, 0, 255, 56], 3);
      expect([pixels[90][3], pixels[113][3]]).to.deep.equal([0, 0]);
      expect((await column({ highlightSelection: false }, crowd))[93][3]).to.equal(0);
    });

    const outlining = [
      [{ highlightSelection: true }],
      [{ highlightStyle: {} }],
      [{ highlightStyle: { raised: false } }],
      [{}, 'selectFeaturesForHighlight'],
    ];
    for (const [options, how] of outlining) {
      it(`keeps the outlines of ${how ?? JSON.stringify(options)} off the strokes, among ${crowd} others`, async () => {
        const pixels = await column(options, crowd, how);
        expectColor(pixels[104], [0, 0, 255, 255], EDGE);
        expectColor(pixels[106], [255, 255, 0, 255], EDGE);
        expectColor(pixels[93], [255, 255, 255, 255], EDGE);
        expectColor(pixels[110], [0, 0, 0, 255], EDGE);
      });
    }
  }

  it('keeps labels off markers, arrowheads and the main flows, and names only what is drawn', async () => {
    const page = await open({ full: true, large: true });
    const { covered, count, named, ends } = await page.evaluate(async () => {
      const rows = t
        .many(24, { places: 14, box: [60, 40, 540, 360], seed: 5 })
        .map((row) => ({ ...row, origin_name: `Town ${row.origin_id}` }));
      const layer = await t.add(rows, { valueField: 'count', locationLabels: { haloColor: 'transparent' } });
      const [labels, ...others] = [
        '.leaflet-flowmap-labels',
        t.FLOWS,
        `${t.MARKERS}:not(.leaflet-flowmap-labels)`,
      ].map(t.bytes);
      const inked = (other) => labels.filter((alpha, i) => i % 4 === 3 && alpha > 60 && other[i] > 60).length;
      const texts = () =>
        [...L.Flowmap.toSVG(layer).matchAll(/>(?:Town )?(\d+)<\/text>/g)].map(([, id]) => +id);
      const result = { covered: others.map((other) => inked(other) / inked(labels)), count: texts().length };
      layer.setOptions({ maxFlows: 2 });
      const largest = rows
        .filter((row) => row.origin_id !== row.destination_id)
        .sort((a, b) => a.count - b.count)
        .slice(-2);
      return {
        ...result,
        named: texts(),
        ends: [...new Set(largest.flatMap((row) => [row.origin_id, row.destination_id]))],
      };
    });
    expect(count).to.be.at.least(12);
    expect(covered[0]).to.be.below(0.02);
    expect(covered[1]).to.equal(0);
    expect(named).to.have.members(ends);
  });
});
