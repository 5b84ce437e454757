import { expect } from 'chai';
import fc from 'fast-check';
import sharp from 'sharp';
import { useBrowser } from '../support/browser.js';
import { file, ViewerPage } from '../support/viewer.js';
import { difference, PDF, PLACES, POLYGONS, TRIPS } from '../support/viewerFiles.js';

const NASTY = '</script><img src=x onerror=alert(1)><!--';
const MESSY = file(
  'messy.csv',
  `From;To;From Lat;From Lon;To Lat;To Lon;"${NASTY} trips" / ${NASTY};Köln;52,5;13,4;50,9;6,9;1.200 / Köln;Ulm;50,9;6,9;48,4;10;30 / Ulm;Mars;48,4;10;<b>far</b>;10;5`,
);
/** That of the map in the viewer's window. */
const MAP_SIZE = { width: 860, height: 800 };
/** The share of pixels that two drawings of one map may differ in. One label is several times this. */
const ALIKE = 0.00005;

const OWN_POSITIONS = `from_name,from_state,from_lat,from_lon,to_name,to_state,to_lat,to_lon,people,mode,year
Köln,West,50.9,6.9,Berlin,East,52.5,13.4,10,rail,2020
Köln,West,50.9,6.9,Berlin,East,52.5,13.4,20,bus,2021
Berlin,East,52.5,13.4,Köln,West,50.9,6.9,8,bus,2020
Berlin,East,52.5,13.4,Ulm,West,48.4,10,5,rail,2021`;

const FIELDS = [
  ['Title', 'Trips'],
  ['Unit', 'a day'],
  ['Shape', 'Straight'],
  ['Theme', 'Dark'],
  ['Colour by', 'mode'],
  ['Two directions', 'Net'],
  ['Top flows', 1],
  ['Top flows', -1],
  ['Cluster', true],
  ['Value', '(count the rows)'],
  ['Show', 'Play through time'],
  ['Show', 'One time or span'],
  ['Show', 'Compare two times'],
  ['Find a place', 'Ulm'],
  ['Only flows to and from', 'Köln'],
  ['Merge places into zones', 'By state'],
  ['A panel of the place’s partners', true],
  ['A new note', 'Look'],
  ['Projection', 'Equal Earth'],
  ['Total at a place', 'Summe'],
  ['Caption', 'In {time}'],
  ['Colours', 'Warm'],
  ['The value of the greatest width', 50],
  ['A column for each year', 'No'],
];

async function moveBerlin(viewer) {
  const point = await viewer.pointOf('Berlin').catch(() => [700, 400]);
  await viewer.drag(point, [-30, 30]);
}

/** Some settings leave no flow to bend. */
const pressAny = (name) => async (viewer) => {
  const [button] = await viewer.page.getByRole('button', { name }).all();
  await button?.click();
  await viewer.idle();
};

async function listZone(viewer) {
  await viewer.set('Merge places into zones', 'By your own lists');
  await viewer.set('A new zone', 'South');
  await viewer.set('Add places to South', 'Ulm, Köln');
}

const ACTIONS = {
  ...Object.fromEntries(FIELDS.map((field) => [field.join(': '), (viewer) => viewer.set(...field)])),
  swap: (viewer) => viewer.press('Swap from and to'),
  polygons: (viewer) => viewer.choose('Your own polygons', POLYGONS),
  pdf: (viewer) => viewer.drop(PDF),
  pan: (viewer) => viewer.drag([420, 600], [50, -30]),
  move: moveBerlin,
  bend: pressAny(/^Bend /),
  straighten: pressAny('Straighten'),
  zone: listZone,
  undo: (viewer) =>
    viewer
      .button('Undo')
      .press('Enter')
      .then(() => viewer.idle()),
};

