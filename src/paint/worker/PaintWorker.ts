import type { Answer, FromWorker, ToWorker } from './messages.js';

/** main.ts, bundled. The build fills it in. */
declare const WORKER_SOURCE: string;

/** Curves and dashes each have a worker, so that they can use two cores, and very many curves have a second. All layers share them. */
export type Role = 'curves' | 'more curves' | 'dashes';

const PING_INTERVAL = 500;
/** A worker that is ended from outside says nothing, so one that misses this many pings in a row is taken for dead. */
const MAX_MISSED_PINGS = 6;
/** An unused worker is kept this long, since a page that removes one layer often adds the next. */
const LINGER = 2000;

const workers = new Map<Role, PaintWorker>();
/** Once a worker has been refused or has died, the page paints for itself. */
let hasFailed = false;

export interface Client {
  readonly isBusy: boolean;
  receive(ticket: number, answer: Answer): void;
  lose(): void;
}

/** A worker that is started from inline source, so that it needs no file and no set-up in a bundler. */
export class PaintWorker {
  readonly channels = new Map<number, Client>();
  #url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
  #worker: Worker;
  #missedPings = 0;
  #pinging?: ReturnType<typeof setTimeout>;
  #lingering?: ReturnType<typeof setTimeout>;

  constructor(readonly role: Role) {
    this.#worker = new Worker(this.#url, { name: `leaflet-flowmap ${role}` });
    this.#worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      this.#missedPings = 0;
      if (data === 'failed') this.fail();
      else if (data !== 'pong') this.channels.get(data.channel)?.receive(data.ticket, data);
    };
    this.#worker.onerror = this.#worker.onmessageerror = (event: Event) => {
      event.preventDefault();
      this.fail();
    };
  }

  /** Gives undefined where the browser or a policy allows no worker. */
  static for(role: Role): PaintWorker | undefined {
    hasFailed ||= typeof OffscreenCanvas === 'undefined';
    try {
      if (!hasFailed && !workers.has(role)) workers.set(role, new PaintWorker(role));
    } catch {
      hasFailed = true;
    }
    return hasFailed ? undefined : workers.get(role);
  }

  post(message: ToWorker, transfer: Transferable[] = []): void {
    try {
      this.#worker.postMessage(message, transfer);
    } catch {
      this.fail();
    }
  }

  /** Keeps an eye on the worker while it has work, and ends it once it has no channel. */
  watch(): void {
    if (workers.get(this.role) !== this) return;
    clearTimeout(this.#lingering);
    if (!this.channels.size) this.#lingering = setTimeout(() => this.#end(), LINGER);
    if ([...this.channels.values()].some((channel) => channel.isBusy))
      this.#pinging ??= setTimeout(() => this.#ping(), PING_INTERVAL);
  }

  fail(): void {
    hasFailed = true;
    this.#end();
    for (const channel of this.channels.values()) channel.lose();
  }

  #ping(): void {
    this.#pinging = undefined;
    if (++this.#missedPings > MAX_MISSED_PINGS) return this.fail();
    this.post('ping');
    this.watch();
  }

  #end(): void {
    clearTimeout(this.#pinging);
    clearTimeout(this.#lingering);
    this.#worker.terminate();
    URL.revokeObjectURL(this.#url);
    workers.delete(this.role);
  }
}
