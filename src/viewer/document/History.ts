export interface Step {
  /** Steps in a row with one topic, such as the letters of a title, are undone as one. */
  topic?: string;
  /** Looking around is no reason to lose what could be redone. */
  keepsFuture?: boolean;
}

/** The states before and after the present one. It never changes; each method gives another. */
export class History<State> {
  constructor(
    readonly present: State,
    readonly past: readonly State[] = [],
    readonly future: readonly State[] = [],
    readonly topic?: string,
  ) {}

  with(state: State, { topic, keepsFuture }: Step = {}): History<State> {
    const goesOn = topic !== undefined && topic === this.topic;
    const past = goesOn ? this.past : [...this.past, this.present];
    return new History(state, past, keepsFuture ? this.future : [], topic);
  }

  undone(): History<State> {
    const { past, present, future } = this;
    return past.length ? new History(past.at(-1)!, past.slice(0, -1), [present, ...future]) : this;
  }

  redone(): History<State> {
    const { past, present, future } = this;
    return future.length ? new History(future[0], [...past, present], future.slice(1)) : this;
  }
}
