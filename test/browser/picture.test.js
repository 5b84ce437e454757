import { expect } from 'chai';
import { expectColor, useBrowser } from '../support/browser.js';

describe('the picture', () => {
  const { open } = useBrowser();
  const inPage = async (script, argument, options) => (await open(options)).evaluate(script, argument);

  describe('highlights', () => {
    for (const crowd of [0, 600]) {
      it(`outlines and raises a flow and dims the rest, among ${crowd} others`, async () => {
        const seen = await inPage(async (crowd) => {
          const rows = [
            t.row(100, 200, 500, 200, { color: '#ff0' }),
            t.row(300, 50, 300, 350, { color: '#00f' }),
            ...t.crowd(crowd),
          ];
          await t.add(rows, {
            ...t.NO_MARKERS,
            canvasBezierStyle: ({ properties }) => ({ strokeStyle: properties.color, lineWidth: 8 }),
          });
          const look = () => [t.pixel(300, 200), t.pixel(200, 206), t.pixel(200, 209), t.pixel(300, 100)];
          const before = look();
          await t.layer.selectFeaturesForHighlight([rows[0]], 'SELECTION_NEW').whenRendered();
          const during = look();
          await t.layer.clearAllHighlightSelections().whenRendered();
          return { before, during, after: look() };
        }, crowd);
        expectColor(seen.before[0], [0, 0, 255, 255]);
        [
          [255, 255, 0, 255],
          [0, 0, 0, 255],
          [0, 0, 0, 0],
          [0, 0, 255, 51],
        ].forEach((color, i) => expectColor(seen.during[i], color));
        expect(seen.after).to.deep.equal(seen.before);
      });
    }

    it('follows highlightStyle', async () => {
      const seen = await inPage(async () => {
        const rows = [
          t.row(100, 200, 500, 200, { color: '#f00' }),
          t.row(300, 50, 300, 350, { color: '#00f' }),
        ];
        const highlightStyle = {
          outlineColor: 'oklch(0.866 0.295 142.5)',
          outlineWeight: 30,
          raised: false,
          dimOpacity: 1,
        };
        await t.add(rows, {
          ...t.NO_MARKERS,
          highlightStyle,
          canvasBezierStyle: ({ properties }) => ({ strokeStyle: properties.color, lineWidth: 8 }),
        });
        await t.layer.selectFeaturesForHighlight([rows[0]]).whenRendered();
        const colors = [t.pixel(300, 200), t.pixel(200, 213)];
        const generateStyles = (symbol, { properties }) => [
          { strokeStyle: 'hsl(180 100% 50%)', lineWidth: symbol.lineWidth / 2 },
          { strokeStyle: properties.color, lineWidth: 2 },
        ];
        await t.layer.setOptions({ highlightStyle: { generateStyles } }).whenRendered();
        return [...colors, t.pixel(200, 200), t.pixel(200, 201), t.pixel(200, 203)];
      });
      [
        [0, 0, 255, 255],
        [0, 255, 0, 255],
        [255, 0, 0, 255],
        [0, 255, 255, 255],
        [0, 0, 0, 0],
      ].forEach((color, i) => expectColor(seen[i], color));
    });

    it('outlines only flows chosen by name, and only with highlightSelection', async () => {
      const seen = await inPage(async () => {
        const rows = [t.row(100, 200, 500, 200)];
        const layer = await t.add(rows, {
          canvasBezierStyle: t.simple({ strokeStyle: 'navy', lineWidth: 8 }),
        });
        const steps = [
          () => layer,
          () => layer.selectFeaturesForPathDisplay(rows),
          () => layer.selectAllFeaturesForPathDisplay(),
          () => layer.setOptions({ highlightSelection: false }).selectFeaturesForPathDisplay(rows),
          () => layer.clearLayers(),
        ];
        const widths = [];
        for (const step of steps) {
          await step().whenRendered();
          widths.push([t.inkNear(300, 200), t.inkNear(300, 206, 1)].filter(Boolean).length);
        }
        return widths;
      });
      expect(seen).to.deep.equal([1, 2, 1, 1, 0]);
    });

    it('makes a faint flow of the valueField look solid, rather than a hollow outline', async () => {
      const [before, line, outline] = await inPage(async () => {
        const rows = [t.row(100, 200, 500, 200, { n: 1 }), ...t.crowd(3000, { n: 100 })];
        await t.add(rows, { ...t.NO_MARKERS, valueField: 'n', theme: 'dark', curve: 'straight' });
        const faint = t.inkNear(300, 200);
        await t.layer.selectFeaturesForHighlight([rows[0]]).whenRendered();
        return [faint, t.pixel(300, 200), t.pixel(300, 201)];
      });
      expect([before < 60, line[3] > 220]).to.deep.equal([true, true]);
      expectColor(outline, [13, 20, 28, 255]);
    });

    it('knows the brightness of any colour in the script build', async () => {
      expect(
        await inPage(() =>
          ['gold', 'rebeccapurple', '#fff8', 'oklch(0.95 0.1 100)', 'hsl(240deg 100% 20%)'].map(
            L.Flowmap.isBright,
          ),
        ),
      ).to.deep.equal([true, false, true, true, false]);
    });
  });

  describe('symbols and shapes', () => {
    it('runs a gradient by arc length in linear RGB, without seams', async () => {
      const reds = await inPage(async () => {
        await t.add([t.row(100, 200, 500, 200)], {
          ...t.NO_MARKERS,
          canvasBezierStyle: t.simple({ lineWidth: 6, opacity: 0.5, gradient: ['#f00', '#0f0'] }),
        });
        const context = t.grab();
        return Array.from({ length: 360 }, (_, i) => t.pixel(120 + i, 200, context));
      });
      expectColor(reds[180], [188, 188, 0, 128], 3);
      expect(new Set(reds.map((pixel) => pixel[3])).size).to.equal(1);
      expect(Math.max(...reds.slice(1).map((pixel, i) => Math.abs(pixel[0] - reds[i][0])))).to.be.at.most(4);
    });

    it('ends an arrow at the marker’s edge', async () => {
      const runs = await inPage(async () => {
        await t.add([t.row(100, 200, 500, 200)], {
          style: { radius: 20, weight: 2 },
          canvasBezierStyle: t.simple({ strokeStyle: '#000', lineWidth: 10, arrow: true }),
        });
        return [t.runs(200), t.runs(208)];
      });
      expect(runs[0][0][1]).to.be.within(477, 479);
      expect(runs[1][0][0]).to.be.within(456, 458);
    });

    it('keeps a stripe at its distance all along a curve', async () => {
      const gaps = await inPage(async () => {
        const extraStyles = [{ offset: 12, strokeStyle: '#000', lineWidth: 3 }];
        await t.add([t.row(100, 50, 500, 350)], {
          ...t.NO_MARKERS,
          canvasBezierStyle: t.simple({ strokeStyle: 'transparent', lineWidth: 3, extraStyles }),
        });
        return [0.1, 0.3, 0.5, 0.7].map((at) => {
          const [[x, y], [nextX, nextY]] = [at, at + 1e-4].map((u) => t.classic(100, 50, 500, 350, u));
          const step = 12 / Math.hypot(nextX - x, nextY - y);
          return t.pixel(x - (nextY - y) * step, y + (nextX - x) * step)[3];
        });
      });
      expect(Math.min(...gaps)).to.be.above(200);
    });

    for (const curve of ['classic', 'arc', 'straight', 'greatCircle']) {
      it(`never lets a ${curve} flow hide the one that comes back`, async () => {
        const counts = await inPage(async (curve) => {
          const rows = [
            t.row(100, 200, 500, 200, { color: '#f00' }),
            t.row(500, 200, 100, 200, { color: '#00f' }),
          ];
          await t.add(rows, {
            ...t.NO_MARKERS,
            curve,
            canvasBezierStyle: ({ properties }) => ({ strokeStyle: properties.color, lineWidth: 6 }),
          });
          const { data } = t.grab().getImageData(300, 0, 1, 400);
          return [0, 2].map(
            (channel) =>
              data.filter((value, i) => i % 4 === channel && value === 255 && data[i - channel + 3] === 255)
                .length,
          );
        }, curve);
        expect(Math.min(...counts)).to.be.at.least(5);
      });
    }

    it('draws a curve function’s control points, a great circle and a loop', async () => {
      const seen = await inPage(async () => {
        const black = { ...t.NO_MARKERS, canvasBezierStyle: t.simple({ strokeStyle: '#000', lineWidth: 3 }) };
        await t.add([t.row(100, 300, 500, 300), t.row(550, 100, 550, 100)], {
          ...black,
          curve: (from, to) => [[(from.x + to.x) / 2, from.y - 200]],
        });
        const plain = [t.inkNear(300, 200), t.inkNear(550, 80, 15)];
        await t.layer.setOptions({ selfLoops: true }).whenRendered();
        const loop = t.inkNear(550, 80, 15);
        t.map.setView([50, 0], 2, { animate: false });
        await t.layer
          .setData([{ origin_lat: 45, origin_lon: -45, destination_lat: 45, destination_lon: 45 }])
          .setOptions({ curve: 'greatCircle' })
          .whenRendered();
        const { x, y } = t.map.latLngToContainerPoint([54.7356, 0]);
        return [...plain, loop, t.inkNear(x, y)];
      });
      expect(seen).to.deep.equal([255, 0, 255, 255]);
    });

    it('joins the legs of a translucent track without gaps or blots, and sends one traveller along it', async () => {
      const seen = await inPage(
        async () => {
          const corners = [
            [100, 100],
            [200, 100],
            [200, 300],
            [500, 300],
          ].map(([x, y]) => ({ lon: t.latLng(x, y).lng, lat: t.latLng(x, y).lat }));
          const options = {
            ...t.LINEAR,
            animationMode: 'traveller',
            canvasBezierStyle: t.simple({ strokeStyle: 'rgba(0,0,0,0.4)', lineWidth: 10 }),
          };
          await t.add(L.Flowmap.flowsFromTracks(corners), options);
          const alphas = [
            [150, 100],
            [200, 100],
            [202, 97],
            [198, 102],
            [200, 300],
            [197, 302],
          ].map(([x, y]) => t.pixel(x, y)[3]);
          await t.layer.seekAnimation(1 / 3).whenRendered();
          const dots = t.grab('.leaflet-flowmap-animation');
          return {
            alphas,
            dot: t.inkNear(200, 200, 1, dots),
            elsewhere: [t.runs(100, dots), t.runs(300, dots)],
          };
        },
        undefined,
        { full: true },
      );
      expect(seen).to.deep.equal({ alphas: Array(6).fill(102), dot: 255, elsewhere: [[], []] });
    });

    it('names places without overlaps, above the markers', async () => {
      const texts = await inPage(async () => {
        const { fillText } = CanvasRenderingContext2D.prototype;
        CanvasRenderingContext2D.prototype.fillText = function (...args) {
          t.log.push(args[0]);
          fillText.apply(this, args);
        };
        const rows = Array.from({ length: 12 }, (_, i) =>
          t.row(300 + i, 200, 50, 50, {
            origin_name: `Place number ${i}`,
            destination_name: 'Hub',
            count: i + 1,
          }),
        );
        await t.add(rows, { valueField: 'count', locationLabels: true });
        return [...t.log, document.querySelector('.leaflet-overlay-pane').lastChild.className];
      });
      expect(texts.slice(0, 2)).to.deep.equal(['Hub', 'Place number 11']);
      expect(texts.length).to.be.within(4, 6);
      expect(texts.at(-1)).to.include('labels');
    });
  });

  describe('motion', () => {
    const frames = (options, steps) =>
      inPage(
        async ([options, steps]) => {
          const animatedCanvasBezierStyle = t.simple({
            strokeStyle: '#000',
            lineWidth: 4,
            lineCap: 'butt',
            lineDashOffsetSize: 10,
          });
          await t.add([t.row(50, 100, 550, 100), t.row(50, 200, 550, 200)], {
            ...t.LINEAR,
            animatedCanvasBezierStyle,
            ...options,
          });
          const seen = [];
          for (const progress of steps) {
            await t.layer.seekAnimation(progress).whenRendered();
            seen.push([100, 200].map((y) => t.runs(y, t.grab('.leaflet-flowmap-animation'))));
          }
          return seen;
        },
        [options, steps],
      );

    it('moves dashes 200 pixels a cycle towards the destination, eased', async () => {
      expect((await frames({}, [0.25]))[0][0]).to.deep.equal([
        [100, 110],
        [300, 310],
        [500, 510],
      ]);
      expect(
        (await frames({ animationEasingFamily: 'Cubic', animationEasingType: 'In' }, [0.5]))[0][0][0],
      ).to.deep.equal([75, 85]);
    });

    it('reveals the whole curve in a cycle', async () => {
      expect((await frames({ animationMode: 'reveal' }, [0, 0.5, 1])).map(([runs]) => runs)).to.deep.equal([
        [],
        [[50, 300]],
        [[50, 550]],
      ]);
    });

    it('sends one traveller along each curve, staggered if asked', async () => {
      expect(await frames({ animationMode: 'traveller' }, [0.2])).to.deep.equal([
        [[[148, 152]], [[148, 152]]],
      ]);
      const [[first, second]] = await frames({ animationMode: 'traveller', animationStagger: true }, [0.2]);
      expect(Math.abs(first[0][0] - second[0][0])).to.be.above(100);
    });

    it('freezes on pause and hides on stop, with no frames after either', async () => {
      const seen = await inPage(async () => {
        await t.add([t.row(50, 100, 550, 100)], {
          ...t.LINEAR,
          animationStarted: true,
          animationDuration: 5000,
        });
        const dashes = () => JSON.stringify(t.runs(100, t.grab('.leaflet-flowmap-animation')));
        const start = dashes();
        while (dashes() === start) await t.frame();
        await t.layer.pauseAnimation().whenRendered();
        const paused = [dashes(), await t.framesAskedFor(), dashes()];
        await t.layer.stopAnimation().whenRendered();
        return { paused, stopped: [dashes(), await t.framesAskedFor()] };
      });
      expect(seen.paused).to.deep.equal([seen.paused[0], 0, seen.paused[0]]).and.not.include('[]');
      expect(seen.stopped).to.deep.equal(['[]', 0]);
    });

    it('yields to reduced motion, unless played explicitly', async () => {
      const seen = await inPage(
        async () => {
          const layer = await t.add([t.row(50, 100, 550, 100)], { animationStarted: true });
          return [
            layer.options.animationStarted,
            await t.framesAskedFor(),
            layer.playAnimation().options.animationStarted,
            (await t.framesAskedFor()) > 0,
          ];
        },
        undefined,
        { reducedMotion: 'reduce' },
      );
      expect(seen).to.deep.equal([false, 0, true, true]);
    });

    it('moves curves and glyphs together in a morph', async () => {
      const seen = await inPage(async () => {
        const pointToLayer = (_, at) => L.marker(at, { icon: L.divIcon({ iconSize: [2, 2] }) });
        await t.add([t.row(100, 100, 200, 300)], {
          pointToLayer,
          canvasBezierStyle: t.simple({ strokeStyle: '#000', lineWidth: 4 }),
        });
        await t.layer.setMorphTarget({ '200 300': t.latLng(500, 300) }).morphTo(0.5, { duration: 100 });
        await t.layer.whenRendered();
        return [t.layer.getLayers()[1].getElement().getBoundingClientRect().x + 1, t.runs(299).at(-1)[1]];
      });
      expect(seen).to.deep.equal([350, 352]);
    });
  });
});
