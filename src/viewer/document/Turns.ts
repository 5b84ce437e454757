/** Something that the user has asked for. */
export interface Request {
  task(signal: AbortSignal): unknown;
  /** What it does, if that may take long. Only such a request can be cancelled. */
  label?: string;
  /** Whether a new file overtakes it. */
  isRead?: boolean;
}

/** Runs requests one after another. */
export class Turns {
  /** The first is running. */
  #open = new Map<Request, AbortController>();
  #last = Promise.resolve();

  get isBusy(): boolean {
    return this.#open.size > 0;
  }

  /** That of the first request which can still be cancelled. */
  get label(): string | undefined {
    return this.#cancellable()[0]?.label;
  }

  /** @param take Runs the request, and never throws. */
  add(request: Request, take: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const stop = new AbortController();
    this.#open.set(request, stop);
    return (this.#last = this.#last.then(async () => {
      if (!stop.signal.aborted) await take(stop.signal);
      this.#open.delete(request);
    }));
  }

  /** Returns the requests that it has stopped. */
  cancel(isMeant: (request: Request) => unknown = () => true): Request[] {
    const meant = this.#cancellable().filter(isMeant);
    for (const request of meant) this.#open.get(request)!.abort();
    return meant;
  }

  #cancellable(): Request[] {
    return [...this.#open].flatMap(([request, { signal }]) =>
      request.label && !signal.aborted ? request : [],
    );
  }
}
