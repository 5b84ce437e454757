const ms = (value) => `${value.toFixed(value < 10 ? 1 : 0)} ms`;
const mb = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;

/** Measures each target at pixel ratio 1. Rates are shares of the idle rate, and times are in idle frames. */
export async function measureTargets(inPage, { idle, midScene, title }, report) {
  const frame = 1000 / idle;
  const share = (name, limit, rate) =>
    report(`${name}, ÷ idle`, '≥', limit, rate / idle, `${rate.toFixed(1)} /s`);
  const frames = (name, limit, time, detail = '') =>
    report(`${name}, frames`, '≤', limit, time / frame, ms(time) + detail);
  async function longestTask(name, call) {
    const rounds = [];
    for (let round = 0; round < 5; round++) rounds.push(await call.longestTask('exercise'));
    rounds.sort((a, b) => a - b);
    frames(`Longest task, ${name}`, 3, rounds[2], `, worst round ${ms(rounds[4])}`);
  }
  const withLayer = (scene, symbols, options, use) =>
    inPage('layer', 1, async (call, heap) => {
      await call('prepare', scene);
      const before = await heap();
      const load = await call('load', symbols, options);
      return use(call, { load, heap, memory: async () => (await heap()) - before });
    });

  const baseline = await inPage('baseline', 1, (call) => call('measure', midScene));
  for (const [symbols, animation, speedUp] of [
    ['default', 0.9, 6],
    ['classes', 0.5, 2.5],
    ['look', 0.5],
  ]) {
    await withLayer(midScene, symbols, {}, async (call) => {
      const name = `${title(midScene)}, ${symbols}`;
      share(`Animation, ${name}`, animation, await call('animation', 3));
      if (!speedUp) return longestTask(name, call);
      const redraw = await call('redraw', 5);
      report(
        `Picture after a zoom, ${name}, × baseline`,
        '≥',
        speedUp,
        baseline.redraw / redraw,
        `${ms(redraw)} against ${ms(baseline.redraw)}`,
      );
    });
  }

  const small = await withLayer('100000', 'default', {}, async (call, { load, memory }) => {
    share('Animation, 100,000', 0.5, await call('animation', 3));
    share('Dragging, 100,000', 0.9, await call('drag', 3));
    share('Zoom animation, 100,000', 0.9, await call('zoomAnimation'));
    await longestTask('100,000', call);
    const { ms: time, flows } = await call('highlight');
    frames('Highlighting the largest hub, 100,000', 2, time, `, ${flows} flows`);
    frames('Picking, 100,000, 95th percentile', 0.25, await call('pick'));
    return { load, redraw: await call('redraw', 3), memory: await memory() };
  });
  await withLayer('1000000', 'default', {}, async (call, { load, memory }) => {
    await call('animation', 1);
    const large = { load, redraw: await call('redraw', 3), memory: await memory() };
    for (const [name, format] of [
      ['load', ms],
      ['redraw', ms],
      ['memory', mb],
    ]) {
      report(
        `100,000 → 1,000,000, ${name}, growth`,
        '≤',
        12,
        large[name] / small[name],
        `${format(small[name])} → ${format(large[name])}`,
      );
    }
    // Both scenes have the same places and screen buffers, so the difference is the flows' own.
    report('Memory, bytes a flow', '≤', 300, (large.memory - small.memory) / 900_000);
    share('Dragging while 1,000,000 fill in', 0.5, await call('dragWhileFilling'));
  });

  await withLayer('10000', 'default', {}, async (call, { heap }) => {
    const state = async () => [await call('animation', 1), await heap.code(), await heap()];
    await call('cycle', 1);
    const [rateBefore, codeBefore, before] = await state();
    await call('cycle', 200);
    const [rateAfter, codeAfter, after] = await state();
    const detail = `${mb(before)} → ${mb(after)}, of which code ${mb(codeBefore)} → ${mb(codeAfter)}`;
    report(
      '200 cycles, heap without compiled code, after ÷ before',
      '≤',
      1.02,
      (after - codeAfter) / (before - codeBefore),
      detail,
    );
    report('200 cycles, frame rate after ÷ before', '≥', 0.98, rateAfter / rateBefore);
  });

  await withLayer('100000', 'look', { timeField: 'time' }, async (call) => {
    frames('New filter, 100,000, look', 3, await call('filter'));
    frames('New time, 100,000, look', 3, await call('time'));
    frames('New cluster level, 100,000, look', 6, await call('clusterLevel'));
  });
  for (const symbols of ['default', 'look']) {
    await withLayer('20000', symbols, { timeField: 'time' }, async (call) => {
      share(`Scrubbing 20,000 with a decay of a fifth, ${symbols}`, 0.5, await call('scrub', 200));
      share(`Scrubbing 20,000 with no decay, ${symbols}`, 0.5, await call('scrub'));
    });
    await withLayer('5000', symbols, {}, async (call) =>
      share(`Morphing 5,000, ${symbols}`, 0.5, await call('morph')),
    );
    await withLayer('flights', symbols, {}, async (call) =>
      share(`Dragging a hub of the US flights, ${symbols}`, 0.5, await call('dragHub')),
    );
  }

  const [few, many] = [await readFile(100_000), await readFile(1_000_000)];
  report(
    'readFlows, 100,000 → 1,000,000 rows, time growth',
    '≤',
    12,
    many.ms / few.ms,
    `${ms(few.ms)} → ${ms(many.ms)}, longest stall ${ms(many.stall)}`,
  );
  report(
    'readFlows, memory growth',
    '≤',
    12,
    many.memory / few.memory,
    `${mb(few.memory)} → ${mb(many.memory)} for a file of ${mb(many.size)}`,
  );

  function readFile(rows) {
    return inPage('layer', 1, async (call, heap) => {
      const size = await call('makeFile', rows);
      const before = await heap();
      return { ...(await call('readFile')), size, memory: (await heap()) - before };
    });
  }
}
