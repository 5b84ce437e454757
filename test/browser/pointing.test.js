import { expect } from 'chai';
import { LEAFLETS, useBrowser } from '../support/browser.js';

for (const leaflet of Object.keys(LEAFLETS)) {
  describe(`what the pointer means, on Leaflet ${leaflet}`, () => {
    const { open } = useBrowser();
    const log = (page) => page.evaluate(() => t.log.splice(0));
    const highlighted = (page) =>
      page.evaluate(async () => {
        await t.layer.whenRendered();
        return t.layer.getHighlightedFeatures().map(({ properties }) => properties.name);
      });

    for (const drawer of ['the layer', 'Leaflet']) {
      it(`takes the nearest centre among circles that ${drawer} draws`, async () => {
        const page = await open({ leaflet });
        await page.evaluate(async (drawer) => {
          const radius = ({ properties }) => ({ radius: properties.origin_id === '100 100' ? 20 : 8 });
          await t.add([t.row(100, 100, 500, 100), t.row(106, 100, 500, 300)], {
            originCircleProperties: radius,
          });
          if (drawer === 'Leaflet') void t.layer.getLayers()[0]._renderer;
          await t.layer.whenRendered();
          const over = L.version < '2' ? 'mouseover' : 'pointerover';
          t.layer.on(`${over} click`, ({ location }) => t.log.push(location.id));
        }, drawer);
        await page.mouse.click(100, 100);
        await page.mouse.click(105, 100);
        await page.mouse.click(85, 100);
        expect(await log(page)).to.deep.equal(['100 100', '106 100', '100 100'].flatMap((id) => [id, id]));
      });
    }

    it('takes the default dot in the middle of a styled origin for that origin', async () => {
      const page = await open({ leaflet });
      await page.evaluate(() =>
        t.add([t.row(100, 100, 500, 100, { name: 'out' }), t.row(500, 300, 100, 100, { name: 'in' })], {
          originCircleProperties: t.simple({ radius: 7 }),
          selectOn: 'click',
        }),
      );
      await page.mouse.click(100, 100);
      expect(await highlighted(page)).to.deep.equal(['out']);
      await page.mouse.click(500, 300);
      await page.mouse.click(500, 100);
      expect(await highlighted(page)).to.deep.equal(['out']);
      await page.evaluate(() => t.layer.setOptions({ originCircleProperties: undefined }).whenRendered());
      await page.mouse.click(100, 100);
      expect(await highlighted(page)).to.deep.equal(['in']);
    });

    it('clears on a dimmed flow, before the page hears of the click', async () => {
      const page = await open({ leaflet });
      await page.evaluate(async () => {
        const rows = [
          t.row(100, 100, 500, 100, { name: 'north' }),
          t.row(100, 300, 500, 300, { name: 'south' }),
        ];
        await t.add(rows, { selectOn: 'click' });
        t.layer.on('flowclick', ({ feature }) => t.log.push(feature.properties.name));
      });
      const click = async (x, y) => (await page.mouse.click(x, y), highlighted(page));
      expect(await click(100, 100)).to.deep.equal(['north']);
      expect(await click(300, 100)).to.deep.equal(['north']);
      expect(await click(300, 300)).to.deep.equal([]);
      expect(await log(page)).to.deep.equal(['north', 'south']);
      await page.evaluate(
        () => void t.layer.on('flowclick', ({ feature }) => t.layer.selectFeaturesForHighlight([feature])),
      );
      await click(100, 100);
      expect(await click(300, 300)).to.deep.equal(['south']);
    });

    it('lets a tooltip name the clusters at a flow’s ends', async () => {
      const page = await open({ leaflet });
      await page.evaluate(() => {
        const from = (x, name, n) =>
          t.row(x, 100, 500, 100, { origin_name: name, destination_name: 'East', n });
        const flowTooltip = ({ endLabels, members }) => `${endLabels} from ${members[1].endLabels}`;
        const options = { valueField: 'n', cluster: true, curve: 'straight', flowTooltip };
        return t.add([from(100, 'Hub', 5), from(110, 'Near', 2)], options);
      });
      await page.mouse.move(300, 100);
      expect(await page.locator('.leaflet-tooltip').textContent()).to.equal(
        'Hub and 1 more,East from Near,East',
      );
    });

    for (const width of [600, 280]) {
      it(`keeps the tooltips of flows and places inside a map of ${width} pixels`, async () => {
        const page = await open({ leaflet });
        const [right, middle] = [width - 6, width / 2];
        await page.evaluate(
          async ([width, right]) => {
            t.makeMap({ fadeAnimation: false }).getContainer().style.width = `${width}px`;
            t.map.invalidateSize();
            const corners = [
              [6, 6],
              [right, 6],
              [right, 394],
              [6, 394],
            ];
            const text = 'Los Angeles and 12 more to San Francisco and 9 more: 147,055';
            const sides = corners.map((corner, i) => t.row(...corner, ...corners[(i + 1) % 4]));
            await t.add(sides, {
              valueField: 'n',
              mergeDuplicates: true,
              curve: 'straight',
              flowTooltip: () => `Flow ${text}`,
            });
            t.layer.bindTooltip(`Place ${text}`);
          },
          [width, right],
        );
        const stops = {
          Place: [
            [6, 6],
            [right, 6],
            [right, 394],
            [6, 394],
          ],
          Flow: [
            [middle, 6],
            [45, 6],
            [right, 50],
            [right, 200],
            [right - 40, 394],
            [middle, 394],
            [6, 200],
          ],
        };
        for (const [kind, points] of Object.entries(stops)) {
          for (const [x, y] of points) {
            await page.mouse.move(x, y);
            const box = await page.locator('.leaflet-tooltip', { hasText: kind }).evaluate((element) => ({
              ...element.getBoundingClientRect().toJSON(),
              isCut: element.scrollWidth > element.offsetWidth + 12,
            }));
            const beyond = Math.max(-box.left, -box.top, box.right - width, box.bottom - 400);
            const away = Math.max(box.left - x, x - box.right, box.top - y, y - box.bottom);
            expect(beyond, `${kind} at ${x}, ${y}`).to.be.below(0);
            expect(away, `${kind} at ${x}, ${y}`).to.be.within(1, 20);
            expect(box.isCut).to.equal(false);
          }
        }
      });
    }
  });
}
