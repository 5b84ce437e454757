// What the rows that were skipped hold, and what their unknown places may have meant.
import { UNKNOWN_LOCATION } from '../../data/sources.js';
import { quote } from '../../util/messages.js';
import { toKey, toNumber } from '../../util/values.js';
import type { Places } from '../ends/EndsReading.js';
import type { Context } from '../guess/Context.js';
import { Aliases } from '../places/aliases.js';
import { slipsBetween } from '../places/nearIds.js';
import { isSumOfPlaces, isVague } from '../places/sums.js';
import { asPercent, firstOf, inEnglish } from '../text.js';
import type { Alias, FileProblem, Table } from '../types.js';

/** Near matches are sought for so many of the largest names, and so many of those are asked about. */
const [MAX_SOUGHT, MAX_ASKED] = [10, 5];

/** A name with less of the value is asked about only for a plain slip, and not for one in another language. */
const LARGE_SHARE = 0.01;
/** From so many rows on, it is no chance that an unknown name holds as much as all the known ones. */
const MANY_ROWS = 20;
/** How far such a sum may be off. */
const ROUNDING = 0.05;

interface Losses {
  /** The size of the value in all the rows but those of sums, and in those of them that were skipped. */
  all: number;
  lost: number;
  unknownRows: number;
  /** The size of the value for each unknown name. */
  unknown: Map<string, number>;
  sums: Set<string>;
}

async function lossesOf(
  problems: FileProblem[],
  table: Table,
  idFields: string[],
  valueField: string | undefined,
  { pacer }: Context,
): Promise<Losses> {
  const values = table.columns.get(valueField!);
  const sizeOf = (row: number) => (values ? Math.abs(toNumber(values.at(row))) || 0 : 1);
  const losses: Losses = { all: 0, lost: 0, unknownRows: 0, unknown: new Map(), sums: new Set() };
  const ids = idFields.map((name) => table.columns.get(name)!);
  const verdicts = new Map<string, boolean>();
  const isSum = (name: string) => verdicts.get(name) ?? verdicts.set(name, isSumOfPlaces(name)).get(name)!;
  await pacer.each(problems.length && table.length, (row) => (losses.all += sizeOf(row)));
  await pacer.each(problems.length, (i) => {
    const { row, reason, value, skipped } = problems[i];
    const isUnknown = reason === UNKNOWN_LOCATION;
    const sum = isUnknown ? ids.map((cells) => toKey(cells.at(row)) ?? '').find(isSum) : undefined;
    if (!skipped) return;
    if (sum) {
      losses.sums.add(sum);
      losses.all -= sizeOf(row);
      return;
    }
    losses.lost += sizeOf(row);
    if (!isUnknown) return;
    const name = toKey(value) ?? '';
    losses.unknownRows++;
    losses.unknown.set(name, (losses.unknown.get(name) ?? 0) + sizeOf(row));
  });
  const placed = losses.all - losses.lost;
  const [name, size] = [...losses.unknown].find(([, own]) => Math.abs(own / placed - 1) < ROUNDING) ?? [];
  if (name && losses.unknownRows >= MANY_ROWS) {
    // As "United States" among its states.
    losses.unknownRows -= problems.filter(({ value }) => toKey(value) === name).length;
    losses.unknown.delete(name);
    losses.sums.add(name);
    [losses.all, losses.lost] = [losses.all - size!, losses.lost - size!];
  }
  return losses;
}

/** @param shares The unknown names, each with its share of the value, largest first. */
async function askForMatches(
  shares: [string, number][],
  places: Places,
  { findings, options, pacer }: Context,
): Promise<void> {
  const aliases = new Aliases(options.aliases);
  const sought = shares.filter(([name, share]) => name && share && !isVague(name)).slice(0, MAX_SOUGHT);
  let asked = 0;
  for (const [name] of sought) {
    const meant = aliases.nameOf(name);
    if (meant !== name)
      findings.note(`The alias of ${quote(name)}, ${quote(meant)}, is not among the known places either.`);
  }
  for (const [name, share] of sought.filter(([own]) => aliases.of(own) === undefined)) {
    const isSlip = (alias: Alias) => slipsBetween(name, String(alias).split(', ')[0]) !== undefined;
    const matches = places.nearMatches(name).filter(({ alias }) => share >= LARGE_SHARE || isSlip(alias));
    await pacer.breathe(1);
    if (!matches.length) continue;
    // A name that means itself is not asked about again. Its rows stay among the problems, which null would hide.
    findings.decideAliases([[name, name]]);
    if (++asked > MAX_ASKED) continue;
    findings.ask(`${quote(name)} is not among the known places. Is one of these meant?`, [
      aliases.choice('No: leave it out', name, null),
      ...matches.map(({ label, alias }) => aliases.choice(label, name, alias)),
    ]);
  }
}

/** Notes and asks about the skipped rows. @returns The size of their value, without that of sums. */
export async function tellSkipped(
  problems: FileProblem[],
  table: Table,
  valueField: string | undefined,
  places: Places | undefined,
  idFields: string[],
  context: Context,
): Promise<number> {
  const { all, lost, unknown, unknownRows, sums } = await lossesOf(
    problems,
    table,
    idFields,
    valueField,
    context,
  );
  if (sums.size)
    context.findings.note(
      `The rows of ${firstOf([...sums].map(quote), 5)} are the sums of others, and were skipped.`,
    );
  const unread = problems.filter(({ field, reason }) => field === valueField && reason === 'not a number');
  if (unread.length)
    context.findings.note(
      `In ${inEnglish(unread.length)} of the rows the value is no number, such as ${quote(unread[0].value)}. They add nothing to the total.`,
    );
  if (!unknownRows) return lost;
  const largest = [...unknown].sort((a, b) => b[1] - a[1]);
  const share = largest.reduce((sum, [, size]) => sum + size, 0) / all;
  const names = firstOf(
    largest.map(([name, size]) => `${quote(name)} (${asPercent(size / all)})`),
    10,
  );
  context.findings.note(
    `Rows with an unknown place were skipped: ${inEnglish(unknownRows)}, with ${asPercent(share)} of the ${valueField ? 'value' : 'rows'}. They name ${names}.`,
  );
  if (places)
    await askForMatches(
      largest.map(([name, size]) => [name, size / all]),
      places,
      context,
    );
  return lost;
}
