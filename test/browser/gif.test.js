import { expect } from 'chai';
import sharp from 'sharp';
import { expectColor, useBrowser } from '../support/browser.js';

describe('toGIF', () => {
  const { open } = useBrowser();

  async function pageWith(options) {
    const page = await open({ full: true });
    await page.evaluate(async (options) => {
      t.bytesOf = async (blob) =>
        (await (await blob).arrayBuffer().then((own) => new Uint8Array(own))).join();
      const rows = [2001, 2002, 2003].flatMap((year, i) => [
        t.row(50, 100, 450, 100, { year, n: 10 + i * 40 }),
        t.row(50, 100, 500, 200 + i * 50, { year, n: 90 - i * 30 }),
      ]);
      await t.add(rows, { ...t.LINEAR, curve: 'straight', animationDuration: 400, ...options });
    }, options);
    return page;
  }

  async function decode(bytes) {
    const image = sharp(Buffer.from(bytes.split(',').map(Number)), { animated: true });
    const { pages = 1, ...facts } = await image.metadata();
    const data = await image.ensureAlpha().raw().toBuffer();
    const size = data.length / pages;
    return {
      ...facts,
      frames: Array.from({ length: pages }, (_, i) => data.subarray(i * size, (i + 1) * size)),
    };
  }
  const gifOf = async (page, options) =>
    decode(await page.evaluate((options) => t.bytesOf(L.Flowmap.toGIF(t.layer, options)), options));
  const pngOf = async (page, background = '#fff') =>
    (
      await decode(
        await page.evaluate((background) => t.bytesOf(L.Flowmap.toPNG(t.layer, { background })), background),
      )
    ).frames[0];

  /** How many pixels of some rows differ by more than a palette accounts for. */
  function differences(a, b, [top, bottom] = [0, 400]) {
    let count = 0;
    for (let at = top * 2400; at < bottom * 2400; at += 4)
      count += [0, 1, 2].some((channel) => Math.abs(a[at + channel] - b[at + channel]) > 32);
    return count;
  }
  const [MAP, CAPTION] = [
    [0, 360],
    [360, 400],
  ];
  const DASHES = { type: 'simple', symbol: { strokeStyle: '#00f', lineWidth: 6, lineDashOffsetSize: 20 } };

  for (const animationMode of ['dash', 'reveal', 'traveller']) {
    for (const animationStagger of [false, true]) {
      it(`has one cycle of ${animationMode} in even steps, with stagger ${animationStagger}`, async () => {
        const page = await pageWith({ animationMode, animationStagger, animatedCanvasBezierStyle: DASHES });
        const { frames, delay, loop } = await gifOf(page);
        expect([delay, loop]).to.deep.equal([Array(10).fill(40), 0]);
        for (const frame of [0, 4, 9]) {
          await page.evaluate((progress) => {
            const { store } = t.layer._flowmap();
            store.update(({ playback }) => ({ playback: { ...playback, status: 'paused', progress } }));
          }, frame / 10);
          const png = await pngOf(page);
          expect(differences(frames[frame], png)).to.equal(0);
          expect(differences(frames[(frame + 1) % 10], png)).to.be.above(20);
        }
      });
    }
  }

  const LOOKS = {
    'the dark look with labels': {
      theme: 'dark',
      locationLabels: true,
      locationBalance: true,
      curve: 'auto',
    },
    'markers that Leaflet draws': {
      style: { color: '#080' },
      originCircleProperties: { type: 'continuous', field: 'total', radius: [3, 15] },
    },
    clusters: { cluster: { radius: 60 } },
    'a density': { overlap: 'density' },
    'the classic look': { valueField: null },
  };
  for (const [name, options] of Object.entries(LOOKS)) {
    it(`has the steps of time as the layer shows them, in ${name}`, async () => {
      const page = await pageWith({ timeField: 'year', valueField: 'n', mergeDuplicates: true, ...options });
      await page.evaluate(
        () => void t.layer.setFilter(({ properties }) => properties.n !== 60).setTime(2001),
      );
      const { frames, delay } = await gifOf(page, { time: { window: true } });
      expect(delay).to.deep.equal([1000, 1000, 1000]);
      for (const [i, frame] of frames.entries()) {
        await page.evaluate((year) => void t.layer.setTimeRange(year, year), 2001 + i);
        const png = await pngOf(page, options.theme ? '#0d141c' : '#fff');
        expect(differences(frame, png, MAP)).to.be.below(5);
        expect(differences(frame, frames.at(i - 1), MAP)).to.be.above(100);
        expect(differences(frame, frames.at(i - 1), CAPTION)).to.be.above(10);
      }
    });
  }

  /** From now on `t.written` has the large texts that canvases are given. */
  const noteCaptions = (page) =>
    page.evaluate(() => {
      t.written = [];
      for (const { prototype } of [CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D]) {
        const { fillText } = prototype;
        prototype.fillText = function (text, ...place) {
          if (this.font.includes('18px')) t.written.push(text.replace(/\s/g, ' '));
          fillText.call(this, text, ...place);
        };
      }
    });
  const captions = (page) => page.evaluate(() => [...new Set(t.written.splice(0))]);

  it('shows a comparison unasked, and names its times', async () => {
    const page = await pageWith({ timeField: 'year', valueField: 'n' });
    await page.evaluate(() => void t.layer.setComparison(2001, 2003));
    await noteCaptions(page);
    const { frames } = await gifOf(page);
    expect(await captions(page)).to.deep.equal(['2001 → 2003']);
    const byDefault = frames[0];
    expect(differences(byDefault, (await gifOf(page, { time: false })).frames[0])).to.equal(0);
    expect(differences(byDefault, await pngOf(page), CAPTION)).to.be.above(100);
  });

  it('names times in the zone of the layer’s time control', async () => {
    const page = await pageWith({});
    await page.evaluate(async () => {
      const times = ['2024-03-01T03:00Z', '2024-03-02T03:00Z'];
      await t.add(
        times.map((time) => t.row(50, 100, 450, 100, { time })),
        { timeField: 'time' },
      );
      new L.Flowmap.TimeControl(t.layer, { timeZone: 'America/Chicago' }).addTo(t.map);
      t.layer.setComparison(...times);
    });
    await noteCaptions(page);
    const names = ['Feb 29, 2024, 9:00 PM', 'Mar 1, 2024, 9:00 PM'];
    await gifOf(page, { scale: 0.2 });
    expect(await captions(page)).to.deep.equal([names.join(' → ')]);
    await gifOf(page, { scale: 0.2, time: { window: true } });
    expect(await captions(page)).to.deep.equal(names);
  });

  it('keeps a colour that only one step has', async () => {
    const page = await pageWith({});
    await page.evaluate(() => {
      const rows = Array.from({ length: 10 }, (_, step) => t.row(50, 100, 450, 100, { step }));
      const canvasBezierStyle = ({ properties }) => ({
        strokeStyle: properties.step === 1 ? '#00ff00' : '#ff0000',
        lineWidth: 9,
      });
      return void t.add(rows, { timeField: 'step', canvasBezierStyle });
    });
    const { frames } = await gifOf(page, { time: { window: true } });
    const middles = frames.slice(0, 3).map((frame) => frame.subarray((100 * 600 + 250) * 4).subarray(0, 3));
    middles.forEach((color, step) => expectColor(color, step === 1 ? [0, 255, 0] : [255, 0, 0], 20));
  });

  it('takes a scale, a duration and a background, which may be clear', async () => {
    const page = await pageWith({ timeField: 'year' });
    const { width, pageHeight, delay, frames } = await gifOf(page, {
      scale: 0.5,
      duration: 500,
      background: '#123456',
    });
    expect([width, pageHeight, delay]).to.deep.equal([300, 200, [170, 160, 170]]);
    expect([...frames[2].subarray(0, 4)]).to.deep.equal([0x12, 0x34, 0x56, 255]);
    const clear = await gifOf(page, { background: 'transparent', time: { window: true } });
    const alphasAt = (x, y) => clear.frames.map((frame) => frame[(y * 600 + x) * 4 + 3]);
    expect([alphasAt(0, 0), alphasAt(275, 150)]).to.deep.equal([
      [0, 0, 0],
      [255, 0, 0],
    ]);
  });

  it('leaves the layer alone and the page running, also when it is aborted or fails', async () => {
    const page = await pageWith({ timeField: 'year', valueField: 'n' });
    const seen = await page.evaluate(async () => {
      const { toGIF } = L.Flowmap;
      await t.layer.setComparison(2001, 2003).whenRendered();
      const { snapshot } = t.layer._flowmap();
      t.layer.on('timechange stylechange renderend', ({ type }) => t.log.push(type));
      const [shares, tasks] = [[], []];
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => tasks.push(shares.length);
      await toGIF(t.layer, { time: true, onProgress: (share) => (shares.push(share), port2.postMessage(0)) });
      const stop = new AbortController();
      const failure = (options) => toGIF(t.layer, options).catch(({ name, message }) => `${name} ${message}`);
      const errors = [
        await failure({
          time: true,
          signal: stop.signal,
          onProgress: (share) => (shares.push(share), stop.abort()),
        }),
        await failure({ signal: stop.signal }),
        await failure({ time: { format: () => JSON.parse('{') } }),
        await failure({ time: { step: 0.001 } }),
      ];
      return {
        shares,
        tasks: tasks.slice(0, 2),
        errors,
        isSame: snapshot === t.layer._flowmap().snapshot,
        log: t.log,
      };
    });
    const { errors, ...rest } = seen;
    expect(rest).to.deep.equal({ shares: [1 / 3, 2 / 3, 1, 1 / 3], tasks: [1, 2], isSame: true, log: [] });
    [/^AbortError/, /^AbortError/, /^SyntaxError/, /more than 1000 steps/].forEach((pattern, i) =>
      expect(errors[i]).to.match(pattern),
    );
  });

  for (const time of [true, false]) {
    it(`shows the layer as it was when asked, with time ${time}`, async () => {
      const page = await pageWith({
        timeField: 'year',
        valueField: 'n',
        locationLabels: true,
        curve: 'auto',
      });
      const [calm, disturbed] = await page.evaluate(async (time) => {
        const gif = () => t.bytesOf(L.Flowmap.toGIF(t.layer, { time }));
        const gifs = [await gif(), gif()];
        t.map.setView([0, 50], 2, { animate: false });
        t.layer.setData([]).remove();
        return Promise.all(gifs);
      }, time);
      expect(disturbed === calm).to.equal(true);
    });
  }
});
