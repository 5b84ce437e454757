import { quote } from '../../util/messages.js';
import { areEquivalent, type Column } from '../columns/Column.js';
import { TIMES } from '../columns/vocabulary.js';
import { contenders, differing, ranked, weigh, type Weighed } from '../guess/evidence.js';
import type { Findings } from '../guess/Findings.js';
import type { SampledFlows } from '../guess/SampledFlows.js';
import { timesOfParts } from './parts.js';
import { holdsDates, isCoarser, isDated, TIME_RULES } from './rules.js';

/** Without a column, the flows have no time. */
export type WeighedTime = Weighed<Column | undefined>;

const NO_TIME: WeighedTime = { candidate: undefined, score: 0, reasons: [] };
/** No more dated columns are compared, so that a wide table costs no more than a narrow one. */
const MAX_DATED = 10;

/** Where no rule parts two columns, dates go before years and other numbers, and then the more usual word. */
function rarityOf(column: Column): number {
  const rank = TIMES.findIndex((word) => column.header.words.includes(word));
  const tier = [holdsDates, isDated, () => true].findIndex((holds) => holds(column));
  const isPhrase = column.header.words.length > 1;
  return (
    tier * 3 * TIMES.length +
    (rank < 0 || column.cellAt ? 2 * TIMES.length : rank + (isPhrase ? TIMES.length : 0))
  );
}

/** The candidates for the time, best first. @param given The option `timeField`. */
export function weighTimes(flows: SampledFlows, given?: string | null): WeighedTime[] {
  const { columns, free } = flows;
  if (given === null) return [NO_TIME];
  const made = timesOfParts(columns, free);
  if (given !== undefined)
    return [{ ...NO_TIME, candidate: made.find(({ name }) => name === given) ?? columns.given(given) }];
  const all = [...free, ...made];
  const dated = all.filter(isDated).slice(0, MAX_DATED);
  const rarities = new Map(all.map((column) => [column, rarityOf(column)]));
  const times = all
    .sort((a, b) => rarities.get(a)! - rarities.get(b)!)
    .map((column) => ({ column, flows, dated }));
  const weighed = weigh(times, TIME_RULES).map((time) => ({ ...time, candidate: time.candidate.column }));
  return ranked([...weighed, NO_TIME]);
}

/** A date and its year play the same story, and a time that never changes plays none. */
function isSameMap({ candidate: a }: WeighedTime, { candidate: b }: WeighedTime): boolean {
  if (!a || !b) return (a ?? b)!.distinct.size === 1;
  return areEquivalent(a, b) || isCoarser(a, b) || isCoarser(b, a);
}

/** Says which time was taken, and asks if another comes close. */
export function tellTime(ranking: WeighedTime[], findings: Findings): void {
  const [{ candidate: best, reasons }] = ranking;
  const close = differing(contenders(ranking), isSameMap).map(({ candidate }) => candidate);
  const rivals = close.slice(1).flatMap((column) => (column ? quote(column.name) : []));
  if (best?.cellAt) findings.note(`The time ${quote(best.name)} was put together from those columns.`);
  else if (best && (close.length > 1 || !best.header.has(TIMES)))
    findings.guessed(`Column ${quote(best.name)} was taken as the time`, reasons, rivals);
  const examples = close.flatMap((column) => (column ? `${quote(column.name)} has ${column.examples}` : []));
  findings.ask(
    `Which column says when a flow took place? ${examples.slice(0, 3).join('; ')}.`,
    close.map((column) => ({
      label: column ? quote(column.name) : 'None: show all at once',
      options: { timeField: column?.name ?? null },
    })),
  );
}
