import { expect } from 'chai';
import fc from 'fast-check';
import { canvasFlowmapLayer, createMap, drawn, useDom, warnings } from '../support/dom.js';
import { addLegend } from '../support/observe.js';
import { deepFreeze, pairs, PLACES, row, SEEDED } from '../support/rows.js';

const { toFlowGeoJSON } = await import('../../src/export/index.ts');

const at = (pair, year, count) => row(pair, { year, count });
const ROWS = deepFreeze([
  ...[at('AB', 2019, 10), at('AB', 2020, 25), at('AB', 2020, 5), at('AB', 2021, 900)],
  ...[at('AC', 2019, 40), at('BC', 2020, 4), at('DA', 2019, 7), at('DA', 2020, 7), at('CD', 2021, 500)],
]);
const OPTIONS = { valueField: 'count', timeField: 'year' };
const compared = (options, rows = ROWS) =>
  canvasFlowmapLayer(rows, { ...OPTIONS, ...options }).setComparison(2019, 2020);
const changesOf = (layer) => Object.fromEntries(drawn(layer).map(({ pair, value }) => [pair, value]));

/** By pair: before, after and the change of each flow that is present, as a page finds them in its feature. */
function featuresOf(layer) {
  const { snapshot, features } = layer._flowmap();
  const { flows, alpha } = snapshot.present;
  const found = {};
  for (let flow = 0; flow < flows.count; flow++) {
    const feature = features.of(flows, flow);
    const { flowBefore, flowAfter, count } = feature.properties;
    if (alpha[flow]) found[pairs([feature])] = [flowBefore, flowAfter, count];
  }
  return found;
}

const isWarm = ({ color: [red, , blue] }) => red > blue;

