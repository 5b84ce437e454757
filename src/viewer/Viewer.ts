import { readFlows, type ReadFlowsError, type ReadFlowsResult } from '../csv/index.js';
import type { RowTable } from '../data/RowTable.js';
import { finishInSlices, type Work } from '../util/work.js';
import { boundsOf, DEFAULT_SETTINGS, firstLook, lookAgain } from './data/firstLook.js';
import { sortFiles, type Files } from './data/sortFiles.js';
import { categoryColumns, summarise, tableOf } from './data/summarise.js';
import { byId } from './map/dom.js';
import type { FlowMap } from './map/FlowMap.js';
import { shownFlows } from './map/shownFlows.js';
import type { MapData, MapSettings } from './map/types.js';
import { Editing } from './panel/Editing.js';
import { showPlacesFile } from './panel/intake.js';
import { LookForm } from './panel/LookForm.js';
import { Pickers } from './panel/Pickers.js';
import { showError, showProgress, showResult } from './panel/report.js';
import { Search } from './panel/Search.js';
import { readPage } from './publish/page.js';

const SLICE = 12;

const titleOf = ({ name }: File) => name.replace(/(\.[a-z\d]{2,8}){1,2}$/i, '').replace(/_+/g, ' ');

/** Takes files to a map, and keeps the panel and the map in step. The map keeps the last file that worked. */
export class Viewer {
  readonly editing: Editing;
  #pickers = new Pickers(() => this.#attempt((signal) => this.#read(signal)));
  #form = new LookForm(
    (changes) => this.#change(changes),
    (name) => this.#attempt((signal) => this.#categorise(name, signal)),
  );
  #search = new Search((place) => this.#focus(place));
  #files: Files = {};
  /** What the map on screen was made of, unless it is a saved one. */
  #source?: { flows: File; table: RowTable; result: ReadFlowsResult; columns: string[] };
  /** A saved map's own, to go back to after its categories were switched off. */
  #stored?: MapData;
  /** The names of the settings that the user has changed. */
  #chosen = new Set<string>();
  /** The last file in which no table was found. */
  #unreadable?: File;
  #sample?: File;
  #running?: AbortController;

  constructor(readonly flowMap: FlowMap) {
    this.editing = new Editing(flowMap);
  }

  /** Shows a file unless the user has been quicker with their own. */
  openSample(file: File): void {
    if (!this.#running) this.open([(this.#sample = file)]);
  }

  open(files: File[]): void {
    this.#pickers.hide();
    this.#attempt(async (signal) => {
      const stored = files.length === 1 && (await readPage(files[0]));
      signal.throwIfAborted();
      if (!stored) return files.length > 1 ? this.#openPair(files, signal) : this.#openOne(files[0], signal);
      this.#show(stored.data, stored.settings, [stored.data.categoryName ?? []].flat());
      [this.#files, this.#source, this.#stored] = [{}, undefined, stored.data];
      showPlacesFile(false);
      showResult(files[0].name, stored.data);
    });
  }

  setPlaces(places?: File): void {
    this.#files = { ...this.#files, places };
    this.#pickers.reset((name) => !name.startsWith('places'));
    this.#attempt((signal) => this.#read(signal));
  }

  async #attempt(task: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.#running?.abort();
    const { signal } = (this.#running = new AbortController());
    showError();
    showProgress(0);
    try {
      await task(signal);
      await this.flowMap.layer?.whenRendered();
    } catch (error) {
      if (!signal.aborted) showError(error, (error as { fileName?: string }).fileName);
    }
    if (!signal.aborted) showProgress();
  }

  async #openPair(files: File[], signal: AbortSignal): Promise<void> {
    this.#files = await sortFiles(files, signal);
    this.#pickers.reset();
    return this.#read(signal);
  }

  /** One file may be a map of its own, or what the last one lacked. */
  async #openOne(file: File, signal: AbortSignal): Promise<void> {
    const last = this.#files;
    const flows = last.flows === this.#sample || last.flows === this.#unreadable ? undefined : last.flows;
    this.#files = { flows: file, places: last.flows ? undefined : last.places };
    this.#pickers.reset();
    try {
      await this.#read(signal);
    } catch (error) {
      const { missing } = error as ReadFlowsError;
      if (signal.aborted || !(missing === 'flows' || (missing && last.places))) throw error;
      if (missing === 'locations') {
        // The next month's trips have the same stations, but another file's ids may match them by chance.
        this.#files = { flows: file, places: last.places };
        return this.#read(signal, `The places are those of ${last.places!.name}.`);
      }
      this.#files = { flows, places: file };
      if (flows) return this.#read(signal);
      this.#pickers.hide();
      showPlacesFile(file);
      throw error;
    }
  }

  async #read(signal: AbortSignal, ...notes: string[]): Promise<void> {
    const { flows, places } = this.#files;
    showPlacesFile(flows && flows === this.#sample && !places ? false : places);
    if (!flows) return;
    const options = { ...this.#pickers.options, locations: places, signal, onProgress: showProgress };
    const result = await readFlows(flows, options).catch((error: ReadFlowsError) => {
      if (!error.columns && !places) this.#unreadable = flows;
      if (!signal.aborted) this.#pickers.show(error, !!places);
      if (!signal.aborted && !error.missing) byId<HTMLDetailsElement>('columns').open = true;
      throw Object.assign(error, signal.aborted ? {} : { fileName: flows.name });
    });
    const table = await inSlices(tableOf(result), signal);
    const columns = categoryColumns(table, result);
    const isSameFile = flows === this.#source?.flows;
    const category = columns.find((name) => isSameFile && name === this.flowMap.data.categoryName);
    const data = await inSlices(summarise(table, result.areas, category), signal);
    const last = this.flowMap.layer ? this.flowMap.settings : DEFAULT_SETTINGS;
    if (!isSameFile) this.#chosen.clear();
    const settings = isSameFile
      ? lookAgain(data, this.flowMap, this.#chosen)
      : firstLook(data, { ...last, title: titleOf(flows) });
    this.#show(data, settings, columns);
    [this.#source, this.#stored] = [{ flows, table, result, columns }, undefined];
    this.#pickers.show(result, 'locations' in result.data);
    showResult(flows.name, data, [...notes, ...result.notes], result.problems);
  }

  async #categorise(name: string | undefined, signal: AbortSignal): Promise<void> {
    const [source, stored] = [this.#source, this.#stored];
    const without = { categoryName: undefined, categories: undefined };
    const summed = source
      ? await inSlices(summarise(source.table, source.result.areas, name), signal)
      : { ...stored!, ...(!name && without) };
    this.editing.keep();
    const { places, waypoints } = this.flowMap.data;
    this.#show(
      { ...summed, places, waypoints },
      { ...this.flowMap.settings, category: null },
      source?.columns ?? [stored!.categoryName!],
    );
  }

  #show(data: MapData, settings: MapSettings, categoryColumns: string[]): void {
    this.flowMap.show({ data, settings });
    this.editing.follow();
    this.#form.show(data, settings, categoryColumns);
    this.#search.show(data, settings.place);
  }

  #change(changes: Partial<MapSettings>): void {
    for (const name in changes) this.#chosen.add(name);
    this.editing.keep();
    this.flowMap.update(changes);
    this.editing.follow();
    this.#form.enable(this.flowMap.data, this.flowMap.settings);
  }

  #focus(place: number | null): void {
    const { data, settings } = this.flowMap;
    if (place === settings.place) return;
    this.#change({
      place,
      bounds: boundsOf(data, shownFlows(data, { ...settings, place, time: null, loops: true })),
    });
  }
}

async function inSlices<T>(work: Work<T>, signal: AbortSignal): Promise<T> {
  const result = await finishInSlices(work, SLICE);
  signal.throwIfAborted();
  return result as T;
}
