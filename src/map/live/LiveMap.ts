import { fail, oneOf, throwLater } from '../../util/messages.js';
import { requireFunction } from '../../util/values.js';
import { requireColumn } from '../data/filter.js';
import type { Reader, ReaderReport } from '../data/input.js';
import { Loader } from '../data/Loader.js';
import { rankColumn } from '../data/sums.js';
import type { Screen } from '../figure/sheet.js';
import type { World } from '../geography/world.js';
import { planMap, type MapPlan } from '../look/plan.js';
import { listTimes } from '../look/timing.js';
import { checkSpec, copySpec } from '../spec/check.js';
import type { FlowMapSpec } from '../spec/types.js';
import { Display } from './Display.js';
import { fetchFile } from './fetchFile.js';
import type { UsersChange } from './Scene.js';
import { Status } from './Status.js';
import type {
  FlowMap,
  FlowMapError,
  FlowMapEvents,
  FlowMapExportOptions,
  FlowMapFormat,
  CreateFlowMapOptions,
  FlowMapReport,
  FlowMapUpdateOptions,
} from './types.js';

/** The heavy parts. A saved page needs neither the reader nor the export, and has its own land. */
export interface Services {
  reader?: Reader;
  loadWorld(): Promise<World | undefined>;
  exportAs?(
    format: FlowMapFormat,
    plan: MapPlan,
    options: FlowMapExportOptions & { screen?: Screen },
  ): Promise<Blob>;
}

type Listener = (event: never) => void;

const FORMATS: FlowMapFormat[] = ['svg', 'png', 'gif', 'html'];
const EVENTS: (keyof FlowMapEvents)[] = ['change', 'update', 'error', 'progress'];
/** In pixels. A container that is smaller is hidden or about to grow, and says nothing of a figure's size. */
const LEAST_SIDE = 100;

export class LiveMap implements FlowMap {
  readonly ready: Promise<boolean>;
  #services: Services;
  #loader: Loader;
  #display: Display;
  #status?: Status;
  #files: FlowMapUpdateOptions['files'];
  #running?: AbortController;
  #outcome: { read?: Partial<ReaderReport>; error?: FlowMapError } = {};
  #listeners = new Map(EVENTS.map((type) => [type, new Set<Listener>()]));
  #isRemoved = false;

  constructor(
    container: HTMLElement,
    spec: FlowMapSpec | undefined,
    options: CreateFlowMapOptions,
    services: Services,
  ) {
    this.#services = services;
    this.#loader = new Loader(services.reader);
    this.#files = options.files;
    this.#display = new Display(container, (change) => this.#follow(change));
    if (options.status ?? true) this.#status = new Status(this.#display.frame.root);
    this.ready = spec === undefined ? Promise.resolve(false) : this.update(spec);
    // The error shows in the container, so a page need not wait for it.
    if (this.#status) this.ready.catch(() => {});
  }

  /** For the viewer, which offers choices from all that a map knows. */
  static planOf(map: FlowMap): MapPlan | undefined {
    return (map as LiveMap).#plan;
  }

  /** For the viewer, whose user may cancel a read. The update then ends as one that was overtaken. */
  static abortUpdate(map: FlowMap): void {
    (map as LiveMap).#running?.abort();
  }

  get leafletMap() {
    return this.#display.shown?.stage.map;
  }

  get layer() {
    return this.#display.shown?.scene.layer;
  }

  get #plan(): MapPlan | undefined {
    return this.#display.shown?.plan;
  }

