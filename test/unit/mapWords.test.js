import { expect } from 'chai';
import { figureOf } from '../../src/map/figure/figureOf.ts';
import { flowText, placeText } from '../../src/map/live/tooltips.ts';
import { readPage } from '../../src/map/page/readPage.ts';
import { writePage } from '../../src/map/page/writePage.ts';
import { PHRASES } from '../../src/map/spec/phrases.ts';
import { MOVES, planOf, TRIPS } from '../support/maps.js';

const wordsIn = (svg) =>
  [...svg.matchAll(/<text[^>]*>([^]*?)<\/text>/g)].map(([, text]) => text.replace(/<[^>]+>/g, ' ')).join(' ');
const captionOf = async (spec) => (await planOf(spec)).words.caption;

describe('the words of a map', () => {
  /** Each phrase is its number and its blanks, so any letter that is left is the data's or was missed. */
  const legendWords = Object.fromEntries(
    Object.entries(PHRASES).map(([name, { english }], i) => [
      name,
      `§${i} ${english.match(/\{\w+\}/g) ?? ''}`,
    ]),
  );
  const text = `${MOVES}Spain,Germany,2021,,Ann,30\n`;
  const OF_DATA = new RegExp([...new Set(text.match(/[a-z]+/gi)), 'Natural', 'Earth', 'km'].join('|'), 'g');
  const countries = ['France', 'Spain', 'Italy', 'Germany', 'Spain', 'Italy'];

  it('leave no English in a figure once the phrases are replaced', async () => {
    const specs = [
      { look: { twoWayFlows: 'net', balance: true, maxFlows: 1 }, place: 'Italy' },
      { look: { twoWayFlows: 'sum', cluster: true }, time: { at: [2020, 2021] } },
      { look: { colorField: 'mode' }, filter: { where: { mode: ['air', null] }, places: countries } },
      { look: { colorField: 'mode', colors: { air: 'red' } } },
      { look: { density: true }, time: { at: 2020, control: true }, place: 'Italy' },
      { look: { balance: true }, time: { compare: [2020, 2021] } },
      { look: { density: true }, time: { compare: [2020, 2021] } },
      { filter: { min: 5000 }, place: 'Italy' },
    ];
    for (const spec of specs) {
      const plan = await planOf({ data: { text }, legendWords, ...spec });
      const words = wordsIn((await figureOf(plan, { width: 700 })).svg());
      expect(words).to.include('§');
      expect(words.replace(OF_DATA, '').match(/[a-z]+/gi), JSON.stringify(spec)).to.equal(null);
    }
  }).timeout(30_000);

  it('say once what the arrows mean, with a legend and without', async () => {
    const time = { compare: [2020, 2021] };
    const cases = [
      [{ time }, 'Change from 2020 to 2021'],
      [{ time, caption: 'Moves. {time}' }, 'Change from 2020 to 2021'],
      [{ look: { twoWayFlows: 'net' } }, 'people, net'],
      [{ look: { twoWayFlows: 'sum' } }, 'people, both ways'],
      [{ look: { maxFlows: 2 } }, 'The 2 largest of 4'],
    ];
    for (const [spec, phrase] of cases) {
      for (const legend of [true, false]) {
        const plan = await planOf({ ...spec, look: { ...spec.look, legend } });
        const words = wordsIn((await figureOf(plan, { width: 700 })).svg()).replace(/\s+/g, ' ');
        expect(words.split(phrase), `${phrase}, ${legend}`).to.have.length(2);
      }
    }
    expect(await captionOf({ time })).to.equal('Change from 2020 to 2021');
    const { meaning } = await planOf({ time, caption: 'Moves', valueName: 'Freight', unit: 't' });
    expect(meaning).to.deep.equal(['Freight (t)', 'Change from 2020 to 2021']);
  }).timeout(30_000);

  it('warn of a colorField that a comparison or a density overrules', async () => {
    const warningsOf = async (look, time) =>
      (await planOf({ look: { colorField: 'mode', ...look }, time })).warnings.join();
    expect(await warningsOf({}, { compare: [2020, 2021] })).to.match(/^look.colorField .* time.compare/);
    expect(await warningsOf({ density: true })).to.match(/^look.colorField .* look.density/);
    expect(await warningsOf({}, { at: 2020 })).to.equal('');
  });

  it('are the spec’s own in tooltips', async () => {
    const { spec, options } = await planOf({
      locale: 'de',
      look: { colorField: 'mode' },
      legendWords: {
        ...{ outgoing: 'Fortzüge: {amount}', incoming: 'Zuzüge: {amount}' },
        ...{ other: 'Sonstige', colors: 'Weg', more: 'und {count} weitere' },
      },
    });
    const label = options.messages.cluster({ name: 'Bonn', others: 1200 });
    expect(placeText({ label, outgoing: 1500, incoming: 2 }, spec)).to.equal(
      'Bonn und 1.200 weitere\nFortzüge: 1.500\nZuzüge: 2',
    );
    const flow = { properties: { value: 3, category: 'Other' }, endLabels: ['A', 'B'] };
    expect(flowText(flow, spec, true)).to.equal('A → B\nWeg: Sonstige\npeople: 3');
  });

  it('keep a gazetteer’s credit under another heading', async () => {
    const data = { text: 'from,to,n\nHamburg,Lyon,3\nLyon,Turin,2' };
    const { words } = await planOf({ data, legendWords: { places: 'Orte: {credit}' } });
    expect(words.source).to.match(/^Orte: GeoNames/);
  });

  it('have the spec’s caption, or none', async () => {
    const part = { filter: { places: ['Spain'] }, time: { at: 2021 } };
    expect(await captionOf(part)).to.equal('To and from Spain · 2021');
    expect(await captionOf({ ...part, caption: 'Spanien, {time}' })).to.equal('Spanien, 2021');
    expect(await captionOf({ ...part, caption: '' })).to.equal('');
  });

  it('say that years are added up, but not days', async () => {
    for (const control of [false, true])
      expect(await captionOf({ time: { at: [2020, 2021], control } })).to.equal('2020 – 2021, added up');
    expect(await captionOf({ time: { at: [2021, 2030] } })).not.to.include('added up');
    expect(await captionOf({ data: TRIPS.data, time: { at: '2024-03' } })).not.to.include('added up');
  });

  it('say so too where the spec has no time, also in a saved page', async () => {
    const plan = await planOf({});
    const reopened = await planOf(readPage(await writePage(plan, '')), {});
    expect([plan, reopened].map(({ words }) => words.caption)).to.deep.equal(
      Array(2).fill('2020 – 2021, added up'),
    );
    expect(await captionOf({ filter: { where: { year: 2020 } } })).to.equal('year: 2020');
    expect(await captionOf({ data: TRIPS.data })).to.equal('');
  });

  it('say that flows are net or summed, whatever the value is called', async () => {
    const headingOf = async (twoWayFlows, valueName, more) =>
      (await planOf({ look: { twoWayFlows }, valueName, ...more })).legend.title;
    expect(await headingOf('net')).to.equal('people, net');
    expect(await headingOf('net', 'Migrants')).to.equal('Migrants, net');
    expect(await headingOf('sum', 'Migrants', { unit: 'k' })).to.equal('Migrants, both ways (k)');
    expect(await headingOf('both', 'Migrants')).to.equal('Migrants');
    expect(await headingOf('net', 'Net migration')).to.equal('Net migration');
    expect(await headingOf('net', 'Internet users')).to.equal('Internet users, net');
    expect(await headingOf('net', 'Umzüge', { legendWords: { net: '{value}, Saldo' } })).to.equal(
      'Umzüge, Saldo',
    );
    expect(await headingOf('net', 'Saldo', { legendWords: { net: '{value}' } })).to.equal('Saldo');
  });

  it('say that the circles beside net flows are not net', async () => {
    const headingOf = async (twoWayFlows) => (await planOf({ look: { twoWayFlows } })).legend.messages.total;
    expect(await headingOf('net')).to.equal('In plus out at a place');
    expect(await headingOf('both')).to.equal('Total at a place');
  });
});