describe('the viewer saves', function () {
  // A sequence saves and compares several pages and pictures.
  this.timeout(180_000);
  const { visit } = useBrowser();
  const open = (options) => ViewerPage.open(visit, options);

  it('SVG, PNG, GIF and a page, at the size of the screen or at a given one', async () => {
    const viewer = await open();
    const sizeOf = async ({ name, buffer }) => {
      const { width, height, pages = 1 } = await sharp(buffer).metadata();
      return `${name} ${width} ${height} ${pages}`;
    };
    await viewer.drop(TRIPS, PLACES);
    await viewer.set('Title', 'Journeys of the year');
    expect(await sizeOf(await viewer.save('PNG'))).to.equal('journeys-of-the-year.png 1720 1600 1');
    expect(await viewer.svg())
      .to.match(/>Journeys of the year</)
      .and.match(/>people</)
      .and.match(/Natural Earth/);
    await viewer.press('GIF');
    expect(await viewer.text('#error')).to.include('needs something that moves');

    await viewer.unfold('Size to save', 'Time');
    await viewer.set('Title', 'a');
    await viewer.set('Width', 640);
    await viewer.set('Height', 400);
    await viewer.set('Pixels of an image', 'Once the size');
    await viewer.set('Show', 'Play through time');
    const sizes = [];
    for (const format of ['SVG', 'PNG', 'GIF']) sizes.push(await sizeOf(await viewer.save(format)));
    expect(sizes).to.deep.equal(['a.svg 640 400 1', 'a.png 640 400 1', 'a.gif 640 400 2']);
    const page = await visit('saved.html', { body: (await viewer.save('Web page')).buffer, offline: true });
    expect(await page.locator('#map').boundingBox()).to.include({ width: 640, height: 400 });
  });

  it('no GIF once it is cancelled, and goes on working', async () => {
    const viewer = await open();
    const { page } = viewer;
    const saved = [];
    page.on('download', (download) => saved.push(download.suggestedFilename()));
    await viewer.unfold('Look');
    await viewer.set('Motion', 'Dashes');
    await viewer.button('GIF').click();
    await page.locator('#progress progress[value]').waitFor();
    await page.keyboard.press('Escape');
    await viewer.save('SVG');
    expect([saved, await page.getByRole('alert').count()]).to.deep.equal([['us-flights-2008.svg'], 0]);
  });

  it('users’ text as text, on screen and in every file and the code', async () => {
    const viewer = await open();
    const { page } = viewer;
    await viewer.drop(MESSY);
    await viewer.set('Title', NASTY);
    await viewer.unfold('left out', 'Columns', 'Filters');
    await viewer.set('Filter by a column', 'From');
    expect(await viewer.text('#problems')).to.equal('Line 4 left out: not a number (To Lat is “<b>far</b>”)');
    await page.mouse.move(...(await viewer.pointOf(NASTY)));
    expect(await page.locator('.leaflet-tooltip').last().textContent()).to.include(NASTY);
    expect(await page.locator('img[src=x]').count()).to.equal(0);
    const svg = (await viewer.save('SVG')).buffer;
    expect([svg.includes('<img'), (await sharp(svg).metadata()).format]).to.deep.equal([false, 'svg']);

    const saved = await viewer.save('Web page');
    await viewer.press('Code');
    const code = (await viewer.save('Save')).buffer.toString().replace('node_modules/leaflet-flowmap/', '');
    for (const body of [saved.buffer, code]) {
      const shown = await visit('own.html', { body });
      await shown.locator('.leaflet-flowmap-flows').waitFor();
      expect(await shown.getByRole('heading').textContent()).to.equal(NASTY);
      expect(await shown.locator('img[src=x]').count()).to.equal(0);
      expect(await shown.getByRole('group', { name: 'Legend' }).textContent()).to.include(`${NASTY} trips`);
    }
  });

  it('the whole code to the clipboard, also from a box that shortens it', async () => {
    const viewer = await ViewerPage.open(visit, { permissions: ['clipboard-read', 'clipboard-write'] });
    const rows = Array.from({ length: 60 }, (_, i) => `${i / 2},${i / 3},${50 - i / 2},${i},${i + 1}`);
    await viewer.drop(file('many.csv', ['from_lat,from_lon,to_lat,to_lon,n', ...rows].join(' / ')));
    await viewer.press('Code');
    const box = viewer.page.locator('dialog textarea');
    expect(await box.inputValue()).to.include('(shortened here)');
    expect(await viewer.text('dialog')).to.include('The data is shortened in this box');
    await box.press('Control+A');
    await box.press('Control+C');
    const copied = await viewer.page.evaluate(() => navigator.clipboard.readText());
    expect(copied).to.equal((await viewer.save('Save')).buffer.toString());
  });

  it('no column that the map does not use', async () => {
    const viewer = await open();
    await viewer.drop(TRIPS, PLACES);
    const texts = [];
    for (const format of ['Web page', 'GeoJSON', 'SVG'])
      texts.push((await viewer.save(format)).buffer.toString());
    await viewer.press('Code');
    texts.push((await viewer.save('Save')).buffer.toString());
    for (const text of texts)
      expect(text)
        .to.include('Köln')
        .and.not.match(/s3cr3t|"rail"|"West"|towns\.csv/);
  });

  const names = fc.shuffledSubarray(Object.keys(ACTIONS), { minLength: 7, maxLength: 9 });
  const { SEED = 21, RUNS = 5 } = process.env;
  // So few random ones need not have a bend.
  const withBends = [
    'straighten',
    'Colour by: mode',
    'bend',
    'Two directions: Net',
    'Total at a place: Summe',
    'Show: Play through time',
    'bend',
    'Caption: In {time}',
  ];
  for (const sequence of [withBends, ...fc.sample(names, { seed: +SEED, numRuns: +RUNS })]) {
    it(`a page like the screen, and undoes all, after ${sequence.join(', ')}`, async () => {
      const viewer = await open({ files: { 'sample.csv': OWN_POSITIONS } });
      await viewer.unfold(
        'Columns',
        'Words',
        'Look',
        'Filters',
        'Time',
        'Places and zones',
        'Notes',
        'Edits',
        'Base map',
        'Layout of the table',
        'Caption and language',
        'Fixed phrases',
        'Widths',
      );
      await viewer.set('Edit by hand', true);
      const start = { spec: await viewer.spec(), picture: await viewer.picture() };
      for (const name of sequence) await ACTIONS[name](viewer);
      await viewer.set('Edit by hand', false);
      const [saved, svg, screen] = [
        await viewer.save('Web page'),
        await viewer.svg(),
        await viewer.picture(),
      ];

      const alone = new ViewerPage(
        await visit('saved.html', {
          body: saved.buffer,
          viewport: MAP_SIZE,
          offline: true,
          reducedMotion: 'reduce',
        }),
      );
      await alone.page.locator('#map').evaluate(({ flowMap }) => flowMap.ready);
      expect(await difference(await alone.picture(), screen), 'the page alone').to.be.below(ALIKE);
      await viewer.drop(saved);
      expect(await viewer.svg(), 'the page in the viewer').to.equal(svg);

      while (await viewer.button('Undo').isEnabled()) await viewer.press('Undo');
      expect(await viewer.spec()).to.deep.equal(start.spec);
      expect(await difference(await viewer.picture(), start.picture), 'the start').to.be.below(ALIKE);
    });
  }
});
