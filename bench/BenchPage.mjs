import { setTimeout as sleep } from 'node:timers/promises';
import { codeBytes, heapBytes, totalBytes } from './memory.mjs';
import { record } from './trace.mjs';

/** A build that hangs costs its row, not the run. */
const CALL_LIMIT = 600_000;
/** One cycle of the default animation, within which the dashes' cost changes. */
const CYCLE = 2000;

/** An open page, with the functions of one benchmark module and the measures that are taken from outside. */
export class BenchPage {
  constructor(page, devtools, module) {
    Object.assign(this, { page, devtools, module });
  }

  call(name, ...args) {
    const result = this.page.evaluate(
      async ([file, name, args]) => (await import(file))[name](...args),
      [`./${this.module}.js`, name, args],
    );
    return this.#inTime(name, result);
  }

  trace(act) {
    return record(this.page, act);
  }

  /** Presented pictures a second, and the main thread's busy share, in each cycle between `play` and `stop`. */
  async animation(cycles, options) {
    await this.call('play', options);
    const trace = await record(this.page, () => sleep(cycles * CYCLE), ['viz']);
    await this.call('stop');
    const parts = trace.parts(cycles, CYCLE);
    return { rates: parts.map((part) => part.presentedRate()), busy: parts.map((part) => part.busyShare()) };
  }

  memory() {
    return this.#inTime('memory', totalBytes(this.devtools));
  }

  async mainHeap() {
    return { code: await codeBytes(this.devtools), heap: await heapBytes(this.devtools) };
  }

  close() {
    return this.page.close();
  }

  #inTime(name, promise) {
    const timeUp = sleep(CALL_LIMIT, null, { ref: false }).then(() => {
      throw new Error(`${name} did not finish in ${CALL_LIMIT / 1000} s.`);
    });
    return Promise.race([promise, timeUp]);
  }
}
