// All times added up, one time, a slider through them, or the change between two.
import { periodOf } from '../../map/data/periods.js';
import type { Rows } from '../../map/data/Rows.js';
import { listTimes } from '../../map/look/timing.js';
import type { MapTime, Moment, Period } from '../../map/spec/types.js';
import { rememberLast } from '../../util/Memo.js';
import { all, set, unset } from '../document/Doc.js';
import { entry, pair, select, when, type Choices } from './fields.js';
import type { Form } from './Form.js';

type Mode = keyof typeof MODES;
type Times = ReturnType<typeof listTimes>;

const MODES = {
  all: 'All times, added up',
  at: 'One time or span',
  play: 'Play through time',
  compare: 'Compare two times',
};
const HOUR = 3_600_000;
const STEPS: Choices<number | undefined> = [
  [undefined, 'To suit'],
  [HOUR, 'An hour'],
  [24 * HOUR, 'A day'],
  [7 * 24 * HOUR, 'A week'],
];
const CYCLES: Choices<MapTime['cycle']> = [
  [undefined, 'Nothing'],
  ['day', 'One day'],
  ['week', 'One week'],
  ['year', 'One year'],
];

const timesOf = rememberLast(
  (rows: Rows, locale: string, step?: number, cycle?: MapTime['cycle'], timeZone?: string) =>
    listTimes(rows, { step, cycle, timeZone }, locale),
);

const startOf = (period: Period): Moment => [period].flat()[0];
const endOf = (period: Period): Moment => [period].flat().at(-1)!;

function modeOf({ compare, control, at }: MapTime): Mode {
  if (compare) return 'compare';
  if (control) return 'play';
  return at === undefined ? 'all' : 'at';
}

/** The time is always written out, so that no later filter moves it. */
function timeIn(mode: Mode, { step, cycle, timeZone, at }: MapTime, times: Times): MapTime | undefined {
  const [first, last] = [times[0].at, times.at(-1)!.at];
  if (mode === 'all') return;
  if (mode === 'compare') return { step, timeZone, compare: [first, last] };
  return {
    step,
    cycle,
    timeZone,
    at: at ?? (mode === 'play' ? first : last),
    control: mode === 'play' || undefined,
  };
}

/** Two lists, for the first step of a period and its last. */
function span(labels: string[], period: Period, times: Times, onPick: (period: Period) => unknown) {
  const ends = [startOf, endOf].map((sideOf) =>
    times.findIndex(({ at }) => `${sideOf(at)}` === `${sideOf(period)}`),
  );
  const choices = times.map(({ label }, step) => [step, label] as const);
  const between = (first: number, last: number): Period =>
    first === last ? times[first].at : [startOf(times[first].at), endOf(times[last].at)];
  const [from, to] = ends;
  const isOneStep = from === to || to < 0;
  const picks = [
    (step: number) => onPick(between(step, isOneStep ? step : Math.max(step, to))),
    (step: number) => onPick(between(from < 0 ? step : Math.min(from, step), step)),
  ];
  return pair(
    ...labels.map((label, side) => {
      const own = ends[side] < 0 ? [[-1, `${[startOf, endOf][side](period)}`] as const] : [];
      return select(label, ends[side], [...choices, ...own], picks[side]);
    }),
  );
}

function calendar(form: Form, given: MapTime, mode: Mode) {
  // A time of the old steps need not be one of the new.
  const recut = (member: string) => (value: unknown) =>
    form.change(all(set(`time.${member}`, value), unset('time.at')));
  return [
    when(mode === 'play', () =>
      pair(
        select('Step', given.step, STEPS, recut('step')),
        select('Fold onto', given.cycle, CYCLES, recut('cycle')),
      ),
    ),
    entry('Time zone', given.timeZone ?? '', (zone) => form.change(set('time.timeZone', zone || undefined)), {
      placeholder: 'That of the data, or Europe/Paris…',
    }),
  ];
}

export function time(form: Form) {
  const { plan } = form;
  const given = plan.given.time ?? {};
  const { window, calendar: own } = plan.timing ?? {};
  const at = given.at ?? (window && periodOf(window, own!));
  const { compare, step, cycle, timeZone } = given;
  const times = timesOf(plan.input.rows, plan.spec.locale, step, cycle, timeZone);
  if (!times.length) return 'No row has a time.';
  const mode = modeOf(given);
  const setMode = (next: Mode) => form.change(set('time', timeIn(next, given, times)));
  const setCompared = (side: number) => (period: Period) =>
    form.change(set('time.compare', side ? [compare![0], period] : [period, compare![1]]));
  return [
    select('Show', mode, Object.entries(MODES) as [Mode, string][], setMode),
    when(!compare && at !== undefined, () =>
      span(['Time', 'Until'], at!, times, (period) => form.change(set('time.at', period))),
    ),
    compare?.map((period, side) =>
      span(side ? ['After', 'After, until'] : ['Before', 'Before, until'], period, times, setCompared(side)),
    ),
    when(plan.timing?.calendar.timeline.isDate, () => calendar(form, given, mode)),
  ];
}
