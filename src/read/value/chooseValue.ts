import { quote } from '../../util/messages.js';
import type { Column } from '../columns/Column.js';
import { contenders, differing, ranked, weigh, type Weighed } from '../guess/evidence.js';
import type { Findings } from '../guess/Findings.js';
import type { SampledFlows } from '../guess/SampledFlows.js';
import { findBothWays, hasRowsBack, type BothWays } from './bothWays.js';
import { isFixedForPlace, isTripLog } from './facts.js';
import { namesVolume, rarityOf } from './headers.js';
import { COUNTING_RULES, NUMBER_RULES, SIZE_RULES, type Size } from './rules.js';

/** A column, a column for each direction, or with neither, one for each row. */
export interface Value {
  column?: Column;
  ways?: BothWays;
}

/** No more columns are compared, so that a wide table costs no more than a narrow one. */
const MAX_CANDIDATES = 40;

export const valueName = ({ column, ways }: Value) => ways?.name ?? column?.name;

/** Whether a header names an amount, over cells that can be amounts. */
export function isNamedValue({ header, isDate, isNumeric, cells }: Column): boolean {
  // "Nombre" is a count in French, and a name in Spanish.
  if (!namesVolume(header) || isDate || (!isNumeric && header.role === 'name')) return false;
  return cells.some((cell) => /^[^\p{L}]*\d/u.test(cell));
}

/** The candidates for the value, best first. @param given The option `valueField`. */
export function weighValues(
  flows: SampledFlows,
  time: Column | undefined,
  given?: string | null,
): Weighed<Value>[] {
  const { columns, free, keys } = flows;
  const only = (candidate: Value) => [{ candidate, score: 0, reasons: [] }];
  if (given === null) return only({});
  if (given !== undefined) {
    const ways = findBothWays(free, columns.table).find(({ name }) => name === given);
    return only(ways ? { column: ways.forth, ways } : { column: columns.given(given) });
  }
  const setting = { flows, times: time?.cells ?? keys[0].map(() => ''), isTripLog: isTripLog(flows) };
  const usual = [...free].sort((a, b) => rarityOf(a.header) - rarityOf(b.header));
  const numbers = weigh(
    usual.map((column) => ({ ...setting, column, isNamed: isNamedValue(column) })),
    NUMBER_RULES,
  )
    .slice(0, MAX_CANDIDATES)
    .map(({ candidate }) => candidate);
  const all = numbers.map(({ column }) => column);
  const bothWays = findBothWays(all, columns.table);
  const hasBack = bothWays.length > 0 && hasRowsBack(flows, setting.times);
  const sizes = numbers.flatMap((own): Size[] => {
    const ways = bothWays.find(({ forth, back }) => forth === own.column || back === own.column);
    const size = { ...own, all, ways, takesBoth: false, hasRowsBack: hasBack && !!ways };
    return ways?.forth === own.column ? [{ ...size, takesBoth: true }, size] : [size];
  });
  return ranked([
    ...weigh(sizes, SIZE_RULES).map(({ candidate: { column, ways, takesBoth }, ...verdict }) => ({
      ...verdict,
      candidate: { column, ways: takesBoth ? ways : undefined } as Value,
    })),
    ...weigh([setting], COUNTING_RULES).map((verdict) => ({ ...verdict, candidate: {} })),
  ]);
}

/** A column and its copy give one map, and so do a column of ones and none. */
function isSameMap({ candidate: a }: Weighed<Value>, { candidate: b }: Weighed<Value>): boolean {
  const rows = (a.column ?? b.column)!.numbers;
  const sizeOf = ({ column }: Value, row: number) => (column ? column.numbers[row] || 0 : 1);
  return a.ways === b.ways && rows.every((_, row) => sizeOf(a, row) === sizeOf(b, row));
}

const titleOf = ({ column, ways }: Value) =>
  ways ? `${quote(ways.forth.name)} with ${quote(ways.back.name)}` : quote(column!.name);

function noteValue([best, ...rest]: Weighed<Value>[], flows: SampledFlows, findings: Findings): void {
  const { column, ways } = best.candidate;
  const isNamed = !!column && isNamedValue(column);
  const others = rest
    .map(({ candidate }) => candidate)
    .filter((other) => other.column && (!isNamed || isNamedValue(other.column)))
    .filter((other) => other.column !== ways?.forth && other.column !== ways?.back)
    .map(titleOf);
  const numeric = flows.free.filter(
    ({ isNumeric, header, isRowNumber }) => isNumeric && !header.role && !isRowNumber,
  );
  const ofPlaces = numeric.filter((other) => other !== column && isFixedForPlace(other, flows));
  if (ways) {
    const [forth, back] = [quote(ways.forth.name), quote(ways.back.name)];
    findings.guessed(`Each row was read as two flows, ${forth} one way and ${back} back`, [], others);
  } else if (!column) {
    const unused = numeric.filter((other) => !ofPlaces.includes(other)).map(({ name }) => quote(name));
    if (unused.length)
      findings.guessed('No column was taken as the value, so each row counts as one', [], unused);
  } else if (!isNamed || others.length || column.header.side !== undefined) {
    findings.guessed(`Column ${quote(column.name)} was taken as the value`, best.reasons, others);
  }
  if (ofPlaces.length && (!isNamed || ofPlaces.some(isNamedValue))) {
    const names = ofPlaces.map(({ name }) => quote(name)).join(', ');
    findings.note(`The numbers in ${names} are fixed for each place, so they are not the flows’ value.`);
  }
}

/** Says which value was taken, and asks if another comes close. */
export function tellValue(ranking: Weighed<Value>[], flows: SampledFlows, findings: Findings): void {
  noteValue(ranking, flows, findings);
  const close = differing(contenders(ranking), isSameMap).map(({ candidate }) => candidate);
  const examples = close
    .flatMap(({ column }) => (column ? `${quote(column.name)} has numbers such as ${column.examples}` : []))
    .slice(0, 3);
  findings.ask(
    `What should the width of a flow show? ${examples.join('; ')}.`,
    close.map((value) => ({
      label: value.column ? titleOf(value) : 'The number of rows',
      options: { valueField: valueName(value) ?? null },
    })),
  );
}
