// Holds the scripts, the pointer events and the optional entry points to release 1.0.0.
import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';
import { EXPORTS } from '../support/released.js';

describe('the API of release 1.0.0 in a browser', () => {
  const { open } = useBrowser();

  /** A page with two straight flows from 100, 100: one to the right, and one down to 500, 350. */
  async function start(options, pageOptions) {
    const page = await open({ full: true, ...pageOptions });
    await page.evaluate(async (options) => {
      t.rows = [
        t.row(100, 100, 500, 100, { name: 'top', count: 1500, day: 1000.5 }),
        t.row(100, 100, 500, 350, { name: 'low', count: 2, day: 1010.5 }),
      ];
      t.digest = async () => (await t.layer.whenRendered(), t.grab().canvas.toDataURL());
      await t.add(t.rows, { curve: 'straight', ...options });
    }, options);
    return page;
  }
  const log = (page) => page.evaluate(() => t.log.splice(0));
  /** Pointer moves may be handled in the next frame. */
  async function point(page, x, y) {
    await page.mouse.move(x, y);
    await page.evaluate(async () => (await t.frame(), await t.frame(), t.layer.whenRendered()));
  }

  for (const [full, names] of [
    [false, ['CanvasFlowmapLayer', 'canvasFlowmapLayer', 'getBrightness', 'isBright']],
    [true, Object.values(EXPORTS).flat()],
  ]) {
    it(`keeps the names of the ${full ? 'full' : 'core'} script`, async () => {
      const seen = await (
        await open({ full })
      ).evaluate(() => ({
        names: Object.keys(L.Flowmap).filter((name) => typeof L.Flowmap[name] === 'function'),
        made: [L.canvasFlowmapLayer(), new L.canvasFlowmapLayer(), new L.CanvasFlowmapLayer()].map(
          (layer) => layer instanceof L.Flowmap.CanvasFlowmapLayer,
        ),
      }));
      expect(seen.names).to.include.members(names);
      expect(seen.made).to.deep.equal([true, true, true]);
    });
  }

  for (const [leaflet, over] of [
    ['1.9.4', 'mouseover'],
    ['2.0.0-beta.5', 'pointerover'],
  ]) {
    it(`fires the events of markers and flows on Leaflet ${leaflet}`, async () => {
      const page = await start({}, { leaflet });
      await page.evaluate((over) => {
        for (const type of [over, 'click'])
          t.layer.on(type, (e) =>
            t.log.push(
              [
                type,
                e.isOriginFeature,
                e.sharedOriginFeatures.length,
                e.sharedDestinationFeatures.length,
                e.location.id,
              ].join(),
            ),
          );
        for (const type of ['flowmouseover', 'flowclick', 'flowmouseout'])
          t.layer.on(type, (e) =>
            t.log.push(
              [
                type,
                e.feature.properties.name,
                e.containerPoint.y,
                e.latlng instanceof L.LatLng,
                e.originalEvent instanceof MouseEvent,
              ].join(),
            ),
          );
      }, over);
      for (const at of [
        [300, 100],
        [300, 30],
        [100, 100],
        [500, 350],
      ]) {
        await point(page, ...at);
        await page.mouse.click(...at);
      }
      expect(await log(page)).to.deep.equal([
        'flowmouseover,top,100,true,true',
        'flowclick,top,100,true,true',
        'flowmouseout,top,30,true,true',
        ...[over, 'click'].map((type) => `${type},true,2,0,100 100`),
        ...[over, 'click'].map((type) => `${type},false,0,1,500 350`),
      ]);
    });
  }

  it('goes by selectOn', async () => {
    for (const selectOn of ['click', 'mouseover']) {
      const page = await start({ selectOn, pathDisplayMode: 'selection' });
      const count = () => page.evaluate(() => t.layer.getSelectedFeatures().length);
      await point(page, 100, 100);
      const hovered = await count();
      await page.mouse.click(100, 100);
      expect([hovered, await count()], selectOn).to.deep.equal([selectOn === 'click' ? 0 : 2, 2]);
    }
  });

  it('goes by highlightOnHover, flowTooltip and flowPopup', async () => {
    const page = await start({ highlightOnHover: true });
    const before = await page.evaluate(() => {
      t.layer.setOptions({
        flowTooltip: ({ properties }) => `Tip ${properties.name}`,
        flowPopup: ({ properties }) => `Popup ${properties.name}`,
      });
      return t.digest();
    });
    await point(page, 300, 100);
    expect((await page.evaluate(() => t.digest())) === before).to.equal(false);
    expect(await page.locator('.leaflet-tooltip').textContent()).to.equal('Tip top');
    await page.mouse.click(300, 100);
    expect(await page.locator('.leaflet-popup-content').textContent()).to.equal('Popup top');
  });

  it('goes by tolerance, keyboard and interactive', async () => {
    const page = await start({ interactive: false });
    const near = () => page.evaluate(() => t.layer.getFlowAt([300, 80])?.properties.name ?? null);
    await page.evaluate(() => void t.layer.on('click flowclick', (event) => t.log.push(event.type)));
    for (const x of [100, 300]) await page.mouse.click(x, 100);
    expect([await log(page), await near(), await page.getByRole('application').count()]).to.deep.equal([
      [],
      null,
      0,
    ]);
    await page.evaluate(() => t.layer.setOptions({ tolerance: 25, keyboard: true }).whenRendered());
    expect(await near()).to.equal('top');
    await page.getByRole('application').press('Home');
    expect(await page.locator('[aria-live]').textContent()).to.include('100 100');
  });

  it('lies in its pane, and moves to the front and the back', async () => {
    const seen = await (
      await start()
    ).evaluate(async () => {
      const pane = t.map.createPane('own');
      const add = (strokeStyle) =>
        t.add(t.rows, {
          pane: 'own',
          curve: 'straight',
          canvasBezierStyle: t.simple({ strokeStyle, lineWidth: 6 }),
        });
      const [red] = [await add('#f00'), await add('#00f')];
      const top = () => t.pixel(300, 100, t.grab('.leaflet-own-pane canvas')).join();
      return [pane.childElementCount > 0, top(), red.bringToFront() && top(), red.bringToBack() && top()];
    });
    expect(seen).to.deep.equal([true, '0,0,255,255', '255,0,0,255', '0,0,255,255']);
  });

  it('starts, pauses and times the animation', async () => {
    const seen = await (
      await start()
    ).evaluate(async () => {
      const moves = async () => {
        const before = await t.digest();
        await new Promise((resolve) => setTimeout(resolve, 200));
        for (let i = 0; i < 5; i++) await t.frame();
        return before !== (await t.digest());
      };
      t.layer.remove();
      // A cycle of this length stands still for all that a picture can show.
      const layer = await t.add(t.rows, { animationStarted: true, animationDuration: 1e12 });
      const seen = { slow: await moves() };
      layer.setAnimationDuration(700).setAnimationEasing('Linear', 'None');
      seen.quick = await moves();
      layer.pauseAnimation();
      seen.paused = await moves();
      layer.playAnimation();
      return { ...seen, playing: await moves() };
    });
    expect(seen).to.deep.equal({ slow: false, quick: true, paused: false, playing: true });
  });

  it('keeps the options of LegendControl, and the labels of renderers', async () => {
    const seen = await (
      await start({ valueField: 'count' })
    ).evaluate(() => {
      const text = (options) => {
        const legend = new L.Flowmap.LegendControl(t.layer, options).addTo(t.map);
        const { innerText } = legend.getContainer();
        return legend.remove() && innerText;
      };
      const seen = {
        titled: text({ title: 'Trips', placesTitle: 'Stops', locale: 'de' }),
        bare: text({ placesTitle: false, format: { style: 'currency', currency: 'EUR' } }),
        own: text({ format: (value) => `<${value}>` }),
      };
      const [field, defaultSymbol] = ['count', { label: 'Rest' }];
      const uniqueValueInfos = [{ value: 2, symbol: {}, label: 'Two' }];
      const classBreakInfos = [{ classMinValue: 0, classMaxValue: 5, symbol: {}, label: 'Few' }];
      t.layer.setOptions({
        canvasBezierStyle: {
          type: 'uniqueValue',
          field,
          uniqueValueInfos,
          defaultSymbol: {},
          defaultLabel: 'Others',
        },
        originCircleProperties: { type: 'classBreaks', field, classBreakInfos, defaultSymbol },
        destinationCircleProperties: t.simple({ label: 'Ends' }),
      });
      return { ...seen, labelled: text() };
    });
    expect(seen.titled).to.match(/Trips\s+1\.500[^]*Stops/);
    expect(seen.bare).to.include('€1,500').and.not.include('place');
    expect(seen.own).to.include('<1500>').and.include('place');
    expect(seen.labelled).to.match(/Two\s+Others[^]*Few[^]*Ends/);
  });

  it('keeps the options and methods of TimeControl', async () => {
    const page = await start({ timeField: 'day' });
    const first = await page.evaluate(() => {
      t.control = new L.Flowmap.TimeControl(t.layer, { step: 3, decay: 2, locale: 'de' }).addTo(t.map);
      return [
        t.control.getTime(),
        t.control.getContainer().innerText,
        t.layer.getLocations().find(({ id }) => id === '100 100').outgoing,
      ];
    });
    expect(first.join()).to.match(/^1010\.5,[^]*1010,5,1$/);
    await page.getByRole('slider').press('ArrowLeft');
    const seen = await page.evaluate(async () => {
      const stepped = t.control.getTime();
      t.control.remove();
      const play = async (loop) => {
        const control = new L.Flowmap.TimeControl(t.layer, {
          duration: 1,
          loop,
          format: (time) => `Day ${time}`,
        });
        const times = [];
        control.addTo(t.map).setTime(1004).play();
        for (let i = 0; i < 8; i++) times.push((await t.frame(), control.getTime()));
        const text = control.pause().setTime(1005).getContainer().innerText;
        control.remove();
        return [times.includes(1010.5), times.includes(1000.5), text.includes('Day 1005')];
      };
      return [stepped, await play(true), await play(false)];
    });
    expect(seen).to.deep.equal([1007.5, [true, true, true], [true, false, true]]);
  });

  it('keeps the options, methods and events of FlowEditor', async () => {
    const page = await start();
    const edit = (options) =>
      page.evaluate((options) => {
        t.editor?.disable();
        const enableForFlow = ({ properties }) => properties.name === 'top';
        t.editor = new L.Flowmap.FlowEditor(t.layer, { enableForFlow, ...options }).enable();
        const y = (latlng) => Math.round(t.map.latLngToContainerPoint(latlng).y);
        t.editor.on('dragstart drag dragend insert remove', (e) =>
          t.log.push(
            [
              e.type,
              e.location?.id ?? e.feature.properties.name + e.waypointIndex,
              y(e.from),
              y(e.to),
            ].join(),
          ),
        );
      }, options);
    const drag = async (x, from, to) => {
      await point(page, x, from);
      await page.mouse.down();
      await point(page, x, to);
      await page.mouse.up();
    };
    const widthOf = async (name) => (await page.locator(`.leaflet-flowmap-${name}`).boundingBox()).width;

    await edit({ removeOnClick: false, handleStyle: { radius: 9 }, waypointStyle: { radius: 11 } });
    await point(page, 300, 225);
    expect(await page.locator('.leaflet-flowmap-handle').count()).to.equal(0);
    await point(page, 300, 100);
    expect(await widthOf('handle')).to.equal(18);
    await drag(300, 100, 40);
    await page.mouse.click(300, 40);
    expect(await widthOf('waypoint')).to.equal(22);
    expect(await log(page)).to.deep.equal([
      'insert,top0,100,100',
      'dragstart,top0,100,100',
      'drag,top0,100,40',
      'dragend,top0,100,40',
    ]);

    await edit();
    await page.mouse.click(300, 40);
    await drag(500, 350, 300);
    expect(await log(page)).to.include.members(['remove,top0,40,40', 'dragend,500 350,350,300']);
    const steps = await page.evaluate(() => ['undo', 'undo', 'undo', 'redo'].map((name) => t.editor[name]()));
    expect(steps).to.deep.equal([true, true, false, true]);
  });

  it('keeps the exports and their options', async () => {
    const seen = await (
      await start()
    ).evaluate(async () => {
      const { getFlowPath, sampleFlow, toFlowGeoJSON, toPNG, toSVG } = L.Flowmap;
      const { layer, rows } = t;
      await layer
        .setOptions({ animatedCanvasBezierStyle: t.simple({ lineWidth: 8 }) })
        .seekAnimation(0.6)
        .whenRendered();
      const png = async (options) => t.fromImage(await toPNG(layer, options));
      const large = await png({ scale: 2, background: '#123456' });
      const { flowmap, features } = toFlowGeoJSON(layer);
      return {
        path: getFlowPath(layer, rows[0]).replace(/[^A-Z]/g, ''),
        points: sampleFlow(layer, rows[0], { minDistance: 190, roundToNearest: 7 }).map(({ x }) => x),
        svg: [toSVG(layer), toSVG(layer, { background: '#123456', animation: false })].map((text) => [
          /#123456|18, ?52, ?86/.test(text),
          /id="animation"/.test(text),
        ]),
        png: [
          large.imageSize,
          t.pixel(5, 5, large),
          t.compare(await png(), await png({ animation: false })).ink > 1.05,
        ],
        stored: [flowmap.version, flowmap.fields[1].id, features.length, features[0].geometry.type],
      };
    });
    expect(seen).to.deep.equal({
      path: 'MC',
      points: [98, 301, 497],
      svg: [
        [false, true],
        [true, false],
      ],
      png: [[1200, 800], [18, 52, 86, 255], true],
      stored: [1, 'destination_id', 2, 'LineString'],
    });
  });
});
