// What the viewer says about a file, and asks about it.
import { html } from 'lit-html';
import type { Rows } from '../../map/data/Rows.js';
import type { FlowMapReport } from '../../map/live/types.js';
import type { MapPlan } from '../../map/look/plan.js';
import { narrows } from '../../map/look/shownFlows.js';
import { numberWriter } from '../../map/look/words.js';
import { storedSums } from '../../map/spec/check.js';
import { asPercent } from '../../read/text.js';
import type { Question, Summary } from '../../read/types.js';
import { rememberEach } from '../../util/Memo.js';
import { answer } from '../document/reading.js';
import type { Draft, Session, Spare, Use } from '../document/Session.js';
import { shownBy } from '../shown.js';
import { button, buttons, fileButton, hint, when } from './fields.js';
import type { Form } from './Form.js';
import { counted, errorInWords, plain, shortened } from './wording.js';

/** One at a time, since an answer may settle the others. */
export function question(session: Session, [first, ...others]: Question[], isGuessed: boolean) {
  if (!first) return;
  const choices = first.choices.map(
    ({ label, options }, i) =>
      html`<button type="button" @click=${() => session.reread(answer(options))}>
        ${label}${when(isGuessed && !i, () => html` <small>as shown</small>`)}
      </button>`,
  );
  return html`<div id="question" class="card" role="group" aria-labelledby="asked">
    <p id="asked" aria-live="polite">${shortened(first.text)}</p>
    <div class="choices">${choices}</div>
    ${when(others.length, () => hint(`${counted(others.length, 'more question')} to come`))}
  </div>`;
}

function draftStep(session: Session, { doc, report: { error } }: Draft) {
  const { spare } = session;
  return html`<p>${errorInWords(error!)}</p>
    ${buttons(
      when(spare, () =>
        button(`Use the places of ${spare!.file.name}`, () => session.use('locations', [spare!.file])),
      ),
      when(error!.missing || doc.spec.locations, () =>
        fileButton('Choose the file of places', (files) => session.use('locations', files)),
      ),
      button('Cancel', () => session.dismiss()),
    )}`;
}

function spareStep(session: Session, { file, hasPolygons, awaitsFlows }: Spare) {
  const { doc } = session;
  const offer = (text: string, use: Use) => button(text, () => session.use(use, [file]));
  const hasFile = typeof doc?.spec.data === 'string';
  const advice = doc ? `Use it with ${doc.name}, or add another file of flows` : 'Now add the file of flows';
  const text = awaitsFlows
    ? `${file.name} holds places. ${advice}.`
    : `${doc?.name} has been mapped without ${file.name}. Should the map use it?`;
  return html`<p>${text}</p>
    ${buttons(
      when(hasFile, () => offer('As its places', 'locations')),
      when(doc && hasPolygons, () => [
        offer('As the base map', 'base.polygons'),
        offer('As zones', 'zones.polygons'),
      ]),
      button(awaitsFlows ? 'Cancel' : 'No', () => session.dismiss()),
    )}`;
}

/** What is still needed to make a map of a file. That is no error. */
export function nextStep(session: Session) {
  const { draft, spare } = session;
  const step = draft ? draftStep(session, draft) : spare && spareStep(session, spare);
  return html`<div id="next" class="card" role="status" ?hidden=${!step}>${step}</div>`;
}

/** The map adds up the flows that have the same ends, and its legend counts those sums. */
const countPairs = rememberEach(({ origin, dest, places }: Rows) => {
  const pairs = new Set<number>();
  for (let row = 0; row < origin.length; row++)
    if (origin[row] !== dest[row]) pairs.add(origin[row] * places.id.length + dest[row]);
  return pairs.size;
});

/** In the command's words. A saved page has no rows of a file, but only their sums. */
function countsInWords({ rows, flows, places }: Summary, isSaved: boolean): string {
  const found = `${counted(flows, 'flow')} between ${counted(places, 'place')}.`;
  return isSaved ? found : `${counted(rows, 'row')} gave ${found}`;
}

const write = numberWriter('en');
const figuresOfMap = (plan: MapPlan) => (narrows(plan) ? shownBy(plan).figures : []);

/** Someone who knows the data sees at once whether the total and the largest flow are right. */
export function summary({ session, plan }: Form, { summary: figures }: FlowMapReport) {
  const pairs = countPairs(plan.input.rows);
  const { flows, total, internal, largest, leftOut } = figures!;
  const ofMap = figuresOfMap(plan);
  const ofFile = ofMap.length ? ' in the file' : '';
  const rows = [
    ['Pairs', pairs !== flows && `${write(pairs)} from one place to another`],
    [`Total${ofFile}`, write(total)],
    ['Internal', internal && `${write(internal)} of that stays in its place`],
    [`Largest${ofFile}`, largest],
    ['Left out', leftOut && `${asPercent(leftOut)} of the data`],
    ...ofMap,
  ];
  return html`<div id="summary" role="status">
    <p><strong>${session.doc!.name}</strong>: ${countsInWords(figures!, !!storedSums(plan.given))}</p>
    <dl>
      ${rows.map(([name, text]) =>
        when(
          text,
          () =>
            html`<dt>${name}</dt>
              <dd>${text}</dd>`,
        ),
      )}
    </dl>
    ${plan.warnings.map((warning) => html`<p class="warning">${plain(warning)}</p>`)}
  </div>`;
}
