// Says which ends were taken, and asks where other columns, another kind of place or the other direction come close.
import type { Ends } from '../../data/fields.js';
import { quote } from '../../util/messages.js';
import { areEquivalent } from '../columns/Column.js';
import type { Context } from '../guess/Context.js';
import { contenders, differing, isClose } from '../guess/evidence.js';
import { OTHER_PLACES } from '../places/kinds.js';
import { NamedEnds } from '../places/NamedEnds.js';
import { capitalised } from '../text.js';
import type { ReadFlowsOptions } from '../types.js';
import type { WeighedEnds } from './chooseEnds.js';
import { describeAxes, type Axes } from '../columns/axes.js';
import { fieldIdsOf, type EndColumns, type EndsReading, type EndsSearch } from './EndsReading.js';
import { describePair, tellsDirection } from './pairs.js';

const isSameMap = ({ candidate: a }: WeighedEnds, { candidate: b }: WeighedEnds) =>
  a.constructor === b.constructor && a.agreesWith(b);

const optionsOf = ({ options }: EndsReading, ends: Ends<EndColumns>) => ({
  ...options,
  originAndDestinationFieldIds: fieldIdsOf(ends),
});

/** Ends of two kinds take their kinds with them. */
function turnedOptionsOf(reading: EndsReading): ReadFlowsOptions {
  const options = optionsOf(reading, [reading.ends[1], reading.ends[0]]);
  const { places } = options;
  return Array.isArray(places) ? { ...options, places: [places[1], places[0]] } : options;
}

const titlesOf = ({ ends, leads, place }: EndsReading) =>
  place ? leads!.map(({ name }) => quote(name)) : ends.map((axes) => describeAxes(axes as Axes));

function labelOf(reading: EndsReading, all: EndsReading[]): string {
  const [from, to] = titlesOf(reading);
  const differsIn = (part: (other: EndsReading) => unknown) => new Set(all.map(part)).size > 1;
  const parts = [
    differsIn((other) => `${titlesOf(other)}`) && `from ${from} to ${to}`,
    differsIn(({ manner }) => manner) && reading.manner,
  ];
  return capitalised(parts.filter(Boolean).join(', '));
}

function askForEnds(close: WeighedEnds[], context: Context): void {
  const readings = close.map(({ candidate }) => candidate);
  const [best] = readings;
  const choices = readings.map((reading) => ({
    label: labelOf(reading, readings),
    options: optionsOf(reading, reading.ends),
  }));
  // The names may be those of places that no table has.
  if (best instanceof NamedEnds && isClose(close[0].placing, 0)) {
    choices[0].label ||= `They are ${best.title}`;
    choices.splice(5, Infinity, {
      label: OTHER_PLACES,
      options: { ...choices[0].options, places: false },
    });
  }
  const origins = [...new Set(readings.map(({ leads }) => leads![0]))].slice(0, 3);
  const examples = origins.map((column) => `${quote(column.name)} has ${column.examples}`).join('; ');
  const hasOnePair = readings.every(({ leads }) => leads!.every((lead, end) => lead === best.leads![end]));
  context.findings.ask(
    `${hasOnePair ? 'Which places does the file mean' : 'Where do the flows start and end'}? ${examples}.`,
    choices,
  );
}

function askForDirection(best: EndsReading, { findings }: Context): void {
  const { ends, leads } = best;
  const shown = ends.map(({ name, id }, end) => name ?? id ?? leads![end]);
  const row = Math.max(
    0,
    shown[0].cells.findIndex((cell, own) => cell && shown[1].cells[own] && cell !== shown[1].cells[own]),
  );
  const [[first, second], [a, b]] = [titlesOf(best), shown.map(({ cells }) => quote(cells[row]))];
  findings.ask(
    `Which way do the flows run? One row has ${a} under ${quote(shown[0].name)}, and ${b} under ${quote(shown[1].name)}.`,
    [
      { label: `From ${first} to ${second}`, options: optionsOf(best, ends) },
      { label: `From ${second} to ${first}`, options: turnedOptionsOf(best) },
    ],
  );
}

function noteEnds(best: EndsReading, others: EndsReading[], reasons: string[], { findings }: Context): void {
  const leads = best.leads!;
  const isOther = (other: EndsReading) =>
    other.leads!.some((lead, end) => lead !== leads[end] && !areEquivalent(lead, leads[end]));
  const rivals = [
    ...new Set(
      others
        .filter(isOther)
        .map((other) => (other.place ? describePair(other.leads!) : titlesOf(other).join(' to '))),
    ),
  ];
  if (leads[0].cellAt)
    findings.note(
      `Columns ${describePair(leads)} were put together from the file’s own, and have cells such as ${leads[0].examples}.`,
    );
  if (leads.every(({ header }) => header.isClear && (best.place || header.role)) && !rivals.length) return;
  const [from, to] = titlesOf(best);
  const sentence = best.place
    ? `Columns ${describePair(leads)} were taken as the origin and the destination`
    : `Columns ${from} were taken as the origin’s latitude and longitude, and ${to} as the destination’s`;
  findings.guessed(sentence, reasons.slice(-1), rivals);
}

/** @param isTwoWay Each row has both directions, so the headers of those say which way each runs. */
export function tellEnds(
  ranking: WeighedEnds[],
  { given }: EndsSearch,
  isTwoWay: boolean,
  context: Context,
): void {
  const [{ candidate: best, reasons }, ...rest] = differing(ranking, isSameMap);
  const others = rest.map(({ candidate }) => candidate);
  const isGiven = given.some(({ id, name, lat }) => (best.place ? id || name : lat));
  if (best.leads && !isGiven) noteEnds(best, others, reasons, context);
  best.tell(context, others);
  if (!best.leads) return;
  const asked = context.findings.questions.length;
  askForEnds(differing(contenders(ranking), isSameMap), context);
  if (isGiven || isTwoWay || tellsDirection(best.leads)) return;
  // The choices of the ends settle the direction too, so both cannot be open at once.
  if (context.findings.questions.length === asked) askForDirection(best, context);
  else
    context.findings.questions[asked].choices.push({
      label: `${labelOf(best, [best, ...others]) || 'As the first'}, but the other way round`,
      options: turnedOptionsOf(best),
    });
}
