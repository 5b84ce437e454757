import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';

describe('a function that is passed to setOptions again', () => {
  const { open } = useBrowser();

  for (const kind of ['canvasBezierStyle', 'curve', 'curveBend', 'generateStyles']) {
    it(`as ${kind} repaints only if it answers differently`, async () => {
      const page = await open();
      const seen = await page.evaluate(async (kind) => {
        // Each reaches this many pixels above the middle of the chord.
        let reach = 0;
        const wide = () => ({ lineWidth: 2 + reach * 2, strokeStyle: 'red' });
        const options = {
          canvasBezierStyle: { canvasBezierStyle: wide },
          curve: { curve: (from, to) => [[(from.x + to.x) / 2, from.y - reach * 2]] },
          curveBend: { curveBend: () => reach / 400 },
          generateStyles: { highlightStyle: { generateStyles: () => [wide()] } },
        }[kind];
        const rows = [t.row(100, 200, 500, 200)];
        const layer = await t.add(rows, options);
        await layer.selectFeaturesForHighlight(rows).whenRendered();
        layer.on('stylechange renderstart renderend', ({ type }) => t.log.push(type));
        const again = async () => {
          await layer.setOptions(options).whenRendered();
          return [t.inkNear(300, 170) > 50, ...t.log.splice(0)];
        };
        const same = await again();
        reach = 30;
        return [same, await again(), await again()];
      }, kind);
      expect(seen).to.deep.equal([[false], [true, 'stylechange', 'renderstart', 'renderend'], [true]]);
    });
  }
});
