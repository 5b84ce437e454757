import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');
const FLOW_CANVASES = '.leaflet-flowmap-flows:visible, .leaflet-flowmap-highlights:visible';
/** The full script, which here also tells the tests of a page's layers and its last map. */
const SPYING_SCRIPT = `${readFileSync('dist/leaflet-flowmap.full.js', 'utf8')}
  window.layers = [];
  L.CanvasFlowmapLayer.addInitHook(function () { layers.push(window.layer = this); });
  L.Map.addInitHook(function () { window.shownMap = this; });`;
const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true };

describe('the demos', () => {
  const { visit } = useBrowser();
  const ready = (page) => page.locator(FLOW_CANVASES).first().waitFor();
  const settled = (page) => page.evaluate(() => window.layer.whenRendered().then(() => {}));
  const highlighted = (page) =>
    page.evaluate(() => window.layer.getHighlightedFeatures().map(({ endLabels }) => endLabels.join(' → ')));
  const button = (page, name) => page.getByRole('button', { name, exact: true }).last();
  const clickSea = (page) => page.mouse.click(340, 720);
  const field = (page, name) => page.locator(`[name=${name}]`);
  const chosen = (page) => page.locator('#chosen').textContent();

  async function start(name, options) {
    const files = { 'leaflet-flowmap.full.js': SPYING_SCRIPT };
    const page = await visit(`${name}.html`, { files, reducedMotion: 'reduce', ...options });
    await ready(page);
    await settled(page);
    return page;
  }

  /** Clicks the place with an id. */
  async function click(page, target) {
    await settled(page);
    const position = await page.evaluate((target) => {
      const place = window.layer.getLocations().find(({ id }) => id === target);
      return { ...window.shownMap.latLngToContainerPoint(place.latlng) };
    }, target);
    await page.locator('#map').click({ position });
  }

  for (const file of readdirSync('demos').filter((name) => name.endsWith('.html'))) {
    it(`${file} draws flows offline, fits a phone, and has no serious accessibility fault`, async () => {
      const page = await visit(file, { ...PHONE, reducedMotion: 'reduce' });
      await ready(page);
      // Or Back would put the old choices into the fields, over the default map.
      if (file !== 'index.html')
        expect(await page.locator('form:not([autocomplete=off])').count()).to.equal(0);
      await page.evaluate(AXE);
      const { violations } = await page.evaluate(() => window.axe.run());
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).to.deep.equal([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.equal(390);
    });
  }

  for (const name of ['all', 'selection', 'renderers', 'gallery', 'speed']) {
    it(`${name}.html starts still under reduced motion, and plays, pauses and stops`, async () => {
      const page = await start(name, PHONE);
      const animation = page.locator('.leaflet-flowmap-animation:visible').last();
      const isPlaying = () => page.evaluate(() => window.layer.options.animationStarted);
      expect(await button(page, 'Stop').getAttribute('aria-pressed')).to.equal('true');
      expect(await animation.count()).to.equal(0);
      await button(page, 'Play').click();
      await animation.waitFor();
      expect(await isPlaying()).to.equal(true);
      await button(page, 'Pause').click();
      await settled(page);
      expect([await isPlaying(), await animation.count()]).to.deep.equal([false, 1]);
      await button(page, 'Stop').click();
      await animation.waitFor({ state: 'hidden' });
    });
  }

  it('closes the menu on Escape and on a click outside, and has fields that fit the map after Back', async () => {
    const page = await start('renderers');
    const menu = page.locator('header nav');
    for (const dismiss of [() => page.keyboard.press('Escape'), () => clickSea(page)]) {
      await page.getByText('Demos').click();
      expect(await menu.isVisible()).to.equal(true);
      await dismiss();
      expect(await menu.isVisible()).to.equal(false);
    }
    await field(page, 'renderer').selectOption('uniqueValue');
    await page.goto('about:blank');
    await page.goBack();
    await ready(page);
    const type = await page.evaluate(() => window.layer.options.canvasBezierStyle.type);
    expect(await field(page, 'renderer').inputValue()).to.equal(type);
  });

  it('highlights all of Atlanta’s routes from its middle, under headings in words', async () => {
    const page = await start('renderers');
    await click(page, 'ATL');
    expect(await highlighted(page)).to.have.length(98);
    const legend = page.locator('.leaflet-flowmap-legend');
    expect(await legend.textContent()).to.match(/^Flights in 2008/);
    await field(page, 'renderer').selectOption('uniqueValue');
    expect(await legend.textContent()).to.match(/^Origin/);
  });

  it('names the chosen airports, and gives the duration', async () => {
    const page = await start('selection');
    expect(await chosen(page)).to.equal('52 routes from Seattle to 52 airports');
    await field(page, 'mode').selectOption('SELECTION_ADD');
    await click(page, 'DEN');
    expect(await chosen(page)).to.equal('175 routes from Denver and Seattle to 128 airports');
    await field(page, 'duration').fill('3500');
    expect(await field(page, 'seconds').textContent()).to.equal('3.5');
  });

  it('names a clicked airport among all flows, and clears on the sea', async () => {
    const page = await start('all');
    const control = page.locator('.leaflet-flowmap-place');
    for (const [id, name] of Object.entries({ DEN: 'Denver', JFK: 'New York JFK' })) {
      await click(page, id);
      expect(await control.getByRole('status').last().textContent()).to.contain(`${name}: Outgoing`);
      await clickSea(page);
      expect([await highlighted(page), await control.innerText()]).to.deep.equal([[], '']);
    }
  });

  it('switches between the shapes, each with the flows that it suits, and has no empty tree', async () => {
    const page = await start('shapes');
    const numbers = [];
    for (const shape of ['tree', 'bundled', 'arc', 'auto']) {
      await field(page, 'shape').selectOption(shape);
      numbers.push((await chosen(page)).split(' ')[0]);
    }
    expect(numbers).to.deep.equal(['127', '5,366', '5,366', '100']);
    await field(page, 'airport').selectOption('CYS');
    expect(await chosen(page)).to.equal('2 routes to Cheyenne, and none from it');
    await field(page, 'airport').selectOption('ADK');
    expect(await chosen(page)).to.equal('1 route from Adak');
  });

  it('gives each picture of the gallery a legend, tooltips and a caption with its theme', async () => {
    const page = await start('gallery');
    expect(await page.locator('figure .leaflet-flowmap-legend:visible').count()).to.equal(9);
    for (const theme of ['light', 'dark']) {
      await field(page, 'theme').selectOption(theme);
      expect(await page.locator('pre', { hasText: `theme: "${theme}"` }).count()).to.equal(9);
      const standsOut = await page.evaluate((theme) => {
        const ramps = window.layers.flatMap(({ options }) => options.canvasBezierStyle?.colors?.at(-1) ?? []);
        return ramps.map((largest) => L.Flowmap.isBright(largest) === (theme === 'dark'));
      }, theme);
      expect(standsOut).to.deep.equal([true, true]);
    }
    const straight = page.getByRole('group', { name: 'Straight, outlined' });
    const position = await page.evaluate(() => {
      const { _map: map } = window.layers[5];
      const [miami, atlanta] = [
        [25.79, -80.29],
        [33.64, -84.43],
      ].map((end) => map.latLngToContainerPoint(end));
      return { ...miami.add(atlanta).divideBy(2) };
    });
    await straight.hover({ position });
    expect(await straight.locator('.leaflet-tooltip').textContent()).to.match(
      /^Atlanta → Miami\s[\d,]+ flights$/,
    );
  });

  it('counts frames only while the animation moves, and offers a density', async () => {
    const page = await start('speed', PHONE);
    await page.locator('#rate', { hasText: /^0$/ }).waitFor();
    await button(page, 'Play').click();
    await page.locator('#rate', { hasText: /^[1-9]/ }).waitFor();
    await button(page, 'Stop').click();
    await field(page, 'overlap').selectOption('density');
    await button(page, 'Legend').click();
    await page.getByText('Summed where flows overlap').waitFor();
  });

  it('has Honolulu in view among the 40 airports that morph, and chooses one on Enter', async () => {
    const page = await start('morph');
    expect(await page.locator('.leaflet-marker-icon').count()).to.equal(40);
    expect((await page.getByTitle('Honolulu').boundingBox()).x).to.be.above(310);
    await page.getByRole('link', { name: 'Leaflet' }).focus();
    for (const key of ['Tab', 'Home', 'Enter']) await page.keyboard.press(key);
    const routes = await highlighted(page);
    expect(routes.length).to.be.above(70);
    expect(routes.filter((route) => !route.includes('Atlanta'))).to.deep.equal([]);
  });

  describe('the dashboard', () => {
    const rowsOf = (name) =>
      readFileSync(`data/${name}`, 'utf8')
        .split('\n')
        .map((line) => line.split(','));
    const states = new Map(rowsOf('us-airports-2001.csv').map(([id, , , , state]) => [id, state]));
    const flightsFromTexas = (month) =>
      rowsOf('us-flights-2001.csv')
        .filter(([from, to, time]) => time === month && states.get(from) === 'TX' && states.get(to) !== 'TX')
        .reduce((sum, row) => sum + Number(row[3]), 0);

    it('highlights each partner that is pointed at', async () => {
      const page = await start('dashboard');
      await click(page, 'LAX');
      const rows = (await page.locator('tbody tr').all()).slice(0, 14);
      expect(rows).to.have.length(14);
      let before = await highlighted(page);
      for (const row of rows) {
        await row.hover();
        await settled(page);
        const routes = await highlighted(page);
        expect(routes).not.to.deep.equal(before);
        before = routes;
        expect(await page.locator('.leaflet-flowmap-highlights').isVisible()).to.equal(true);
      }
    });

    it('gives a state’s flights in a month and their change, as the file has them', async () => {
      const page = await start('dashboard');
      const outgoing = async () => Number((await page.locator('dd').first().textContent()).replace(',', ''));
      await field(page, 'places').selectOption('state');
      await click(page, 'TX');
      expect(await outgoing()).to.equal(flightsFromTexas('2001-06'));
      await field(page, 'compared').selectOption('2001-01 2001-05');
      expect(await outgoing()).to.equal(flightsFromTexas('2001-05') - flightsFromTexas('2001-01'));
      await page.getByRole('slider', { name: 'Time' }).press('Home');
      expect(await field(page, 'compared').inputValue()).to.equal('');
      expect(await outgoing()).to.equal(flightsFromTexas('2001-01'));
    });

    it('opens its legend on a phone, and saves a GIF', async () => {
      const page = await start('dashboard', PHONE);
      await button(page, 'Legend').tap();
      const [download] = await Promise.all([page.waitForEvent('download'), field(page, 'gif').tap()]);
      expect(readFileSync(await download.path(), 'latin1')).to.match(/^GIF89a/);
    });
  });
});