describe('a comparison', () => {
  useDom();

  it('gives each pair its change, with 0 where it is absent', () => {
    expect(featuresOf(compared())).to.deep.equal({
      AB: [10, 30, 20],
      AC: [40, 0, -40],
      BC: [0, 4, 4],
      DA: [7, 7, 0],
    });
  });

  it('draws the largest change widest and on top, and no pair that has not changed', () => {
    const flows = drawn(compared());
    expect(flows.map(({ pair }) => pair)).to.deep.equal(['BC', 'AB', 'AC']);
    expect(flows[2].width / flows[1].width).to.be.closeTo(2, 0.02);
    expect(compared({ maxFlows: 1 }).getShownShare()).to.include({ flows: 1, value: 40, totalValue: 64 });
    const rounding = [at('AB', 2019, 0.3), at('AB', 2020, 0.1), at('AB', 2020, 0.2)];
    expect(drawn(compared({}, rounding))).to.deep.equal([]);
  });

  it('colours rises warm and falls cold, even if all go one way or there is a colorField', () => {
    for (const options of [{}, { theme: 'dark' }, { colorField: 'year' }]) {
      expect(drawn(compared(options)).map(isWarm)).to.deep.equal([true, true, false]);
      expect(drawn(compared(options, [at('AB', 2020, 1)])).map(isWarm)).to.deep.equal([true]);
      expect(drawn(compared(options, [at('AB', 2019, 1)])).map(isWarm)).to.deep.equal([false]);
    }
  });

  it("leaves the picture to the page's renderer, and asks it about no absent pair", () => {
    const seen = new Set();
    const layer = compared();
    layer.setOptions({
      canvasBezierStyle: (feature) => (
        seen.add(...pairs([feature])),
        { lineWidth: feature.properties.flowBefore + 1 }
      ),
    });
    expect(drawn(layer).map(({ width }) => width)).to.deep.equal([8, 1, 11, 41]);
    expect([...seen]).to.have.members(['AB', 'AC', 'BC', 'DA']);
  });

  it('takes a renderer of its fields before it is set', () => {
    const canvasBezierStyle = { type: 'continuous', field: 'flowAfter', lineWidth: [1, 9] };
    const widest = drawn(compared({ canvasBezierStyle })).find(({ width }) => width === 9);
    expect(widest.pair).to.equal('AB');
  });

  it('can be lifted whatever options were taken while it was set', () => {
    for (const field of ['flowCount', 'flowBefore']) {
      const layer = compared().setOptions({ canvasBezierStyle: { type: 'continuous', field } });
      expect(layer.setComparison(null).getLocations()[0].outgoing).to.equal(980);
    }
    expect(() => compared().setOptions({ colorField: 'yaer' })).to.throw('"yaer" (colorField)');
  });

  it('counts rows without a valueField', () => {
    const layer = compared({ valueField: undefined });
    expect(changesOf(layer)).to.deep.equal({ AB: 1, AC: -1, BC: 1 });
    expect(drawn(layer).map(isWarm)).to.deep.equal([true, false, true]);
  });

  it('does not take a missing value for 0', () => {
    const rows = [at('AB', 2019, 9), at('AB', 2020, null), at('EB', 2019, 1), at('EB', 2020, 3)];
    expect(featuresOf(compared({}, rows)).AB).to.deep.equal([9, NaN, NaN]);
    expect(featuresOf(compared({ cluster: true }, rows).addTo(createMap()))).to.deep.equal({ AB: [1, 3, 2] });
    for (const options of [{ cluster: true }, { twoWayFlows: 'sum' }, { twoWayFlows: 'net' }])
      expect(featuresOf(compared(options, rows.slice(0, 2)).addTo(createMap()))).to.deep.equal({
        AB: [9, NaN, NaN],
      });
  });

  it('takes windows, open ends and dates', () => {
    expect(changesOf(compared().setComparison([null, 2019], [2020, null])).AB).to.equal(920);
    const dated = ROWS.map((own) => ({ ...own, year: `${own.year}-01-01` }));
    const layer = canvasFlowmapLayer(dated, OPTIONS).setComparison('2019', new Date('2020-01-01'));
    expect(featuresOf(layer)).to.deep.equal(featuresOf(compared()));
  });

  it('takes a date without a clock for its whole day, month or year', () => {
    const times = [
      '2019-12-31T23:59:59.999',
      '2020-01-01T00:00',
      '2020-01-07T18:00',
      '2020-01-31T23:00',
      '2020-12-31T12:00',
    ];
    for (const offset of ['', '+09:00', '-05:00']) {
      const rows = times.map((time, i) => at('AB', time + offset, 2 ** i));
      const layer = canvasFlowmapLayer(rows, { ...OPTIONS, mergeDuplicates: true });
      const sumsOf = (...periods) => featuresOf(layer.setComparison(...periods)).AB.slice(0, 2);
      expect(sumsOf(['2020-01-01', '2020-01-07'], ['2020-01-08', '2020-01-31'])).to.deep.equal([6, 8]);
      expect(sumsOf('2019-12-31', '2020-01-07')).to.deep.equal([1, 4]);
      expect(sumsOf('2019-12', '2020-01')).to.deep.equal([1, 14]);
      expect(sumsOf('2019', '2020')).to.deep.equal([1, 30]);
      expect(sumsOf([null, '2020-01'], ['2020-02', '2020'])).to.deep.equal([15, 16]);
      expect(sumsOf(['2020', `2020-01-07T00:00${offset}`], times[2] + offset)).to.deep.equal([2, 4]);
    }
    expect(featuresOf(compared().setComparison('2019', '2020')).AB).to.deep.equal([10, 30, 20]);
  });

  it('replaces a time, is replaced by one, and tells of both', () => {
    const events = [];
    const layer = canvasFlowmapLayer(ROWS, OPTIONS).setTime(2019);
    layer.on('timechange', ({ time, comparison }) => events.push([time, comparison?.join(' ')]));
    expect(drawn(layer.setComparison(2019, [2020, 2021]))).to.have.length(4);
    expect(changesOf(layer.setTime(2019))).to.deep.equal({ AB: 10, AC: 40, DA: 7 });
    expect(drawn(layer.setComparison(2019, 2020).setComparison(null))).to.have.length(ROWS.length);
    const [first, second] = ['2019,2019 2020,2021', '2019,2019 2020,2020'];
    expect(events.flat()).to.deep.equal([null, first, 2019, undefined, null, second, null, undefined]);
  });

  it('filters rows, or changes, and keeps its scale', () => {
    const layer = compared();
    const [, { width }] = drawn(layer);
    layer.setFilter(({ properties }) => properties.count > 5);
    expect(changesOf(layer)).to.deep.equal({ AB: 15, AC: -40 });
    layer.setFilter(({ properties }) => properties.count > 5, { on: 'sums' });
    expect(drawn(layer).map((flow) => [flow.pair, flow.width])).to.deep.equal([['AB', width]]);
    expect(drawn(layer.setComparison(null))).to.have.length(7);
  });

  it('shows a whole pair if any of its rows is selected, and leaves the rows their own state', () => {
    const layer = compared().selectFeaturesForPathDisplay([ROWS[2]]);
    expect(changesOf(layer)).to.deep.equal({ AB: 20 });
    const [selected] = layer.getSelectedFeatures();
    expect(selected.properties).to.include({ flowAfter: 30, _isSelectedForPathDisplay: true });
    expect(changesOf(layer.setComparison(null))).to.deep.equal({ AB: 5 });
  });

  it('sizes circles by how much has changed there', () => {
    const radii = compared()
      .getLayers()
      .map((marker) => [marker.feature.location.id, marker.getRadius()]);
    const { A, B, C, D } = Object.fromEntries(radii);
    expect([A > C, C > B, B > D]).to.deep.equal([true, true, true]);
  });

  it('follows new data', () => {
    expect(changesOf(compared().addData([at('AC', 2020, 41)])).AC).to.equal(1);
    expect(changesOf(compared().setData([at('CA', 2019, 2)]))).to.deep.equal({ CA: -2 });
  });

  it('is stored as its rows, each with its own way', () => {
    const layer = compared();
    layer._flowmap().setEdits({ moved: new Map(), bent: new Map([[1, [{ lat: 3, lng: 8 }]]]) });
    const stored = toFlowGeoJSON(layer);
    expect(featuresOf(compared({}, stored))).to.deep.equal(featuresOf(layer));
    expect(stored).to.deep.equal(toFlowGeoJSON(layer.setComparison(null)));
  });

  it('refuses what it cannot compare, and warns of a time without rows', () => {
    const layer = compared({ mergeDuplicates: true });
    expect(() => compared({ timeField: undefined })).to.throw('a comparison needs the timeField');
    expect(() => layer.setComparison(2019)).to.throw('two times');
    expect(() => layer.setComparison(2019, 'soon')).to.throw('"soon" is not a time');
    expect(() => layer.setComparison([2020, 2019], 2021)).to.throw('ends before it starts');
    expect(() => layer.setComparison([2019], 2021)).to.throw('[from, to]');
    expect([changesOf(layer).AB, warnings]).to.deep.equal([20, []]);
    layer.setComparison(2019, 2002);
    expect(warnings.join()).to.match(/second time.*2019 to 2021/);
  });

  it('warns once of unmerged rows of one pair within one of its times', () => {
    const layer = canvasFlowmapLayer(ROWS, OPTIONS).setComparison(2019, 2021);
    expect(warnings).to.deep.equal([]);
    layer.setComparison(2019, 2020).setComparison(2020, 2021);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.match(/several rows of one pair.*mergeDuplicates: true\.$/);
  });

  it('equals the difference of two sums, with filters, clusters and two-way flows', () => {
    const map = createMap();
    const place = fc.constantFrom(...Object.keys(PLACES));
    const year = fc.integer({ min: 1, max: 4 });
    const anyRow = fc.tuple(place, place, year, fc.integer({ min: -5, max: 20 }));
    const window = fc.tuple(year, year).map((ends) => ends.sort());
    const options = fc.record({
      cluster: fc.boolean(),
      mergeDuplicates: fc.boolean(),
      twoWayFlows: fc.constantFrom(null, 'net', 'sum'),
    });
    const check = (cells, windows, given, least) => {
      const rows = cells.map(([from, to, ...rest]) => at(from + to, ...rest));
      const layer = canvasFlowmapLayer(rows, { ...OPTIONS, ...given }).addTo(map);
      layer.setComparison(...windows).setFilter(({ properties }) => properties.count >= least);
      const [found, locations] = [featuresOf(layer), layer.getLocations()];
      layer.remove();
      const headOf = (id) => locations.find(({ members }) => members?.includes(id))?.id ?? id;
      const rowsOf = (test) =>
        windows.map(([first, last]) =>
          cells.filter(
            ([from, to, time, count]) =>
              test(headOf(from), headOf(to)) && count >= least && time >= first && time <= last,
          ),
        );
      const sumsOf = (test) => rowsOf(test).map((own) => own.reduce((sum, cell) => sum + cell[3], 0));
      const keyOf = (ends) => (given.twoWayFlows ? [...ends].sort() : [...ends]).join('');
      const present = rowsOf(() => true).flatMap((own) =>
        own.map(([from, to]) => keyOf([from, to].map(headOf))),
      );
      expect(Object.keys(found).map(keyOf)).to.have.members([...new Set(present)]);
      for (const [[a, b], values] of Object.entries(found)) {
        const back = sumsOf((from, to) => a !== b && from === b && to === a);
        const sign = { net: -1, sum: 1 }[given.twoWayFlows] ?? 0;
        const [before, after] = sumsOf((from, to) => from === a && to === b).map(
          (sum, i) => sum + sign * back[i],
        );
        expect(values).to.deep.equal([before, after, after - before]);
        if (sign < 0 && a !== b) expect(after || before, 'the way of a net flow').to.be.at.least(0);
      }
      for (const { id, outgoing } of locations) {
        const [before, after] = sumsOf((from, to) => from === id && to !== id);
        expect(outgoing).to.equal(after - before);
      }
    };
    const rows = fc.array(anyRow, { minLength: 1, maxLength: 25, size: 'max' });
    fc.assert(fc.property(rows, fc.tuple(window, window), options, fc.constantFrom(-9, 5), check), SEEDED);
  });
});

