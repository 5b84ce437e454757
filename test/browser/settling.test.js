import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';

describe('whenRendered', () => {
  const { open } = useBrowser();

  /** As a browser does for a tab in the background, or with `isHidden` false for an iframe that is not displayed. */
  function withholdFrames(isHidden) {
    Object.defineProperty(document, 'hidden', { value: isHidden });
    window.requestAnimationFrame = () => 1;
  }

  const SCENES = {
    'a layout with labels': [3, { valueField: 'n', curve: 'auto', locationLabels: true }],
    'a scene for the worker': [90_000, { animationStarted: true }],
  };
  for (const [name, scene] of Object.entries(SCENES)) {
    it(`settles in a hidden tab, with ${name} on the canvas`, async () => {
      const page = await open();
      await page.evaluate(withholdFrames, true);
      const ink = await page.evaluate(async ([count, options]) => {
        const row = t.row(100, 200, 500, 200, { n: 1 });
        const layer = await t.add(Array(count).fill(row), { ...options, curveBend: 0 });
        await layer.morphTo(1, { duration: 50 });
        return [t.inkNear(300, 200, 60), t.inkNear(100, 200, 2, t.grab('.leaflet-flowmap-markers'))];
      }, scene);
      expect(Math.min(...ink)).to.be.above(50);
    });
  }

  it('settles where frames are withheld from a page that is not hidden', async () => {
    const page = await open();
    await page.evaluate(withholdFrames, false);
    const ink = await page.evaluate(async () => {
      await t.add([t.row(100, 200, 500, 200)]);
      return t.inkNear(300, 200);
    });
    expect(ink).to.be.above(50);
  });

  for (const kind of ['curve', 'flowLabels', 'generateStyles']) {
    it(`rejects from a throw in ${kind} until a picture succeeds`, async () => {
      const page = await open({ expectedErrors: /broken/ });
      const outcomes = await page.evaluate(async (kind) => {
        let isBroken = true;
        const fragile = (answer) => (origin) => {
          if (isBroken) throw new Error('broken');
          return answer(origin);
        };
        const options = {
          curve: { curve: fragile((origin) => [origin]) },
          flowLabels: { flowLabels: fragile(() => 'text') },
          generateStyles: { highlightStyle: { generateStyles: fragile(() => [{}]) } },
        }[kind];
        const rows = [t.row(100, 200, 500, 200)];
        const layer = L.canvasFlowmapLayer(rows, options).selectFeaturesForHighlight(rows).addTo(t.map);
        const outcome = () => layer.whenRendered().catch(({ message }) => message);
        const seen = [await outcome(), await outcome()];
        layer.setOptions({ tolerance: 3 });
        seen.push(await outcome());
        isBroken = false;
        t.map.panBy([1, 0], { animate: false });
        return [...seen, await outcome(), await outcome(), t.inkNear(300, 200) > 50];
      }, kind);
      expect(outcomes).to.deep.equal(['broken', 'broken', 'broken', undefined, undefined, true]);
    });
  }
});
