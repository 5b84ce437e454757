import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';
import { file, ViewerPage } from '../support/viewer.js';
import { FLOWS, PLACES, POLYGONS, TRIPS } from '../support/viewerFiles.js';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');
const TRADE = file(
  'trade.csv',
  'Reporter Countries,Partner Countries,Element,Item,Year,Unit,Value / ' +
    ['Peru,Chile', 'Chile,Brazil']
      .flatMap((pair) => [
        `${pair},Export Quantity,Figs,2020,tonnes,5`,
        `${pair},Export Value,Figs,2020,1000 US$,70`,
        `${pair},Export Quantity,Nuts,2021,tonnes,2`,
        `${pair},Export Value,Nuts,2021,1000 US$,30`,
      ])
      .join(' / '),
);

describe('the viewer', () => {
  const { visit } = useBrowser();

  async function openTrips(...sections) {
    const viewer = await ViewerPage.open(visit);
    await viewer.drop(TRIPS, PLACES);
    await viewer.unfold(...sections);
    return viewer;
  }

  it('asks which measure to keep, shows its unit, and filters on any columns', async () => {
    const viewer = await ViewerPage.open(visit);
    await viewer.drop(TRADE);
    expect(await viewer.text('.leaflet-flowmap-key')).to.include('Value (tonnes)');
    await viewer.press('"1000 US$"');
    expect(await viewer.text('.leaflet-flowmap-key')).to.include('Value (1000 US$)');
    await viewer.unfold('Filters', 'Columns');
    await viewer.set('Filter by a column', 'Item');
    await viewer.set('Nuts', true);
    expect(await viewer.flows()).to.equal('Peru>Chile 30, Chile>Brazil 30');
    expect(await viewer.text('#summary')).to.match(/Total in the file 200 .* Total on the map 60 /);
    await viewer.set('Filter by a column', 'Year');
    await viewer.set('2020', true);
    expect(await viewer.caption()).to.equal(
      'Unit: 1000 US$ · Item: Nuts · Year: 2020 · No flows are left to show',
    );
    await viewer.press('Remove the filter on Item');
    await viewer.press('Remove Unit: 1000 US$');
    expect(await viewer.text('#question')).to.include('Which should the map show?');
    expect(await viewer.flows()).to.equal('Peru>Chile 5, Chile>Brazil 5');
  });

  it('starts a note and a bend at the flow that the panel names as largest', async () => {
    const viewer = await ViewerPage.open(visit);
    const text =
      'from,to,value / Peru,Chile,90 / Chile,Peru,85 / Brazil,Peru,30 / Brazil,Chile,40 / Chile,Brazil,25';
    await viewer.drop(file('pairs.csv', text));
    await viewer.unfold('Look', 'Notes', 'Edits');
    await viewer.set('Two directions', 'Net');
    expect(await viewer.text('#summary')).to.include('Largest on the map Brazil to Peru: 30');
    await viewer.set('A new note', 'Most');
    expect((await viewer.spec()).notes).to.deep.equal([{ text: 'Most', origin: 'Brazil', dest: 'Peru' }]);
    expect([await viewer.shown('Bend the flow from'), await viewer.shown('To')]).to.deep.equal([
      'Brazil',
      'Peru',
    ]);
  });

  it('gives the total and the largest flow of the map, when they are not those of the file', async () => {
    const viewer = await openTrips('Filters', 'Time');
    const figures = async () => (await viewer.text('#summary dl')).replace(/^.*?(?=Total)/, '');
    const ofFile = 'Total in the file 35 Largest in the file Köln to Berlin: 30';
    await viewer.set('Flows of at most', 10);
    expect(await figures()).to.equal(`${ofFile} Total on the map 5 Largest on the map Berlin to Ulm: 5`);
    await viewer.set('Flows of at most', 30);
    expect(await figures()).to.equal('Total 35 Largest Köln to Berlin: 30');
    await viewer.set('Filter by a column', 'mode');
    await viewer.set('rail', true);
    expect(await figures()).to.equal(`${ofFile} Total on the map 15 Largest on the map Köln to Berlin: 10`);
    await viewer.set('Show', 'Play through time');
    await viewer.set('Time', '2020');
    await viewer.set('Until', '2020');
    expect(await figures()).to.include('Total on the map 10 ');
    await viewer.set('Until', '2021');
    expect(await figures()).to.include('Total on the map 15 ');
  });

  it('offers the file’s own columns to filter by, and not the ends that the reader adds', async () => {
    const viewer = await ViewerPage.open(visit);
    await viewer.unfold('Filters');
    for (const [header, row] of [
      ['from,to,n,decision', 'Peru,Chile,3,yes'],
      ['origin_lat,origin_lon,destination_lat,destination_lon,n', '1,2,3,4,5'],
    ]) {
      await viewer.drop(file('a.csv', `${header} / ${row}`));
      const offered = await viewer.field('Filter by a column').locator('option').allInnerTexts();
      expect(offered.map((text) => text.trim())).to.deep.equal(['Choose one…', ...header.split(',')]);
    }
  });

  it('filters a column of many numbers by a range, and one of many texts by a search', async () => {
    const viewer = await ViewerPage.open(visit);
    const rows = Array.from({ length: 30 }, (_, i) => `Peru,Chile,${i + 20},firm ${i},1${i}`);
    await viewer.drop(file('a.csv', ['from,to,age,firm,trips', ...rows].join('\n')));
    await viewer.unfold('Filters');
    await viewer.set('Filter by a column', 'age');
    await viewer.set('Up to', 22);
    expect(await viewer.flows()).to.equal('Peru>Chile 33');
    await viewer.set('Filter by a column', 'firm');
    await viewer.set('Search 30 values', 'firm 2');
    await viewer.set('firm 2', true);
    expect(await viewer.flows()).to.equal('Peru>Chile 12');
  });

  it('shows one time, plays through them, and compares two', async () => {
    const viewer = await openTrips('Time');
    await viewer.set('Show', 'One time or span');
    await viewer.set('Time', '2020');
    expect([await viewer.flows(), await viewer.caption()]).to.deep.equal(['Köln>Berlin 10', '2020']);
    await viewer.set('Until', '2021');
    expect(await viewer.flows()).to.equal(FLOWS);
    await viewer.set('Until', '2020');
    await viewer.set('Show', 'Play through time');
    await viewer.page.getByRole('slider').last().press('End');
    expect(await viewer.shown('Until')).to.equal('2021');
    expect((await viewer.features()).map(({ properties }) => properties.time)).to.deep.equal([
      '2020',
      '2021',
      '2021',
    ]);
    await viewer.set('Show', 'Compare two times');
    expect((await viewer.spec()).time.compare).to.deep.equal([2020, 2021]);
  });

  it('merges zones by a column or by polygons, pins notes, and changes the projection', async () => {
    const viewer = await openTrips('Places and zones', 'Notes', 'Base map', 'Words', 'Caption and language');
    await viewer.set('Merge places into zones', 'By state');
    expect((await viewer.spec()).zones.groups).to.deep.equal({ West: ['1', '3'], East: ['2'] });
    await viewer.choose('Zones from polygons', POLYGONS);
    expect((await viewer.spec()).zones.groups).to.deep.equal({ Rhine: ['1', '3'] });
    await viewer.set('Merge places into zones', 'No zones');
    await viewer.set('A new note', 'Busy');
    await viewer.set('A new note', 'Small');
    await viewer.set('Or on its flow to', '');
    await viewer.set('At', 'ulm');
    await viewer.set('Projection', 'Equal Earth');
    await viewer.set('Centre on the Pacific', true);
    await viewer.set('Numbers and dates as in', 'de');
    await viewer.set('Numbers and dates as in', 'no such thing');
    expect(await viewer.text('#error')).to.include('language tag');
    expect(await viewer.shown('Numbers and dates as in')).to.equal('de');
    expect(await viewer.spec()).to.deep.include({
      notes: [
        { text: 'Busy', origin: '1', dest: '2' },
        { text: 'Small', place: '3' },
      ],
      projection: 'equalEarth',
      pacific: true,
      locale: 'de',
    });
  });

  it('merges zones from lists of places, which a saved page lets be changed', async () => {
    const viewer = await openTrips('Places and zones');
    await viewer.set('Merge places into zones', 'By your own lists');
    await viewer.set('A new zone', 'Ulm');
    await viewer.page.keyboard.press('Tab');
    await viewer.page.keyboard.press('Tab');
    expect(await viewer.focused()).to.equal('Add places to Ulm');
    await viewer.set('Add places to Ulm', 'koln, Atlantis');
    expect(await viewer.text('#error')).to.equal('No place has "Atlantis" in its name.');
    await viewer.set('Add places to Ulm', 'koln, ulm');
    await viewer.set('Name of the zone', 'West');
    expect(await viewer.text('#summary')).to.include('Largest on the map West to Berlin: 30');
    await viewer.unfold('Edits');
    await viewer.set('Bend the flow from', 'Berlin');
    expect(await viewer.text('#panel')).to.include('merged into clusters or zones cannot be bent');
    await viewer.drop(file('map.html', (await viewer.save('Web page')).buffer));
    await viewer.press('Remove Köln');
    expect((await viewer.spec()).zones.groups).to.deep.equal({ West: ['3'] });
  });

  it('pins a new note to a flow that shows at the time', async () => {
    const viewer = await ViewerPage.open(visit);
    await viewer.drop(file('a.csv', 'from,to,n,year / Peru,Chile,1,2020 / Chile,Brazil,9,2021'));
    await viewer.unfold('Time', 'Notes');
    await viewer.set('Show', 'Play through time');
    await viewer.set('A new note', 'First');
    expect((await viewer.spec()).notes).to.deep.equal([{ text: 'First', origin: 'Peru', dest: 'Chile' }]);
  });

  describe('finds a place', () => {
    it('that has no flows at the time, keeps time and view, and says so', async () => {
      const viewer = await openTrips('Time', 'Places and zones');
      await viewer.set('Show', 'Play through time');
      const before = await viewer.pointOf('Köln');
      await viewer.set('Find a place', 'Ulm');
      expect(await viewer.caption()).to.equal('2020 · Ulm has no flows at this time');
      expect(await viewer.pointOf('Köln')).to.deep.equal(before);
    });

    it('without swapping the colours of categories', async () => {
      const viewer = await openTrips('Look', 'Places and zones');
      await viewer.set('Colour by', 'mode');
      const rail = await viewer.shown('rail');
      expect(await viewer.shown('bus')).not.to.equal(rail);
      await viewer.set('Find a place', 'Ulm');
      await viewer.press('Show only its flows');
      expect([await viewer.flows(), await viewer.shown('rail')]).to.deep.equal(['Berlin>Ulm 5 rail', rail]);
      expect(await viewer.svg()).to.include(`fill="${rail}"`);
    });

    it('by its name and Tab, or by a click, and saves the choice', async () => {
      const viewer = await openTrips('Places and zones');
      await viewer.field('Find a place').pressSequentially('koln');
      await viewer.page.keyboard.press('Tab');
      await viewer.idle();
      expect([await viewer.caption(), await viewer.shown('Find a place')]).to.deep.equal([
        '2020 – 2021, added up · Highlighted: Köln',
        'Köln',
      ]);
      await viewer.page.mouse.click(...(await viewer.pointOf('Ulm')));
      await viewer.idle();
      expect([(await viewer.spec()).place, await viewer.shown('Find a place')]).to.deep.equal(['3', 'Ulm']);
      await viewer.set('Find a place', 'Atlantis');
      expect([await viewer.text('#error'), await viewer.caption()]).to.deep.equal([
        'No place has "Atlantis" in its name.',
        '2020 – 2021, added up · Highlighted: Ulm',
      ]);
    });
  });

  describe('keeps hand edits', () => {
    it('of one category’s flow through further edits, in the page and in the code', async () => {
      const viewer = await openTrips('Look', 'Time', 'Edits');
      await viewer.set('Shape', 'Straight');
      await viewer.set('Colour by', 'mode');
      await viewer.set('Show', 'Play through time');
      await viewer.set('Edit by hand', true);
      const [from, to] = [await viewer.pointOf('Köln'), await viewer.pointOf('Berlin')];
      await viewer.drag(await viewer.pointOnFlow(from, to), [0, 60]);
      await viewer.drag(from, [0, 30]);
      const bent = async () =>
        (await viewer.features()).map(
          ({ properties, geometry }) => `${properties.category} ${geometry.coordinates.length}`,
        );
      expect(await bent()).to.deep.equal(['rail 3', 'bus 2', 'rail 2']);
      const { edits } = await viewer.spec();
      await viewer.press('Code');
      expect(await viewer.page.locator('dialog textarea').inputValue()).to.include(
        `"edits": ${JSON.stringify(edits)}`,
      );
      await viewer.press('Close');
      await viewer.drop(file('map.html', (await viewer.save('Web page')).buffer));
      expect([await bent(), edits.moves.length]).to.deep.equal([['rail 3', 'bus 2', 'rail 2'], 1]);
    });

    it('through clusters and a change of column, and undoes one step at a time', async () => {
      const viewer = await openTrips('Columns', 'Look', 'Edits');
      const moved = async () => (await viewer.spec()).edits?.moves.length;
      await viewer.set('Edit by hand', true);
      for (const name of ['Ulm', 'Köln', 'Berlin']) await viewer.drag(await viewer.pointOf(name), [0, 30]);
      await viewer.set('Cluster', true);
      await viewer.set('Cluster', false);
      await viewer.press('Undo');
      expect([await viewer.shown('Cluster'), await moved()]).to.deep.equal([true, 3]);
      for (const key of ['Control+z', 'Control+z']) await viewer.page.keyboard.press(key);
      expect(await moved()).to.equal(2);
      await viewer.page.keyboard.press('Control+Shift+Z');
      await viewer.set('Value', '(count the rows)');
      expect([await viewer.flows(), await moved()]).to.deep.equal(['Köln>Berlin 2, Berlin>Ulm 1', 3]);
    });
  });

  it('lets the arrow keys pass through the columns to filter by', async () => {
    const viewer = await openTrips('Filters');
    await viewer.field('Filter by a column').focus();
    for (let presses = 0; presses < 4; presses++) await viewer.page.keyboard.press('ArrowDown');
    expect(await viewer.page.locator('#panel .card strong').allInnerTexts()).to.deep.equal(['mode']);
  });

  it('keeps the keyboard’s focus when a change takes away what had it', async () => {
    const viewer = await openTrips('Base map', 'Places and zones');
    await viewer.set('Merge places into zones', 'By your own lists');
    await viewer.set('A new zone', 'West');
    await viewer.button('Remove the zone West').press('Enter');
    await viewer.idle();
    expect(await viewer.focused()).to.equal('Places and zones');
    await viewer.set('Projection', 'Equal Earth');
    await viewer.page.locator('.leaflet-container').press('Control+z');
    await viewer.idle();
    expect([
      await viewer.shown('Projection'),
      await viewer.page.locator('.leaflet-container:focus').count(),
    ]).to.deep.equal(['Mercator', 1]);
  });

  it('works by keyboard on a phone’s screen, with no serious accessibility fault', async () => {
    const viewer = await ViewerPage.open(visit, { viewport: { width: 390, height: 800 }, hasTouch: true });
    const { page } = viewer;
    const { keyboard } = page;
    async function tabTo(locator) {
      for (let presses = 0; presses < 60; presses++) {
        if (await locator.evaluate((element) => element === document.activeElement)) return;
        await keyboard.press('Tab');
      }
      expect.fail(`${locator} cannot be reached`);
    }
    async function enter(locator) {
      await tabTo(locator);
      await keyboard.press('Enter');
      await viewer.idle();
    }
    async function faults() {
      const { violations } = await page.evaluate(() => window.axe.run());
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      return serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    }
    await page.evaluate(AXE);
    await enter(viewer.button('Paste cells'));
    await keyboard.insertText(
      'from\tto\tn\tyear\nOhio\tTexas\t5\t2020\nIowa\tOhio\t4\t2021\nOhio\tFlorda\t1\t2021',
    );
    await enter(viewer.button('Map them'));
    expect(await faults()).to.deep.equal([]);
    await enter(viewer.button('Florida'));
    // The answered question has gone, and the focus is on what comes next.
    await keyboard.type('Three moves');
    for (const section of ['Places and zones', 'Edits'])
      await enter(page.locator('summary', { hasText: section }));
    await tabTo(viewer.field('Find a place'));
    await keyboard.type('iowa\n');
    await tabTo(viewer.field('Iowa: latitude'));
    await keyboard.type('45\n');
    await viewer.idle();
    await keyboard.press('Shift+Tab');
    await keyboard.press('Shift+Tab');
    await keyboard.press('Shift+Tab');
    expect(await viewer.focused()).to.equal('Straighten');
    await keyboard.press('Enter');
    const [download] = await Promise.all([page.waitForEvent('download'), enter(viewer.button('SVG'))]);
    expect(download.suggestedFilename()).to.equal('three-moves.svg');
    const { moves, bends } = (await viewer.spec()).edits;
    expect([moves[0].to[0], bends.length]).to.deep.equal([45, 1]);

    const folded = page.locator('#panel details:not([open]) > summary');
    while (await folded.count()) await folded.first().press('Enter');
    for (const theme of ['Dark', 'Light']) {
      await viewer.set('Theme', theme);
      expect(await faults()).to.deep.equal([]);
    }
    const widths = await page.evaluate(() =>
      ['html', '#panel'].map((own) => document.querySelector(own).scrollWidth),
    );
    expect(widths).to.deep.equal([390, 390]);
  });
});
