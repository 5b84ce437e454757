// What the browser's own trace says, with nothing of the benchmark's running in the page.

/** A stretch of the trace that `record` took, between two times in microseconds. */
class Trace {
  constructor(events, from, to) {
    Object.assign(this, { events, from, to });
  }

  /** The part after a `performance.mark`. */
  since(mark) {
    return new Trace(this.events, markIn(this.events, mark).ts, this.to);
  }

  /** Consecutive parts of `ms` each. */
  parts(count, ms) {
    const edge = (part) => this.from + part * ms * 1000;
    return Array.from({ length: count }, (_, part) => new Trace(this.events, edge(part), edge(part + 1)));
  }

  /** Pictures a second that the display compositor presented, whichever thread painted them. */
  presentedRate() {
    const { events, from, to } = this;
    const swaps = events.filter(({ name, ts }) => name === 'Display::DrawAndSwap' && ts >= from && ts < to);
    return (swaps.length * 1e6) / (to - from);
  }

  busyShare() {
    return this.#mainThreadTasks().reduce((sum, length) => sum + length, 0) / (this.to - this.from);
  }

  /** In milliseconds. */
  longestTask() {
    return this.#mainThreadTasks().reduce((a, b) => Math.max(a, b), 0) / 1000;
  }

  /** The lengths of the outermost tasks, cut to this stretch. */
  #mainThreadTasks() {
    const { pid, tid } = markIn(this.events, 'trace start');
    const tasks = this.events
      .filter((event) => event.pid === pid && event.tid === tid && event.dur && /RunTask$/.test(event.name))
      .sort((a, b) => a.ts - b.ts || b.dur - a.dur);
    if (!tasks.length) throw new Error('The trace holds no tasks.');
    const lengths = [];
    let covered = this.from;
    for (const { ts, dur } of tasks) {
      const [start, end] = [Math.max(ts, covered), Math.min(ts + dur, this.to)];
      if (end <= start) continue;
      lengths.push(end - start);
      covered = end;
    }
    return lengths;
  }
}

function markIn(events, name) {
  const mark = events.find((event) => event.name === name);
  if (!mark) throw new Error(`The trace holds no mark "${name}".`);
  return mark;
}

/** Traces the browser while `act` runs. */
export async function record(page, act, extraCategories = []) {
  const browser = page.context().browser();
  const mark = (name) => page.evaluate((name) => void performance.mark(name), name);
  await browser.startTracing(page, { categories: ['toplevel', 'blink.user_timing', ...extraCategories] });
  let file;
  try {
    await mark('trace start');
    await act();
    await mark('trace end');
  } finally {
    file = await browser.stopTracing();
  }
  const events = JSON.parse(file).traceEvents;
  return new Trace(events, markIn(events, 'trace start').ts, markIn(events, 'trace end').ts);
}
