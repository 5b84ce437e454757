// The reader's notes, and the rows that it left out.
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

export function problemsTitle({ problems }: FlowMapReport): string {
  const { all, skipped } = sorted(problems);
  const doubted = all.length - skipped;
  const parts = [
    skipped && `${counted(skipped, 'row')} left out`,
    doubted && `${counted(doubted, 'row')} in doubt`,
  ];
  return parts.filter(Boolean).join(', ');
}

function inWords({ line, row, field, value, reason, skipped }: FileProblem): string {
  const where = line ? `Line ${line}` : `Row ${row + 1}`;
  return `${where}${skipped ? ' left out' : ''}: ${reason} (${field ? `${field} is ` : ''}“${value ?? ''}”)`;
}

function meaningOf(text: string): string | [number, number] {
  const [, lat, lon] = /^(-?[\d.]+)[,\s]+(-?[\d.]+)$/.exec(text) ?? [];
  return lat ? [+lat, +lon] : text;
}

export function problems({ session, tools, refresh }: Form, report: FlowMapReport) {
  const { all, unknown } = sorted(report.problems);
  const define = (name: string) => (text: string) =>
    text && session.reread(answer({ aliases: { [name]: meaningOf(text) } }));
  function showMore() {
    tools.shownProblems += PROBLEMS_AT_ONCE;
    refresh();
  }
  return html`
    ${unknown.map((name) => entry(`“${name}” means`, '', define(name), { placeholder: 'A place, or latitude, longitude' }))}
    <ul id="problems">
      ${all.slice(0, tools.shownProblems).map((own) => html`<li>${inWords(own)}</li>`)}
    </ul>
    ${when(all.length > tools.shownProblems, () => buttons(button('Show more', showMore)))}
  `;
}
