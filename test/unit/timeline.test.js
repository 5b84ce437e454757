import { expect } from 'chai';
import fc from 'fast-check';
import { Cycle } from '../../src/time/Cycle.ts';
import { valuesOfSteps } from '../../src/time/histogram.ts';
import { Readout } from '../../src/time/Readout.ts';
import { SoFar } from '../../src/time/SoFar.ts';
import { Spans } from '../../src/time/Spans.ts';
import { Timeline } from '../../src/time/Timeline.ts';
import { DAY, HOUR, MINUTE, Zone } from '../../src/time/Zone.ts';
import { opacitiesOf } from '../../src/data/presence.ts';
import { canvasFlowmapLayer, useDom, warnings } from '../support/dom.js';
import { row, SEEDED } from '../support/rows.js';

const ZONES = ['UTC', 'America/Chicago', 'Europe/Berlin', 'Asia/Kathmandu', 'America/Sao_Paulo'];
const series = (start, gap, count) =>
  Array.from({ length: count }, (_, i) => new Date(Date.parse(start) + i * gap).toISOString());

function courseOf(times, options = {}) {
  const rows = times.map((time) => row('AB', { time }));
  const { table } = canvasFlowmapLayer(rows, { timeField: 'time' })._flowmap().snapshot.state;
  const timeline = new Timeline(table, options);
  return options.window ? new Spans(timeline) : new SoFar(timeline);
}

/** What the readout says at each press of an arrow key, from the first position to the last. */
function readingsOf(times, options, most = Infinity) {
  const course = courseOf(times, options);
  const readout = new Readout(course.timeline, { locale: 'en', ...options });
  const texts = [];
  for (let time = course.range[0]; texts.length < most; time = course.stepped(time, 1)) {
    texts.push(readout.window(course.windowAt(time)).replace(/\s/g, ' '));
    if (time >= course.range[1]) break;
  }
  return texts;
}

describe('a time zone', () => {
  const moments = fc.integer({ min: 0, max: 9 * 365 * 96 }).map((n) => Date.UTC(2012, 0) + n * 15 * MINUTE);

  it('shows the clocks that Intl does, and finds its way back', () => {
    const property = fc.property(fc.constantFrom(...ZONES), moments, (timeZone, time) => {
      const zone = new Zone(timeZone);
      const wall = zone.toWall(time);
      expect(wall).to.equal(Date.parse(`${new Date(time).toLocaleString('sv', { timeZone })}Z`));
      expect(zone.toWall(zone.fromWall(wall))).to.equal(wall);
    });
    fc.assert(property, SEEDED);
  });

  it('changes its clocks at the very moment', () => {
    const [zone, change] = [new Zone('Europe/Berlin'), Date.parse('2024-10-27T01:00Z')];
    expect([zone.offsetAt(change - 1), zone.offsetAt(change)]).to.deep.equal([2 * HOUR, HOUR]);
    const repeats = [-HOUR - 1, -HOUR, HOUR - 1, HOUR].map((by) => zone.isRepeated(change + by));
    expect(repeats).to.deep.equal([false, true, true, false]);
  });

  it('folds a date onto the same clock, weekday or date, once and for all', () => {
    const parts = {
      day: { timeStyle: 'short' },
      week: { weekday: 'long', hour: 'numeric', minute: 'numeric' },
      year: { month: 'long', day: 'numeric' },
    };
    const cycles = fc.constantFrom(...Object.keys(parts));
    const property = fc.property(fc.constantFrom(...ZONES), cycles, moments, (timeZone, name, time) => {
      const cycle = new Cycle(name, new Zone(timeZone));
      const folded = cycle.fold(time);
      const textOf = (own) => new Date(own).toLocaleString('en', { timeZone, ...parts[name] });
      expect([textOf(folded), cycle.fold(folded)]).to.deep.equal([textOf(time), folded]);
      expect(folded - cycle.start).to.be.within(0, cycle.period - 1);
    });
    fc.assert(property, SEEDED);
  });
});

