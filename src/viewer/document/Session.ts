import type { FlowMap, FlowMapError, FlowMapReport } from '../../map/live/types.js';
import { equal } from '../../util/equality.js';
import { fileAt, newDoc, setPlaces, setPolygons, type Action, type Doc } from './Doc.js';
import { History, type Step } from './History.js';
import { gathered, hasPolygons, leftOutWith, savedSpecIn, sortFiles } from './sortFiles.js';
import { Turns, type Request } from './Turns.js';
import { turnNotesAndBends, turnsFlows } from './turning.js';

export type Screen = Pick<FlowMap, 'update' | 'getReport' | 'on' | 'off'> & { abortUpdate(): void };

/** A document that is no map yet, for want of places or of the user's word on its columns. */
export interface Draft {
  doc: Doc;
  report: FlowMapReport;
}

/** A file of places that is at hand, and no part of the map until the user says so. */
export interface Spare {
  file: File;
  hasPolygons: boolean;
  /** It came alone, and the user has been asked for its flows. */
  awaitsFlows: boolean;
}

/** The members of the spec that a file of places can fill. */
export type Use = 'locations' | 'base.polygons' | 'zones.polygons';

/** What the user does on the map itself. Each hand edit and each choice of a place is a step of its own. */
const STEPS: Record<string, Step> = {
  view: { topic: 'view', keepsFuture: true },
  time: { topic: 'playing' },
};

const readingOf = (files: File[]) => `Reading ${files.length > 1 ? `${files.length} files` : files[0].name}`;

/**
 * Keeps the history and the screen in step. A document enters the history only once the screen has taken it, and
 * requests take their turns, so each is whole or refused. One that is cancelled counts as refused.
 */
export class Session {
  history?: History<Doc>;
  /** What the reader says of the present document. */
  report?: FlowMapReport;
  draft?: Draft;
  spare?: Spare;
  /** Why the last request was refused. */
  error?: FlowMapError;
  #turns = new Turns();
  /** That of the request whose turn it is. */
  #signal = new AbortController().signal;

  /** @param onChange Called when work starts, and when any of the above has changed. */
  constructor(
    readonly screen: Screen,
    readonly onChange: () => void,
  ) {
    screen.on('change', ({ spec, member }) => {
      this.history = this.history!.with({ ...this.doc!, spec }, STEPS[member]);
      onChange();
    });
  }

  get doc(): Doc | undefined {
    return this.history?.present;
  }

  get isBusy(): boolean {
    return this.#turns.isBusy;
  }

  /** What is under way, if it can be cancelled. */
  get work(): string | undefined {
    return this.#turns.label;
  }

