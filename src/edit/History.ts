import type { LatLngLike } from '../data/types.js';
import type { Engine } from '../leaflet/Engine.js';

/** One entry of the placement, before and after an edit. Undefined is the data's own state. */
export interface Change<K = unknown, V = unknown> {
  store: Map<K, V>;
  key: K;
  before?: V;
  after?: V;
}

/** Applies edits to the layer's placement, and takes them back. */
export class History {
  #done: Change[] = [];
  #undone: Change[] = [];
  #data?: object;

  constructor(readonly engine: Engine) {}

  ofPlace(key: string): Change<string, LatLngLike> {
    const store = this.engine.model.placement.moved;
    return { store, key, before: store.get(key) };
  }

  ofFlow(flow: number): Change<number, LatLngLike[]> {
    const { placement, table } = this.engine.model;
    const key = table.firstRows[flow];
    return { store: placement.bent, key, before: placement.bent.get(key) };
  }

  show({ store, key }: Change, value: unknown): void {
    if (value === undefined) store.delete(key);
    else store.set(key, value);
    this.engine.moved();
  }

  record(change: Change): void {
    this.#dropIfStale();
    this.#done.push(change);
    this.#undone = [];
  }

  undo(): boolean {
    this.#dropIfStale();
    return this.#replay(this.#done, this.#undone, 'before');
  }

  redo(): boolean {
    this.#dropIfStale();
    return this.#replay(this.#undone, this.#done, 'after');
  }

  #replay(from: Change[], to: Change[], side: 'before' | 'after'): boolean {
    const change = from.pop();
    if (!change) return false;
    to.push(change);
    this.show(change, change[side]);
    return true;
  }

  /** `setData` discards the edits, so their history goes too. */
  #dropIfStale(): void {
    const [data] = this.engine.model.table.sources;
    if (data !== this.#data) [this.#done, this.#undone, this.#data] = [[], [], data];
  }
}