describe('the steps of time', () => {
  useDom();

  const HOURS = series('2024-03-01T00:00Z', HOUR, 744);
  const TRIPS = series('2024-03-01T00:00:07Z', 1_234_567, 2000).map((time) => `${time.slice(0, 19)}Z`);
  const inBerlin = { timeZone: 'Europe/Berlin' };
  // prettier-ignore
  const CASES = {
    'a day of hours': [HOURS.slice(0, 24), {}, ['Up to Mar 1, 2024, 12:00 AM', 'Up to Mar 1, 2024, 1:00 AM']],
    'a month of hours with a step': [HOURS, { step: HOUR }, ['Up to Mar 1, 2024, 12:00 AM', 'Up to Mar 1, 2024, 1:00 AM']],
    'days with a step of hours': [['2024-03-01', '2024-04-01'], { step: 6 * HOUR }, ['Up to Mar 1, 2024, 12:00 AM', 'Up to Mar 1, 2024, 6:00 AM']],
    'trips': [TRIPS, {}, ['Up to Mar 1, 2024, 12:00 AM', 'Up to Mar 1, 2024, 6:00 AM']],
    'seconds': [series('2024-03-01T10:00:05Z', 20_000, 3), {}, ['Up to Mar 1, 2024, 10:00:05 AM', 'Up to Mar 1, 2024, 10:00:10 AM']],
    'years with an offset': [['2021-01-01T00:00:00+01:00', '2022-01-01T00:00:00+01:00'], {}, ['Up to 2021', 'Up to 2022']],
    'months with summer time': [['2021-03-01T00:00-05:00', '2021-04-01T00:00-04:00'], { window: true }, ['Mar 2021', 'Apr 2021']],
    'the clocks of several zones': [['2021-03-01T08:00-05:00', '2021-03-01T20:00+05:00'], { window: true }, ['Mar 1, 2021, 1:00 PM', 'Mar 1, 2021, 3:00 PM']],
    'dates without a clock, in any zone': [['2021-03-05', '2021-03-06'], { timeZone: 'America/Chicago' }, ['Up to Mar 5, 2021', 'Up to Mar 6, 2021']],
    'local midnights': [[new Date(2021, 0), new Date(2022, 0)], {}, ['Up to 2021', 'Up to 2022']],
    'the hour that comes twice': [series('2024-10-27T00:00Z', HOUR, 3), { window: true, ...inBerlin }, ['Oct 27, 2024, 2:00 AM GMT+2', 'Oct 27, 2024, 2:00 AM GMT+1', 'Oct 27, 2024, 3:00 AM']],
    'a decay': [[2001, 2002], { decay: 5 }, ['2001', '2002']],
    'one time': [['2024-03-01T08:30'], { window: true }, ['Mar 1, 2024, 8:30 AM']],
    'a format of its own': [[1, 2], { format: (n) => `Round ${n}` }, ['Round 1', 'Round 2']],
    'other words': [[1, 2], { format: (n) => `Runde ${n}`, messages: { upTo: (n) => `Bis ${n}` } }, ['Bis Runde 1']],
    'a window of trips': [TRIPS, { window: HOUR }, ['Mar 1, 2024, 12:00 – 1:00 AM', 'Mar 1, 2024, 1:00 – 2:00 AM']],
    'weeks of trips': [TRIPS, { window: true, step: 7 * DAY }, ['Feb 26 – Mar 3, 2024', 'Mar 4 – 10, 2024']],
    'a quarter of months': [['01', '02', '03', '04', '05'].map((m) => `2023-${m}`), { window: 90 * DAY }, ['Jan – Mar 2023', 'Feb – Apr 2023', 'Mar – May 2023']],
    'quarters': [['2019-01', '2019-04', '2019-10'], { window: true }, ['Jan – Mar 2019', 'Apr – Jun 2019', 'Oct – Dec 2019']],
    'quarters so far': [['2019-01-01', '2019-04-01', '2019-07-01'], {}, ['Up to Mar 2019', 'Up to Jun 2019']],
    'quarters that fade': [['2019-02', '2019-05', '2019-08'], { decay: DAY }, ['Feb – Apr 2019', 'May – Jul 2019']],
    'two quarters at a time': [['2019-01', '2019-04', '2019-07'], { window: 182 * DAY }, ['Jan – Jun 2019', 'Apr – Sep 2019']],
    'months half a year apart': [['2019-01', '2019-07', '2020-01'], { window: true }, ['Jan 2019', 'Jul 2019']],
    'three years with gaps': [[2001, 2002, 2003, 2004, 2010], { window: 3 }, ['2001 – 2003', '2002 – 2004', '2010']],
    'close fractions': [[0, 0.18167, 0.182], { window: true }, ['0', '0.18167', '0.182']],
    'nanoseconds': [[1.7e18, 1.8e18], {}, ['Up to 1700000000000000000']],
    'many whole numbers': [Array.from({ length: 500 }, (_, i) => i), { window: true }, ['0 – 9', '10 – 19']],
    'the hours of a day': [TRIPS, { window: true, cycle: 'day' }, ['12:00 AM – 1:00 AM', '1:00 AM – 2:00 AM']],
    'hours around midnight': [TRIPS, { window: 3 * HOUR, cycle: 'day' }, ['10:00 PM – 1:00 AM']],
    'the days of a week': [TRIPS, { window: true, cycle: 'week', step: DAY }, ['Monday', 'Tuesday']],
    'the months of a year': [TRIPS, { window: true, cycle: 'year', step: 30 * DAY }, ['January', 'February']],
  };
  for (const [name, [times, options, expected]] of Object.entries(CASES))
    it(`read right for ${name}`, () =>
      expect(readingsOf(times, options, expected.length)).to.deep.equal(expected));

  it('are the days of a zone, however long', () => {
    const { steps } = courseOf(series('2024-03-29T23:00Z', HOUR, 71), { step: DAY, ...inBerlin }).timeline;
    expect(steps.starts.map((start, i) => (steps.ends[i] + 1 - start) / HOUR)).to.deep.equal([24, 23, 24]);
  });

  it('fold no plain numbers, and say so', () => {
    expect(readingsOf([1, 2], { cycle: 'day' })).to.deep.equal(['Up to 1', 'Up to 2']);
    expect(warnings.join()).to.include('cycle needs dates');
  });

  const offsets = fc.array(fc.integer({ min: 0, max: 900 }), { minLength: 1, maxLength: 300, size: 'max' });
  const dated = fc
    .tuple(offsets, fc.constantFrom(7, 1000, 61_000, MINUTE, 15 * MINUTE, HOUR, DAY, 3_333_333_000))
    .map(([own, unit]) => own.map((n) => new Date(Date.UTC(2017, 9, 14) + n * unit).toISOString()));
  const numbered = fc
    .tuple(offsets, fc.constantFrom(1, 10, 3000, 0.1))
    .map(([own, unit]) => own.map((n) => (n - 50) / unit));
  const anyTimes = fc.oneof(dated, dated, numbered);
  const anyOptions = fc.record({
    timeZone: fc.constantFrom(...ZONES),
    cycle: fc.constantFrom(undefined, undefined, 'day', 'week', 'year'),
  });

  it('each read differently', () => {
    const property = fc.property(anyTimes, anyOptions, fc.boolean(), (times, options, window) => {
      const texts = readingsOf(times, { ...options, window });
      expect([...new Set(texts)]).to.deep.equal(texts);
    });
    fc.assert(property, SEEDED);
  });

  it('show each row once, and as many as the histogram says', () => {
    const property = fc.property(anyTimes, anyOptions, (times, options) => {
      const course = courseOf(times, { ...options, window: true });
      const shown = course.stops.map((time) =>
        opacitiesOf(course.timeline.table, undefined, course.windowAt(time)),
      );
      const sum = (values) => values.reduce((a, b) => a + b, 0);
      expect(times.map((_, flow) => sum(shown.map((alpha) => alpha[flow])))).to.deep.equal(
        times.map(() => 1),
      );
      expect(shown.map(sum)).to.deep.equal([...valuesOfSteps(course.timeline)]);
    });
    fc.assert(property, SEEDED);
  });

  it('keep one end of a span still while the other moves', () => {
    const moves = fc.array(fc.tuple(fc.constantFrom('first', 'last'), fc.integer({ min: -40, max: 40 })));
    const property = fc.property(fc.constantFrom(undefined, 'day'), moves, (cycle, own) => {
      let course = courseOf(HOURS.slice(0, 24), { window: true, cycle });
      let time = course.range[1];
      for (const [end, by] of own) {
        const before = course.spanAt(time);
        [course, time] = course.resized(before, end, by);
        const after = course.spanAt(time);
        const other = end === 'first' ? 'last' : 'first';
        expect(Math.abs(after[other] - before[other]) % 24).to.equal(0);
        expect(after.last - after.first).to.be.within(0, 23);
        expect(course.spanOf(course.windowAt(time))).to.deep.equal(after);
      }
    });
    fc.assert(property, SEEDED);
  });
});
