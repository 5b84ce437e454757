// A million long flows, stacked and as a density, with Datashader beside them.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { atLeast, atMost, gain, rate, size, time } from '../figures.mjs';
import { loadScene } from '../scenes.js';

const FLOWS = 1_000_000;
const RUNS = 3;
const NO_DATASHADER =
  'Datashader is left out. Get it with `micromamba create -p ~/datashader -c conda-forge datashader`, ' +
  'and set DATASHADER_PYTHON to ~/datashader/bin/python.';

async function timeDatashader(python) {
  const { data, view } = await loadScene('lanes');
  const names = ['origin_lon', 'origin_lat', 'destination_lon', 'destination_lat', 'count'];
  const input = Buffer.concat(names.map((name) => Buffer.from(data.columns[name].buffer)));
  const script = fileURLToPath(new URL('../datashaderLines.py', import.meta.url));
  const setting = JSON.stringify({ ...view, width: 1280, height: 720, runs: RUNS });
  return time(JSON.parse(execFileSync(python, [script, setting], { input })));
}

async function playing(page, emptyBytes) {
  const animation = rate((await page.animation(2)).rates);
  await page.call('play');
  const memory = size((await page.memory()) - emptyBytes);
  await page.call('stop');
  return { animation, memory };
}

function* playingRows(name, { animation, memory }) {
  yield { name: `Animation over it, ${name}`, figure: animation, target: gain(0.95) };
  yield {
    name: `Memory meanwhile, ${name}, with workers and bitmaps`,
    figure: memory,
    target: atMost(150, 'bytes a flow', ({ value }) => (value * 2 ** 20) / FLOWS),
  };
}

export const crowdGroups = {
  async *crowd(session) {
    const page = await session.open('crowd');
    await page.call('prepare', 'lanes');
    const emptyBytes = await page.memory();
    await page.call('load', 'look');
    const redraw = async () => time((await page.call('redraw', RUNS)).whole);

    const stacked = await redraw();
    yield { name: 'Redraw, 1,000,000 long flows, stacked', figure: stacked, target: gain(1.5) };
    const overStack = await playing(page, emptyBytes);
    yield* playingRows('stacked', overStack);

    // A build without densities stands in with its stacked figures.
    const hasDensity = await page.call('showDensity');
    const density = hasDensity ? await redraw() : stacked;
    yield { name: 'Redraw, the same as a density', figure: density, target: gain(3) };
    yield* playingRows('density', hasDensity ? await playing(page, emptyBytes) : overStack);

    await session.closePage();
    const python = process.env.DATASHADER_PYTHON;
    const datashader = hasDensity && python && (await timeDatashader(python));
    yield {
      name: 'The density against Datashader',
      figure: density,
      target: datashader && atLeast(1, '× Datashader', (figure) => figure.gainOver(datashader)),
      detail: datashader
        ? `Datashader ${datashader} on one core, for straight, aliased lines`
        : NO_DATASHADER,
    };
  },
};
