import { expect } from 'chai';
import { expectColor, LEAFLETS, useBrowser } from '../support/browser.js';
import { examples } from '../support/manual.js';

const recipe = (file) => examples.find(({ name }) => name === file).code;

describe('host pages', () => {
  const { open } = useBrowser();
  const RESET = 'canvas, svg, img { display: block; max-width: 100%; height: auto }';

  for (const leaflet of Object.keys(LEAFLETS)) {
    it(`keep markers, flows and the legend under a CSS reset, in any pane, on Leaflet ${leaflet}`, async () => {
      const page = await open({ leaflet, full: true, large: true });
      await page.evaluate(async () => {
        t.makeMap().createPane('own');
        new L.Flowmap.LegendControl(
          await t.add([t.row(50, 50, 500, 50, { n: 9 })], { valueField: 'n', locationLabels: true }),
        ).addTo(t.map);
        await t.add([t.row(50, 100, 500, 100)], { pane: 'own', style: { radius: 8 } });
        await t.add(t.many(1200, { places: 1200, box: [20, 150, 300, 380] }), { pane: undefined });
      });
      const before = await page.screenshot();
      await page.addStyleTag({ content: RESET });
      expect((await page.screenshot()).equals(before)).to.equal(true);
    });

    it(`take an undefined option for its default on Leaflet ${leaflet}`, async () => {
      const page = await open({ leaflet });
      await page.evaluate(async () => {
        const names =
          'pane style pointToLayer interactive tolerance theme curve pathDisplayMode canvasBezierStyle'.split(
            ' ',
          );
        await t.add([t.row(100, 100, 500, 100)], Object.fromEntries(names.map((name) => [name, undefined])));
        t.layer.on(
          'flowmouseover mouseover pointerover'.replace(L.version > '2' ? ' mouseover' : ' pointerover', ''),
          () => t.log.push('over'),
        );
      });
      for (const x of [300, 100])
        await page.mouse.move(x, 101, { steps: 1 }).then(() => page.mouse.move(x, 100));
      expect(await page.evaluate(() => t.log)).to.deep.equal(['over', 'over']);
    });
  }

  it('may give null or undefined for any member of any options', async () => {
    const page = await open({ full: true });
    const pictures = await page.evaluate(async () => {
      const { FlowEditor, LegendControl, TimeControl, toSVG, sampleFlow } = L.Flowmap;
      const rows = [t.row(100, 100, 500, 100, { n: 1 })];
      const pictures = [];
      for (const blank of ['absent', undefined, null]) {
        const blanks = (names) =>
          Object.fromEntries(blank === 'absent' ? [] : names.split(' ').map((name) => [name, blank]));
        const layer = await t.add(rows, {
          timeField: 'n',
          cluster: blanks('radius maxZoom'),
          locationLabels: blanks('font color haloColor max'),
          flowLabels: blanks('text font max'),
          highlightStyle: blanks('raised dimOpacity outlineColor outlineWeight'),
          originCircleProperties: t.simple(blanks('radius fillStyle lineWidth')),
        });
        const controls = [LegendControl, TimeControl].map((Control) =>
          new Control(
            layer,
            blanks(
              'position locale format messages title duration step loop window histogram timeZone cycle fieldTitles collapsed collapsible',
            ),
          ).addTo(t.map),
        );
        new FlowEditor(layer, blank === null ? null : blanks('handleStyle')).enable().disable();
        layer.selectFeaturesForHighlight(rows);
        const options = blank === 'absent' ? {} : blank;
        pictures.push([
          toSVG(layer, options),
          sampleFlow(layer, rows[0], options),
          controls.map((own) => own.getContainer().textContent),
        ]);
        for (const part of [...controls, layer]) part.remove();
      }
      return pictures;
    });
    expect(pictures[0][0]).to.include('100 100</text>');
    expect(pictures.slice(1)).to.deep.equal([pictures[0], pictures[0]]);
  });

  it('lend their colour scheme to light-dark() and to system colours', async () => {
    const page = await open();
    const pixels = await page.evaluate(async () => {
      t.makeMap().getContainer().style.colorScheme = 'dark';
      const rows = ['light-dark(#0f0, #00f)', 'CanvasText'].map((color, i) =>
        t.row(100, 100 + i * 100, 500, 100 + i * 100, { color }),
      );
      await t.add(rows, {
        canvasBezierStyle: ({ properties }) => ({ strokeStyle: properties.color, lineWidth: 6 }),
      });
      return [t.pixel(300, 100), t.pixel(300, 200)];
    });
    expect(pixels).to.deep.equal([
      [0, 0, 255, 255],
      [255, 255, 255, 255],
    ]);
  });

  it('are told once of each CSS variable that they lack', async () => {
    const page = await open();
    const told = await page.evaluate(async () => {
      console.warn = (message) => t.log.push(message.match(/--\w+/)[0]);
      document.body.style.setProperty('--set', '#f00');
      const layer = await t.add([t.row(100, 100, 500, 100)], {
        canvasBezierStyle: t.simple({ strokeStyle: 'var(--flow)', shadowColor: 'var(--set)' }),
        originCircleProperties: () => ({ fillStyle: 'var(--place)' }),
      });
      const atFirst = [...t.log].sort();
      document.body.style.setProperty('--set', '#00f');
      await layer.remove().addTo(t.map).setOptions({ theme: 'dark' }).whenRendered();
      return [atFirst, t.log.length];
    });
    expect(told).to.deep.equal([['--flow', '--place'], 2]);
  });

  it('lend their CSS variables to every option that takes a colour', async () => {
    const page = await open({ full: true });
    const seen = await page.evaluate(async () => {
      document.body.style.setProperty('--brand', 'rgb(0, 200, 100)');
      const rows = [t.row(100, 100, 500, 300, { n: 5 })];
      const thick = { lineWidth: 8, strokeStyle: 'red' };
      const optionsWith = (color) => ({
        flowColors: { valueField: 'n', flowColors: [color, color] },
        colors: { canvasBezierStyle: { type: 'continuous', field: 'n', colors: [color], lineWidth: 8 } },
        gradient: { canvasBezierStyle: t.simple({ ...thick, gradient: ['red', { color, pos: 0.1 }] }) },
        shadow: { canvasBezierStyle: t.simple({ ...thick, shadowColor: color, shadowBlur: 8 }) },
        dashes: { animatedCanvasBezierStyle: t.simple({ lineWidth: 8, strokeStyle: color }) },
        outline: { highlightStyle: { outlineColor: color, outlineWeight: 9 } },
        circles: { originCircleProperties: t.simple({ radius: 9, fillStyle: color }) },
        places: { originHighlightStyle: { fillColor: color } },
        names: { locationLabels: { color } },
        labels: { flowLabels: { haloColor: color } },
      });
      const pictureOf = async (options) => {
        const layer = (await t.add(rows, options)).seekAnimation(0.5);
        if (options.highlightStyle ?? options.originHighlightStyle) layer.selectFeaturesForHighlight(rows);
        await layer.whenRendered();
        const picture = t.grab('canvas').canvas.toDataURL();
        layer.remove();
        return picture;
      };
      const wrong = [];
      for (const name of Object.keys(optionsWith())) {
        const pictures = [];
        for (const color of ['var(--brand)', 'rgb(0, 200, 100)', 'black'])
          pictures.push(await pictureOf(optionsWith(color)[name]));
        if (pictures[0] !== pictures[1] || pictures[0] === pictures[2]) wrong.push(name);
      }
      return { wrong, brightness: L.Flowmap.getBrightness('var(--brand)').toFixed(2) };
    });
    expect(seen).to.deep.equal({ wrong: [], brightness: '0.66' });
  });

  it('lend their CSS variables and currentColor to the picture, the legend and the export', async () => {
    const page = await open({ full: true });
    const seen = await page.evaluate(async () => {
      const { style } = t.makeMap({ preferCanvas: true }).getContainer();
      style.setProperty('--flow', '#00f');
      style.color = '#0f0';
      const rows = [t.row(100, 100, 500, 100, { own: true }), t.row(100, 200, 500, 200)];
      const layer = await t.add(rows, {
        canvasBezierStyle: ({ properties }) => ({
          strokeStyle: properties.own ? 'var(--flow)' : 'currentColor',
          lineWidth: 6,
        }),
        style: { fillColor: 'var(--place, #f0f)', fillOpacity: 1, radius: 8 },
      });
      const legend = new L.Flowmap.LegendControl(layer).addTo(t.map).getContainer();
      const colorsOf = (picture) => [
        t.pixel(300, 100, picture),
        t.pixel(300, 200, picture),
        t.pixel(100, 100, picture),
      ];
      const svg = new Blob([L.Flowmap.toSVG(layer)], { type: 'image/svg+xml' });
      const pictures = [
        t.grab('canvas'),
        await t.fromImage(svg),
        await t.fromImage(await L.Flowmap.toPNG(layer)),
      ].map(colorsOf);
      style.setProperty('--flow', '#f00');
      await layer.setOptions({}).whenRendered();
      return {
        pictures,
        changed: t.pixel(300, 100),
        legend: [...legend.querySelectorAll('path')].map((path) => path.getAttribute('stroke')),
      };
    });
    expect(seen.pictures).to.deep.equal(
      Array(3).fill([
        [0, 0, 255, 255],
        [0, 255, 0, 255],
        [255, 0, 255, 255],
      ]),
    );
    expect([seen.changed, seen.legend]).to.deep.equal([
      [255, 0, 0, 255],
      ['#ff0000', '#00ff00'],
    ]);
  });

  for (const leaflet of Object.keys(LEAFLETS)) {
    it(`show a flow’s tooltip from one tap to the next on Leaflet ${leaflet}`, async () => {
      const page = await open({ leaflet, hasTouch: true, isMobile: true });
      await page.evaluate(async () => {
        document.head.append(
          Object.assign(document.createElement('meta'), { name: 'viewport', content: 'width=600' }),
        );
        t.makeMap({ fadeAnimation: false, doubleClickZoom: false });
        await t.add(
          [100, 200].map((y) => t.row(100, y, 500, y, { y })),
          { flowTooltip: ({ properties }) => `at ${properties.y}` },
        );
      });
      const seen = [];
      for (const y of [103, 198, 320]) {
        await page.touchscreen.tap(300, y);
        await page.waitForTimeout(500);
        seen.push(await page.locator('.leaflet-tooltip').allTextContents());
      }
      expect(seen).to.deep.equal([['at 100'], ['at 200'], []]);
    });
  }

  for (const leaflet of Object.keys(LEAFLETS)) {
    it(`give each tap to the flow or marker under it on Leaflet ${leaflet}`, async () => {
      const page = await open({ leaflet, hasTouch: true });
      await page.evaluate(async () => {
        t.makeMap({ doubleClickZoom: false });
        (await t.add([t.row(100, 100, 500, 100)])).on('click flowclick', ({ type }) => t.log.push(type));
      });
      for (const x of [300, 100, 300, 500])
        await page.touchscreen.tap(x, 100).then(() => page.waitForTimeout(400));
      expect(await page.evaluate(() => t.log)).to.deep.equal(['flowclick', 'click', 'flowclick', 'click']);
    });

    it(`may hold the map itself in a proxy on Leaflet ${leaflet}`, async () => {
      const page = await open({ leaflet, scripts: ['node_modules/vue/dist/vue.global.prod.js'] });
      const seen = await page.evaluate(async () => {
        t.map = window.Vue.ref(t.makeMap()).value;
        const inks = [];
        for (const options of [{}, { style: { radius: 4 } }, {}]) {
          const layer = await t.add([t.row(200, 200, 400, 200)], options);
          t.map.setZoom(t.map.getZoom() + 0.25, { animate: false });
          await layer.whenRendered();
          inks.push(t.inkNear(300, 200) > 50);
          if (inks.length < 3) layer.remove();
          await t.frame();
          t.map.setZoom(4, { animate: false });
        }
        t.map.remove();
        return inks;
      });
      expect(seen).to.deep.equal([true, true, true]);
    });
  }

  for (const count of [3, 3000]) {
    it(`get all of ${count} flows back after the canvases have lost their contexts`, async () => {
      const page = await open({ large: true });
      const { inked, most } = await page.evaluate(async (count) => {
        const rows = t.many(count, { places: count + 3 });
        const layer = await t.add(rows, { locationLabels: true });
        await layer.selectFeaturesForHighlight(rows.slice(0, 2)).seekAnimation(0.5).whenRendered();
        const before = t.bytes('canvas');
        for (const canvas of document.querySelectorAll('canvas')) {
          canvas.getContext('2d').reset();
          canvas.dispatchEvent(new Event('contextrestored'));
        }
        await layer.whenRendered();
        return t.difference(before, t.bytes('canvas'));
      }, count);
      expect([inked > 1000, most]).to.deep.equal([true, 0]);
    });
  }

  it('get a PNG with markers and labels under a policy that allows no images', async () => {
    const page = await open({ full: true, policy: "img-src 'self'" });
    const [marker, label] = await page.evaluate(async () => {
      const layer = await t.add([t.row(100, 100, 500, 300)], {
        locationLabels: true,
        style: { fillColor: '#00f', fillOpacity: 1 },
      });
      const picture = t.blank();
      picture.drawImage(await createImageBitmap(await L.Flowmap.toPNG(layer)), 0, 0);
      return [t.pixel(100, 100, picture), t.inkNear(130, 100, 6, picture)];
    });
    expect([marker, label]).to.deep.equal([[0, 0, 255, 255], 255]);
  });

  it('may hold the layer, its rows, options, controls and editor in Vue’s proxies', async () => {
    const page = await open({ full: true, scripts: ['node_modules/vue/dist/vue.global.prod.js'] });
    await page.evaluate(async () => {
      const { reactive, ref } = window.Vue;
      const { FlowEditor, LegendControl, TimeControl } = L.Flowmap;
      t.rows = reactive([100, 200].map((y) => t.row(100, y, 500, y, { n: y })));
      const options = reactive({
        curve: 'straight',
        timeField: 'n',
        canvasBezierStyle: t.simple({ strokeStyle: '#00f', lineWidth: 6 }),
      });
      t.layer = ref(L.canvasFlowmapLayer(t.rows, options)).value.addTo(t.map);
      t.parts = reactive([new LegendControl(t.layer), new TimeControl(t.layer), new FlowEditor(t.layer)]);
      t.parts[0].addTo(t.map);
      t.parts[1].addTo(t.map).setTime(200).play().pause().setTime(200);
      t.parts[2].enable();
      t.layer.on('flowclick', ({ feature }) => (t.clicked = ref(feature)));
      await t.layer.whenRendered();
    });
    await page.mouse.click(300, 200);
    const seen = await page.evaluate(async () => {
      const { layer, clicked, rows, parts } = t;
      const selected = (features) =>
        layer
          .selectFeaturesForPathDisplay(features)
          .getSelectedFeatures()
          .map(({ properties }) => properties.n);
      const selections = [
        selected([clicked.value]),
        selected([rows[0]]),
        selected([window.Vue.toRaw(rows[1])]),
      ];
      await layer.whenRendered();
      const place = [
        clicked.value.location.id,
        clicked.value.members,
        layer.getLayers()[0].feature.location.id,
      ];
      const result = [
        selections,
        place,
        t.pixel(300, 200),
        L.Flowmap.toSVG(layer).includes('<path'),
        parts[2].undo(),
        parts[1].getTime(),
      ];
      parts[2].disable();
      for (const part of [parts[0], parts[1], layer]) part.remove();
      return [...result, document.querySelectorAll('canvas').length];
    });
    expect(seen).to.deep.equal([
      [[200], [100], [200]],
      ['100 200', undefined, '100 100'],
      [0, 0, 255, 255],
      true,
      false,
      200,
      0,
    ]);
  });

  describe('with other plugins', () => {
    const thick = () =>
      (t.THICK = {
        curve: 'straight',
        canvasBezierStyle: t.simple({ strokeStyle: '#00f', lineWidth: 8 }),
        originCircleProperties: t.simple({ fillStyle: '#0f0', radius: 9 }),
      });
    async function withPlugin(scripts, options) {
      const page = await open({
        full: true,
        scripts: scripts.map((script) => `node_modules/${script}`),
        ...options,
      });
      await page.evaluate(thick);
      return page;
    }
    const colorsIn = async (page, png, points) =>
      page.evaluate(
        async ([bytes, points]) => {
          const picture = await t.fromImage(new Blob([Uint8Array.from(bytes)]));
          return points.map(([x, y]) => t.pixel(x, y, picture));
        },
        [[...png], points],
      );

    for (const bearing of [30, 90, 200]) {
      it(`are whole, and can be picked and exported, at a bearing of ${bearing}° with leaflet-rotate`, async () => {
        const page = await withPlugin(['leaflet-rotate/dist/leaflet-rotate.js']);
        const points = [
          [12, 12],
          [588, 388],
          [588, 12],
          [12, 388],
          [200, 12],
        ];
        const seen = await page.evaluate(
          async ([bearing, points]) => {
            t.makeMap({ rotate: true, rotateControl: false });
            const layer = await t.add([], t.THICK);
            t.map.setBearing(bearing);
            t.map.panBy([40, 25], { animate: false });
            const rows = [t.row(100, 12, 640, 12), t.row(-40, 388, 640, 388), t.row(-40, 12, 60, 12)];
            layer.setData(rows);
            t.map.setZoom(5, { animate: false });
            t.map.setZoom(4);
            await t.once(t.map, 'zoomend');
            await layer.whenRendered();
            const exports = [
              new Blob([L.Flowmap.toSVG(layer)], { type: 'image/svg+xml' }),
              await L.Flowmap.toPNG(layer),
            ];
            const [start] = L.Flowmap.sampleFlow(layer, rows[0]);
            return {
              picked: [...points, [300, 200]].map((point) => !!layer.getFlowAt(point)),
              exported: (await Promise.all(exports.map((blob) => t.fromImage(blob)))).flatMap((picture) =>
                points.map(([x, y]) => t.pixel(x, y, picture)),
              ),
              slip: Math.hypot(start.x - 100, start.y - 12),
            };
          },
          [bearing, points],
        );
        const [marker, ...shown] = await colorsIn(page, await page.screenshot(), [[100, 12], ...points]);
        for (const color of [...shown, ...seen.exported]) expectColor(color, [0, 0, 255, 255]);
        expectColor(marker, [0, 255, 0, 255]);
        expect(seen.picked).to.deep.equal([true, true, true, true, true, false]);
        expect(seen.slip).to.be.below(2.5);
      });
    }

    for (const [leaflet, deviceScaleFactor] of [
      ['1.9.4', 1],
      ['1.9.4', 2],
      ['1.2.0', 1],
    ]) {
      it(`are in the picture of leaflet-image on Leaflet ${leaflet} at pixel ratio ${deviceScaleFactor}`, async () => {
        const page = await withPlugin(['leaflet-image/leaflet-image.js'], { leaflet, deviceScaleFactor });
        const seen = await page.evaluate(async () => {
          const rows = [100, 200, 300].map((y) => t.row(100, y, 500, y));
          const animatedCanvasBezierStyle = t.simple({ strokeStyle: '#f00', lineWidth: 30 });
          const first = await t.add(rows, { ...t.THICK, animatedCanvasBezierStyle, animationStarted: true });
          await t.add([t.row(100, 350, 500, 350)], { ...t.THICK, pane: 'shadowPane' });
          t.map.panBy([-40, 20], { animate: false });
          const imageOf = async () => {
            await Promise.all([first.whenRendered(), t.layer.whenRendered()]);
            const count = document.querySelectorAll('canvas').length;
            const canvas = await new Promise((resolve) =>
              window.leafletImage(t.map, (_, image) => resolve(image)),
            );
            const at = (x, y) => canvas.getContext('2d').getImageData(x, y, 1, 1).data.join();
            return {
              lines: [80, 180, 280, 330].map((y) => at(500, y)),
              beside: [...new Set(Array.from({ length: 300 }, (_, x) => at(200 + x, 90)))],
              circle: at(135, 80),
              added: (await t.frame(), document.querySelectorAll('canvas').length - count),
            };
          };
          const all = await imageOf();
          first
            .setOptions({ highlightSelection: true })
            .selectFeaturesForPathDisplay([rows[1]], 'SELECTION_NEW');
          const selected = await imageOf();
          first.setOptions({ pathDisplayMode: 'selection' }).clearAllPathSelections();
          return [all, selected, await imageOf()];
        });
        const [blue, none] = ['0,0,255,255', '0,0,0,0'];
        const same = { beside: [none], circle: '0,255,0,255', added: 0 };
        expect(seen).to.deep.equal([
          { ...same, lines: [blue, blue, blue, blue] },
          { ...same, lines: [none, blue, none, blue] },
          { ...same, lines: [none, none, none, blue] },
        ]);
      });
    }

    it('are in the picture of leaflet-image, by the recipe', async () => {
      const page = await withPlugin(['leaflet-image/leaflet-image.js']);
      await page.addScriptTag({ content: recipe('image.js') });
      const colors = await page.evaluate(async () => {
        const canvas = await window.imageOf(t.makeMap(), await t.add([t.row(100, 100, 500, 100)], t.THICK));
        await t.layer.whenRendered();
        return [
          t.pixel(300, 100, canvas.getContext('2d')),
          t.pixel(100, 100, canvas.getContext('2d')),
          t.pixel(300, 100),
        ];
      });
      expect(colors).to.deep.equal([
        [0, 0, 255, 255],
        [0, 255, 0, 255],
        [0, 0, 255, 255],
      ]);
    });

    it('are on the map of leaflet.browser.print, by the recipe, and back afterwards', async () => {
      const page = await withPlugin(['leaflet.browser.print/dist/leaflet.browser.print.js']);
      const colors = await page.evaluate(async (code) => {
        const layer = await t.add([t.row(200, 200, 400, 200)], t.THICK);
        const { map } = t;
        new Function('map', 'layer', code)(map, layer);
        const has = (selector, color) => {
          const canvas = document.querySelector(`.leaflet-print-overlay ${selector}`);
          return new Uint32Array(
            canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer,
          ).includes(color);
        };
        const printFunction = () => {
          window.dispatchEvent(new Event('beforeprint'));
          t.log.push(
            has('.leaflet-flowmap-flows', 0xffff0000),
            has('.leaflet-overlay-pane > canvas', 0xff00ff00),
          );
          window.dispatchEvent(new Event('afterprint'));
        };
        const ended = t.once(map, 'browser-print-end');
        L.browserPrint(map, { printFunction }).print(L.BrowserPrint.Mode.Landscape());
        await ended;
        await layer.whenRendered();
        return [...t.log, t.pixel(300, 200)];
      }, recipe('print.js'));
      expect(colors).to.deep.equal([true, true, [0, 0, 255, 255]]);
    });

    it('skip a latitude of 130 on a Proj4Leaflet map', async () => {
      const page = await withPlugin(['proj4/dist/proj4.js', 'proj4leaflet/src/proj4leaflet.js']);
      const seen = await page.evaluate(async () => {
        const crs = new L.Proj.CRS('EPSG:3035', '+proj=laea +lat_0=52 +lon_0=10 +ellps=GRS80', {
          resolutions: [8192, 4096, 2048],
        });
        t.makeMap({ crs }, [52, 10], 1);
        const layer = await t.add(
          [t.row(100, 100, 500, 100), t.row(100, 200, 500, 200, { origin_lat: 130 })],
          t.THICK,
        );
        return [layer.getDataProblems().map(({ row, skipped }) => [row, skipped]), t.pixel(300, 100)];
      });
      expect(seen).to.deep.equal([[[1, true]], [0, 0, 255, 255]]);
    });
  });
});
