// How time is measured in the page. A frame counts as presented once the browser starts the next.

export const nextFrame = () =>
  new Promise((resolve) => requestAnimationFrame(() => resolve(performance.now())));
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function repeat(runs, measure) {
  const values = [];
  for (let run = 0; run < runs; run++) values.push(await measure(run));
  return values;
}

export const medianOf = async (runs, measure) => median(await repeat(runs, measure));

/** The time at which what has been drawn so far is presented, whether it was drawn in a frame or between two. */
export async function presented() {
  // A new observer is first called when the browser renders: in this frame if one is under way, else in the next.
  await new Promise((resolve) =>
    new ResizeObserver((_, observer) => resolve(observer.disconnect())).observe(document.body),
  );
  return nextFrame();
}

/** Milliseconds from just after a frame, the worst moment to ask, until what `act` drew has been presented. */
export async function untilPresented(act) {
  await nextFrame();
  await sleep(0);
  const start = performance.now();
  await act();
  return (await presented()) - start;
}

/** Pictures a second: frames, or how often `counter` went up if one is given. `step` runs in every frame. */
export async function rate(ms, step, counter) {
  const start = await nextFrame();
  const before = counter?.();
  let [frames, now] = [0, start];
  while (now - start < ms || (counter && counter() === before && now - start < 30_000)) {
    step?.(frames, (now - start) / ms);
    frames++;
    now = await nextFrame();
  }
  return ((counter ? counter() - before : frames) * 1000) / (now - start);
}

/** The longest time that a chain of timers was kept waiting. */
export async function longestStall(act) {
  let [longest, last, isRunning] = [0, performance.now(), true];
  (function tick() {
    const now = performance.now();
    [longest, last] = [Math.max(longest, now - last), now];
    if (isRunning) setTimeout(tick);
  })();
  await act();
  await sleep(30);
  isRunning = false;
  return longest;
}
