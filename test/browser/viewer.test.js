import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { unzipSync } from 'fflate';
import sharp from 'sharp';
import writeXlsxFile from 'write-excel-file/universal';
import { expectColor, useBrowser } from '../support/browser.js';
import { database, geoPackageTables } from '../support/files.js';
import { file, ViewerPage } from '../support/viewer.js';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');
const NASTY = '</script><img src=x onerror=alert(1)><!--';
const PLACES = file(
  'towns.csv',
  'id,old,name,lat,lon / 1,3,Köln,50.9,6.9 / 2,1,Berlin,52.5,13.4 / 3,2,Ulm,48.4,10',
);
const TRIPS = file(
  'trips.csv',
  'from,to,people,mode,year,secret / 1,2,10,rail,2020,s3cr3t / 1,2,20,bus,2021,s3cr3t / 2,3,5,rail,2021,s3cr3t',
);
const MESSY = file(
  'messy.csv',
  `From;To;From Lat;From Lon;To Lat;To Lon;"${NASTY} trips" / ${NASTY};Köln;52,5;13,4;50,9;6,9;1.200 / Köln;Ulm;50,9;6,9;48,4;10;30 / Ulm;Mars;48,4;10;<b>far</b>;10;5`,
);
const FLOWS = 'Köln>Berlin 30, Berlin>Ulm 5';

async function pixelsOf(image) {
  const { data, info } = await sharp(image).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  return {
    ...info,
    data,
    at: (x, y) => [...data.subarray((Math.round(y) * info.width + Math.round(x)) * 3).slice(0, 3)],
  };
}

/** The share of pixels that differ much between two pictures of one size. */
async function difference(first, second) {
  const [a, b] = await Promise.all(
    [first, second].map((image) =>
      sharp(image).resize(400, 400, { fit: 'fill' }).greyscale().removeAlpha().raw().toBuffer(),
    ),
  );
  return a.filter((grey, i) => Math.abs(grey - b[i]) > 24).length / a.length;
}

