import { expect } from 'chai';
import { LEAFLETS, useBrowser } from '../support/browser.js';

describe('a live map', () => {
  const { open } = useBrowser();

  for (const worker of [true, false]) {
    it(`keeps showing pictures when every frame brings a change, with worker: ${worker}`, async () => {
      const page = await open({ large: true });
      const result = await page.evaluate(async (worker) => {
        const sets = [1, 2].map((seed) => t.many(30_000, { seed }));
        const layer = await t.add(sets[0], { ...t.FAINT, worker });
        layer.on('renderstart renderend', ({ type }) => t.log.push(type));
        const changes = [
          (i) => layer.setData(sets[i % 2]),
          (i) => t.map.panBy([i % 2 ? 5 : -5, 0], { animate: false }),
          (i) => layer.addData([sets[0][i]]),
        ];
        for (const change of changes) {
          // This never ends if each change drops the work in progress.
          let [waits, settled] = [false, 0];
          for (let i = 0; settled < 3; i++) {
            change(i);
            if (!waits) layer.whenRendered().then(() => ([waits, settled] = [false, settled + 1]));
            waits = true;
            await t.frame();
          }
        }
        await layer.whenRendered();
        return t.log;
      }, worker);
      expect(result.length).to.be.at.least(18);
      expect(result.join(' ')).to.match(/^(renderstart renderend ?)+$/);
    });
  }

  it('paints appended rows over the old picture, to the pixels of a fresh one', async () => {
    const page = await open({ large: true });
    const results = await page.evaluate(async () => {
      const results = [];
      for (const count of [3000, 26_000]) {
        // The last row runs against the first, and both must then move aside.
        const rows = [t.row(50, 390, 550, 390), ...t.many(count)];
        for (const extra of [[t.row(30, 10, 300, 15)], [t.row(550, 390, 50, 390)]]) {
          const options = { ...t.FAINT, ...t.NO_MARKERS };
          const grown = await t.pictureOf(rows, options, t.FLOWS, (layer) => layer.addData(extra));
          results.push(
            [await t.pictureOf([...rows, ...extra], options), await t.pictureOf(rows, options)].map(
              (other) => t.difference(grown, other).most > 0,
            ),
          );
        }
      }
      return results;
    });
    expect(results).to.deep.equal(Array(4).fill([false, true]));
  });

  it('settles whenRendered although each transition is overtaken by the next', async () => {
    const page = await open();
    const log = await page.evaluate(async () => {
      const layer = await t.add([t.row(100, 100, 500, 100)]);
      const feed = () => layer.setData([t.row(100, 100, 500, 200)], { duration: 1e6 });
      layer.on('renderend', () => t.log.push('renderend'));
      feed()
        .whenRendered()
        .then(() => t.log.push('settled'));
      for (let frame = 0; frame < 5; frame++) await t.frame();
      t.log.push('overtaken');
      while (!t.log.includes('settled')) feed(await t.frame());
      return t.log;
    });
    expect(log).to.deep.equal(['overtaken', 'renderend', 'settled']);
  });

  it('finishes a morph out of sight', async () => {
    const page = await open();
    const factor = await page.evaluate(async () => {
      const layer = await t.add([t.row(100, 100, 500, 100)]);
      Object.defineProperty(document, 'hidden', { value: true });
      document.dispatchEvent(new Event('visibilitychange'));
      await t.frame();
      await layer.on('morph', (event) => t.log.push(event.factor)).morphTo(1, { duration: 50 });
      return t.log.at(-1);
    });
    expect(factor).to.equal(1);
  });

  it('settles whenRendered although a renderend listener throws', async () => {
    const page = await open({ expectedErrors: /from the page/ });
    const ink = await page.evaluate(async () => {
      const layer = await t.add([]);
      layer.on('renderstart renderend', () => {
        throw new Error('from the page');
      });
      await layer.setData([t.row(100, 100, 500, 100)]).whenRendered();
      return t.inkNear(300, 100);
    });
    expect(ink).to.be.above(100);
  });

  for (const leaflet of Object.keys(LEAFLETS)) {
    it(`fills the uncovered strip while a drag is held, on Leaflet ${leaflet}`, async () => {
      const page = await open({ leaflet, large: true });
      await page.evaluate(async () => {
        t.origin = t.latLng(-250, 100);
        await t.add([...t.many(2000), t.row(-250, 100, -100, 100)]);
        t.layer.on('renderstart renderend', ({ type }) => t.log.push(type));
      });
      await page.mouse.move(100, 395);
      await page.mouse.down();
      await page.mouse.move(450, 395, { steps: 5 });
      const held = await page.evaluate(async () => {
        const isFilled = () => {
          const { x, y } = t.map.latLngToContainerPoint(t.origin);
          return x > 0 && t.inkNear(x + 75, y) > 100 && t.inkNear(x, y, 1, t.grab(t.MARKERS)) > 50;
        };
        return [await t.until(isFilled), t.log.length];
      });
      await page.mouse.up();
      expect(held).to.deep.equal([true, 0]);
      expect(await page.evaluate(() => t.until(() => t.log.includes('renderend')))).to.equal(true);
    });
  }

  for (const count of [50, 26_000]) {
    it(`rests with ${count} flows while scrolled out of sight or hidden, unless it is waited for`, async () => {
      const page = await open({ large: true });
      const result = await page.evaluate(async (count) => {
        const rows = t.many(count, { box: [20, 100, 580, 380] });
        const layer = await t.add(rows, { ...t.LINEAR, animationStarted: true });
        document.body.style.height = '5000px';
        const setHidden = (value) => {
          Object.defineProperty(document, 'hidden', { value, configurable: true });
          document.dispatchEvent(new Event('visibilitychange'));
        };
        const rests = async () => {
          const before = t.bytes(t.DASHES);
          return !(await t.framesAskedFor()) && !t.difference(t.bytes(t.DASHES), before).most;
        };
        const results = [];
        for (const [y, leave, comeBack] of [
          [10, () => scrollTo(0, 2000), () => scrollTo(0, 0)],
          [40, () => setHidden(true), () => setHidden(false)],
        ]) {
          leave();
          const steps = [await t.until(rests)];
          layer.addData([t.row(100, y, 500, y)]);
          await new Promise((resolve) => setTimeout(resolve, 300));
          steps.push(t.inkNear(300, y) === 0);
          await layer.whenRendered();
          steps.push(t.inkNear(300, y) > 100, await t.until(rests));
          comeBack();
          results.push([...steps, await t.dashesMove()]);
        }
        return results;
      }, count);
      expect(result).to.deep.equal(Array(2).fill(Array(5).fill(true)));
    });
  }

  describe('under a resting pointer', () => {
    async function hovering() {
      const page = await open();
      await page.evaluate(async () => {
        t.rows = (count) => [t.row(100, 100, 500, 100, { count }), t.row(100, 300, 500, 300, { count: 0 })];
        await t.add(t.rows(5), {
          highlightOnHover: true,
          flowTooltip: ({ properties }) => `${properties.count} trips`,
        });
        t.layer.on('flowmouseover flowmouseout', ({ type }) => t.log.push(type));
        t.tooltips = async () => {
          await t.layer.whenRendered();
          // Leaflet fades a tooltip out before it takes it away.
          await new Promise((resolve) => setTimeout(resolve, 300));
          return [...document.querySelectorAll('.leaflet-tooltip')].map((element) => element.textContent);
        };
      });
      await page.mouse.move(300, 101, { steps: 2 });
      expect(await page.evaluate(() => t.tooltips())).to.deep.equal(['5 trips']);
      return page;
    }

    const hiding = {
      'is filtered out': () => t.layer.setFilter(({ properties }) => !properties.count),
      'is deselected': () => t.layer.clearAllPathSelections(),
      'is cleared': () => t.layer.clearLayers(),
      'morphs away': () =>
        t.layer
          .setMorphTarget({ '100 100': t.latLng(100, 250), '500 100': t.latLng(500, 250) })
          .setMorphFactor(1),
    };
    for (const [name, hide] of Object.entries(hiding)) {
      it(`closes the tooltip, with one flowmouseout, when its flow ${name}`, async () => {
        const page = await hovering();
        await page.evaluate(`void (${hide})()`);
        expect(await page.evaluate(() => t.tooltips())).to.deep.equal([]);
        await page.mouse.move(302, 102);
        expect(await page.evaluate(() => t.log)).to.deep.equal(['flowmouseover', 'flowmouseout']);
      });
    }

    it('keeps the tooltip of a pair that new data still has, with its new value', async () => {
      const page = await hovering();
      const result = await page.evaluate(
        async () => (t.layer.setData(t.rows(8)), [await t.tooltips(), t.log]),
      );
      expect(result).to.deep.equal([['8 trips'], ['flowmouseover']]);
    });
  });
});
