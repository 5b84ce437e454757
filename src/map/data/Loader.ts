import type { FeatureCollection } from 'geojson';
import type { FlowSource } from '../../read/types.js';
import { equal } from '../../util/equality.js';
import { withoutBigInt } from '../../util/values.js';
import { storedSums } from '../spec/check.js';
import type { FlowMapSpec, MapSource } from '../spec/types.js';
import type { MapInput, Reader } from './input.js';
import { rowsOfSums } from './Rows.js';
import { storedReport } from './storedReport.js';

export interface LoadOptions {
  /** Gives what a name in the spec stands for: the answer to a URL, or a file at a path. */
  open(name: string, signal?: AbortSignal): FlowSource | Promise<FlowSource>;
  /** Files that are at hand, by their names. */
  files?: Readonly<Record<string, Blob>>;
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

/** `equal` counts depth up to a limit from this, and the points of GeoJSON lie deeper than options do. */
const DEEP_ENOUGH = -4;

type Flows = Pick<MapInput, 'rows' | 'report' | 'polygons'>;

/** A result, and all that it depends on. */
interface Kept<T> {
  key: unknown[];
  result: T;
}

const fileAt = (source: unknown, { files = {} }: LoadOptions) =>
  typeof source === 'string' && Object.hasOwn(files, source) ? files[source] : undefined;

/** Rows, columns and GeoJSON go through the reader as JSON, so they get the guesses that a file gets. */
async function bytesOf(source: MapSource, options: LoadOptions): Promise<FlowSource> {
  if (typeof source === 'string') return fileAt(source, options) ?? options.open(source, options.signal);
  if ('text' in source) return source.text;
  return JSON.stringify('columns' in source ? source.columns : source, (_, value) => withoutBigInt(value));
}

/** Lets an error say which of the spec's sources it is about. */
async function blaming<T>(member: string, source: unknown, task: () => Promise<T>): Promise<T> {
  try {
    return await task();
  } catch (error) {
    const blame = { member, ...(typeof source === 'string' && { fileName: source }) };
    throw error instanceof Error && !('member' in error) ? Object.assign(error, blame) : error;
  }
}

/** Reads a spec's sources, and keeps the last of each so that only a change of it is read again. */
export class Loader {
  #kept = new Map<string, Kept<unknown>[]>();

  constructor(readonly reader?: Reader) {}

  async load(spec: FlowMapSpec, options: LoadOptions): Promise<MapInput> {
    const { data, locations, read = {}, base, zones } = spec;
    const key = [...[data, locations].map((source) => fileAt(source, options) ?? source), read];
    const flows = await this.#keep('data', key, () => this.#flows(spec, options));
    const given = base?.polygons;
    return {
      ...flows,
      polygons: given === undefined ? flows.polygons : await this.#polygons('base.polygons', given, options),
      zonePolygons: await this.#polygons(
        'zones.polygons',
        !!zones && 'polygons' in zones && zones.polygons,
        options,
      ),
    };
  }

  async #keep<T>(member: string, key: unknown[], find: () => Promise<T>): Promise<T> {
    const kept = (this.#kept.get(member) ?? []) as Kept<T>[];
    const found = kept.find((own) => key.every((part, i) => equal(own.key[i], part, DEEP_ENOUGH)));
    const used = found ?? { key, result: await find() };
    // The one before stays too: it is on screen if this update is refused, and an undo goes back to it.
    this.#kept.set(member, [used, ...kept.filter((own) => own !== used)].slice(0, 2));
    return used.result;
  }

  async #flows(spec: FlowMapSpec, options: LoadOptions): Promise<Flows> {
    const sums = storedSums(spec);
    if (sums) return { rows: rowsOfSums(sums), report: storedReport(sums) };
    const { signal, onProgress } = options;
    const bytes = (member: 'data' | 'locations') =>
      spec[member] && blaming(member, spec[member], () => bytesOf(spec[member] as MapSource, options));
    const [source, locations] = await Promise.all([bytes('data'), bytes('locations')]);
    const { rows, result } = await blaming('data', spec.data, () =>
      this.reader!.flows(source!, { ...spec.read, locations, signal, onProgress }).catch((error) => {
        const isOfPlaces = error?.member === 'locations' && typeof spec.locations === 'string';
        throw isOfPlaces ? Object.assign(error, { fileName: spec.locations }) : error;
      }),
    );
    // eslint-disable-next-line @typescript-eslint/no-unused-vars
    const { data, layerOptions, areas, ...report } = result;
    return { rows, report, polygons: areas };
  }

  async #polygons(member: string, source: MapSource | false, options: LoadOptions) {
    if (!source) return;
    return this.#keep(member, [fileAt(source, options) ?? source], async () => {
      if (!this.reader) return source as FeatureCollection;
      return blaming(member, source, async () =>
        this.reader!.polygons(await bytesOf(source, options), options.signal),
      );
    });
  }
}