  async update(given: FlowMapSpec, { files = this.#files }: FlowMapUpdateOptions = {}): Promise<boolean> {
    if (this.#isRemoved) fail('this map has been removed.');
    this.#running?.abort();
    const { signal } = (this.#running = new AbortController());
    const onProgress = (fraction: number) => signal.aborted || this.#showProgress(fraction);
    let read: ReaderReport | undefined;
    try {
      const spec = checkSpec(given);
      const input = await this.#loader.load(spec, { open: fetchFile, files, signal, onProgress });
      read = input.report;
      signal.throwIfAborted();
      const plan = planMap(spec, input, this.#plan);
      const world = plan.spec.base.land ? await this.#services.loadWorld() : undefined;
      signal.throwIfAborted();
      this.#display.show(plan, world);
    } catch (error) {
      // A page that has just made the map can still add its listeners.
      await undefined;
      if (signal.aborted) return false;
      this.#end(read ?? (error as FlowMapError), error as FlowMapError);
      throw error;
    }
    this.#files = files;
    this.#end(read);
    await this.layer?.whenRendered();
    return true;
  }

  getSpec({ complete = false } = {}): FlowMapSpec | undefined {
    const plan = this.#plan;
    return plan && copySpec(complete ? plan.spec : plan.given);
  }

  getReport(): FlowMapReport {
    const { read = {}, error } = this.#outcome;
    const { summary, notes = [], questions = [], problems = [], readOptions = {} } = read;
    const { columns = [], locationColumns = [], sheets = [] } = read;
    const warnings = error ? [] : (this.#plan?.warnings ?? []);
    return {
      error,
      summary,
      notes,
      warnings,
      questions,
      problems,
      readOptions,
      columns,
      locationColumns,
      sheets,
    };
  }

  getValues(column: string) {
    const { rows } = this.#requirePlan().input;
    const { cells, totals } = rankColumn(rows, column, requireColumn(rows, column, 'getValues'));
    return cells.map((value, index) => ({ value, total: totals[index] }));
  }

  getTimes() {
    const { input, spec } = this.#requirePlan();
    return listTimes(input.rows, spec.time, spec.locale);
  }

  setEditing(isEditing: boolean): this {
    this.#display.setEditing(isEditing);
    return this;
  }

  async export(format: FlowMapFormat, options: FlowMapExportOptions = {}): Promise<Blob> {
    oneOf('format', format, FORMATS);
    if (!this.#plan) await this.ready;
    const size = format === 'html' ? {} : this.#sizeFor(options);
    const screen = this.#display.frame.screenFor(size);
    return this.#services.exportAs!(format, this.#requirePlan(), { ...options, ...size, screen });
  }

  on<Type extends keyof FlowMapEvents>(type: Type, listener: (event: FlowMapEvents[Type]) => void): this {
    requireFunction('a listener', listener);
    this.#listeners.get(oneOf('event', type, EVENTS))!.add(listener);
    return this;
  }

  off<Type extends keyof FlowMapEvents>(type: Type, listener: (event: FlowMapEvents[Type]) => void): this {
    this.#listeners.get(type)?.delete(listener);
    return this;
  }

  remove(): void {
    this.#isRemoved = true;
    this.#running?.abort();
    this.#display.remove();
    this.#loader = new Loader();
  }

  #requirePlan(): MapPlan {
    return this.#plan ?? fail('no map is shown.');
  }

  #sizeFor({ width, height }: FlowMapExportOptions): Pick<FlowMapExportOptions, 'width' | 'height'> {
    const { offsetWidth: x, offsetHeight: y } = this.#display.frame.root;
    if (Math.min(x, y) < LEAST_SIDE) return { width, height };
    return { width: width ?? ((height ?? y) * x) / y, height: height ?? ((width ?? x) * y) / x };
  }

  #emit<Type extends keyof FlowMapEvents>(type: Type, event: FlowMapEvents[Type]): void {
    for (const listener of [...this.#listeners.get(type)!]) {
      try {
        listener(event as never);
      } catch (error) {
        throwLater(error);
      }
    }
  }

  #showProgress(fraction: number): void {
    this.#status?.showProgress(fraction);
    this.#emit('progress', { fraction });
  }

  #end(read: Partial<ReaderReport> | undefined, error?: FlowMapError): void {
    this.#outcome = { read, error };
    this.#status?.showEnd(error);
    if (error) this.#emit('error', { error });
    else this.#emit('update', { spec: this.getSpec()! });
  }

  #follow(change: UsersChange): void {
    const plan = this.#plan!;
    this.#display.follow(planMap({ ...plan.given, ...change }, plan.input, plan));
    this.#emit('change', { spec: this.getSpec()!, member: Object.keys(change)[0] as keyof UsersChange });
  }
}
