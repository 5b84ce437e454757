import type { TimeWindow } from '../../data/presence.js';
import { Readout, unitOfPeriod, type ReadoutOptions } from '../../time/Readout.js';
import { toKey } from '../../util/values.js';
import { isRange } from '../data/filter.js';
import type { Calendar } from '../data/periods.js';
import { findPlace } from '../data/placeNames.js';
import type { Cell, CellRange, MapFilter, Sums } from '../spec/types.js';
import type { CompleteSpec } from './complete.js';
import { fill, say } from './phrasing.js';

export interface Words {
  title: string;
  subtitle: string;
  /** What part of the data shows. */
  caption: string;
  source: string;
}

const MOST_NAMED = 4;
/** Enough for any sum that people read, and too few for the stray digits of adding fractions. */
const FINEST = { maximumSignificantDigits: 3, maximumFractionDigits: 0, roundingPriority: 'morePrecision' };

export function numberWriter(locale: string, isSigned = false): (value: number) => string {
  return new Intl.NumberFormat(locale, { ...FINEST, signDisplay: isSigned ? 'exceptZero' : 'auto' }).format;
}

export function readoutOptions({ labels }: Calendar, locale: string): ReadoutOptions {
  return { locale, format: labels && ((time) => labels[time]) };
}

export function timeInWords(calendar: Calendar, locale: string, window: TimeWindow): string {
  const { timeline } = calendar;
  const unit = timeline.isDate && !timeline.cycle ? unitOfPeriod(window, timeline) : undefined;
  return new Readout(timeline, readoutOptions(calendar, locale), unit).window(window);
}

function listed(names: string[], spec: CompleteSpec): string {
  const more = names.length - MOST_NAMED;
  if (more <= 1) return names.join(', ');
  return `${names.slice(0, MOST_NAMED).join(', ')} ${say(spec, 'more', { count: `${more}` })}`;
}

function rangeInWords({ min, max }: CellRange, write: (bound: never) => string = String): string {
  const [least, most] = [min, max].map((bound) => (bound === undefined ? '' : write(bound as never)));
  if (least && most) return `${least} – ${most}`;
  return least ? `≥ ${least}` : most && `≤ ${most}`;
}

function filterInWords(
  { where = {}, places, min, max }: MapFilter,
  spec: CompleteSpec,
  sums: Sums,
): string[] {
  const ofReader = Object.entries(sums.selection ?? {}).filter(
    ([name]) => !Object.hasOwn(where, name) || isRange(where[name]),
  );
  const nameOf = (cell: Cell) => toKey(cell) ?? say(spec, 'blank');
  const tests = [...ofReader, ...Object.entries(where)].map(([name, test]) => [
    name,
    isRange(test) ? rangeInWords(test) : listed([test].flat().map(nameOf), spec),
  ]);
  tests.push([spec.valueName, rangeInWords({ min, max }, numberWriter(spec.locale))]);
  const names = places?.map((name) => sums.places.name[findPlace(sums.places, name) ?? -1] ?? `${name}`);
  return [
    ...tests.filter(([, test]) => test).map(([name, test]) => `${name}: ${test}`),
    ...(names ? [say(spec, 'toAndFrom', { places: listed(names, spec) })] : []),
  ];
}

/** A gazetteer's credit starts with what it is for, as in "Airports: ". */
function creditInWords(spec: CompleteSpec, credit: string): string {
  if (!credit || !spec.legendWords?.places) return credit;
  return say(spec, 'places', { credit: credit.replace(/^\w+: /, '') });
}

/** What a plan has to say beside its filters. */
export interface Remarks {
  /** The times that show. The second is for several years or months in each sum. */
  time?: string;
  addedUp?: string;
  /** What follows the time. */
  more: (string | false | undefined)[];
}

function captionOf(spec: CompleteSpec, sums: Sums, { addedUp, time = addedUp ?? '', more }: Remarks): string {
  if (spec.caption !== undefined) return fill(spec.caption, { time });
  const parts = [
    ...filterInWords(spec.filter ?? {}, spec, sums),
    addedUp ? say(spec, 'addedUp', { time }) : time,
    ...more,
    spec.look.cluster && !spec.zones && say(spec, 'clustered'),
  ];
  return parts.filter(Boolean).join(' · ');
}

export function wordsOf(spec: CompleteSpec, sums: Sums, remarks: Remarks, givenCredit = ''): Words {
  const { title, subtitle, source } = spec;
  const credit = creditInWords(spec, givenCredit);
  return {
    title,
    subtitle,
    caption: captionOf(spec, sums, remarks),
    source: [source, source.includes(credit) ? '' : credit].filter(Boolean).join(' · '),
  };
}

export function choiceInWords(
  spec: CompleteSpec,
  place: string,
  hasFlows: boolean,
  isTimed: boolean,
): string {
  const without = isTimed ? 'noFlowsThen' : 'noFlowsHere';
  return say(spec, hasFlows ? 'highlighted' : without, { place });
}

export const hasFlowsWithin = ({ flows: { origin, dest, value } }: Sums) =>
  value.some((own, flow) => own && origin[flow] === dest[flow]);

const WAYS = { both: undefined, net: 'net', sum: 'bothWays' } as const;
/** A name such as "Net migration" needs no second "net". */
const SAYS_WAY = { net: /(^|[\s,(])net($|[\s,)])/i, bothWays: /\bboth ways\b/i };

/** The value's name, as the legend has it. It says how the directions are merged, or a net flow would read as gross. */
export function valueHeading(spec: CompleteSpec): string {
  const { valueName: value, unit, look } = spec;
  const way = WAYS[look.twoWayFlows];
  const isNeeded = way && (spec.legendWords?.[way] || !SAYS_WAY[way].test(value));
  return (isNeeded ? say(spec, way, { value }) : value) + (unit && ` (${unit})`);
}
