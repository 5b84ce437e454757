import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');
const FLOW_CANVASES = '.leaflet-flowmap-flows:visible, .leaflet-flowmap-highlights:visible';
const csvFile = (text, name = 'trips.csv') => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

describe('the demos', () => {
  const { visit } = useBrowser();
  const ready = (page) => page.locator(FLOW_CANVASES).first().waitFor();

  for (const file of readdirSync('demos').filter((name) => name.endsWith('.html'))) {
    it(`${file} draws flows offline, fits a phone, and has no serious accessibility fault`, async () => {
      const page = await visit(file, {
        viewport: { width: 390, height: 800 },
        hasTouch: true,
        reducedMotion: 'reduce',
      });
      await ready(page);
      await page.evaluate(AXE);
      const { violations } = await page.evaluate(() => window.axe.run());
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).to.deep.equal([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.equal(390);
    });
  }

  it('switches between the shapes, each with the flows that it suits', async () => {
    const page = await visit('shapes.html');
    await ready(page);
    const captions = [];
    for (const shape of ['tree', 'bundled', 'arc', 'auto']) {
      await page.locator('[name=shape]').selectOption(shape);
      captions.push((await page.locator('#caption').textContent()).split(' ')[0]);
    }
    expect(captions).to.deep.equal(['127', '5,366', '5,366', '100']);
  });

  it('links the dashboard’s table to its map and filter', async () => {
    const page = await visit('dashboard.html');
    await ready(page);
    await page.locator('tbody tr').first().hover();
    await page.locator('.leaflet-flowmap-highlights').waitFor();
    await page.getByRole('slider').fill('8000');
    expect(await page.locator('#heading').textContent()).to.match(/^Busiest of \d\d routes/);
  });

  describe('the viewer', () => {
    async function openViewer() {
      const page = await visit('', { reducedMotion: 'reduce' });
      await page.getByText('US flights, 2008: 305 places').waitFor();
      await page.evaluate(() =>
        L.CanvasFlowmapLayer.addInitHook(function () {
          window.layer = this;
        }),
      );
      return page;
    }
    async function choose(page, file, input = '#file') {
      await page.locator(input).setInputFiles(file);
      await page.locator('#progress').waitFor({ state: 'hidden' });
    }
    const screenPoint = (page, index) =>
      page.evaluate((index) => {
        const points = L.Flowmap.sampleFlow(window.layer, window.layer.getSelectedFeatures()[0]);
        const { x, y } = points.at(index ?? points.length >> 1);
        return [x + document.querySelector('#map').getBoundingClientRect().x, y];
      }, index);
    const NASTY = '<img src=x onerror=alert(1)>';
    const GOOD = `From;To;From Lat;From Lon;To Lat;To Lon;Trips;Date\n${NASTY};Köln;52,5;13,4;50,9;6,9;1.200;2024-01-01\nKöln;Ulm;50,9;6,9;48,4;10;30;2024-03-01\nUlm;Mars;48,4;10;<b>far</b>;10;5;2024-03-01`;

    it('maps a messy file, lists its skipped rows, and shows names as text', async () => {
      const page = await openViewer();
      await choose(page, csvFile(GOOD));
      expect(await page.locator('#summary').textContent()).to.equal('trips.csv: 3 places.');
      expect(await page.locator('#problems li').allTextContents()).to.deep.equal([
        'Line 4 skipped: not a number (To Lat is “<b>far</b>”)',
      ]);
      expect(await page.locator('[name=value]').inputValue()).to.equal('Trips');
      await page.mouse.move(...(await screenPoint(page)));
      expect(await page.locator('.leaflet-tooltip').textContent()).to.equal(`${NASTY} → Köln\nTrips: 1,200`);
      await page.mouse.move(...(await screenPoint(page, 0)));
      expect(await page.locator('.leaflet-tooltip').last().textContent()).to.equal(NASTY);
      expect(await page.locator('img[src=x]').count()).to.equal(0);
      expect(await page.getByRole('slider', { name: 'Time' }).getAttribute('aria-valuetext')).to.equal(
        'Mar 2024',
      );
    });

    it('asks for columns that it cannot tell, and for a locations file', async () => {
      const page = await openViewer();
      await choose(page, csvFile('a,from_lon,to_lat,to_lon\n1,2,3,4'));
      expect(await page.getByRole('alert').textContent()).to.include('the origin latitude');
      await page.locator('[name=originLat]').selectOption('a');
      await page.getByText('trips.csv: 2 places').waitFor();
      await choose(page, csvFile('origin,dest,count\nx,y,3', 'ids.csv'));
      await choose(page, csvFile('id,lat,lon\nx,1,2\ny,3,4'), '#locations');
      expect(await page.locator('#summary').textContent()).to.equal('ids.csv: 2 places.');
      await choose(page, csvFile('PK\x03\x04', 'book.xlsx'));
      expect(await page.getByRole('alert').textContent()).to.include('Save the sheet as CSV');
    });

    it('takes a dropped file, and filters, clusters, edits and saves it', async () => {
      const page = await openViewer();
      const dataTransfer = await page.evaluateHandle((text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], 'dropped.csv'));
        return transfer;
      }, GOOD);
      await page.dispatchEvent('#map', 'drop', { dataTransfer });
      await page.getByText('dropped.csv: 3 places').waitFor();
      await page.getByLabel('Edit').check();
      const [x, y] = await screenPoint(page);
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x, y + 60);
      await page.mouse.up();
      await page.locator('[name=least]').fill('0.5');
      await page.getByLabel('Cluster').check();
      expect(
        await page.evaluate(() =>
          window.layer.getLocations().map((place) => [place.members.length, place.incoming]),
        ),
      ).to.deep.equal([
        [1, 0],
        [1, 1200],
        [1, 0],
      ]);
      const saved = {};
      for (const format of ['svg', 'png', 'geojson']) {
        const [download] = await Promise.all([
          page.waitForEvent('download'),
          page.locator(`#${format}`).click(),
        ]);
        saved[format] = readFileSync(await download.path(), 'latin1');
      }
      expect(saved.svg).to.include('&lt;img').and.not.include('<img');
      expect(saved.png.slice(1, 4)).to.equal('PNG');
      expect(JSON.parse(saved.geojson).features[0].geometry.coordinates).to.have.length(3);
    });
  });
});
