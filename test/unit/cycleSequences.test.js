// The times of sequences.test.js are plain numbers, which no cycle can fold.
import { expect } from 'chai';
import fc from 'fast-check';
import { canvasFlowmapLayer, createMap, useDom } from '../support/dom.js';
import { row, SEEDED } from '../support/rows.js';

const { TimeControl } = await import('../../src/controls/index.ts');

const HOUR = 3_600_000;
const timeZone = 'America/Chicago';
const CLOCK = new Intl.DateTimeFormat('en', { timeZone, hour: 'numeric', hourCycle: 'h23' });
const hourOf = (time) => +CLOCK.format(new Date(time));

/** Four days around the change to summer time, and never on the hour. */
const time = fc
  .nat(95)
  .map((hours) => new Date(Date.UTC(2024, 2, 8) + hours * HOUR + 7 * 60_000 + 1).toISOString());
const trip = fc
  .tuple(fc.constantFrom('AB', 'BA', 'AC'), time, fc.integer({ min: 1, max: 9 }))
  .map(([pair, time, n]) => row(pair, { time, n }));
const trips = fc.array(trip, { minLength: 1, maxLength: 12 });

const CALLS = {
  addData: [trips, ({ layer, rows }, more) => (layer.addData(more), { rows: [...rows, ...more] })],
  setData: [trips, ({ layer }, rows) => (layer.setData(rows), { rows })],
  setFilter: [
    fc.nat(9),
    ({ layer }, least) => (layer.setFilter(({ properties }) => properties.n >= least), { least }),
  ],
  setOptions: [
    fc.record({ mergeDuplicates: fc.boolean(), cluster: fc.boolean() }),
    ({ layer }, options) => void layer.setOptions(options),
  ],
  setTime: [fc.option(time), ({ layer }, time) => (layer.setTime(time), { hour: undefined })],
  setComparison: [time, ({ layer }, time) => (layer.setComparison('2024-03-09', time), { hour: undefined })],
  slide: [time, ({ control }, time) => (control.setTime(time), { hour: hourOf(time) })],
  addAgain: [fc.constant(), ({ control, map }) => (control.remove().addTo(map), { hour: undefined })],
};
const call = fc.oneof(
  ...Object.entries(CALLS).map(([name, [argument]]) => fc.tuple(fc.constant(name), argument)),
);

describe('after any sequence of calls under a cycle', () => {
  useDom();

  function expectRightHour({ layer, control, rows, least }) {
    const hour = hourOf(control.getTime());
    const shown = rows.filter(({ time, n }) => n >= least && hourOf(time) === hour);
    const total = layer.getLocations().reduce((sum, { outgoing, internal }) => sum + outgoing + internal, 0);
    expect(total).to.equal(shown.reduce((sum, { n }) => sum + n, 0));
  }

  it('the layer shows the rows of the control’s hour', () => {
    const map = createMap();
    const property = fc.property(trips, fc.array(call, { maxLength: 8 }), time, (rows, calls, last) => {
      const layer = canvasFlowmapLayer(rows, { timeField: 'time', valueField: 'n' }).addTo(map);
      const control = new TimeControl(layer, { cycle: 'day', window: true, histogram: true, timeZone }).addTo(
        map,
      );
      const trial = { map, layer, control, rows, least: 0 };
      for (const [name, argument] of [...calls, ['slide', last]]) {
        Object.assign(trial, CALLS[name][1](trial, argument));
        if (trial.hour !== undefined) expectRightHour(trial);
      }
      expect(hourOf(control.getTime())).to.equal(hourOf(last));
      control.remove();
      layer.remove();
    });
    fc.assert(property, { ...SEEDED, numRuns: 40, includeErrorInReport: true });
  });
});
