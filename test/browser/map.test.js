/* global flowMap, createFlowMap, changes */
import { createRequire } from 'node:module';
import { expect } from 'chai';
import { pointOf, useFinishedMaps } from '../support/finishedMap.js';
import { MOVES, TRIPS } from '../support/maps.js';

const WORDS = { title: 'Moves <img src=x>', subtitle: 'In Europe', source: 'Source: <b>us</b>' };
const specOf = (page) => page.evaluate(() => flowMap.getSpec());
const textOf = (page, part) => page.locator(`.leaflet-flowmap-${part}`).innerText();
const rendered = (page) => page.evaluate(() => flowMap.layer.whenRendered());

async function drag(page, [x, y], by) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + by[0], y + by[1], { steps: 4 });
  await page.mouse.up();
  await rendered(page);
}

describe('a finished map', () => {
  const { openMap, visit } = useFinishedMaps();

  for (const leaflet of ['leaflet', 'leaflet-1.2', 'leaflet-2']) {
    it(`shows words as text, a legend, a note and tooltips on ${leaflet}`, async () => {
      const notes = [{ text: 'A <note> & more', place: 'Spain' }];
      const data = { text: MOVES.replace(',40', ',4000') };
      const page = await openMap(
        { ...WORDS, data, valueName: 'Leute', unit: 'Tsd.', locale: 'de', notes },
        { leaflet },
      );
      for (const part in WORDS) expect(await textOf(page, part)).to.equal(WORDS[part]);
      expect(await textOf(page, 'legend'))
        .to.include('Leute (Tsd.)')
        .and.to.include('4.000');
      expect(await page.locator('.leaflet-flowmap-notes').textContent()).to.equal(notes[0].text);
      await page.mouse.move(...(await pointOf(page, 'Spain', 'France')));
      expect(await page.locator('.leaflet-tooltip').innerText()).to.equal(
        'Spain → France\nLeute: 4.000 Tsd.',
      );
    });
  }

  it('exports at its own size a map of the screen’s size', async () => {
    const page = await openMap(WORDS, { viewport: { width: 900, height: 600 } });
    const [size, svg] = await page.evaluate(async () => [
      window.flowMap.leafletMap.getSize(),
      await (await window.flowMap.export('svg')).text(),
    ]);
    const [, x, y] = /<clipPath[^>]*>\s*<rect width="(\d+)" height="(\d+)"/.exec(svg).map(Number);
    expect({ x, y }).to.deep.equal({ x: size.x, y: size.y });
  });

  it('keeps a note from under the zoom buttons', async () => {
    const data = { text: 'from,to,n\nIreland,Greece,9\nIreland,Italy,5\nIreland,Poland,5\nIreland,Spain,5' };
    const notes = [{ place: 'Ireland', text: 'Most left from here' }];
    const view = { center: [44, 2], zoom: 4.2 };
    const page = await openMap(
      { data, notes, view, projection: 'mercator' },
      { viewport: { width: 390, height: 500 } },
    );
    await page.addStyleTag({ content: '.leaflet-control-zoom { width: 390px; height: 90px }' });
    await page.evaluate(
      () => window.flowMap.leafletMap.fire('moveend') && window.flowMap.layer.whenRendered(),
    );
    const buttons = await page.locator('.leaflet-control-zoom').boundingBox();
    const words = await page.locator('.leaflet-flowmap-notes text').first().boundingBox();
    expect(words.y).to.be.at.least(buttons.y + buttons.height);
  });

  for (const width of [390, 700, 1200]) {
    it(`keeps words, legend and time control off the map at ${width} pixels`, async () => {
      const page = await openMap(
        { ...WORDS, time: { control: true }, panel: true },
        { viewport: { width, height: 700 } },
      );
      if (width === 390) await page.getByRole('button', { name: 'Legend' }).click();
      const map = await page.locator('.leaflet-container').boundingBox();
      for (const part of ['title', 'subtitle', 'caption', 'source', 'key', 'time']) {
        const { x, y, width: wide, height } = await page.locator(`.leaflet-flowmap-${part}`).boundingBox();
        const isClear = x >= map.x + map.width || y >= map.y + map.height || y + height <= map.y;
        expect([isClear, x + wide <= width, y + height <= 700], part).to.deep.equal([true, true, true]);
      }
      expect(map.height).to.be.above(200);
      await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
      const violations = await page.evaluate(async () => (await window.axe.run('#map')).violations);
      expect(violations.map(({ id }) => id)).to.deep.equal([]);
    });
  }

  it('refuses an update whole, says why, and reads again only for other data', async () => {
    const page = await openMap({ title: 'First' });
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    const result = await page.evaluate(async () => {
      const [spec, { layer }] = [flowMap.getSpec(), flowMap];
      const members = [];
      for (const bad of [
        { look: { width: -1 } },
        { look: { colors: ['nope'] } },
        { data: { text: 'a,b\n1,2' } },
      ])
        await flowMap
          .update({ ...spec, title: 'Second', ...bad })
          .catch(({ member }) => members.push(member));
      const after = {
        spec: flowMap.getSpec(),
        columns: flowMap.getReport().columns,
        isKept: flowMap.layer === layer,
      };
      return { members, ...after };
    });
    expect(result).to.deep.equal({
      members: ['look.width', 'look.colors[0]', 'data'],
      spec: { data: 'moves.csv', title: 'First' },
      columns: ['a', 'b'],
      isKept: true,
    });
    expect(await textOf(page, 'title')).to.equal('First');
    expect(await page.getByRole('alert').count()).to.equal(1);
    await page.evaluate(() =>
      flowMap.update({ data: 'moves.csv', look: { colorField: 'mode' }, projection: 'mercator' }),
    );
    expect(await textOf(page, 'legend')).to.include('rail');
    expect([
      await page.getByRole('alert').count(),
      requests.filter((url) => url.endsWith('.csv')),
    ]).to.deep.equal([0, []]);
  });

  it('lets a later update overtake an earlier one, and takes a file that stays out of the spec', async () => {
    const page = await openMap({});
    const result = await page.evaluate(async (text) => {
      const files = { 'mine.csv': new File(['from,to,count\nPeru,Chile,7'], 'mine.csv') };
      const ends = await Promise.all([
        flowMap.update({ data: { text } }),
        flowMap.update({ data: 'mine.csv' }, { files }),
      ]);
      return [ends, flowMap.getSpec(), flowMap.getReport().summary.total];
    }, TRIPS.data.text);
    expect(result).to.deep.equal([[false, true], { data: 'mine.csv' }, 7]);
  });

  it('shows the error of its first spec in place', async () => {
    const page = await openMap(undefined, { expectedErrors: /404/ });
    await page.evaluate(() => void createFlowMap('map', { data: 'absent.csv' }));
    expect(await page.getByRole('alert').innerText()).to.match(/^"absent\.csv" could not be fetched.*404/);
  });

  it('lists a column’s cells and the steps of time', async () => {
    const page = await openMap({ filter: { where: { mode: 'air' } } });
    const [values, times] = await page.evaluate(() => [flowMap.getValues('mode'), flowMap.getTimes()]);
    expect(values.map(({ value, total }) => `${value} ${total}`)).to.deep.equal([
      'rail 938',
      'air 45',
      'ship 3',
    ]);
    expect(times).to.deep.equal([
      { at: 2020, label: '2020' },
      { at: 2021, label: '2021' },
    ]);
  });

  it('reads back what the user does, and saves a page that opens on the same picture', async () => {
    const page = await openMap({ ...WORDS, time: { control: true } });
    await page.getByRole('slider', { name: 'Time', exact: true }).press('ArrowLeft');
    await page.evaluate(() => void flowMap.setEditing(true));
    await rendered(page);
    await drag(page, await pointOf(page, 'Spain', 'France'), [-60, -40]);
    await drag(page, await pointOf(page, 'Germany'), [30, 30]);
    await page.evaluate(() => void flowMap.setEditing(false));
    await page.getByRole('button', { name: 'Zoom out' }).click();
    await page.waitForFunction(() => changes.includes('view'));
    await rendered(page);
    await page.mouse.click(...(await pointOf(page, 'Spain')));
    expect(await page.evaluate(() => changes)).to.deep.equal(['time', 'edits', 'edits', 'view', 'place']);
    const spec = await specOf(page);
    expect(spec).to.deep.include({ time: { control: true, at: 2020 }, place: 'Spain' });
    expect(spec.edits.bends[0]).to.include({ origin: 'Spain', dest: 'France' });
    expect(spec.edits.moves[0].place).to.equal('Germany');

    const body = await page.evaluate(async () => (await flowMap.export('html')).text());
    const saved = await visit('saved.html', { body });
    const requests = [];
    saved.on('request', (request) => requests.push(request.url()));
    await saved.reload();
    await saved.evaluate(() => (window.flowMap = document.getElementById('map').flowMap).ready);
    const screenOf = () => {
      const { layer, leafletMap } = flowMap;
      const points = layer.getLocations().map(({ latlng }) => leafletMap.latLngToContainerPoint(latlng));
      const { moved, bent } = layer._flowmap().snapshot.state.edits;
      const rest = [
        document.body.innerText.replace(/Spain\nOutgoing[^]*?Incoming: \d+\n/, ''),
        [...moved],
        [...bent],
      ];
      return {
        points: points.flatMap(({ x, y }) => [x, y]),
        rest,
        highlighted: layer.getHighlightedFeatures().length,
      };
    };
    const [before, after] = await Promise.all([page, saved].map((own) => own.evaluate(screenOf)));
    expect([after.rest, after.highlighted]).to.deep.equal([before.rest, before.highlighted]);
    after.points.forEach((value, i) => expect(value).to.be.closeTo(before.points[i], 1));
    expect(requests.filter((url) => !/saved\.html$|^(blob|data):/.test(url))).to.deep.equal([]);
  });

  it('goes back to an earlier spec, as an undo does', async () => {
    const page = await openMap({ time: { control: true }, panel: true });
    // Without the zoom buttons, whose corners the browser does not always round alike.
    const shoot = () => page.screenshot({ clip: { x: 70, y: 40, width: 750, height: 640 } });
    const [start, picture] = [await specOf(page), await shoot()];
    await page.getByRole('combobox').fill('Ger');
    await page.keyboard.press('Enter');
    await page.getByRole('slider', { name: 'Time', exact: true }).press('ArrowLeft');
    expect(await specOf(page)).to.deep.include({ place: 'Germany', time: { control: true, at: 2020 } });
    await page.evaluate((spec) => flowMap.update(spec), start);
    expect([await specOf(page), await textOf(page, 'caption')]).to.deep.equal([start, '2021']);
    expect(picture.equals(await shoot())).to.equal(true);
  });

  it('steps through the hours of a cycle', async () => {
    const page = await openMap({ data: TRIPS.data, time: { control: true, cycle: 'day', at: '08:00' } });
    await page.getByRole('slider', { name: 'Time', exact: true }).press('ArrowRight');
    const nine = TRIPS.times.filter((time) => new Date(time).getUTCHours() === 9).length;
    expect(await page.evaluate(() => flowMap.layer.getShownShare().totalValue)).to.equal(nine);
    expect(await textOf(page, 'caption')).to.match(/^9:00.AM . 10:00.AM$/);
  });

  it('lets the keyboard choose a place and let it go', async () => {
    const page = await openMap({});
    await page.getByRole('application').press('Home');
    expect((await specOf(page)).place).to.equal(undefined);
    await page.keyboard.press('Enter');
    expect((await specOf(page)).place).to.equal('France');
    await page.keyboard.press('Escape');
    expect(await specOf(page)).to.deep.equal({ data: 'moves.csv' });
  });

  it('works in shadow roots side by side, follows their size, and leaves nothing behind', async () => {
    const page = await openMap();
    const result = await page.evaluate(async () => {
      const hosts = [0, 1].map(() => document.body.appendChild(document.createElement('div')));
      const boxes = hosts.map((host) =>
        host.attachShadow({ mode: 'open' }).appendChild(document.createElement('div')),
      );
      hosts[1].style.display = 'none';
      const maps = boxes.map((box) => createFlowMap(box, { data: 'moves.csv' }));
      await Promise.all(maps.map(({ ready }) => ready));
      hosts[1].style.cssText = 'width:400px';
      while (!maps[1].leafletMap.getSize().x) await new Promise(requestAnimationFrame);
      const holdsAll = maps.map(({ layer, leafletMap }) =>
        layer.getLocations().every(({ latlng }) => {
          const [{ x, y }, size] = [leafletMap.latLngToContainerPoint(latlng), leafletMap.getSize()];
          return x > 0 && y > 0 && x < size.x && y < size.y && size.y > 300;
        }),
      );
      const position = getComputedStyle(boxes[0].querySelector('.leaflet-pane')).position;
      const specs = maps.map((map) => map.getSpec());
      maps.forEach((map) => map.remove());
      return { holdsAll, position, specs, left: boxes.map((box) => box.innerHTML) };
    });
    const spec = { data: 'moves.csv' };
    expect(result).to.deep.equal({
      holdsAll: [true, true],
      position: 'absolute',
      specs: [spec, spec],
      left: ['', ''],
    });
  });

  it('asks for tiles only when told to, and credits them in plain text', async () => {
    const tiles = { url: '/tiles/{z}/{x}/{y}.png', credit: '© <i>Us</i>' };
    const page = await openMap({}, { expectedErrors: /404/ });
    const request = page.waitForRequest(/\/tiles\/\d+\/\d+\/\d+\.png$/);
    await page.evaluate((base) => flowMap.update({ data: 'moves.csv', base }), { tiles });
    await request;
    expect(await page.locator('.leaflet-control-attribution').innerText()).to.equal(tiles.credit);
  });

  it('exports the whole figure at a given size', async () => {
    const page = await openMap({ title: 'Moves', time: { control: true } });
    const result = await page.evaluate(async () => {
      const size = { width: 450, height: 300 };
      const [svg, ...images] = await Promise.all(
        ['svg', 'png', 'gif'].map((format) => flowMap.export(format, size)),
      );
      const sizes = await Promise.all(
        images.map(async (blob) => [blob.type, (await createImageBitmap(blob)).width]),
      );
      return { sizes, svg: await svg.text() };
    });
    expect(result.sizes).to.deep.equal([
      ['image/png', 900],
      ['image/gif', 450],
    ]);
    expect(result.svg).to.include('width="450"').and.to.include('>Moves<').and.to.include('>2021<');
  });
});
