// Differences from the old plugin, each with the remedy that docs/migration.md gives.
import { expect } from 'chai';
import sharp from 'sharp';
import { useBrowser } from '../support/browser.js';

describe('the remedies for pages of the old plugin', () => {
  const { open } = useBrowser();

  it('put a later heat layer above the flows, and keep the markers clickable', async () => {
    const page = await open();
    await page.evaluate(async () => {
      await t.add([t.row(100, 100, 500, 100)], {
        canvasBezierStyle: t.simple({ strokeStyle: '#00f', lineWidth: 6 }),
      });
      t.layer.on('click', () => t.log.push('click'));
      // What Leaflet.heat adds to the map.
      const heat = L.DomUtil.create(
        'canvas',
        'leaflet-heatmap-layer leaflet-layer',
        t.map.getPane('overlayPane'),
      );
      Object.assign(heat, { width: 600, height: 400 }).getContext('2d').fillRect(0, 0, 600, 400);
    });
    const colorOfFlow = async () => {
      const shot = await page.screenshot({ clip: { x: 300, y: 100, width: 1, height: 1 } });
      return [...(await sharp(shot).removeAlpha().raw().toBuffer())];
    };
    expect(await colorOfFlow()).to.deep.equal([0, 0, 255]);
    await page.evaluate(() => void t.layer.bringToBack());
    expect(await colorOfFlow()).to.deep.equal([0, 0, 0]);
    await page.addStyleTag({ content: '.leaflet-heatmap-layer { pointer-events: none }' });
    await page.mouse.click(100, 100);
    expect(await page.evaluate(() => t.log)).to.deep.equal(['click']);
  });

  it('draw a blank value as the class of 0 is drawn', async () => {
    const seen = await (
      await open()
    ).evaluate(async () => {
      const rows = [0, '', null].map((count, i) => t.row(100, 100 + 50 * i, 500, 100 + 50 * i, { count }));
      const symbol = { strokeStyle: '#00f', lineWidth: 6 };
      const classes = {
        type: 'classBreaks',
        field: 'count',
        classBreakInfos: [{ classMinValue: 0, classMaxValue: 9, symbol }],
      };
      const blues = async (data, canvasBezierStyle) => {
        t.layer?.remove();
        await t.add(data, { canvasBezierStyle });
        return [100, 150, 200].map((y) => t.pixel(300, y)[2]);
      };
      return {
        plain: await blues(rows, classes),
        defaultSymbol: await blues(rows, { ...classes, defaultSymbol: symbol }),
        filled: await blues(
          rows.map((row) => ({ ...row, count: row.count || 0 })),
          classes,
        ),
      };
    });
    expect(seen).to.deep.equal({
      plain: [255, 0, 0],
      defaultSymbol: [255, 255, 255],
      filled: [255, 255, 255],
    });
  });

  it('show every flow on a click, or group positions, where rows have no ids', async () => {
    const page = await open();
    const start = (originUniqueIdField) =>
      page.evaluate(async (originUniqueIdField) => {
        const noIds = { origin_id: undefined, destination_id: undefined, city: 'Lima' };
        const rows = [t.row(100, 100, 500, 100, noIds), t.row(100, 300, 500, 300, noIds)];
        t.layer?.remove();
        await t.add(rows, {
          pathDisplayMode: 'selection',
          originAndDestinationFieldIds: { originUniqueIdField },
        });
        t.layer.on('click', ({ sharedOriginFeatures }) => {
          t.log = [
            sharedOriginFeatures.length,
            t.layer.selectAllFeaturesForPathDisplay().getSelectedFeatures().length,
          ];
        });
      }, originUniqueIdField);
    for (const [field, shared] of [
      [undefined, 1],
      ['city', 2],
    ]) {
      await start(field);
      await page.mouse.click(100, 100);
      expect(await page.evaluate(() => t.log.splice(0))).to.deep.equal([shared, 2]);
    }
  });

  it('count each selected flow once', async () => {
    const counts = await (
      await open()
    ).evaluate(async () => {
      const rows = [t.row(100, 100, 500, 100), t.row(100, 300, 500, 300)];
      const layer = (await t.add(rows)).selectFeaturesForPathDisplay([rows[0]]);
      const { features } = layer.originAndDestinationGeoJsonPoints;
      const flagged = features.filter(({ properties }) => properties._isSelectedForPathDisplay);
      return [
        flagged,
        flagged.filter(({ properties }) => properties.isOrigin),
        layer.getSelectedFeatures(),
      ].map(({ length }) => length);
    });
    expect(counts).to.deep.equal([2, 1, 1]);
  });
});