describe("a comparison's legend", () => {
  useDom();
  const textOf = (layer) => {
    const box = addLegend(layer, createMap()).getContainer();
    return () => box.textContent.replace(/\s/g, ' ');
  };

  it('names both times, gives numbers their signs, and follows', () => {
    const layer = compared();
    const text = textOf(layer);
    expect(text()).to.match(/^countChange from 2019 to 2020\+20.*-40.*Rises and falls at a place/);
    layer.setComparison([null, 2020], 2021);
    expect(text()).to.include('Change from 2019 – 2020 to 2021');
    layer.setTime(2020);
    expect(text()).to.not.match(/Change|\+/);
  });

  it('writes dates as finely as the data has them', () => {
    const captionOf = (times, ...periods) => {
      const rows = times.map((time) => at('AB', time, 1));
      return textOf(canvasFlowmapLayer(rows, OPTIONS).setComparison(...(periods.length ? periods : times)))();
    };
    expect(captionOf(['2019-01-01', '2020-01-01'])).to.include('from 2019 to 2020');
    expect(captionOf(['2021-01-01T00:00+01:00', '2022-01-01T00:00+01:00'])).to.include('from 2021 to 2022');
    expect(captionOf(['2019-03', '2019-04'])).to.include('from Mar 2019 to Apr 2019');
    expect(captionOf(['2019-01', '2019-04', '2019-07'], '2019-01', '2019-04-01')).to.include(
      'Jan – Mar 2019 to Apr – Jun 2019',
    );
    const days = ['2019-03-02', '2019-04-01'];
    expect(captionOf(days, ['2019-03-01', '2019-03-31'], '2019-04-01')).to.include('Mar 2019 to Apr 1, 2019');
    const clocks = ['2019-03-02T08:11', '2020-03-09T17:23'];
    expect(captionOf(clocks, ['2019-03-01', '2019-03-07'], '2020')).to.include('Mar 1 – 7, 2019 to 2020');
    expect(captionOf(['2019-03-02T08:00', '2019-03-02T17:00'])).to.match(/8:00 AM to .*5:00 PM/);
  });

  it('is headed as flows without a valueField, and stands beside any renderer or none', () => {
    expect(textOf(compared({ valueField: undefined }))()).to.match(/^FlowsChange from 2019 to 2020\+1-1/);
    for (const options of [{ overlap: 'density' }, { canvasBezierStyle: () => ({}) }])
      expect(textOf(compared(options))()).to.include('Change from 2019 to 2020');
    expect(textOf(compared({}, []).setComparison([null, null], 3))()).to.not.include('Infinity');
  });
});
