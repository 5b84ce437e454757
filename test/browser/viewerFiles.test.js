import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { unzipSync } from 'fflate';
import sharp from 'sharp';
import writeXlsxFile from 'write-excel-file/universal';
import { useBrowser } from '../support/browser.js';
import { database, geoPackageTables } from '../support/files.js';
import { file, ViewerPage } from '../support/viewer.js';
import { COUNTRIES, FLOWS, PDF, PLACES, POLYGONS, TRIPS } from '../support/viewerFiles.js';

const PNG = file(
  'photo.png',
  await sharp({ create: { width: 9, height: 9, channels: 3, background: 'red' } })
    .png()
    .toBuffer(),
);
const fixture = (name) => readFileSync(`test/fixtures/${name}`);

describe('the viewer takes', () => {
  const { visit } = useBrowser();
  const open = (options) => ViewerPage.open(visit, options);

  it('two files one after the other, with a calm next step between them', async () => {
    const viewer = await open();
    for (const [first, second, advice] of [
      [TRIPS, PLACES, 'needs a file of places'],
      [PLACES, TRIPS, 'Use it with moves.csv, or add another file of flows'],
    ]) {
      await viewer.drop(COUNTRIES);
      await viewer.drop(first);
      expect(await viewer.text('#next')).to.include(advice);
      expect(await viewer.page.getByRole('alert').count()).to.equal(0);
      await viewer.drop(second);
      expect([await viewer.text('#summary'), await viewer.flows()]).to.deep.equal([
        'trips.csv: 3 rows gave 3 flows between 3 places. Pairs 2 from one place to another Total 35 Largest Köln to Berlin: 30',
        FLOWS,
      ]);
    }
  });

  it('files that the browser itself drags in from a disk', async () => {
    const viewer = await open();
    const folder = mkdtempSync(join(tmpdir(), 'flowmap-drag-'));
    try {
      const files = [TRIPS, PLACES].map(({ name, buffer }) => {
        writeFileSync(join(folder, name), buffer);
        return join(folder, name);
      });
      const browser = await viewer.page.context().newCDPSession(viewer.page);
      const drag = (type) =>
        browser.send('Input.dispatchDragEvent', {
          type,
          x: 700,
          y: 400,
          data: { items: [], files, dragOperationsMask: 1 },
        });
      await drag('dragEnter');
      await drag('dragOver');
      await viewer.page.locator('body.dropping').waitFor();
      await drag('drop');
      await viewer.page.getByText('trips.csv: 3 rows').waitFor();
      expect([await viewer.flows(), await viewer.page.locator('.dropping').count()]).to.deep.equal([
        FLOWS,
        0,
      ]);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('cells as Excel puts them on the clipboard, with their picture and their HTML', async () => {
    const viewer = await open({ permissions: ['clipboard-read', 'clipboard-write'] });
    const text =
      'From\tTo\t"Tonnes\nshipped"\tRemark\r\nFrance\tSpain\t1,200.50\t"a ""b""\tc"\r\nSpain\tItaly\t7\t\r\n';
    await viewer.page.evaluate(async (text) => {
      const canvas = new OffscreenCanvas(8, 8);
      canvas.getContext('2d');
      const html = '<html xmlns:x="urn:schemas-microsoft-com:office:excel"><table><tr><td>From</table>';
      const item = new ClipboardItem({
        'text/plain': new Blob([text], { type: 'text/plain' }),
        'text/html': new Blob([html], { type: 'text/html' }),
        'image/png': await canvas.convertToBlob(),
      });
      await navigator.clipboard.write([item]);
    }, text);
    await viewer.page.keyboard.press('Control+V');
    await viewer.page.getByText('Pasted cells: 2 rows').waitFor();
    expect(await viewer.flows()).to.equal('France>Spain 1200.5, Spain>Italy 7');
  });

  it('the match of a misspelt name, a name’s meaning, or edited rows, and keeps title and shape', async () => {
    const viewer = await open();
    const cells = viewer.page.locator('dialog textarea');
    await viewer.press('Paste cells');
    await cells.fill('from\tto\tn\nFrance\tSpain\t5\nGermny\tItaly\t3\nSpain\tItaly\t4\nHome\tItaly\t1');
    await viewer.press('Map them');
    await viewer.unfold('Look', 'left out');
    await viewer.set('Title', 'Mine');
    await viewer.set('Shape', 'Straight');
    expect(await viewer.text('#summary')).to.include('Left out 30.8% of the data');
    await viewer.press('Germany');
    await viewer.set('“Home” means', '46, 8');
    expect(await viewer.flows()).to.equal('France>Spain 5, Germany>Italy 3, Spain>Italy 4, Home>Italy 1');
    await viewer.press('Edit the rows');
    await cells.fill((await cells.inputValue()).replace('Germny', 'Poland'));
    await viewer.press('Map them');
    expect(await viewer.flows()).to.include('Poland>Italy 3');
    expect([await viewer.shown('Title'), await viewer.shown('Shape')]).to.deep.equal(['Mine', 'Straight']);
  });

  it('no picture and no PDF: it names them, and changes nothing', async () => {
    const viewer = await open();
    await viewer.drop(TRIPS, PLACES);
    await viewer.unfold('Columns');
    await viewer.set('Places: join key', 'old');
    const before = await viewer.spec();
    await viewer.drop(PNG);
    expect(await viewer.text('#error')).to.match(/^photo.png: This file is a picture/);
    await viewer.drop(file('map.svg', (await viewer.save('SVG')).buffer));
    expect(await viewer.text('#error')).to.match(/^map.svg: This file is a picture.* open the web page/);
    await viewer.drop(COUNTRIES, PDF);
    expect(await viewer.text('#error')).to.match(/^report.pdf: This file is a PDF/);
    expect([await viewer.spec(), await viewer.shown('Places: join key')]).to.deep.equal([before, 'old']);
    await viewer.set('Value', '(count the rows)');
    expect(await viewer.flows()).to.equal('Berlin>Ulm 2, Ulm>Köln 1');
  });

  it('a matrix, and counts what it leaves out in cells', async () => {
    const viewer = await open();
    await viewer.drop(
      file(
        'matrix.csv',
        'from,Peru,Chile,Brazil,Cuba / Peru,,1,2,3 / Chile,4,,5,6 / Brazil,7,8,,9 / Home,1,2,3,4',
      ),
    );
    await viewer.unfold('4 cells left out');
    expect(await viewer.text('#problems')).to.equal(
      '4 cells of line 5 left out: unknown location (origin is “Home”)',
    );
  });

  it('trade, and offers no copy of a column to colour by', async () => {
    const viewer = await open();
    const rows = 'Peru,Chile,Export,5 / Chile,Cuba,Export,4 / Peru,Cuba,Export,3 / Cuba,Peru,Export,2';
    await viewer.drop(file('trade.csv', `Reporter Countries,Partner Countries,Flow,Value / ${rows}`));
    await viewer.unfold('Look', 'Columns');
    expect(await viewer.shown('From: place')).to.equal('origin_countries');
    expect(await viewer.field('Colour by').locator('option').allTextContents()).to.deep.equal([
      'Size',
      'Reporter Countries',
      'Partner Countries',
    ]);
  });

  it('another kind of place for each end', async () => {
    const viewer = await open();
    await viewer.drop(file('georgia.csv', 'from,to,n / Georgia,Georgia,3 / Georgia,Ohio,1'));
    await viewer.unfold('Columns', 'Format of the file');
    await viewer.set('Places are', 'US states');
    await viewer.set('But destinations are', 'Countries');
    const [{ geometry }] = await viewer.features();
    expect([geometry.coordinates[0][0] < -80, geometry.coordinates.at(-1)[0] > 40]).to.deep.equal([
      true,
      true,
    ]);
    await viewer.set('But destinations are', 'The same');
    expect(await viewer.flows()).to.include('Georgia>Ohio 1');
  });

  it('polygons and the last map’s places only when it is told to', async () => {
    const viewer = await open();
    await viewer.drop(TRIPS, PLACES);
    await viewer.unfold('Edits');
    await viewer.set('Edit by hand', true);
    await viewer.drag(await viewer.pointOf('Ulm'), [40, 0]);
    const before = await viewer.spec();
    await viewer.drop(POLYGONS);
    expect([await viewer.spec(), before.edits.moves.length]).to.deep.equal([before, 1]);
    await viewer.press('As the base map');
    const { base, edits } = await viewer.spec();
    expect([base.polygons.features.length, edits]).to.deep.equal([1, before.edits]);

    await viewer.drop(file('other.csv', 'from,to,n / 3,1,7'));
    expect(await viewer.flows()).to.equal(FLOWS);
    await viewer.press('Use the places of towns.csv');
    expect([await viewer.flows(), (await viewer.spec()).base.polygons]).to.deep.equal([
      'Ulm>Köln 7',
      undefined,
    ]);
  });

  it('a change to each guess, the join key and the file of places', async () => {
    const viewer = await open();
    await viewer.drop(TRIPS, PLACES);
    await viewer.unfold('Columns');
    await viewer.set('From: place', 'to');
    expect(await viewer.flows()).to.equal('Berlin>Köln 30, Ulm>Berlin 5');
    await viewer.choose(
      'Another file of places',
      file('b.csv', 'code,name,lat,lon / 1,Aa,1,1 / 2,Bb,2,2 / 3,Cc,3,1'),
    );
    await viewer.press('Swap from and to');
    expect(await viewer.flows()).to.equal('Aa>Bb 30, Bb>Cc 5');
    await viewer.unfold('Format of the file');
    await viewer.set('Header in line', 99);
    expect([await viewer.text('#error'), await viewer.shown('Header in line')]).to.satisfy(
      ([error, shown]) => error.startsWith('trips.csv: ') && shown === '',
    );
    await viewer.press('Remove Places: b.csv');
    expect(await viewer.text('#next')).to.include('file of places');
    await viewer.press('Cancel');
    expect(await viewer.flows()).to.equal('Aa>Bb 30, Bb>Cc 5');
  });

  it('the user’s word on what it cannot tell, which it asks for in a few plain words', async () => {
    const viewer = await open();
    await viewer.drop(file('a.csv', 'up,from_lon,to_lat,to_lon / 1,2,3,4'));
    expect(await viewer.text('#next p')).to.match(/^a.csv: .*the origin latitude.*under Columns\.$/);
    await viewer.set('From: latitude', 'up');
    expect(await viewer.text('#summary p')).to.equal('a.csv: 1 row gave 1 flow between 2 places.');

    const row = (cell) => Array.from({ length: 200 }, (_, i) => cell(i)).join();
    const header = row((i) => `How the person answered question ${i} of the survey on their way of life`);
    await viewer.drop(
      file('wide.csv', [header, row((i) => i + 0.5), row((i) => 1000 * i + 0.25)].join('\n')),
    );
    expect(await viewer.text('#next p')).to.match(/^wide.csv: /);
    expect((await viewer.page.locator('#next').boundingBox()).height).to.be.below(330);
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

  it('a file that needs places.js at the second try, if that could not be loaded at the first', async () => {
    const viewer = await open({ expectedErrors: /404/ });
    const cities = file('a.csv', 'from city,to city,n / Hamburg,Lyon,5');
    await viewer.page.route('**/places.js', (route) => route.fulfill({ status: 404 }), { times: 1 });
    await viewer.drop(cities);
    expect(await viewer.text('#next')).to.match(/viewer\/places\.js, which could not be loaded\. Check the/);
    await viewer.drop(cities);
    expect(await viewer.flows()).to.equal('Hamburg>Lyon 5');
  });

  it('Cancel, Escape or another file while it reads, and never shows the first', async () => {
    const sample = 'from,to,n\nPeru,Chile,1\nChile,Brazil,1\nBrazil,Peru,1';
    const viewer = await open({ files: { 'sample.csv': sample } });
    const { page } = viewer;
    const requested = page.waitForRequest('**/places.js');
    let release;
    const held = new Promise((resolve) => (release = resolve));
    // The read lasts for as long as the table of cities is held back.
    await page.route('**/places.js', (route) => held.then(() => route.continue()));
    async function startReading() {
      await page.getByLabel('Choose files').setInputFiles(file('a.csv', 'from city,to city / Hamburg,Lyon'));
      await page.getByText('Reading a.csv…').waitFor();
      await requested;
    }
    await viewer.unfold('Places and zones');
    await viewer.set('Find a place', 'Peru');
    const before = await viewer.spec();
    const arrival = page.waitForResponse('**/places.js');
    for (const cancel of [
      () => page.getByRole('button', { name: 'Cancel' }).press('Enter'),
      () => page.keyboard.press('Escape'),
    ]) {
      await startReading();
      await viewer.field('Find a place').focus();
      await cancel();
      await viewer.idle();
      expect(await viewer.focused()).to.equal('Find a place');
      expect([await viewer.spec(), await page.getByRole('alert').count()]).to.deep.equal([before, 0]);
    }
    await startReading();
    await viewer.drop(COUNTRIES);
    release();
    await (await arrival).finished();
    expect(await viewer.flows()).to.equal('Peru>Chile 3, Chile>Brazil 1');
    await viewer.press('Undo');
    expect(await viewer.spec()).to.deep.equal(before);
  });

  it('a workbook, and the loose parts of a shapefile as its base map', async () => {
    const viewer = await open();
    const book = await writeXlsxFile([
      ['from', 'to', 'count'],
      [1, 2, 7],
    ]).toBlob();
    const parts = Object.entries(unzipSync(fixture('zones-utm32.zip'))).map(([name, bytes]) =>
      file(name, bytes),
    );
    await viewer.drop(file('book.xlsx', await book.arrayBuffer()), ...parts);
    expect(await viewer.flows()).to.equal('Süd>Nord 7');
    expect((await viewer.spec()).base.polygons.features).to.have.length(2);
    expect(await viewer.svg()).not.to.include('Natural Earth');
  });

  it('stored GeoJSON of formats 1 and 2, with its waypoints', async () => {
    const viewer = await open();
    const lines = (features) => features.map(({ geometry }) => geometry.coordinates);
    await viewer.drop(file('one.geojson', fixture('format-1.geojson')));
    await viewer.unfold('Look');
    await viewer.set('Flows within places', true);
    expect(lines(await viewer.features())).to.deep.equal(
      lines(JSON.parse(fixture('format-1.geojson')).features),
    );
    await viewer.drop(file('two.geojson', fixture('format-2.geojson')));
    expect(await viewer.flows()).to.equal('W>E 3, E>F 5');
    expect(lines(await viewer.features()).join(' ')).to.equal('140,30,170,40,-140,50 -140,50,-100,20');
  });

  it('a page of format 1 whole, and refuses a later or a damaged one', async () => {
    const viewer = await open();
    const stored = fixture('map-1.html').toString();
    await viewer.drop(file('map.html', Buffer.from(stored)));
    expect(await viewer.text('#summary p')).to.match(/^map\.html: \d flows between \d places\.$/);
    await viewer.unfold('Look', 'Filters', 'Time');
    const labels = ['Title', 'Theme', 'Colours', 'Top flows', 'rail', 'Show', 'Time'];
    expect(await Promise.all(labels.map((label) => viewer.shown(label)))).to.deep.equal([
      ...['Moves </script> & more', 'Light', 'Warm', '50', true, 'Play through time', '2021'],
    ]);
    expect(await viewer.caption()).to.equal('Mode: rail · To and from Köln · 2021');
    expect((await viewer.features()).at(-1).geometry.coordinates.join(' ')).to.equal('6.9,50.9 7,49 10,48.4');

    await viewer.press('Remove the filter on Mode');
    await viewer.press('Remove Köln');
    const { data } = JSON.parse(/id="leaflet-flowmap-map">(.*)<\/script>/.exec(stored)[1]);
    await viewer.set('Colour by', 'Mode');
    expect((await viewer.spec()).data.sums.flows.value).to.have.members(data.flows.value);
    for (const [from, to, message] of [
      ['"version":1', '"version":3', 'format 3'],
      ['"dest":[1,', '"dest":[9,', 'damaged'],
      ['}</script>', '</script>', 'damaged'],
    ]) {
      await viewer.drop(file('map.html', Buffer.from(stored.replace(from, to))));
      expect(await viewer.text('#error')).to.include(message);
    }
  });
});
