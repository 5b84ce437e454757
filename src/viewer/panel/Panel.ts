import { html, render } from 'lit-html';
import { LiveMap } from '../../map/live/LiveMap.js';
import type { FlowMap } from '../../map/live/types.js';
import { fileAt, PASTED, replaceRows } from '../document/Doc.js';
import { Session, type Screen } from '../document/Session.js';
import { assumed, problems, PROBLEMS_AT_ONCE, problemsTitle } from './assumed.js';
import { columns } from './columns.js';
import { askForCells } from './dialogs.js';
import { editing } from './edits.js';
import { button, buttons, fileButton, when } from './fields.js';
import { filters } from './filters.js';
import { focusKeeperOf, keepingFocus } from './focus.js';
import { Form, type Section, type Tools } from './Form.js';
import { baseMap, look } from './look.js';
import { notes, places } from './places.js';
import { suggest, suggestions } from './placeSearch.js';
import { Progress } from './Progress.js';
import { nextStep, question, summary } from './report.js';
import { saving, size } from './saving.js';
import { time } from './time.js';
import { errorInWords } from './wording.js';
import { wording } from './words.js';

const screenOf = (map: FlowMap): Screen => ({
  update: map.update.bind(map),
  getReport: map.getReport.bind(map),
  on: map.on.bind(map),
  off: map.off.bind(map),
  abortUpdate: () => LiveMap.abortUpdate(map),
});

/** Draws the session. Only the first steps show at first; all else is in sections that are drawn once opened. */
export class Panel {
  readonly session: Session;
  #tools: Tools = {
    openSections: new Set(),
    isEditing: false,
    filters: new Map(),
    shownProblems: PROBLEMS_AT_ONCE,
    size: {},
  };
  #progress: Progress;
  #keepMapsFocus = focusKeeperOf(() => this.map.leafletMap?.getContainer());
  /** The next step and the file's name when the panel was last drawn. */
  #drawn: { step?: object; name?: string } = {};

  constructor(
    readonly element: HTMLElement,
    readonly map: FlowMap,
  ) {
    this.session = new Session(screenOf(map), this.#draw);
    this.#progress = new Progress(this.session);
    map.on('progress', ({ fraction }) => this.#progress.showShare(fraction));
    element.addEventListener(
      'input',
      ({ target }) => this.#plan && suggest(this.#plan, target as HTMLInputElement),
    );
    this.#draw();
  }

  get #plan() {
    return LiveMap.planOf(this.map);
  }

  /** While changes are under way the fields are ahead of the document, and are left alone. */
  #draw = (): void => {
    const { session, element } = this;
    this.#progress.draw();
    if (session.isBusy) return;
    const { draft, spare, doc } = session;
    const [step, name] = [draft ?? spare, doc?.name];
    const [hasNewStep, hasNewFile] = [step && step !== this.#drawn.step, name !== this.#drawn.name];
    this.#drawn = { step, name };
    if (hasNewStep && draft && !draft.report.error!.missing) this.#tools.openSections.add('Columns');
    if (hasNewFile)
      Object.assign(this.#tools, { filters: new Map(), flow: undefined, movedPlace: undefined });
    document.body.dataset.theme = this.#plan?.spec.look.theme ?? 'light';
    keepingFocus(element, () => render(this.#template(), element));
    this.#keepMapsFocus();
    if (hasNewStep) element.querySelector('#next')!.scrollIntoView({ block: 'nearest' });
    else if (hasNewFile)
      for (const part of element.querySelectorAll('#summary, #question'))
        part.scrollIntoView({ block: 'nearest' });
  };

  #section: Section = (title, content, key = title) => {
    const { openSections } = this.#tools;
    const onClick = (event: Event) => {
      event.preventDefault();
      if (!openSections.delete(key)) openSections.add(key);
      this.#draw();
    };
    const isOpen = openSections.has(key);
    return html`<details .open=${isOpen}>
      <summary @click=${onClick}>${title}</summary>
      ${when(isOpen, () => html`<div class="fields">${content()}</div>`)}
    </details>`;
  };

  #intake() {
    const { session } = this;
    const doc = session.draft?.doc ?? session.doc;
    const paste = () => askForCells('', (text) => session.open([new File([text], PASTED)]));
    const editRows = async () =>
      askForCells(await fileAt(doc!, 'data')!.text(), (text) => session.reread(replaceRows(text)));
    return html`<div class="fields drop">
      <p>Drop a spreadsheet of flows anywhere. Nothing leaves your browser.</p>
      ${buttons(
        fileButton('Choose files', (files) => session.open(files)),
        button('Paste cells', paste),
        when(doc?.name === PASTED, () => button('Edit the rows', editRows)),
      )}
    </div>`;
  }

  /** About the draft, if there is one, and else about the map. */
  #reading(form: Form | undefined) {
    const { session } = this;
    const { doc, report } = session.draft ?? session;
    if (!doc || !report) return;
    const isOfMap = form && !session.draft;
    return html`
      ${when(isOfMap, () => summary(form!, report))}
      ${when(!isOfMap || !session.spare, () => question(session, report.questions, !!isOfMap))}
      ${when(isOfMap, () => html`<div id="title">${form!.words('Title', 'title')}</div>`)}
      <div class="sections">
        ${when(report.notes.length, () => this.#section('What was assumed', () => assumed(report)))}
        ${when(isOfMap && report.problems.length, () => this.#section(problemsTitle(report), () => problems(form!, report), 'problems'))}
        ${when(fileAt(doc, 'data'), () => this.#section('Columns', () => columns(session, doc, report, this.#section)))}
      </div>
    `;
  }

  #settings(form: Form) {
    const section = (title: string, content: (form: Form) => unknown) =>
      this.#section(title, () => content(form));
    return html`<div class="sections">
      ${section('Words', wording)} ${section('Look', look)} ${section('Filters', filters)}
      ${when(form.plan.input.rows.time, () => section('Time', time))} ${section('Places and zones', places)}
      ${section('Notes', notes)} ${section('Edits', editing)} ${section('Base map and view', baseMap)}
      ${section('Size to save', size)}
    </div>`;
  }

  #template() {
    const { session, map } = this;
    const { history, error } = session;
    const form = this.#plan && new Form(session, map, this.#plan, this.#tools, this.#draw, this.#section);
    return html`
      <div class="top">
        <h1>Map your own file</h1>
        ${button('Undo', () => session.undo(), { disabled: !history?.past.length && !session.draft })}
        ${button('Redo', () => session.redo(), { disabled: !history?.future.length })}
      </div>
      ${this.#intake()} ${nextStep(session)} ${this.#reading(form)} ${form && this.#settings(form)}
      ${suggestions}
      <div class="foot">
        <p id="error" role="alert" ?hidden=${!error}>${error && errorInWords(error)}</p>
        ${form && saving(form, () => this.#plan!, this.#progress.showShare)}
      </div>
    `;
  }
}