describe('the caption of whole days, months and years among finer times', () => {
  it('names them, and not their midnights', async () => {
    const text =
      'from,to,date\nPeru,Chile,2015-01-05T08:10\nPeru,Chile,2015-01-05T19:45\nChile,Peru,2015-01-06T07:05';
    const captionAt = async (at) => (await captionOf({ data: { text }, time: { at } })).replace(/\s/g, ' ');
    expect(await captionAt('2015-01-05')).to.equal('Jan 5, 2015');
    expect(await captionAt(['2015-01-05', '2015-01-11'])).to.equal('Jan 5 – 11, 2015');
    expect(await captionAt('2015-01')).to.equal('Jan 2015');
    expect(await captionAt('2015')).to.equal('2015');
    expect(await captionAt(['2015-01-05T08:00', '2015-01-05T20:00'])).to.include('8:00 AM');
  });
});

describe('large numbers', () => {
  const planWith = (largest, spec) => {
    const text = `from,to,n\nFrance,Poland,${largest}\nSpain,Italy,2500000`;
    return planOf({ data: { text }, look: { flowLabels: true }, ...spec });
  };
  const wordsWith = async (...given) =>
    wordsIn((await figureOf(await planWith(...given), { width: 900 })).svg()).replace(/\s/g, ' ');

  it('are shortened on flows and in the legend, in the locale’s words', async () => {
    const english = await wordsWith(17_216_616_909);
    expect(english).to.include('17.2B').and.include('17.2 billion').and.include('2.5 million');
    expect(english).not.to.match(/\d,\d{3},\d/);
    expect(await wordsWith(17_216_616_909, { locale: 'de' }))
      .to.include('17,2 Mrd.')
      .and.include('17,2 Milliarden');
  });

  it('keep all digits below ten million', async () => {
    expect(await wordsWith(9_216_616))
      .to.include('9,216,616')
      .and.not.include('million');
  });
});
