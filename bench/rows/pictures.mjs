// How soon a still picture is on screen: the first one, and the one after a zoom.
import { setTimeout as sleep } from 'node:timers/promises';
import { atLeast, frames, gain, time, TURN } from '../figures.mjs';
import { repeat } from '../timing.js';

/** Work that is put off until just after the picture blocks the page no less. */
const AFTERMATH = 300;

async function tracedLoad(session, scene) {
  const page = await session.open('layer');
  await page.call('prepare', scene);
  let load;
  const trace = await page.trace(async () => {
    load = await page.call('load', 'default');
    await sleep(AFTERMATH);
  });
  return { load, task: trace.since('constructed').longestTask() };
}

/** A browser that has just started is busy with itself for a while. */
const START_UP = 1000;

async function loadInNewBrowser(session, sceneText) {
  await session.restart();
  await sleep(START_UP);
  const page = await session.open('layer', { script: 'leaflet-flowmap.js' });
  await page.call('prepareFromText', sceneText);
  await sleep(START_UP);
  return { picture: await page.call('load', 'default'), page: await page.call('startUp') };
}

/** Prepares a scene in a page of its own, so that the measured one stays fresh. */
async function scout(session, scene, question) {
  const page = await session.open('layer');
  await page.call('prepare', scene);
  return page.call(question);
}

export const pictureGroups = {
  async *'new-browser'(session, { routes, title }) {
    for (const scene of ['300', routes]) {
      const sceneText = await scout(session, scene, 'sceneAsText');
      const runs = [];
      while (runs.length < 7) {
        runs.push(await loadInNewBrowser(session, sceneText));
        yield TURN;
      }
      yield {
        name: `First picture in a new browser, core script, ${title(scene)}`,
        figure: time(runs.map(({ picture }) => picture)),
        target: gain(1.6),
      };
      // Work that is merely moved to the loading of the script shows here.
      yield {
        name: 'The same with the loading of the page and its scripts',
        figure: time(runs.map(({ picture, page }) => picture + page)),
      };
    }
  },

  async *'first-picture-routes'(session, { routes, title }) {
    const view = await scout(session, routes, 'view');
    const loads = await repeat(5, async () => (await session.openLayer(routes, { view })).loadTime);
    yield { name: `First picture, ${title(routes)}`, figure: time(loads), target: gain(2) };
  },

  async *'first-picture-flights'(session) {
    const loads = await repeat(3, async () => (await session.openLayer('flights')).loadTime);
    yield { name: 'First picture, US flights', figure: time(loads) };
  },

  async *'first-picture-trips'(session, { idle }) {
    const runs = await repeat(3, () => tracedLoad(session, 'trips'));
    await session.closePage();
    const tasks = runs.map(({ task }) => task);
    yield {
      name: 'First picture, 100,000 raw trips',
      figure: time(runs.map(({ load }) => load)),
      target: gain(4),
    };
    yield {
      name: 'Longest task after the constructor, 100,000 raw trips',
      figure: time(tasks),
      target: frames(3, idle),
      detail: `worst round ${time(Math.max(...tasks))}`,
    };
  },

  async *'zoom-routes'(session, { routes, title }) {
    const peer = await session.open('baseline');
    const baseline = time((await peer.call('measure', routes)).redraw);
    for (const [symbols, speedUp] of Object.entries({ default: 6, classes: 2.5 })) {
      const page = await session.openLayer(routes, { symbols });
      yield {
        name: `Picture after a zoom, ${title(routes)}, ${symbols}`,
        figure: time((await page.call('redraw', 5)).whole),
        target: atLeast(speedUp, '× baseline', (figure) => figure.gainOver(baseline)),
        detail: `baseline ${baseline}`,
      };
    }
  },

  async *'zoom-long'(session, { idle }) {
    const page = await session.openLayer('long');
    const { first, whole } = await page.call('redraw', 3);
    yield { name: 'Picture after a zoom, 300,000 long flows', figure: time(whole), target: gain(3) };
    yield {
      name: 'First rough picture after a zoom, 300,000 long flows',
      figure: time(first),
      target: frames(10, idle),
    };
  },
};