  change(action: Action, step?: Step): Promise<void> {
    return this.run(async () => {
      const doc = action(this.doc!);
      if (equal(doc, this.doc)) return;
      await this.#commit(doc, step);
      // A draft of the same file would bring back what was before this change.
      if (this.draft && this.#isOfPresent(this.draft.doc)) this.draft = undefined;
    });
  }

  /** A change to the reading, which is the draft's if there is one. */
  reread(action: Action): Promise<void> {
    return this.#read('Reading the file again', () => this.#offer(action(this.draft?.doc ?? this.doc!)));
  }

  /** A draft is the last thing that the user did, and so the first to go. */
  undo(): Promise<void> {
    return this.#travel('Undoing', (history) => (this.draft ? history : history.undone()));
  }

  redo(): Promise<void> {
    return this.#travel('Redoing', (history) => history.redone());
  }

  /** It does not wait for a read that is under way. */
  open(files: File[]): Promise<void> {
    const overtaken = this.#turns.cancel(({ isRead }) => isRead);
    return this.#read(readingOf(files), async () => {
      const all = await gathered(files);
      try {
        await (all.length === 1 ? this.#openOne(all[0]) : this.#openTogether(all));
      } catch (error) {
        this.#signal.throwIfAborted();
        // These files are no new map, so the user still wants the last, perhaps for these very places.
        for (const { task } of overtaken) await task(this.#signal);
        if (all.length > 1 || (error as FlowMapError).missing !== 'flows') throw error;
        await this.#takePlaces(all[0]);
      }
    });
  }

  /** @param files One file, or the parts of a shapefile. */
  use(use: Use, files: File[]): Promise<void> {
    return this.#read(readingOf(files), async () => {
      const [file] = await gathered(files);
      if (use === 'locations') await this.#offer(setPlaces(file)(this.draft?.doc ?? this.doc!));
      else await this.#commit(setPolygons(use, file)(this.doc!));
      this.spare = undefined;
    });
  }

  /** Forgets the draft, the spare file and the error. */
  dismiss(): Promise<void> {
    return this.run(() => (this.draft = this.spare = undefined));
  }

  refuse(error: unknown): Promise<void> {
    return this.run(() => Promise.reject(error));
  }

  /** Stops all long work, and leaves the map as it was. */
  cancel(): void {
    this.#turns.cancel();
  }

  /**
   * Runs a task after those before it. What it throws becomes the `error`.
   * @param label What it does, if it can be cancelled.
   */
  run(task: Request['task'], label?: string): Promise<void> {
    return this.#request({ task, label });
  }

  #read(label: string, task: Request['task']): Promise<void> {
    return this.#request({ task, label, isRead: true });
  }

  async #request(request: Request): Promise<void> {
    const done = this.#turns.add(request, (signal) => this.#take(request, signal));
    this.onChange();
    await done;
    this.onChange();
  }

  async #take({ task }: Request, signal: AbortSignal): Promise<void> {
    const { report, draft, spare } = this;
    [this.#signal, this.error] = [signal, undefined];
    try {
      await task(signal);
    } catch (error) {
      if (!signal.aborted) this.error = error as FlowMapError;
      else if (this.report === report) Object.assign(this, { draft, spare });
    }
  }

  #isOfPresent(doc: Doc, member = 'data'): boolean {
    return !!this.doc && fileAt(doc, member) === fileAt(this.doc, member);
  }

  /** Resolves when the screen has taken the document, which is long before a large one is drawn. */
  async #show({ spec, files }: Doc, signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    let onUpdate!: () => void;
    let onAbort!: () => void;
    const taken = new Promise<void>((resolve, reject) => {
      onUpdate = () => resolve();
      onAbort = () => {
        this.screen.abortUpdate();
        reject(signal!.reason);
      };
    });
    this.screen.on('update', onUpdate);
    signal?.addEventListener('abort', onAbort);
    try {
      await Promise.race([taken, this.screen.update(spec, { files })]);
    } finally {
      this.screen.off('update', onUpdate);
      signal?.removeEventListener('abort', onAbort);
    }
    this.report = this.screen.getReport();
  }

  async #commit(doc: Doc, step?: Step): Promise<void> {
    const before = this.#isOfPresent(doc) && this.report?.readOptions;
    await this.#show(doc, this.#signal);
    // Only the reader can tell which way the flows run, since it guesses what the document leaves open.
    const next = before && turnsFlows(before, this.report!.readOptions) ? turnNotesAndBends(doc) : doc;
    if (!equal(next, doc)) await this.#show(next);
    this.history = this.history?.with(next, step) ?? new History(next);
  }

  #travel(label: string, move: (history: History<Doc>) => History<Doc>): Promise<void> {
    return this.run(async () => {
      const next = this.history && move(this.history);
      if (next !== this.history) await this.#show(next!.present, this.#signal);
      [this.history, this.draft] = [next, undefined];
    }, label);
  }

  /** Commits a document, or keeps it as the draft if the user can still make a map of it. */
  async #offer(doc: Doc): Promise<void> {
    try {
      if (!equal(doc, this.doc)) await this.#commit(doc);
      this.draft = undefined;
    } catch (error) {
      const { columns, missing } = error as FlowMapError;
      const hasNewFile = !this.#isOfPresent(doc) || !this.#isOfPresent(doc, 'locations');
      const canBeMended = missing === 'locations' || (!missing && !!columns && hasNewFile);
      if (!canBeMended) throw error;
      this.draft = { doc, report: this.screen.getReport() };
    }
  }

  async #openTogether(files: File[]): Promise<void> {
    await this.#offer(newDoc(...(await sortFiles(files, this.#signal)), this.doc));
    this.spare = undefined;
  }

  async #openOne(file: File): Promise<void> {
    const spec = await savedSpecIn(file);
    if (spec) {
      await this.#commit({ spec, files: {}, name: file.name });
      this.draft = this.spare = undefined;
      return;
    }
    await this.#offer(newDoc(file, undefined, this.doc));
    await this.#findPlaces();
  }

  async #takePlaces(file: File): Promise<void> {
    const needy = this.draft?.doc ?? ((await this.#mapLacks(file)) ? this.doc : undefined);
    if (needy) await this.#offer(setPlaces(file)(needy));
    this.spare = needy
      ? undefined
      : { file, hasPolygons: await hasPolygons(file, this.#signal), awaitsFlows: true };
  }

  /** Whether the map goes by known names, and these places would bring back rows that it leaves out. */
  async #mapLacks(places: File): Promise<boolean> {
    const { doc, report } = this;
    const [flows, leftOut] = [doc && fileAt(doc, 'data'), report?.summary?.leftOut];
    if (!doc || !flows || !leftOut || !report?.readOptions.places) return false;
    const options = { ...setPlaces(places)(doc).spec.read, signal: this.#signal };
    return (await leftOutWith(flows, places, options)) < leftOut;
  }

  /** For new flows. Another file's ids may match them by chance, so only places that waited for them are joined. */
  async #findPlaces(): Promise<void> {
    const { spare } = this;
    const lacksPlaces = this.draft?.report.error?.missing === 'locations';
    if (spare?.awaitsFlows && lacksPlaces) return this.#takePlaces(spare.file);
    const last = lacksPlaces && this.doc && fileAt(this.doc, 'locations');
    if (spare?.awaitsFlows) this.spare = { ...spare, awaitsFlows: false };
    else this.spare = last ? { file: last, hasPolygons: false, awaitsFlows: false } : undefined;
  }
}
