import { FeatureFactory, type FeatureOwner, type FlowLink } from '../data/FeatureFactory.js';
import { flowsOfFeatures } from '../data/findFlows.js';
import { ON } from '../data/flags.js';
import type { FlowFeature, FlowLocation } from '../data/types.js';
import { Memo } from '../util/Memo.js';
import { visitAll } from '../util/messages.js';
import { initialState, select } from './changes.js';
import { deriveData, flagsOf, type Data } from './deriveData.js';
import { deriveScenes, type Snapshot } from './deriveScenes.js';
import { endLabelsOf, locationOf } from './places.js';
import type { Rules, State } from './State.js';

export type Task = () => void;

/** What an update does outside the store. */
export interface Consequences {
  /** Bring the page in line with the new state. Updates that they cause wait until all have run. */
  effects: Task[];
  /** Fire events. An update from a listener is an ordinary later update. */
  events: Task[];
}

/** Does all that may throw, the page's callbacks included, and changes nothing. */
export type Prepare<R extends Rules> = (next: Snapshot<R>, previous: Snapshot<R>, memo: Memo) => Consequences;

/** @param effects Takes further effects, which run first and only if the change is not refused. */
export type Change<R extends Rules> = (state: State<R>, effects: Task[]) => Partial<State<R>>;

/** Holds the one state. An update is derived first and swapped in last, so it is whole or refused. */
export class Store<R extends Rules = Rules> implements FeatureOwner {
  readonly features = new FeatureFactory(this);
  #memo = new Memo();
  #snapshot: Snapshot<R>;
  #draft?: { state: State<R>; data?: Data<R> };
  #isChanging = false;
  #deferred: Change<R>[] = [];
  #queue: Task[] = [];
  #prepare: Prepare<R>;

  constructor(settings: R, prepare: Prepare<R>) {
    this.#prepare = prepare;
    this.#snapshot = this.#derive(initialState(settings), this.#memo);
    this.#draft = undefined;
  }

  get snapshot(): Snapshot<R> {
    return this.#snapshot;
  }

  /** A callback that runs during an update sees the state that it is asked about. */
  get state(): State<R> {
    return (this.#draft ?? this.#snapshot).state;
  }

  /** The same for what is derived from the rows, except in the filter, which that depends on. */
  get data(): Data<R> {
    return this.#draft?.data ?? this.#snapshot;
  }

  /** Throws if the change is refused, and then nothing has changed; or after it, with the error of a listener. */
  update(change: Change<R>): void {
    if (this.#isChanging) return void this.#deferred.push(change);
    visitAll(this.#tasksOf(this.#attempt(change)), (task) => task());
  }

  isSelected({ lineage, sample, sum }: FlowLink): boolean {
    const { state } = this;
    const selection = sum ? flagsOf(state, 'selection') : state.selection;
    return lineage === state.table.lineage && !!(selection[sample] & ON);
  }

  setSelected(feature: FlowFeature, selected: boolean): void {
    const mode = selected ? 'SELECTION_ADD' : 'SELECTION_SUBTRACT';
    this.update((state) => select(state, flowsOfFeatures(state.table, [feature]), mode));
  }

  location(key: string): FlowLocation | undefined {
    const place = this.data.state.table.sites.placeOf(key);
    return place < 0 ? undefined : locationOf(this.data, place);
  }

  endLabels(feature: FlowFeature): [string, string] {
    return [...endLabelsOf(this.state, feature)];
  }

  #attempt(change: Change<R>): Consequences {
    this.#isChanging = true;
    try {
      return this.#swap(change);
    } catch (error) {
      this.#isChanging = false;
      this.#deferred = [];
      throw error;
    }
  }

  *#tasksOf({ effects, events }: Consequences): Generator<Task> {
    yield* effects;
    this.#isChanging = false;
    this.#queue = this.#queue.concat(
      events,
      this.#deferred.splice(0).map((later) => () => this.update(later)),
    );
    // An update from a listener drains the same queue, so events keep the order of their updates.
    while (this.#queue.length) yield this.#queue.shift()!;
  }

  #swap(change: Change<R>): Consequences {
    const previous = this.#snapshot;
    const first: Task[] = [];
    const patch = change(previous.state, first);
    const differs = Object.entries(patch).some(
      ([key, value]) => previous.state[key as keyof State] !== value,
    );
    if (!differs) return { effects: first, events: [] };
    try {
      const memo = new Memo(this.#memo);
      const next = this.#derive({ ...previous.state, ...patch }, memo);
      const { effects, events } = this.#prepare(next, previous, memo);
      memo.close();
      [this.#snapshot, this.#memo] = [next, memo];
      return { effects: first.concat(effects), events };
    } finally {
      this.#draft = undefined;
    }
  }

  #derive(state: State<R>, memo: Memo): Snapshot<R> {
    this.#draft = { state };
    const data = deriveData(state, memo, this.features);
    this.#draft = { state, data };
    return deriveScenes(data, memo, this.features);
  }
}
