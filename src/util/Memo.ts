import { equal, sameItems } from './equality.js';

interface Run {
  inputs: unknown[];
  result: unknown;
}

/**
 * The stages of one derivation. A stage whose inputs are those of the derivation before is not run again.
 * The earlier memo is only read, so a derivation that throws leaves no trace.
 */
export class Memo {
  #runs = new Map<object, Run[]>();
  #earlier?: Map<object, Run[]>;

  constructor(earlier?: Memo) {
    this.#earlier = earlier && earlier.#runs;
  }

  /** A stage may be run any number of times, and is known by its inputs alone. */
  run<I extends unknown[], R>(stage: (...inputs: I) => R, ...inputs: I): R {
    return this.#remember(stage, inputs, () => stage(...inputs));
  }

  /** Keeps the earlier result if the new one equals it, so that the stages after it need not run. */
  settle<I extends unknown[], R>(stage: (...inputs: I) => R, ...inputs: I): R {
    const last = this.#lastOf<R>(stage);
    return this.#remember(stage, inputs, () => {
      const result = stage(...inputs);
      return equal(last, result) ? (last as R) : result;
    });
  }

  /** Hands the stage its earlier result, which it may build on but must not change. */
  resume<I extends unknown[], R>(stage: (last: NoInfer<R> | undefined, ...inputs: I) => R, ...inputs: I): R {
    const last = this.#lastOf<R>(stage);
    return this.#remember(stage, inputs, () => stage(last, ...inputs));
  }

  /** Lets go of the derivation before. */
  close(): void {
    this.#earlier = undefined;
  }

  /** A stage has an earlier result only if a derivation runs it once, so a second use needs a function of its own. */
  #lastOf<R>(stage: object): R | undefined {
    if (this.#runs.has(stage)) throw new Error('A stage that settles or resumes is used twice.');
    return this.#earlier?.get(stage)?.[0].result as R | undefined;
  }

  #remember<R>(stage: object, inputs: unknown[], compute: () => R): R {
    const runs = this.#runs.get(stage) ?? [];
    const known = [...runs, ...(this.#earlier?.get(stage) ?? [])];
    const run = known.find((own) => sameItems(own.inputs, inputs)) ?? { inputs, result: compute() };
    this.#runs.set(stage, [...runs, run]);
    return run.result as R;
  }
}

/** A function that gives its last result again for the same arguments. */
export function rememberLast<I extends unknown[], R>(compute: (...inputs: I) => R): (...inputs: I) => R {
  let last: { inputs: I; result: R } | undefined;
  return (...inputs) => {
    if (!last || !sameItems(last.inputs, inputs)) last = { inputs, result: compute(...inputs) };
    return last.result;
  };
}

/** A function of one object that runs once for each, and does not keep the object alive. */
export function rememberEach<K extends object, R>(compute: (key: K) => R): (key: K) => R {
  const results = new WeakMap<K, R>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as R;
  };
}
