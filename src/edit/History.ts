import type { LatLngLike } from '../data/types.js';
import type { LayerInternals } from '../leaflet/internals.js';

/** One entry of the layer's edits. With no value it is the data's own state. */
export type Edit =
  { of: 'moved'; key: string; value?: LatLngLike } | { of: 'bent'; key: number; value?: LatLngLike[] };

/** An edit that shows, but is not in the history yet. */
export interface PendingChange {
  show(edit: Edit): void;
  keep(): void;
  cancel(): void;
}

type Change = Record<'before' | 'after', Edit>;

/** Applies edits to the layer, and takes them back. */
export class History {
  #done: Change[] = [];
  #undone: Change[] = [];
  #data?: object;

  constructor(readonly internals: LayerInternals) {}

  begin(edit: Edit): PendingChange {
    const entries: ReadonlyMap<unknown, unknown> = this.internals.snapshot.state.edits[edit.of];
    const change = { before: { ...edit, value: entries.get(edit.key) } as Edit, after: edit };
    const data = this.#presentData();
    this.#apply(edit);
    return {
      show: (next) => this.#apply((change.after = next)),
      cancel: () => data === this.#presentData() && this.#apply(change.before),
      keep: () => {
        this.#dropIfStale();
        this.#done.push(change);
        this.#undone = [];
      },
    };
  }

  undo(): boolean {
    this.#dropIfStale();
    return this.#replay(this.#done, this.#undone, 'before');
  }

  redo(): boolean {
    this.#dropIfStale();
    return this.#replay(this.#undone, this.#done, 'after');
  }

  #apply({ of, key, value }: Edit): void {
    const { edits } = this.internals.snapshot.state;
    const entries = new Map<unknown, unknown>(edits[of]);
    if (value) entries.set(key, value);
    else entries.delete(key);
    this.internals.setEdits({ ...edits, [of]: entries });
  }

  #replay(from: Change[], to: Change[], side: keyof Change): boolean {
    const change = from.pop();
    if (!change) return false;
    to.push(change);
    this.#apply(change[side]);
    return true;
  }

  /** Stands for the rows of one `setData`, however often they are read again or added to. */
  #presentData(): object | undefined {
    return this.internals.snapshot.state.table.contents.batches[0]?.source;
  }

  /** `setData` discards the edits, so their history goes too. */
  #dropIfStale(): void {
    if (this.#presentData() !== this.#data)
      [this.#done, this.#undone, this.#data] = [[], [], this.#presentData()];
  }
}
