/* global flowMap, changes */
import { expect } from 'chai';
import { pointOf, useFinishedMaps } from '../support/finishedMap.js';

const rowsOf = (...rows) => ({ text: ['from,to,count', ...rows].join('\n') });
const WORLD = rowsOf('Canada,China,9', 'Chile,Japan,7', 'Kenya,Australia,5', 'Norway,Brazil,3');
const boxesOf = (page, ...selectors) => Promise.all(selectors.map((own) => page.locator(own).boundingBox()));
const rendered = (page) => page.evaluate(() => flowMap.layer.whenRendered());

describe('the room of a finished map', () => {
  const { openMap } = useFinishedMaps();

  it('is not panned by the keyboard for places that are in view, off Mercator', async () => {
    const page = await openMap({ data: WORLD, projection: 'equalEarth' });
    const before = await pointOf(page, 'Chile');
    await page.getByRole('application').press('Home');
    for (let step = 0; step < 7; step++) await page.keyboard.press('ArrowRight');
    await rendered(page);
    expect([await pointOf(page, 'Chile'), await page.evaluate(() => changes)]).to.deep.equal([before, []]);
  });

  it('shows the world once on a wide strip, however far the user zooms out', async () => {
    const spec = { data: WORLD, projection: 'mercator', pacific: true };
    const page = await openMap(spec, { viewport: { width: 1400, height: 400 } });
    const worlds = () =>
      page.evaluate(() => flowMap.leafletMap.getSize().x / (256 * 2 ** flowMap.leafletMap.getZoom()));
    expect(await worlds()).to.be.closeTo(1, 0.002);
    await page.evaluate(() => void flowMap.leafletMap.setZoom(-1, { animate: false }));
    expect(await worlds()).to.be.closeTo(1, 0.002);
    await page.evaluate(() => flowMap.update({ ...flowMap.getSpec(), view: { center: [0, 0], zoom: 4 } }));
    expect(await page.evaluate(() => flowMap.leafletMap.getSize().x)).to.be.above(1100);
  });

  it('has a scale bar that follows the zoom, and goes where the scale is uneven', async () => {
    const page = await openMap({ projection: 'mercator', view: { center: [60, 10], zoom: 12 } });
    const labelAt = async (zoom) => {
      await page.evaluate((zoom) => void flowMap.leafletMap.setZoom(zoom, { animate: false }), zoom);
      return page.locator('.leaflet-flowmap-scale').textContent();
    };
    expect([await labelAt(12), await labelAt(16), await labelAt(3)]).to.deep.equal(['2 km', '100 m', '']);
  });

  it('opens with no place under the zoom buttons', async () => {
    const data = { text: 'from,from_lat,from_lon,to,to_lat,to_lon\nNorth,50,8,South,49,9.5' };
    const page = await openMap({ data, look: { legend: false } }, { viewport: { width: 390, height: 400 } });
    const [[x, y], [buttons]] = [await pointOf(page, 'North'), await boxesOf(page, '.leaflet-control-zoom')];
    expect(Math.max(x - buttons.x - buttons.width, y - buttons.y - buttons.height)).to.be.above(10);
  });

  it('leaves a phone room for the bow of a wide flow at its edge', async () => {
    const text = 'from,from_lat,from_lon,to,to_lat,to_lon,n\nA,1,9,B,0,9,90\nC,0,0,A,1,9,1';
    const page = await openMap({ data: { text } }, { viewport: { width: 375, height: 600 } });
    const [[x], [map]] = [await pointOf(page, 'A'), await boxesOf(page, '.leaflet-container')];
    expect(map.x + map.width - x).to.be.within(40, 50);
  });

  it('keeps labels from under its controls', async () => {
    const names = ['North-western harbour district', 'South-western harbour district', 'East'];
    const text = `from,from_lat,from_lon,to,to_lat,to_lon\n${names[0]},50,8,East,49.5,9.5\n${names[1]},49,8,East,49.5,9.5`;
    const page = await openMap({ data: { text } }, { viewport: { width: 500, height: 400 } });
    const inkUnderControls = () =>
      [...document.querySelectorAll('.leaflet-container .leaflet-control')].map((control) => {
        const canvas = document.querySelector('canvas[class*=labels]');
        const [own, all] = [control, canvas].map((each) => each.getBoundingClientRect());
        const { data } = canvas
          .getContext('2d')
          .getImageData(own.x - all.x, own.y - all.y, own.width || 1, own.height || 1);
        return data.filter((byte, i) => i % 4 === 3 && byte > 64).length;
      });
    // Each place in turn stands right beside the buttons, and then the scale bar.
    for (const [at, x, y] of [
      [[50, 8], 62, 40],
      [[49, 8], 40, -28],
    ]) {
      await page.evaluate(
        ([at, x, y]) => {
          const map = flowMap.leafletMap;
          const size = map.getSize();
          const middle = map
            .project(at)
            .add(size.divideBy(2))
            .subtract([x, y < 0 ? size.y + y : y]);
          map.setView(map.unproject(middle), map.getZoom(), { reset: true });
        },
        [at, x, y],
      );
      await rendered(page);
      expect(await page.evaluate(inkUnderControls)).to.deep.equal([0, 0, 0]);
    }
  });

  for (const panel of [false, true]) {
    it(`opens again with all of a chosen cluster, ${panel ? 'with' : 'without'} a panel`, async () => {
      const data = rowsOf('Belgium,Chile,9', 'Netherlands,Japan,7', 'Luxembourg,Kenya,5', 'Japan,Kenya,1');
      const page = await openMap({ data, panel, look: { cluster: true } });
      await page.mouse.click(...(await pointOf(page, 'Belgium')));
      const spec = await page.evaluate(() => flowMap.getSpec());
      expect(spec.place).to.have.members(['Belgium', 'Netherlands', 'Luxembourg']);
      const reopened = await openMap(spec);
      const choiceOf = () => [
        flowMap.layer.getHighlightedFeatures().length,
        document.querySelector('.leaflet-flowmap-caption').textContent.split(' · ')[0],
        document.querySelector('.leaflet-flowmap-place table')?.textContent,
      ];
      const [before, after] = await Promise.all([page, reopened].map((own) => own.evaluate(choiceOf)));
      expect(after).to.deep.equal(before);
      expect(after.slice(0, 2)).to.deep.equal([3, 'Highlighted: Belgium and 2 more']);
    });
  }

  for (const width of [390, 700, 1200]) {
    it(`holds an open place panel off the map at ${width} pixels`, async () => {
      const page = await openMap({ data: WORLD, panel: true }, { viewport: { width, height: 700 } });
      await page.getByRole('combobox').fill('Chile');
      await page.keyboard.press('Enter');
      await page.waitForFunction(() => {
        const { leafletMap } = flowMap;
        return leafletMap.getSize().y === leafletMap.getContainer().clientHeight;
      });
      const [map, panel] = await boxesOf(page, '.leaflet-container', '.leaflet-flowmap-place');
      expect(panel.x >= map.x + map.width || panel.y >= map.y + map.height).to.equal(true);
      expect([panel.x + panel.width <= width, panel.y + panel.height <= 700]).to.deep.equal([true, true]);
      expect(Math.min(map.width, map.height, panel.width)).to.be.above(250);
      expect(await page.locator('.leaflet-flowmap-place').innerText()).to.include('Japan');
      expect(await page.evaluate(() => changes)).to.deep.equal(['place']);
    });
  }
});
