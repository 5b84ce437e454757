import { lossWarnings } from '../map/flags/loss.js';
import { createFlowMap, type FlowMap, type FlowMapError, type FlowMapSpec } from '../map/index.js';
import { Status } from '../map/live/Status.js';
import type { Question } from '../read/types.js';
import { errorOf } from '../util/messages.js';
import {
  inTermsOfAttributes,
  misspellingsOf,
  phrasingFor,
  specOfAttributes,
  withAnswers,
} from './attributes.js';
import type { Details } from './events.js';
import { Markup } from './Markup.js';
import { UsersChanges } from './UsersChanges.js';

/** A tag's map, from when the tag enters a page until it leaves. */
export class Showing {
  map?: FlowMap;
  #status: Status;
  #markup: Markup;
  #changes = new UsersChanges();
  #turn = 0;
  /** An earlier update may still be reading when the tag is refused, and must not wipe that error. */
  #hasError = false;
  #warned: string[] = [];

  constructor(
    readonly element: HTMLElement,
    readonly container: HTMLElement,
  ) {
    this.#status = new Status(container);
    this.#markup = new Markup(element);
  }

  /** Shows what the tag says now. A later call overtakes this one. */
  async update(given: FlowMapSpec | string | undefined): Promise<void> {
    const turn = ++this.#turn;
    this.#hasError = false;
    const isLatest = () => turn === this.#turn;
    let spec: FlowMapSpec | undefined;
    try {
      spec = await this.#markup.specOf(given, specOfAttributes(this.element));
      if (!isLatest()) return;
      if (!spec) return this.#waitForData();
      const isDrawn = await (this.map ??= this.#createMap()).update(this.#changes.over(spec));
      if (isDrawn && isLatest()) this.#succeed(spec);
    } catch (error) {
      if (isLatest()) this.#fail(inTermsOfAttributes(error, this.element) as FlowMapError, spec);
    }
  }

  remove(): void {
    this.#turn++;
    this.#status.showEnd();
    this.map?.remove();
    this.map = undefined;
  }

  #createMap(): FlowMap {
    return createFlowMap(this.container, undefined, { status: false })
      .on('progress', ({ fraction }) => this.#hasError || this.#status.showProgress(fraction))
      .on('update', () => this.#hasError || this.#status.showEnd())
      .on('change', (detail) => {
        this.#changes.record(detail.member, detail.spec);
        this.#fire('change', detail);
      });
  }

  #waitForData(): void {
    this.remove();
    this.#advise([], undefined, []);
  }

  #succeed(spec: FlowMapSpec): void {
    const [own, phrasing] = [this.map!.getReport(), phrasingFor(this.element)];
    const report = {
      ...own,
      notes: own.notes.map((note) => phrasing.ofNote(note)),
      warnings: own.warnings.map((warning) => phrasing.ofWarning(warning)),
    };
    this.#advise(report.questions, spec, [...report.warnings, ...lossWarnings(report.summary)]);
    this.#fire('load', { report });
  }

  #fail(error: FlowMapError, spec: FlowMapSpec | undefined): void {
    this.#hasError = true;
    this.#status.showEnd(error);
    console.error(error, this.element);
    this.#advise(error.questions ?? [], spec, []);
    this.#fire('error', { error });
  }

  /** This is for the page's author. Its readers could not answer, and see none of it. */
  #advise(questions: Question[], spec: FlowMapSpec | undefined, warnings: string[]): void {
    const asked = questions.map((question) => withAnswers(question, spec?.read ?? {}));
    this.#warn([...misspellingsOf(this.element), ...warnings, ...asked]);
    if (questions.length) this.#fire('question', { questions });
  }

  /** The element lets the console point to one map among several. */
  #warn(texts: string[]): void {
    for (const text of texts)
      if (!this.#warned.includes(text)) console.warn(errorOf(text).message, this.element);
    this.#warned = texts;
  }

  #fire<Type extends keyof Details>(type: Type, detail: Details[Type]): void {
    this.element.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
