// The reader's notes, and the rows that it left out.
import { group } from 'd3-array';
import { html } from 'lit-html';
import { UNKNOWN_LOCATION } from '../../data/sources.js';
import type { FlowMapReport } from '../../map/live/types.js';
import type { FileProblem } from '../../read/types.js';
import { rememberEach } from '../../util/Memo.js';
import { answer } from '../document/reading.js';
import { button, buttons, entry, when } from './fields.js';
import type { Form } from './Form.js';
import { counted, plain } from './wording.js';

export const PROBLEMS_AT_ONCE = 20;
const MOST_UNKNOWN = 5;

const sorted = rememberEach((problems: FileProblem[]) => {
  const skipped = problems.filter((problem) => problem.skipped);
  const unknown = skipped.filter(({ reason, value }) => reason === UNKNOWN_LOCATION && value);
  return {
    all: [...skipped, ...problems.filter((problem) => !problem.skipped)],
    skipped: skipped.length,
    unknown: [...new Set(unknown.map(({ value }) => `${value}`))].slice(0, MOST_UNKNOWN),
  };
});

export const assumed = ({ notes }: FlowMapReport) =>
  html`<ul id="notes">
    ${notes.map((note) => html`<li>${plain(note)}</li>`)}
  </ul>`;

/** Whether each row of the file holds many flows, one in each of its cells. */
const isWide = ({ readOptions: { reshape } }: FlowMapReport) => !!(reshape?.matrix || reshape?.years);

export function problemsTitle(report: FlowMapReport): string {
  const { all, skipped } = sorted(report.problems);
  const noun = isWide(report) ? 'cell' : 'row';
  const doubted = all.length - skipped;
  const parts = [
    skipped && `${counted(skipped, noun)} left out`,
    doubted && `${counted(doubted, noun)} in doubt`,
  ];
  return parts.filter(Boolean).join(', ');
}

/** @param cells How many cells of a wide row have the problem. */
function inWords({ line, row, field, value, reason, skipped }: FileProblem, cells?: number): string {
  const whole = line ? `Line ${line}` : `Row ${row + 1}`;
  const where = cells ? `${counted(cells, 'cell')} of ${whole.toLowerCase()}` : whole;
  return `${where}${skipped ? ' left out' : ''}: ${reason} (${field ? `${field} is ` : ''}“${value ?? ''}”)`;
}

/** An unknown place at the head of a wide row would be told once for each of its cells. */
const alikeInRow = rememberEach((all: FileProblem[]) => [...group(all, (own) => inWords(own)).values()]);

/** The first sentences, and whether more follow. */
function listOf(report: FlowMapReport, most: number): { lines: string[]; hasMore: boolean } {
  const { all } = sorted(report.problems);
  if (!isWide(report))
    return { lines: all.slice(0, most).map((own) => inWords(own)), hasMore: all.length > most };
  const groups = alikeInRow(all);
  const lines = groups.slice(0, most).map((alike) => inWords(alike[0], alike.length));
  return { lines, hasMore: groups.length > most };
}

function meaningOf(text: string): string | [number, number] {
  const [, lat, lon] = /^(-?[\d.]+)[,\s]+(-?[\d.]+)$/.exec(text) ?? [];
  return lat ? [+lat, +lon] : text;
}

export function problems({ session, tools, refresh }: Form, report: FlowMapReport) {
  const { unknown } = sorted(report.problems);
  const { lines, hasMore } = listOf(report, tools.shownProblems);
  const define = (name: string) => (text: string) =>
    text && session.reread(answer({ aliases: { [name]: meaningOf(text) } }));
  function showMore() {
    tools.shownProblems += PROBLEMS_AT_ONCE;
    refresh();
  }
  return html`
    ${unknown.map((name) => entry(`“${name}” means`, '', define(name), { placeholder: 'A place, or latitude, longitude' }))}
    <ul id="problems">
      ${lines.map((line) => html`<li>${line}</li>`)}
    </ul>
    ${when(hasMore, () => buttons(button('Show more', showMore)))}
  `;
}
