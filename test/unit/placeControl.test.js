import { expect } from 'chai';
import fc from 'fast-check';
import Papa from 'papaparse';
import { canvasFlowmapLayer, createMap, useDom } from '../support/dom.js';

const { PlaceControl } = await import('../../src/controls/index.ts');
const { figuresOf, rowsOf } = await import('../../src/controls/place/figures.ts');
const { findPlaces, prepareSearch } = await import('../../src/controls/place/search.ts');

const LONGITUDES = { A: 0, B: 0.1, C: 15, D: -15, E: 20 };
const flow = ([from, to], n, extra) => ({
  ...{ origin_id: from, origin_name: `Town ${from}`, origin_lon: LONGITUDES[from], origin_lat: 0 },
  ...{
    destination_id: to,
    destination_name: `Town ${to}`,
    destination_lon: LONGITUDES[to],
    destination_lat: 0,
  },
  n,
  ...extra,
});
const ROWS = [flow('AC', 30), flow('CA', 10), flow('AD', 50), flow('BA', 10), flow('AA', 7), flow('BC', 5)];

function start(data = ROWS, options, controlOptions) {
  const map = createMap();
  const layer = canvasFlowmapLayer(data, { valueField: 'n', ...options }).addTo(map);
  const control = new PlaceControl(layer, { locale: 'en-US', ...controlOptions }).addTo(map);
  const all = (selector) => [...control.getContainer().querySelectorAll(selector)];
  const isShown = (element) =>
    !element || (element.style.display !== 'none' && isShown(element.parentElement));
  const textsIn = (elements) => [...elements].filter(isShown).map((element) => element.textContent);
  return {
    map,
    layer,
    control,
    texts: (selector) => textsIn(all(selector)),
    totals: () => textsIn(all('dd')).join(' '),
    lines: () =>
      all('tr')
        .filter(isShown)
        .map((line) => textsIn(line.children).join(' | ')),
    button: (text) => all('button').find((button) => button.textContent.startsWith(text)),
    highlighted: () =>
      layer.getHighlightedFeatures().map(({ properties: p }) => p.origin_id + p.destination_id),
  };
}

