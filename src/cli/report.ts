import { memberOfWarning, type Phrasing } from '../map/flags/Phrasing.js';
import type { MapPlan } from '../map/look/plan.js';
import { rounded, shownFigures, type ShownFlow } from '../map/look/shownFlows.js';
import type { FileProblem, Summary } from '../read/types.js';
import { fail, quote } from '../util/messages.js';

const MOST_PROBLEMS = 5;
const NARROWING_MEMBERS = ['filter', 'time'];

const counted = (count: number, noun: string) => `${rounded(count)} ${noun}${count === 1 ? '' : 's'}`;

export function summaryLines({ rows, flows, places, total, internal, largest, leftOut }: Summary): string[] {
  const share = leftOut.toLocaleString('en', { style: 'percent', maximumSignificantDigits: 2 });
  return [
    `${counted(rows, 'row')} gave ${counted(flows, 'flow')} between ${counted(places, 'place')}.`,
    `Total: ${rounded(total)}${internal ? `, of which ${rounded(internal)} within a place` : ''}`,
    largest && `Largest: ${largest}`,
    leftOut ? `Left out: ${share} of the value` : '',
  ].filter(Boolean);
}

/** The total and the largest flow of the map, unless they are those of the file. */
export function shownLines(flows: ShownFlow[], plan: MapPlan): string[] {
  return shownFigures(flows, plan).map(([heading, figure]) => `${heading}: ${figure}`);
}

export function failAsEmpty({ warnings, words, spec }: MapPlan, phrasing: Phrasing): never {
  const doubts = warnings
    .filter((warning) => NARROWING_MEMBERS.includes(memberOfWarning(warning).split('.')[0]))
    .map((warning) => phrasing.ofWarning(warning));
  const choices = spec.filter || spec.time ? `Its caption would be: ${words.caption}` : '';
  const cause = doubts.join(' ') || choices || 'Every flow stays within a place or a zone.';
  fail(`the map would have no flows, so nothing was written. ${cause}`);
}

function problemLine({ line, row, field, value, reason, skipped }: FileProblem): string {
  const where = line ? `Line ${line}` : `Row ${row + 1}`;
  return `${where} is ${skipped ? 'left out' : 'doubtful'}: ${reason} (${field}: ${quote(value)})`;
}

export function problemLines(problems: FileProblem[]): string[] {
  // One of a kind tells more than the first few, which are often alike.
  const firsts = new Map<string, FileProblem>();
  for (const problem of problems) {
    const kind = `${problem.reason} ${problem.field}`;
    if (!firsts.has(kind)) firsts.set(kind, problem);
  }
  const lines = [...firsts.values()].slice(0, MOST_PROBLEMS).map(problemLine);
  const more = problems.length - lines.length;
  return more ? [...lines, `And ${counted(more, 'more problem')}.`] : lines;
}
