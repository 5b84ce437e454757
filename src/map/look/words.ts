import type { TimeWindow } from '../../data/presence.js';
import { MESSAGES, type LegendMessages } from '../../legend/Wording.js';
import { Readout, type ReadoutOptions } from '../../time/Readout.js';
import { isRange } from '../data/filter.js';
import type { Calendar } from '../data/periods.js';
import { findPlace } from '../data/placeNames.js';
import type { CellRange, MapFilter, MapLegendWords, Sums } from '../spec/types.js';
import type { CompleteSpec } from './complete.js';
import { categoryName } from './shownRows.js';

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
  return new Readout(calendar.timeline, readoutOptions(calendar, locale)).window(window);
}

function listed(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return more > 1 ? `${names.slice(0, MOST_NAMED).join(', ')} and ${more} more` : names.join(', ');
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
  const tests = [...ofReader, ...Object.entries(where)].map(([name, test]) => [
    name,
    isRange(test) ? rangeInWords(test) : listed([test].flat().map(categoryName)),
  ]);
  tests.push([spec.valueName, rangeInWords({ min, max }, numberWriter(spec.locale))]);
  const names = places?.map((name) => sums.places.name[findPlace(sums.places, name) ?? -1] ?? `${name}`);
  return [
    ...tests.filter(([, test]) => test).map(([name, test]) => `${name}: ${test}`),
    ...(names ? [`To and from ${listed(names)}`] : []),
  ];
}

/** @param parts What the plan has to say of its time and its colours. */
export function wordsOf(
  spec: CompleteSpec,
  sums: Sums,
  parts: (string | false | undefined)[],
  credit = '',
): Words {
  const { title, subtitle, source, filter = {}, look } = spec;
  const caption = [
    ...filterInWords(filter, spec, sums),
    ...parts,
    look.cluster && !spec.zones && 'Nearby places are merged',
  ];
  return {
    title,
    subtitle,
    caption: caption.filter(Boolean).join(' · '),
    source: [source, source.includes(credit) ? '' : credit].filter(Boolean).join(' · '),
  };
}

export function choiceInWords(name: string, hasFlows: boolean, isTimed: boolean): string {
  return hasFlows ? `Highlighted: ${name}` : `${name} has no flows${isTimed ? ' at this time' : ' here'}`;
}

const filling = (template: string) => (figures: Record<string, unknown>) =>
  template.replace(/\{(\w+)\}/g, (whole, name) =>
    typeof figures[name] === 'string' ? figures[name] : whole,
  );

export const hasFlowsWithin = ({ flows: { origin, dest, value } }: Sums) =>
  value.some((own, flow) => own && origin[flow] === dest[flow]);

const betweenPlaces: LegendMessages['shown'] = (figures) => `${MESSAGES.shown(figures)} between places`;

/** @param omitsFlowsWithin The data's total then has more than the one that the legend's share is of. */
export function legendMessages(
  words: MapLegendWords | undefined,
  omitsFlowsWithin: boolean,
): Partial<LegendMessages> {
  const { comparison, shown, ...plain } = words ?? {};
  return {
    ...plain,
    ...(omitsFlowsWithin && { shown: betweenPlaces }),
    ...(comparison && { comparison: filling(comparison) }),
    ...(shown && { shown: filling(shown) }),
  };
}

const WAYS = { both: '', net: 'net', sum: 'both ways' };

/** The value's name, as the legend has it. A name of the user's own is taken to say how the directions are merged. */
export function valueHeading({ valueName, unit, look }: CompleteSpec, isOwnName: boolean): string {
  const way = isOwnName ? '' : WAYS[look.twoWayFlows];
  return [valueName, way].filter(Boolean).join(', ') + (unit && ` (${unit})`);
}
