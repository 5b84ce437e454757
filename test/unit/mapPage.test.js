import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { readPage } from '../../src/map/page/readPage.ts';
import { writePage } from '../../src/map/page/writePage.ts';
import { planOf, rowsOf, TRIPS } from '../support/maps.js';

const fixture = (name) => readFileSync(`test/fixtures/${name}`, 'utf8');
const pageOf = async (spec) => writePage(await planOf(spec), '/* player */');
const bendsOf = ({ edits }) => [...edits.bent.values()].flat();

/** All of a plan that reaches the screen. */
function screenOf(plan) {
  const { data, options, time, edits, highlight, words, legend, notes, projection, fit, steps, spec } = plan;
  const ends = (window) => window && [window.from, window.to];
  const times = [time.window, ...(time.comparison ?? []), ...steps].map(ends);
  const plain = JSON.stringify({
    data,
    options,
    highlight,
    words,
    legend,
    notes,
    fit,
    times,
    view: spec.view,
  });
  return { ...JSON.parse(plain), edits, projection: projection.key };
}

describe('a saved page', () => {
  async function expectSame(spec) {
    const plan = await planOf(spec);
    const reopened = await planOf(readPage(await writePage(plan, '')), {});
    expect(screenOf(reopened)).to.deep.equal(screenOf(plan));
  }

  it('reopens as the map that it was saved from', async () => {
    const some = (members) => fc.record(members, { requiredKeys: [], noNullPrototype: true });
    const of = fc.constantFrom;
    const specs = some({
      title: of('A </script> <!-- title'),
      unit: of('t'),
      legendWords: of({ total: 'Summe' }),
      read: of({ where: { clerk: ['Ann', 'Bob'] } }),
      place: of('Spain', 'Nowhere'),
      look: some({
        colorField: of('mode', 'clerk'),
        twoWayFlows: of('net'),
        selfLoops: of(true),
        cluster: of(true),
      }),
      filter: some({
        where: of({ mode: ['air', 'ship'] }, { year: { max: 2020 } }),
        places: of(['France']),
        min: of(5),
      }),
      time: of({ at: 2020 }, { at: [2020, 2021] }, { control: true }, { compare: [2020, 2021] }),
      zones: of({ groups: { South: ['Spain', 'Italy'] } }),
      notes: of([{ text: 'Note', origin: 'Spain', dest: 'France' }]),
      edits: of({
        bends: [{ origin: 'Spain', dest: 'France', through: [[45, -4]] }],
        moves: [{ place: 'France', to: [47, 1] }],
      }),
      view: of({ center: [45, 3], zoom: 4.5, size: [700, 500] }),
    });
    await fc.assert(fc.asyncProperty(specs, expectSame), { seed: 21, numRuns: 80 });
  });

  it('holds the sums of trips by step, and reopens with the same steps', async () => {
    for (const time of [
      { control: true },
      { control: true, cycle: 'day' },
      { at: ['2024-03-06', '2024-04-09'] },
    ])
      await expectSame({ data: TRIPS.data, time });
    const { flows } = readPage(await pageOf({ data: TRIPS.data, time: { control: true, cycle: 'day' } })).data
      .sums;
    expect(flows.value.length).to.be.at.most(3 * 24);
    expect(flows.value.reduce((sum, value) => sum + value)).to.equal(TRIPS.times.length);
  });

  it('holds no column that the map does not use, no row that a filter left out, and no file’s name', async () => {
    const page = await pageOf({
      filter: { where: { mode: 'air' } },
      projection: 'albersUsa',
      base: { land: false },
    });
    for (const word of ['clerk', 'Ann', 'year', 'ship', 'Italy', 'moves.csv'])
      expect(page).not.to.include(word);
    const { flows, time } = readPage(page).data.sums;
    expect([flows.value, time]).to.deep.equal([[5, 40], undefined]);
  });

  it('has land in place of tiles', async () => {
    const page = await pageOf({ base: { tiles: { url: '/tiles/{z}/{x}/{y}.png', credit: 'Us' } } });
    expect(readPage(page).base).to.deep.equal({ land: true, borders: true });
  });

  it('of format 1 opens whole', async () => {
    const spec = readPage(fixture('map-1.html'));
    const plan = await planOf(spec);
    expect(plan.words).to.include({
      title: 'Moves </script> & more',
      caption: 'Mode: rail · To and from Köln · 2021',
    });
    expect(plan.spec.look).to.include({
      theme: 'light',
      curve: 'arc',
      colors: 'warm',
      maxFlows: 50,
      labels: true,
    });
    expect(rowsOf(plan)).to.deep.equal(['K>B 2020 10', 'K>B 2021 20', 'K>U 2021 30']);
    expect(plan.time.window).to.include({ from: 2021, to: 2021 });
    expect(bendsOf(plan)).to.deep.equal([{ lat: 49, lng: 7 }]);
    expect([plan.legend.title, plan.polygons.features.length]).to.deep.equal(['People', 1]);
    expect(spec.view).to.deep.equal({
      bounds: [
        [44, 4],
        [53, 16],
      ],
    });
    const all = await planOf({ ...spec, filter: undefined, time: undefined, look: { colorField: 'Mode' } });
    expect(rowsOf(all)).to.deep.equal(['B>U bus 40', 'K>B rail 30', 'K>U bus ', 'K>U rail 30']);
  });

  it('of format 1 keeps the words of its times, and all steps so far under clusters', async () => {
    const page = fixture('map-1.html')
      .replace('["2020","2021"]', '["Jan 2020","Feb 2020"]')
      .replace('"cluster":false', '"cluster":true');
    const plan = await planOf(readPage(page));
    expect(plan.words.caption).to.include('Jan 2020 – Feb 2020');
    await expectSame(plan.given);
  });

  it('of format 2 opens whole', async () => {
    const plan = await planOf(readPage(fixture('map-2.html')));
    expect(plan.words).to.deep.equal({
      title: 'Moves </script> & more',
      subtitle: 'By mode',
      caption: 'mode: rail, air · 2021 · Highlighted: France',
      source: 'Source: made up',
    });
    const rows = ['France>Germany air 2021 5', 'France>Germany rail 2020 10', 'France>Germany rail 2021 20'];
    expect(rowsOf(plan)).to.deep.equal([
      ...rows,
      'Germany>France rail 2021 8',
      'Italy>Italy rail 2021 900',
      'Spain>France air 2020 40',
    ]);
    const { messages, ...wording } = plan.legend;
    expect(wording).to.deep.equal({ title: 'People (thousands)', colorTitle: 'mode', locale: 'de' });
    expect(messages.shown({ flows: '2', totalFlows: '3', share: '9%' })).to.match(/total between places$/);
    expect([bendsOf(plan), [...plan.edits.moved.keys()]]).to.deep.equal([[{ lat: 52, lng: 3 }], ['Spain']]);
    expect([plan.notes[0].text, plan.zoning.filter(Boolean), plan.polygons.features.length]).to.deep.equal([
      'Most go by rail',
      ['Iberia'],
      1,
    ]);
    expect(plan.spec).to.deep.include({
      panel: true,
      projection: 'equalArea',
      view: { center: [46, 4], zoom: 4.5, size: [800, 600] },
    });
  });

  it('is told from other text, from a later format, and from a damaged one', () => {
    const page = fixture('map-2.html');
    expect(['from,to', '<!doctype html><p>Hello'].map(readPage)).to.deep.equal([undefined, undefined]);
    expect(() => readPage(page.replace('"version":2', '"version":3'))).to.throw('saved in format 3');
    expect(() => readPage(page.slice(0, 900))).to.throw('damaged or cut short');
    expect(() => readPage(page.replace('"version":1', '"version":1,"locations":"places.csv"'))).to.throw(
      'damaged',
    );
    expect(() => readPage(fixture('map-1.html').replace('"dest":[1', '"dest":[9'))).to.throw('damaged');
  });
});

describe('the size of a saved page', () => {
  it('is that of the window, but for a side that is given', async () => {
    const plan = await planOf({});
    const styleOf = async (size) => /<style>(.*)<\/style>/.exec(await writePage(plan, '', size))[1];
    expect(await styleOf({})).not.to.include('px');
    expect(await styleOf({ width: 640, height: 400 })).to.match(/max-width: 640px.*height: 400px/);
    expect(await styleOf({ width: '1}' }).catch(({ message }) => message)).to.include('width must be');
  });
});
