import { expect } from 'chai';
import { canvasFlowmapLayer, createMap, drawn, useDom, warnings } from '../support/dom.js';
import { row } from '../support/rows.js';

const { LegendControl, PlaceControl, TimeControl } = await import('../../src/controls/index.ts');

describe('a time control and its page', () => {
  useDom();

  const trip = (time, n) => row('AB', { time, n });
  // In Chicago the first two are at 8:00, on either side of the change to summer time.
  const TRIPS = [trip('2024-03-08T14:00Z', 1), trip('2024-03-11T13:00Z', 2), trip('2024-03-11T22:00Z', 4)];
  const RUSH = { window: true, cycle: 'day', timeZone: 'America/Chicago' };

  function controlOf(options, rows = TRIPS) {
    const layer = canvasFlowmapLayer(rows, { timeField: 'time', valueField: 'n' });
    const control = new TimeControl(layer, { locale: 'en', ...options }).addTo(createMap());
    const text = () => control.getContainer()?.querySelector('span').textContent.replace(/\s/g, ' ');
    return { layer, control, text, values: () => drawn(layer).map(({ value }) => value) };
  }

  it('folds by the zone’s clocks, beside the page’s filter, until it is removed', () => {
    const { layer, control, text, values } = controlOf(RUSH);
    expect([text(), values()]).to.deep.equal(['5:00 PM', [4]]);
    control.setTime('1999-07-01T08:30-05:00').setTime(control.getTime());
    expect([text(), values()]).to.deep.equal(['8:00 AM', [1, 2]]);
    layer.setFilter(({ properties }) => properties.n > 1);
    expect(values()).to.deep.equal([2]);
    control.remove();
    expect(values()).to.deep.equal([2, 4]);
  });

  it('folds rows that arrive, and stays where it is', () => {
    const { layer, control, text, values } = controlOf(RUSH);
    control.setTime('2024-03-08T14:00Z');
    layer.addData([trip('2025-01-01T14:20Z', 8), trip('2025-01-01T09:07Z', 16)]);
    expect([text(), values()]).to.deep.equal(['8:00 AM – 9:00 AM', [1, 2, 8]]);
  });

  it('names real dates that the page sets during a cycle', () => {
    const { layer, text, values } = controlOf(RUSH);
    layer.setTime('2024-03-08T14:00Z');
    expect([text(), values()]).to.deep.equal(['Up to Mar 8, 2024, 8:00 AM', [1]]);
  });

  const YEARS = [2001, 2002, 2003, 2004].map((year, i) => trip(year, 2 ** i));

  it('keeps a span that the page has set as it moves, and follows new data at the end', () => {
    const { layer, control, text, values } = controlOf({ window: true }, YEARS);
    layer.setTimeRange(2001, 2002);
    expect(text()).to.equal('2001 – 2002');
    control.setTime(2004);
    layer.addData([trip(2005, 16)]);
    expect([text(), values()]).to.deep.equal(['2004 – 2005', [8, 16]]);
    layer.setTime(null);
    expect(text()).to.equal('2001 – 2005');
    layer.setData([]);
    expect(text()).to.equal('No times');
  });

  for (const window of [false, true]) {
    it(`names a comparison and leaves it be, until it is moved, with window ${window}`, () => {
      const { layer, control, text, values } = controlOf({ window, histogram: true }, YEARS);
      control.play();
      layer
        .setComparison([2001, 2002], 2004)
        .setOptions({ theme: 'dark' })
        .addData([trip(2005, 16)]);
      expect([text(), values()]).to.deep.equal(['2004 compared with 2001 – 2002', [5]]);
      expect(control.getContainer().querySelector('button').getAttribute('aria-label')).to.equal('Play');
      control.remove().addTo(createMap());
      expect(values()).to.deep.equal([5]);
      control.setTime(2002);
      expect([text(), values()]).to.deep.equal(window ? ['2002', [2]] : ['Up to 2002', [1, 2]]);
    });
  }

  // In Chicago these are on 29 February, 31 March, and 1 and 30 April.
  const NIGHTS = ['03-01T05:30', '04-01T04:30', '04-01T05:00', '05-01T04:59'].map((time, i) =>
    trip(`2024-${time}Z`, 2 ** i),
  );
  const MONTHS = { window: true, step: 30 * 86_400_000, timeZone: 'America/Chicago' };

  it('takes a date without a clock for that date in its zone', () => {
    const { layer, control, text, values } = controlOf(MONTHS, NIGHTS);
    control.setTime('2024-04-01');
    expect([text(), values()]).to.deep.equal(['Apr 2024', [4, 8]]);
    expect(values(layer.setComparison('2024-03', ['2024-04-01', '2024-04-30']))).to.deep.equal([10]);
    const written = controlOf({}, [trip('2024-03-31T18:00-05:00', 1), trip('2024-04-01T18:00-05:00', 2)]);
    expect(written.control.setTime('2024-04-01').getTime()).to.equal(Date.UTC(2024, 3, 1));
  });

  it('names a comparison as the legend and the place control do, also as it comes and goes', () => {
    const { layer, control, text } = controlOf(MONTHS, NIGHTS);
    const map = createMap().addLayer(layer);
    const others = [
      new LegendControl(layer, { locale: 'en' }),
      new PlaceControl(layer, { locale: 'en' }).setPlace('A'),
    ];
    const boxes = others.map((other) => other.addTo(map).getContainer());
    const expectNames = (from, to) => {
      if (control._map) expect(text()).to.equal(`${to} compared with ${from}`);
      for (const box of boxes)
        expect(box.textContent.replace(/\s/g, ' ')).to.include(`Change from ${from} to ${to}`);
    };
    layer.setComparison('2024-03', ['2024-04-01', '2024-04-07']);
    expectNames('Mar 2024', 'Apr 1 – 7, 2024');
    layer.setComparison(NIGHTS[0].time, NIGHTS[1].time);
    expectNames('Feb 29, 2024, 11:30 PM', 'Mar 31, 2024, 11:30 PM');
    control.remove();
    expectNames('Mar 1, 2024, 5:30 AM', 'Apr 1, 2024, 4:30 AM');
    control.addTo(map);
    expectNames('Feb 29, 2024, 11:30 PM', 'Mar 31, 2024, 11:30 PM');
  });

  it('warns once if a window shows rows of one pair on each other', () => {
    const warningsWith = (options, controlOptions) => {
      const layer = canvasFlowmapLayer(YEARS, { timeField: 'time', valueField: 'n', ...options });
      new TimeControl(layer, controlOptions).addTo(createMap()).setTime(2002).setTime(2003);
      return warnings.splice(0);
    };
    expect(warningsWith({}, { window: 2 })).to.have.length(1);
    expect(warningsWith({ valueField: null }, { window: 2 })[0]).to.include("valueField: 'flowCount'");
    for (const control of [{}, { window: true }]) expect(warningsWith({}, control)).to.deep.equal([]);
    for (const options of [{ mergeDuplicates: true }, { parallelFlows: 'fan' }, { twoWayFlows: 'sum' }])
      expect(warningsWith(options, { window: 2 })).to.deep.equal([]);
  });

  it('names a bad option', () => {
    expect(() => controlOf({ timeZone: 'Mars' })).to.throw('unknown timeZone "Mars"');
    expect(() => controlOf({ cycle: 'month' })).to.throw('"day", "week", "year"');
    expect(() => controlOf({ window: 'hour' })).to.throw('window must be a number');
  });
});
