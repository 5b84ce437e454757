// Animation, counted where the browser presents it.
import { atLeast, atMost, gain, percent, rate, shareOf } from '../figures.mjs';

const RETINA = { width: 1440, height: 900, ratio: 2 };

const busyDetail = (busy) => `main thread ${percent(busy)} busy`;

async function animationRow(page, name, target, options) {
  const { rates, busy } = await page.animation(3, options);
  return { name: `Animation, ${name}`, figure: rate(rates), target, detail: busyDetail(busy) };
}

export const animationGroups = {
  async *'animation-routes'(session, { routes, title, presentedIdle }) {
    const page = await session.openLayer(routes);
    const { rates, busy } = await page.animation(3);
    yield {
      name: `Animation, ${title(routes)}, default`,
      figure: rate(rates),
      target: shareOf(0.9, presentedIdle),
    };
    yield {
      name: `Main thread busy, animating ${title(routes)}`,
      figure: percent(busy),
      target: atMost(10, '%'),
    };
  },

  async *'animation-symbols'(session, { routes, title, presentedIdle }) {
    for (const symbols of ['classes', 'look']) {
      const page = await session.openLayer(routes, { symbols });
      yield animationRow(page, `${title(routes)}, ${symbols}`, shareOf(0.5, presentedIdle));
    }
  },

  async *'animation-retina'(session, { routes, title }) {
    const canvas = await session.open('bareCanvas', RETINA);
    const bare = rate((await canvas.animation(1)).rates);
    const half = rate((await canvas.animation(1, { resolution: 0.5 })).rates);
    const page = await session.openLayer(routes, { screen: RETINA });
    const row = await animationRow(page, `${title(routes)}, 1440×900 at pixel ratio 2`, gain(1.5));
    yield row;
    yield {
      ...row,
      target: atLeast(0.9, 'of a bare canvas', (figure) => figure.gainOver(bare)),
      detail: `a bare canvas ${bare}, or ${half} at half its resolution`,
    };
  },

  async *'animation-100k'(session, { presentedIdle }) {
    yield animationRow(
      await session.openLayer('100000'),
      '100,000, default budget',
      shareOf(0.5, presentedIdle),
    );
  },

  async *'animation-long'(session, { presentedIdle }) {
    const page = await session.openLayer('long');
    yield animationRow(page, '300,000 long flows, default budget', shareOf(0.9, presentedIdle));
  },

  async *'animation-million'(session, { presentedIdle }) {
    const page = await session.openLayer('1000000');
    yield animationRow(page, '1,000,000, default budget', shareOf(0.9, presentedIdle));
    const everyDash = { maxAnimatedFlows: Infinity };
    yield animationRow(page, '1,000,000, every dash (`maxAnimatedFlows: Infinity`)', undefined, everyDash);
  },
};
