// readFlows on large files.
import { frames, growth, size, time } from '../figures.mjs';

async function read(session, rows, shape) {
  const page = await session.open('reading');
  const file = size(await page.call('makeFile', rows, shape));
  const before = await page.memory();
  const { ms, stall } = await page.call('readFile');
  const memory = size((await page.memory()) - before);
  await session.closePage();
  return { file, memory, time: time(ms), stall: time(stall) };
}

const stallRow = (shape, { stall }, idle) => ({
  name: `readFlows, 1,000,000 rows, ${shape}, longest stall`,
  figure: stall,
  target: frames(3, idle),
});

const otherShape = (shape) =>
  async function* (session, { idle }) {
    const result = await read(session, 1_000_000, shape);
    yield stallRow(shape, result, idle);
    yield {
      name: `readFlows, 1,000,000 rows, ${shape}, time`,
      figure: result.time,
      detail: `a file of ${result.file}`,
    };
  };

export const readingGroups = {
  async *'read-numbers'(session, { idle }) {
    const [few, many] = [await read(session, 100_000, 'numbers'), await read(session, 1_000_000, 'numbers')];
    yield stallRow('numbers', many, idle);
    for (const name of ['time', 'memory']) {
      yield {
        name: `readFlows, 100,000 → 1,000,000 rows, ${name}`,
        figure: many[name],
        target: growth(few[name]),
        detail: `from ${few[name]}; a file of ${many.file}`,
      };
    }
  },
  'read-names': otherShape('names and dates'),
  'read-locations': otherShape('a locations file'),
  'read-json': otherShape('JSON'),
};