describe('the viewer', () => {
  const { visit } = useBrowser();
  const open = (options) => ViewerPage.open(visit, options);

  describe('takes', () => {
    it('two files in either order, at once or one after the other', async () => {
      const viewer = await open();
      for (const files of [
        [TRIPS, PLACES],
        [PLACES, TRIPS],
      ]) {
        await viewer.drop(MESSY);
        await viewer.drop(...files);
        expect(await viewer.flows()).to.equal(FLOWS);
      }
      for (const [first, second, advice] of [
        [TRIPS, PLACES, 'needs a file of places'],
        [PLACES, TRIPS, 'add the file of flows'],
      ]) {
        const fresh = await open();
        await fresh.drop(first);
        expect(await fresh.text('#error')).to.include(advice);
        await fresh.drop(second);
        expect([await fresh.text('#summary'), await fresh.flows()]).to.deep.equal([
          'trips.csv: 2 flows between 3 places.',
          FLOWS,
        ]);
      }
    });

    it('pasted cells, and places their countries', async () => {
      const viewer = await open();
      await viewer.page.evaluate(() => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', 'From\tTo\tTonnes\r\nFrance\tSpain\t5\r\nFrance\tWorld\t15\r\n');
        document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
      });
      await viewer.idle();
      expect([await viewer.flows(), await viewer.text('#notes')]).to.satisfy(
        ([flows, notes]) => flows === 'France>Spain 5' && notes.includes('"World" (75%)'),
      );
    });

    it('a GeoPackage, whose reader it fetches only then', async () => {
      const viewer = await open();
      const fetches = () =>
        viewer.page.evaluate(
          () =>
            performance
              .getEntriesByType('resource')
              .filter(({ name }) => name.endsWith('/dist/viewer/places.js')).length,
        );
      expect(await fetches()).to.equal(0);
      const trips = await database(
        ...geoPackageTables({ trips: 'attributes' }),
        'CREATE TABLE trips (origin TEXT, destination TEXT, count REAL)',
        "INSERT INTO trips VALUES ('Peru', 'Chile', 5)",
      );
      await viewer.drop(file('trips.gpkg', trips));
      expect([await viewer.flows(), await fetches()]).to.deep.equal(['Peru>Chile 5', 1]);
    });

    it('a workbook, and the loose parts of a shapefile as its base map', async () => {
      const viewer = await open();
      const book = await writeXlsxFile([
        ['from', 'to', 'count'],
        [1, 2, 7],
      ]).toBlob();
      const parts = Object.entries(unzipSync(readFileSync('test/fixtures/zones-utm32.zip'))).map(
        ([name, bytes]) => file(name, bytes),
      );
      await viewer.drop(file('book.xlsx', await book.arrayBuffer()), ...parts);
      expect(await viewer.flows()).to.equal('Süd>Nord 7');
      const svg = (await viewer.save('svg')).buffer.toString();
      expect([
        /<g id="base-map"[^]*?<\/g>/.exec(svg)[0].match(/M/g).length,
        svg.includes('Natural Earth'),
      ]).to.deep.equal([2, false]);
    });

    it('stored GeoJSON with its waypoints', async () => {
      const viewer = await open();
      const stored = readFileSync('test/fixtures/format-1.geojson');
      await viewer.drop(file('stored.geojson', stored));
      await viewer.field('loops').check();
      const lines = (features) => features.map(({ geometry }) => geometry.coordinates);
      expect(lines(await viewer.features())).to.deep.equal(lines(JSON.parse(stored).features));
    });
  });

  it('lets the user change each guess, the join key and the file of places', async () => {
    const viewer = await open();
    await viewer.drop(TRIPS, PLACES);
    await viewer.field('curve').selectOption('straight');
    await viewer.pick('places-id', 'old');
    expect(await viewer.field('curve').inputValue()).to.equal('straight');
    expect(await viewer.flows()).to.equal('Berlin>Ulm 30, Ulm>Köln 5');
    await viewer.pick('value', '');
    await viewer.pick('originId', 'to');
    expect(await viewer.flows()).to.equal('Ulm>Berlin 2, Köln>Ulm 1');
    await viewer.page
      .locator('#locations')
      .setInputFiles(file('other.csv', 'code,name,lat,lon / 1,Aa,1,1 / 2,Bb,2,2 / 3,Cc,3,1'));
    await viewer.idle();
    await viewer.page.getByRole('button', { name: 'Swap from and to' }).click();
    await viewer.idle();
    expect(await viewer.flows()).to.equal('Aa>Bb 2, Bb>Cc 1');
    await viewer.page.getByRole('button', { name: 'Remove the file of places' }).click();
    await viewer.idle();
    expect([await viewer.text('#error'), await viewer.flows()]).to.satisfy(
      ([error, flows]) => /file of places/.test(error) && flows.startsWith('Aa'),
    );
  });

  it('asks in plain words for what it cannot tell', async () => {
    const viewer = await open();
    await viewer.drop(file('a.csv', 'up,from_lon,to_lat,to_lon / 1,2,3,4'));
    expect(await viewer.text('#error')).to.match(/^a.csv: .*the origin latitude.*under Columns\.$/);
    await viewer.pick('originLat', 'up');
    expect(await viewer.text('#summary')).to.equal('a.csv: 1 flow between 2 places.');
    await viewer.page.locator('#geojson').scrollIntoViewIfNeeded();
    await viewer.drop(TRIPS, MESSY);
    expect(await viewer.text('#error')).to.include('Both files hold flows');
    expect((await viewer.page.locator('#error').boundingBox()).y).to.be.above(0);
  });

  it('chooses the shape, the top flows or clusters from the data', async () => {
    const viewer = await open({ wholeSample: true });
    const at = (i) => `${40 + ((i * 0.618) % 1) * 10},${((i * 0.7548) % 1) * 14}`;
    const look = async (count, cells) => {
      await viewer.drop(
        file(
          'a.csv',
          [
            'from_lat,from_lon,to_lat,to_lon,n',
            ...Array.from({ length: count }, (_, i) => cells(i + 1)),
          ].join('\n'),
        ),
      );
      return [
        await viewer.field('curve').inputValue(),
        await viewer.field('top').inputValue(),
        await viewer.field('cluster').isChecked(),
      ].join();
    };
    expect(await viewer.field('curve').inputValue()).to.equal('bundled');
    expect(await look(20, (i) => `${at(100)},${at(i)},${i}`)).to.equal('tree,,false');
    expect(await look(20, (i) => `${at(i + 1)},${at(i)},${i}`)).to.equal('auto,,false');
    expect(await look(600, (i) => `${at(1 + (i % 30))},${at(31 + (i % 31))},${1000 / i}`)).to.equal(
      'auto,120,false',
    );
    expect(await look(600, (i) => `${at(i)},${at(i + 1000)},1`)).to.equal('arc,250,true');
  });

  it('shows a category, a place and one time after another', async () => {
    const viewer = await open();
    const { page } = viewer;
    await viewer.drop(TRIPS, PLACES);
    await page.getByLabel('Category').selectOption('mode');
    await viewer.idle();
    expect(await viewer.flows()).to.equal('Köln>Berlin 10 rail, Köln>Berlin 20 bus, Berlin>Ulm 5 rail');
    await viewer.field('category').selectOption('rail');
    await page.getByLabel('Find a place').fill('koln');
    await page.keyboard.press('Enter');
    expect([await viewer.flows(), await viewer.text('.flowmap-title span')]).to.deep.equal([
      'Köln>Berlin 10',
      'mode: rail · To and from Köln · 2020 to 2021',
    ]);
    await page.getByLabel('Find a place').fill('');
    await viewer.field('category').selectOption('All');
    await viewer.field('time').check();
    const drawn = async () =>
      (await viewer.save('svg')).buffer
        .toString()
        .match(/<g id="flows"[^]*?<g id="markers"/)[0]
        .match(/Z" fill="#(?!0d141c)/g).length;
    expect(await drawn()).to.equal(1);
    await page.getByRole('button', { name: 'Play' }).click();
    await page.locator('.flowmap-title span', { hasText: '2021' }).waitFor();
    await page.getByRole('button', { name: 'Pause' }).click();
    await page.getByRole('slider', { name: 'Time' }).press('End');
    expect(await drawn()).to.equal(2);
    expect((await viewer.features()).map(({ properties }) => properties.time)).to.deep.equal([
      '2020',
      '2021',
      '2021',
    ]);
    await viewer.field('category').selectOption('rail');
    await page.locator('#code').click();
    expect(await page.locator('#code-dialog textarea').inputValue()).to.include(
      '<h2>trips · mode: rail</h2>',
    );
  });

  it('keeps edits through other changes', async () => {
    const viewer = await open();
    const { mouse } = viewer.page;
    await viewer.drop(TRIPS, PLACES);
    await viewer.page.getByLabel('Edit by hand').check();
    const [x, y] = await viewer.pointOf('Ulm');
    await mouse.move(x, y);
    await mouse.down();
    await mouse.move(x + 80, y, { steps: 3 });
    await mouse.up();
    await viewer.page.getByLabel('Category').selectOption('mode');
    await viewer.idle();
    expect((await viewer.pointOf('Ulm'))[0]).to.be.closeTo(x + 80, 2);
    await viewer.page.getByRole('button', { name: 'Undo' }).click();
    expect((await viewer.pointOf('Ulm'))[0]).to.be.closeTo(x, 2);
  });

  it('says that a cluster is more than the place that it is named for', async () => {
    const viewer = await open();
    await viewer.drop(
      file(
        'a.csv',
        'from,from_lat,from_lon,to,to_lat,to_lon,n / Aa,0.5,1,Cc,0.5,20,7 / Bb,0.6,1,Cc,0.5,20,2',
      ),
    );
    await viewer.field('curve').selectOption('straight');
    await viewer.field('cluster').check();
    const [[x, y], [farX]] = [await viewer.pointOf('Aa'), await viewer.pointOf('Cc')];
    await viewer.page.mouse.move((x + farX) / 2, y);
    expect([await viewer.text('.leaflet-tooltip'), await viewer.text('.flowmap-title span')]).to.deep.equal([
      'Aa and 1 more → Cc\nn: 9',
      'Nearby places are merged',
    ]);
  });

  describe('saves', () => {
    it('a PNG and an SVG like the screen, with base map, title and legend', async () => {
      const viewer = await open();
      await viewer.drop(TRIPS, PLACES);
      await viewer.field('theme').selectOption('light');
      await viewer.field('title').fill('Journeys of the year');
      const [png, svg] = [await viewer.save('png'), await viewer.save('svg')];
      await viewer.page.locator('.leaflet-control-zoom').evaluate((control) => control.remove());
      const screen = await viewer.page.locator('#map').screenshot();
      const { width, at } = await pixelsOf(png.buffer);
      expect([png.name, width]).to.deep.equal(['journeys-of-the-year.png', 890 * 3]);
      expectColor(at(30, 1500), [0xf7, 0xf6, 0xf2], 2);
      expect(await difference(png.buffer, screen)).to.be.below(0.004);
      expect(await difference(svg.buffer, screen)).to.be.below(0.006);
      const withoutFurniture = Buffer.from(svg.buffer.toString().replace(/<g id="title"[^]*/, '</svg>'));
      expect(await difference(withoutFurniture, screen)).to.be.above(0.006);
      expect(svg.buffer.toString()).to.match(
        />Journeys of the year<\/text>[^]*>people<\/text>[^]*>Natural Earth</,
      );
    });

    it('a page that works offline, has only what is mapped, and opens again with its settings', async () => {
      const viewer = await open();
      await viewer.drop(TRIPS, PLACES);
      await viewer.field('theme').selectOption('light');
      await viewer.field('curve').selectOption('straight');
      await viewer.field('top').fill('1');
      await viewer.field('time').check();
      const [page, picture] = [await viewer.save('html'), await viewer.save('png')];
      expect(page.buffer.toString()).not.to.include('s3cr3t');

      const alone = await visit('saved.html', {
        viewport: { width: 890, height: 800 },
        offline: true,
        body: page.buffer,
      });
      await alone.locator('.leaflet-flowmap-flows').waitFor();
      expect(await alone.getByRole('slider', { name: 'Time' }).getAttribute('aria-valuetext')).to.equal(
        '2020',
      );
      await alone.addStyleTag({ content: '.leaflet-control-zoom, .leaflet-flowmap-time { display: none }' });
      expect(await difference(await alone.screenshot(), picture.buffer)).to.be.below(0.004);

      const again = await open();
      await again.drop(file('map.html', page.buffer));
      const storedIn = ({ buffer }) => JSON.parse(/id="leaflet-flowmap-map">(.*)<\/script>/.exec(buffer)[1]);
      const [before, after] = [page, await again.save('html')].map(storedIn);
      expect([after.data, { ...after.settings, bounds: 0 }]).to.deep.equal([
        before.data,
        { ...before.settings, bounds: 0 },
      ]);
      after.settings.bounds
        .flat()
        .forEach((degrees, i) => expect(degrees).to.be.closeTo(before.settings.bounds.flat()[i], 0.02));
      expect(await again.field('curve').inputValue()).to.equal('straight');
    });

    it('users’ text as text, on screen and in every file and the code', async () => {
      const viewer = await open();
      const { page } = viewer;
      await viewer.drop(MESSY);
      await viewer.field('title').fill(NASTY);
      expect(await page.locator('#problems li').allTextContents()).to.deep.equal([
        'Line 4 left out: not a number (To Lat is “<b>far</b>”)',
      ]);
      await page.mouse.move(...(await viewer.pointOf('&lt;/script')));
      expect(await page.locator('.leaflet-tooltip').last().textContent()).to.equal(NASTY);
      expect(await page.locator('img[src=x]').count()).to.equal(0);
      const svg = (await viewer.save('svg')).buffer;
      expect([svg.includes('<img'), (await sharp(svg).metadata()).format]).to.deep.equal([false, 'svg']);

      const saved = await viewer.save('html');
      await page.locator('#code').click();
      const code = (await viewer.save('save-code')).buffer.toString();
      const local = code
        .replace('node_modules/leaflet-flowmap/', '')
        .replace('https://tile.openstreetmap.org/{z}/{x}/{y}.png', 'data:,');
      for (const [html, heading] of [
        [saved.buffer, '.flowmap-title strong'],
        [local, 'h2'],
      ]) {
        const shown = await visit('own.html', { body: html });
        await shown.locator('.leaflet-flowmap-flows').waitFor();
        expect([
          await shown.locator(heading).textContent(),
          await shown.locator('img[src=x]').count(),
        ]).to.deep.equal([NASTY, 0]);
        expect(await shown.getByRole('group', { name: 'Legend' }).textContent()).to.include(`${NASTY} trips`);
      }
    });
  });

  it('opens a page of format 1 whole, and refuses a later or a damaged one', async () => {
    const viewer = await open();
    const stored = readFileSync('test/fixtures/map-1.html', 'utf8');
    await viewer.drop(file('map.html', Buffer.from(stored)));
    expect(await viewer.text('.flowmap-title')).to.equal(
      'Moves </script> & moreMode: rail · To and from Köln · 2021',
    );
    expect(
      await Promise.all(['theme', 'colors', 'top'].map((name) => viewer.field(name).inputValue())),
    ).to.deep.equal(['light', 'warm', '50']);
    expect((await viewer.features()).at(-1).geometry.coordinates).to.deep.equal([
      [6.9, 50.9],
      [7, 49],
      [10, 48.4],
    ]);
    const dataIn = (html) => JSON.parse(/id="leaflet-flowmap-map">(.*)<\/script>/.exec(html)[1]).data;
    expect(dataIn((await viewer.save('html')).buffer)).to.deep.equal(dataIn(stored));
    for (const [from, to, message] of [
      ['"version":1', '"version":2', 'format 2'],
      ['"dest":[1,', '"dest":[9,', 'damaged'],
      ['}</script>', '</script>', 'damaged'],
    ]) {
      await viewer.drop(file('map.html', Buffer.from(stored.replace(from, to))));
      expect(await viewer.text('#error')).to.include(message);
    }
  });

  it('works by keyboard on a phone’s screen, with no serious accessibility fault', async () => {
    const viewer = await open({ viewport: { width: 390, height: 800 }, hasTouch: true });
    const { page } = viewer;
    const tabTo = async (selector) => {
      for (let presses = 0; presses < 60; presses++) {
        if (await page.locator(selector).evaluate((element) => element === document.activeElement)) return;
        await page.keyboard.press('Tab');
      }
      expect.fail(`${selector} cannot be reached`);
    };
    await tabTo('#paste');
    await page.keyboard.press('Enter');
    await page.keyboard.insertText('from\tto\tn\nOhio\tTexas\t5\nOhio\tAtlantis\t1');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await page.getByText('Pasted cells: 1 flow').waitFor();
    await tabTo('#columns summary');
    await page.keyboard.press('Enter');
    await tabTo('#svg');
    const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Enter')]);
    // The legend is folded on screen.
    expect(readFileSync(await download.path(), 'utf8'))
      .to.include('>Texas<')
      .and.match(/<g id="legend">.*>n</s)
      .and.not.include('>Legend<');
    await page.evaluate(AXE);
    const { violations } = await page.evaluate(() => window.axe.run());
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).to.deep.equal([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.equal(390);
  });
});
