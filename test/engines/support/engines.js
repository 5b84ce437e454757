import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { serve } from '../../../demos/serve.mjs';
import { launchFirefox } from './firefox.js';
import { startScreen } from './screen.js';
import { launchWebKit } from './webkit.js';

const ENGINES = { Firefox: launchFirefox, WebKit: launchWebKit };
/** The colour of the top left pixel of index.html. */
const CORNER = '1,254,3';
const TIMEOUT = 120_000;
const PATIENCE = 20_000;

/** Repeats a check until it passes. The screen and the pointer lag behind the page by an unknown time. */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await sleep(50);
  }
}

function findCorner({ width, height, pixel }) {
  for (let y = 0; y < height / 2; y++) {
    for (let x = 0; x < width / 8; x++) if (`${pixel(x, y)}` === CORNER) return { x, y };
  }
  throw new Error('The page is not on the screen.');
}

/** A proxy that leads nowhere, so that a browser reaches only the test's own server. */
async function startDeadEnd() {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

/** Starts a browser in a window on a screen of its own. Positions are CSS pixels of the page. */
async function startEngine(name, ratio) {
  const cleanUps = [];
  const keep = (resource) => (cleanUps.unshift(() => resource.close()), resource);
  const close = async () => {
    for (const cleanUp of cleanUps) await cleanUp();
  };
  try {
    const home = await mkdtemp(join(tmpdir(), 'flowmap-engine-'));
    cleanUps.push(() => rm(home, { recursive: true, force: true, maxRetries: 5 }));
    const size = { width: 1000 * ratio, height: 700 * ratio };
    const screen = keep(await startScreen(home, size));
    const server = keep(await serve({ folders: ['test', 'bench'] }));
    const proxyPort = keep(await startDeadEnd()).address().port;
    const env = { PATH: process.env.PATH, HOME: home, DISPLAY: screen.display, LANG: 'C.UTF-8' };
    const browser = keep(await ENGINES[name]({ env, proxyPort, ratio, size }));
    return {
      ...browser,
      close,
      open: () => browser.goto(`${server.url}/test/engines/support/index.html`),

      /** Runs a function in the page. Its arguments and its result travel as JSON. */
      async evaluate(action, ...args) {
        const { value, error } = JSON.parse(
          await browser.evaluate(`(async () => (${action})(...${JSON.stringify(args)}))().then(
            (value) => JSON.stringify({ value }),
            (error) => JSON.stringify({ error: error + '\\n' + error.stack }))`),
        );
        if (error) throw new Error(error);
        return value;
      },

      /** The screen as it is now, as a function from a position to its [r, g, b]. */
      async look() {
        const picture = await screen.read();
        const corner = findCorner(picture);
        return (x, y) => picture.pixel(corner.x + Math.floor(x * ratio), corner.y + Math.floor(y * ratio));
      },
    };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Starting a browser takes longer than most suites, so they share one for each engine and pixel ratio. */
const started = new Map();
after(async function () {
  this.timeout(TIMEOUT);
  await Promise.all([...started.values()].map((engine) => engine.close()));
});

async function sharedEngine(name, ratio) {
  const key = `${name} ${ratio}`;
  if (!started.has(key)) started.set(key, await startEngine(name, ratio));
  return started.get(key);
}

/** Runs a suite in each engine. Every test gets a new page, and fails if that throws or logs an error. */
export function inEachEngine(title, suite, { ratio = 1 } = {}) {
  for (const name of Object.keys(ENGINES)) {
    describe(`${name} at pixel ratio ${ratio}: ${title}`, function () {
      this.timeout(TIMEOUT);
      const page = {};
      before(async () => Object.assign(page, await sharedEngine(name, ratio)));
      // Or the last page would go on animating.
      after(() => page.open?.());
      beforeEach(async () => {
        await page.open();
        expect(await page.evaluate(() => devicePixelRatio)).to.equal(ratio);
      });
      afterEach(async () => expect(await page.evaluate(() => window.errors)).to.deep.equal([]));
      suite(page);
    });
  }
}