describe('PlaceControl', () => {
  useDom();

  it('has neutral bars where the colours of the map are categories', () => {
    const { layer, control } = start(ROWS.map((row) => ({ ...row, kind: row.origin_id })));
    control.setPlace('A');
    const hues = () => new Set(control.getContainer().innerHTML.match(/#e66101|#1f78b4|currentcolor/gi));
    expect([...hues()]).to.have.members(['#e66101', '#1f78b4']);
    layer.setOptions({ colorField: 'kind' });
    expect([...hues()].join()).to.match(/^currentcolor$/i);
  });

  it('lists totals and partners, both ways or one', () => {
    const { control, totals, lines, button } = start();
    control.setPlace('A');
    expect(totals()).to.equal('80 20 -60 7');
    expect(lines()).to.deep.equal([
      'Partner | Out | In | Share',
      'Town D | 50 | 0 | 50.0%',
      'Town C | 30 | 10 | 40.0%',
      'Town B | 0 | 10 | 10.0%',
    ]);
    button('Outgoing').click();
    expect(lines()).to.deep.equal(['Partner | Out | Share', 'Town D | 50 | 62.5%', 'Town C | 30 | 37.5%']);
    expect(control.toCSV()).to.equal(
      'place,partner_id,partner,outgoing,share\r\n"Town A","D","Town D",50,0.625\r\n"Town A","C","Town C",30,0.375\r\n',
    );
  });

  it('follows the filter, the time and the data, and says when there are no flows', () => {
    const rows = [
      flow('AC', 3, { year: 2020 }),
      flow('AA', 4, { year: 2021 }),
      flow('CD', 5, { year: 2022 }),
    ];
    const { layer, control, totals, texts } = start(rows, { timeField: 'year' });
    control.setPlace('A');
    layer.setFilter(({ properties }) => properties.n > 3);
    expect(totals()).to.equal('0 0 0 4');
    expect(texts('div')).to.include('No flows of this kind with other places.');
    layer.setFilter(() => false);
    expect(texts('div')).to.include('No flows.');
    layer.setFilter(null).setTimeRange(2022, 2022);
    expect([totals(), texts('div').includes('No flows at this time.')]).to.deep.equal(['', true]);
    layer.addData([flow('DA', 9, { year: 2022 })]);
    expect(totals()).to.equal('0 9 +9 0');
    layer.setData([rows[2]]);
    expect([control.getPlace(), totals()]).to.deep.equal([null, '']);
    expect(() => control.setPlace('A')).to.throw(/no place or zone has the id "A"/);
  });

  it('gives a place in a cluster its own figures, and leads on to the cluster', () => {
    const { map, control, totals, texts, button } = start(ROWS, { cluster: true });
    control.setPlace('B');
    expect(totals()).to.equal('15 0 -15 0');
    button('Part of Town A and 1 more').click();
    expect([texts('bdi')[0], totals()]).to.deep.equal(['Town A and 1 more', '85 10 -75 17']);
    map.setZoom(12, { animate: false });
    expect([texts('bdi')[0], totals()]).to.deep.equal(['Town A', '80 20 -60 7']);
  });

  it('shows zones, and finds them and their members', () => {
    const { layer, control, lines } = start(ROWS, { cluster: { by: ({ id }) => id < 'C' && 'Towns' } });
    const found = findPlaces(layer._flowmap().snapshot, 'town', 3);
    expect(found.map(({ name }) => name)).to.deep.equal(['Towns', 'Town A', 'Town D']);
    expect(control.setPlace('Towns').getPlace()).to.equal('Towns');
    expect(lines()[1]).to.equal('Town D | 50 | 0 | 52.6%');
    control.setPlace('C');
    expect(lines()[1]).to.equal('Towns | 10 | 35 | 100.0%');
  });

  it('shows before, after and the change under a comparison, with no shares', () => {
    const pairs = { AC: [30, 10], AD: [5, 9], AB: [2, 2], AE: [4, null] };
    const rows = Object.entries(pairs).flatMap(([pair, values]) =>
      values.map((n, year) => flow(pair, n, { year })),
    );
    const { layer, control, totals, lines, button } = start(rows, { timeField: 'year' });
    control.setPlace('A');
    layer.setComparison(0, 1);
    button('Outgoing').click();
    expect(totals()).to.equal('-16 0 +16 0');
    expect(lines()).to.deep.equal([
      'Partner | Before | After | Change',
      'Town C | 30 | 10 | -20',
      'Town D | 5 | 9 | +4',
      'Town B | 2 | 2 | 0',
      'Town E | 4 | – | –',
    ]);
    const csv = control.toCSV().split('\r\n');
    expect([csv[0], csv[1], csv[4]]).to.deep.equal([
      'place,partner_id,partner,outgoing_before,outgoing_after,outgoing_change',
      '"Town A","C","Town C",30,10,-20',
      '"Town A","E","Town E",4,,',
    ]);
  });

  it('shows a missing value as missing, also in a cluster or a zone', () => {
    const rows = [flow('DA', 6, { year: 0 }), flow('DA', null, { year: 1 }), flow('DC', 2, { year: 1 })];
    const zones = { by: ({ id }) => (id === 'A' ? 'Town A' : undefined) };
    for (const cluster of [false, true, zones]) {
      const { layer, control, lines } = start(rows, { timeField: 'year', cluster });
      control.setPlace('D');
      layer.setComparison(0, 1);
      expect(lines().slice(1)).to.deep.equal(['Town C | 0 | 2 | +2', 'Town A | 6 | – | –']);
      expect(control.toCSV()).to.include('"Town A",6,,,0,0,0');
      layer.setTimeRange(1, 1);
      expect(lines().slice(1)).to.deep.equal(['Town C | 2 | 0 | 100.0%', 'Town A | – | 0 | –']);
      expect(control.toCSV()).to.include('"Town A",,0,,\r\n');
    }
  });

  it('leaves a screen reader no words that have ceased to hold', () => {
    const rows = [flow('AC', 30, { year: 2001 }), flow('AD', 5, { year: 2002 })];
    const cluster = { by: ({ id }) => (id === 'A' ? 'West' : undefined) };
    const { layer, control, texts } = start(rows, { timeField: 'year', cluster });
    const speech = () => texts('[role=status]').join('');
    control.setPlace('West');
    expect(speech()).to.match(/^West: Outgoing 35,/);
    layer.setFilter(({ properties }) => properties.n > 5);
    expect(speech()).to.match(/^West: Outgoing 30,/);
    layer.setComparison(2001, 2002);
    expect(speech()).to.match(/^West. Change from 2001 to 2002: Outgoing -30,/);
    layer.setTime(2001);
    expect(speech()).to.equal('');
    control.setPlace('West');
    layer.setOptions({ cluster: false });
    expect(speech()).to.equal('');
  });

  it('rounds no share to all or nothing', () => {
    const { control, lines } = start([flow('AC', 9999), flow('AD', 1)]);
    control.setPlace('A');
    expect(lines().slice(1)).to.deep.equal(['Town C | 9,999 | 0 | >99.9%', 'Town D | 1 | 0 | <0.1%']);
  });

  it('has rows that add up to the totals, and shares only of one sign', () => {
    const id = fc.constantFrom(...Object.keys(LONGITUDES));
    const rows = fc.array(fc.tuple(id, id, fc.integer({ min: -3, max: 40 })), { maxLength: 20 });
    const options = fc.record({
      cluster: fc.boolean(),
      mergeDuplicates: fc.boolean(),
      twoWayFlows: fc.constantFrom(undefined, 'net', 'sum'),
    });
    const map = createMap();
    const property = fc.property(rows, options, fc.boolean(), (given, options, isAlone) => {
      const data = [flow('AC', 1), ...given.map(([from, to, n]) => flow(from + to, n))];
      const layer = canvasFlowmapLayer(data, { valueField: 'n', ...options }).addTo(map);
      const { snapshot, features } = layer._flowmap();
      const figures = figuresOf(snapshot, features, { id: 'A', isAlone });
      layer.remove();
      const own = figures.places.map((place) => snapshot.state.table.sites.id(place));
      const leaving = data.filter((row) => own.includes(row.origin_id) && !own.includes(row.destination_id));
      const sum = (items, field) => items.reduce((total, item) => total + item[field], 0);
      const listed = rowsOf(figures, 'outgoing');
      expect([figures.location.outgoing, sum(listed, 'value')]).to.deep.equal(
        Array(2).fill(sum(leaving, 'n')),
      );
      const sizes = listed.map(({ value }) => Math.abs(value));
      expect(sizes).to.deep.equal([...sizes].sort((a, b) => b - a));
      if (new Set(listed.map(({ value }) => Math.sign(value))).size === 1)
        expect(sum(listed, 'share')).to.be.closeTo(1, 1e-9);
      else expect(listed.filter(({ share }) => share !== undefined)).to.deep.equal([]);
    });
    fc.assert(property, { seed: 7, numRuns: 60 });
  });

  it('writes CSV in which text stays text and numbers stay numbers', () => {
    const risky = ['=1+1', '+49', '-A1', '@SUM(A1)', ' =A1', '007', '1E5', '3-4', '1234567890123456'];
    const plain = ['Say "hi", then\nleave', '<b>Zürich</b>', '42', 'A-1'];
    const rows = [...risky, ...plain].map((name, i) => ({
      ...flow('AC', i - 20.5),
      destination_id: `p${i}`,
      destination_name: name,
    }));
    const { control, texts } = start(rows, {}, { locale: 'de' });
    const { data, errors } = Papa.parse(control.setPlace('A').toCSV(), {
      header: true,
      skipEmptyLines: true,
    });
    expect(errors).to.deep.equal([]);
    expect(data.map(({ partner }) => partner)).to.deep.equal([...risky.map((name) => `'${name}`), ...plain]);
    expect(data[0]).to.include({ outgoing: '-20.5', net: '20.5' });
    expect(texts('bdi')).to.include('<b>Zürich</b>');
  });

  it('finds names without case, accents or punctuation, the best and largest first', () => {
    const names = [
      'Bern',
      'Berne-Est',
      'New Bern',
      'Albern',
      'Bernau',
      'St-Étienne',
      'Łódź',
      'İzmir',
      'Gießen',
      '東京',
    ];
    const rows = names.map((name, i) => ({
      ...flow('AC', i + 1),
      destination_id: `X${i}`,
      destination_name: name,
    }));
    const { snapshot } = canvasFlowmapLayer(rows, { valueField: 'n' })._flowmap();
    const find = (text) => findPlaces(snapshot, text, 8).map(({ name }) => name);
    expect(find(' BERN')).to.deep.equal(['Bern', 'Bernau', 'Berne-Est', 'New Bern', 'Albern']);
    expect(['st etienne', 'lodz', 'izm', 'giessen', '京', 'x3', '(', 'zz'].flatMap(find)).to.deep.equal([
      ...names.slice(5),
      'Albern',
    ]);
  });

  it('finds the last of many places while their names are still being prepared', async () => {
    const rows = Array.from({ length: 30_000 }, (_, i) => ({
      ...flow('AC', 1),
      destination_id: i,
      destination_name: `É-${i}`,
    }));
    const { snapshot } = canvasFlowmapLayer(rows)._flowmap();
    const find = () => findPlaces(snapshot, 'e 29999', 8).map(({ id }) => id);
    const prepared = prepareSearch(snapshot.state.table);
    expect(find()).to.deep.equal([29_999]);
    await prepared;
    expect(find()).to.deep.equal([29_999]);
  });

  it('gives the highlight back, also after new data, unless the page has set another', () => {
    const { layer, control, button, highlighted } = start();
    layer.selectFeaturesForHighlight([ROWS[5]]);
    control.setPlace('A');
    button('Town C').focus();
    expect(highlighted()).to.deep.equal(['AC', 'CA']);
    layer.setData(ROWS.slice().reverse());
    expect(highlighted()).to.deep.equal(['CA', 'AC']);
    button('Town C').blur();
    expect(highlighted()).to.deep.equal(['BC']);
    button('Town D').focus();
    layer.selectFeaturesForHighlight([ROWS[3]]);
    button('Town D').blur();
    expect(highlighted()).to.deep.equal(['BA']);
    button('Town D').focus();
    control.remove();
    expect(highlighted()).to.deep.equal(['BA']);
  });

  it('lists the partners of a hub a page at a time, and all of them in the CSV', () => {
    const rows = Array.from({ length: 2000 }, (_, i) => ({
      ...flow('AC', i + 1),
      destination_id: i,
      destination_name: `P${i}`,
    }));
    const { control, lines, button } = start(rows);
    control.setPlace('A');
    expect([lines().length, lines()[1]]).to.deep.equal([26, 'P1999 | 2,000 | 0 | <0.1%']);
    button('Show more (1,975 left)').click();
    expect(lines()).to.have.length(126);
    expect(control.toCSV().trim().split('\n')).to.have.length(2001);
  });

  it('takes messages, a locale and a format, and hides with its layer', () => {
    const options = { locale: 'de', format: { minimumFractionDigits: 1 }, messages: { partner: 'Ort' } };
    const { map, layer, control, lines } = start(ROWS, {}, options);
    control.setPlace('D');
    expect(lines()).to.deep.equal(['Ort | Out | In | Share', 'Town A | 0,0 | 50,0 | 100,0\u00a0%']);
    layer.remove();
    expect(control.getContainer().style.display).to.equal('none');
    layer.addTo(map);
    expect(lines()).to.have.length(2);
  });
});
