import { expect } from 'chai';
import { LEAFLETS, useBrowser } from '../support/browser.js';

describe('controls', () => {
  const { open } = useBrowser();

  async function legendOf(layerOptions, options, leaflet) {
    const page = await open({ full: true, leaflet });
    await page.evaluate(
      async ([layerOptions, options]) => {
        const rows = [1000.5, 4000, 10_000].map((n, i) =>
          t.row(50, 50, 300, 100 + i * 50, { n, kind: ['<img src=x>', 'bus', 'bus'][i] }),
        );
        t.legend = new L.Flowmap.LegendControl(await t.add(rows, layerOptions), options).addTo(t.map);
      },
      [layerOptions, options],
    );
    const legend = page.getByRole('group', { name: 'Legend' });
    return { page, legend, lines: async () => (await legend.innerText()).split('\n').filter(Boolean) };
  }

  for (const leaflet of Object.keys(LEAFLETS)) {
    it(`shows widths, a ramp and place sizes for the valueField look on Leaflet ${leaflet}`, async () => {
      const { legend, lines } = await legendOf({ valueField: 'n' }, {}, leaflet);
      expect(await lines()).to.deep.equal([
        'n',
        '10,000',
        '6,000',
        '4,000',
        '2,000',
        '1,001',
        '10,000',
        'Total at a place',
        '14,000',
        '2,000',
      ]);
      expect(await legend.locator('[style*=linear-gradient]').count()).to.equal(1);
    });
  }

  it('shows classes with their widths, in the locale asked for', async () => {
    const canvasBezierStyle = {
      type: 'classBreaks',
      field: 'n',
      classes: 2,
      method: 'ckmeans',
      lineWidth: [2, 7],
    };
    const { legend, lines } = await legendOf(
      { canvasBezierStyle },
      { locale: 'de', title: 'Fahrten', format: { maximumFractionDigits: 1 } },
    );
    expect(await lines()).to.deep.equal(['Fahrten', '1.000,5 – 4.000', '> 4.000 – 10.000']);
    expect(
      await legend
        .locator('path')
        .evaluateAll((paths) => paths.map((path) => path.getAttribute('stroke-width'))),
    ).to.deep.equal(['2', '7']);
  });

  it('follows changes, keeps text as text, and labels a function’s symbols', async () => {
    const { page, lines } = await legendOf({ canvasBezierStyle: { type: 'uniqueValue', field: 'kind' } });
    expect(await lines()).to.deep.equal(['kind', '<img src=x>', 'bus']);
    await page.evaluate(() => void t.layer.addData([t.row(1, 1, 9, 9, { kind: 'tram' })]));
    expect(await lines()).to.include('tram');
    await page.evaluate(
      () =>
        void t.layer.setOptions({
          canvasBezierStyle: ({ properties }) => ({ label: properties.n > 5000 ? 'Large' : 'Small' }),
        }),
    );
    expect(await lines()).to.deep.equal(['Flows', 'Small', 'Large']);
  });

  it('plays, pauses and scrubs time, by keyboard too', async () => {
    const page = await open({ full: true });
    await page.evaluate(async () => {
      await t.add(
        [2000, 2005, 2010].map((year, i) => t.row(50, 50 + i * 50, 500, 50 + i * 50, { year })),
        { timeField: 'year' },
      );
      t.control = new L.Flowmap.TimeControl(t.layer, { duration: 300, loop: false }).addTo(t.map);
    });
    const shown = () =>
      page.evaluate(
        async () => (await t.layer.whenRendered(), [50, 100, 150].filter((y) => t.inkNear(300, y)).length),
      );
    const slider = page.getByRole('slider', { name: 'Time' });
    const state = async () => [await slider.getAttribute('aria-valuetext'), await shown()];
    expect(await state()).to.deep.equal(['Up to 2010', 3]);
    await slider.press('ArrowLeft');
    expect(await state()).to.deep.equal(['Up to 2005', 2]);
    await slider.press('Home');
    expect(await state()).to.deep.equal(['Up to 2000', 1]);
    await slider.press(' ');
    await page.waitForFunction(() => t.control.getTime() === 2010);
    await page.getByRole('button', { name: 'Play' }).waitFor();
    expect([await shown(), await page.evaluate(() => t.framesAskedFor())]).to.deep.equal([3, 0]);
    await page.evaluate(() => void t.layer.setTime(2005));
    expect(await state()).to.deep.equal(['Up to 2005', 2]);
    await page.evaluate(() => void t.control.remove());
    expect(await shown()).to.equal(3);
  });

  const GRAINS = {
    years: [
      [2015, 2016, 2019],
      ['2015', '2016', '2019'],
    ],
    'years as dates': [
      ['2015-01-01', '2016-01-01', '2019-01-01'],
      ['2015', '2016', '2019'],
    ],
    months: [
      ['2015-01', '2015-02', '2015-07'],
      ['Jan 2015', 'Feb 2015', 'Jul 2015'],
    ],
    days: [
      ['2015-01-30', '2015-01-31', '2015-02-04'],
      ['Jan 30, 2015', 'Jan 31, 2015', 'Feb 4, 2015'],
    ],
  };
  for (const [name, [times, labels]] of Object.entries(GRAINS)) {
    it(`plays the data’s own ${name}, each for the same time`, async () => {
      const page = await open({ full: true });
      const seen = await page.evaluate(async (times) => {
        await t.add(
          times.map((time) => t.row(50, 50, 500, 50, { time })),
          { timeField: 'time' },
        );
        const control = new L.Flowmap.TimeControl(t.layer, { duration: 900 }).addTo(t.map);
        // Frames of 100 ms, by a clock of our own.
        const waiting = [];
        window.requestAnimationFrame = (callback) => waiting.push(callback);
        control.play();
        return Array.from({ length: 12 }, (_, frame) => {
          for (const callback of waiting.splice(0)) callback(frame * 100.01);
          return document.querySelector('input').getAttribute('aria-valuetext');
        });
      }, times);
      expect(seen).to.deep.equal([...labels, labels[0]].flatMap((label) => Array(3).fill(`Up to ${label}`)));
    });
  }

  it('lets the time’s range grow, follows it at the end, and keeps a range that the page has set', async () => {
    const page = await open({ full: true });
    const seen = await page.evaluate(async () => {
      const rowAt = (year) => t.row(50, 50, 500, 50, { year });
      const layer = await t.add([2000, 2001, 2002].map(rowAt), { timeField: 'year' });
      const control = new L.Flowmap.TimeControl(layer).addTo(t.map);
      const slider = document.querySelector('input');
      const after = (year) => [
        layer.addData([rowAt(year)]).getLocations()[0].outgoing,
        control.getTime(),
        +slider.value,
        +slider.max,
      ];
      const seen = [after(2003)];
      seen.push((control.setTime(2001), after(2004)));
      seen.push((layer.setTimeRange(2001, 2002), after(2005)));
      seen.push((layer.setTimeRange(2004, 2005), after(2006)));
      return seen;
    });
    expect(seen).to.deep.equal([
      [4, 2003, 2003, 2003],
      [2, 2001, 2001, 2004],
      [2, 2002, 2002, 2005],
      [3, 2006, 2006, 2006],
    ]);
  });

  it('shows a marker renderer as the map does, and all of its largest sample', async () => {
    const page = await open({ full: true });
    const samples = await page.evaluate(async () => {
      const rows = [t.row(50, 50, 500, 50, { size: 10 }), t.row(50, 150, 500, 150, { size: 400 })];
      const originCircleProperties = { type: 'continuous', field: 'size', radius: [4, 40] };
      await t.add(rows, {
        originCircleProperties,
        style: { fillColor: '#0000ff', fillOpacity: 0.5, color: '#ff0000', weight: 2 },
      });
      new L.Flowmap.LegendControl(t.layer).addTo(t.map);
      return [...document.querySelectorAll('.leaflet-flowmap-legend circle')].map((circle) => {
        const [own, room] = [circle, circle.parentNode].map((element) => element.getBoundingClientRect());
        const look = ['r', 'fill', 'fill-opacity', 'stroke', 'stroke-width'].map((name) =>
          circle.getAttribute(name),
        );
        return [...look, own.left >= room.left && own.right <= room.right && own.top >= room.top];
      });
    });
    expect(samples).to.have.length(4);
    expect(samples[0]).to.deep.equal(['40', '#0000ff', '0.5', '#ff0000', '2', true]);
  });

  it('samples round values whose lines can be seen', async () => {
    const page = await open({ full: true, large: true });
    const { labels, faintest } = await page.evaluate(async () => {
      await t.add(
        t.many(20_000).map((row) => ({ ...row, count: row.count * 137.88 })),
        { valueField: 'count' },
      );
      const box = new L.Flowmap.LegendControl(t.layer, { placesTitle: false }).addTo(t.map).getContainer();
      const opacities = [...box.querySelectorAll('[stroke-opacity], [opacity]')].map(
        (element) => +(element.getAttribute('opacity') ?? element.getAttribute('stroke-opacity')),
      );
      return {
        labels: [...box.querySelectorAll('bdi')].map((label) => label.textContent),
        faintest: Math.min(...opacities),
      };
    });
    expect(labels).to.have.length(4);
    for (const label of labels) expect(label).to.match(/^\d\d?,[05]00$/);
    expect(faintest).to.be.above(0.15);
  });

  it('keeps the ramp with its labels and the keys with the slider on a right-to-left page, in any words', async () => {
    const page = await open({ full: true });
    const seen = await page.evaluate(async () => {
      document.documentElement.dir = 'rtl';
      const rows = [1, 2, 3].map((year) => t.row(50, 50, 500, year * 50, { year, count: year * 30 }));
      const messages = { help: 'Hilfe', place: ({ rank, count }) => `Ort ${rank} von ${count}` };
      await t.add(rows, { valueField: 'count', timeField: 'year', keyboard: true, messages });
      const box = new L.Flowmap.LegendControl(t.layer, { messages: { total: 'Summe', legend: undefined } })
        .addTo(t.map)
        .getContainer();
      t.control = new L.Flowmap.TimeControl(t.layer, { messages: { time: 'Zeit', play: 'Los' } }).addTo(
        t.map,
      );
      const [low, high] = [...box.querySelector('[style*=gradient] + div').children].map((end) => [
        end.textContent,
        end.getBoundingClientRect().x,
      ]);
      return [
        low[0],
        high[0],
        low[1] < high[1],
        box.textContent.includes('Summe'),
        box.getAttribute('aria-label'),
      ];
    });
    expect(seen).to.deep.equal(['30', '90', true, true, 'Legend']);
    await page.getByRole('slider', { name: 'Zeit' }).press('ArrowRight');
    await page.getByRole('button', { name: 'Los' }).waitFor();
    await page.getByRole('application', { name: 'Hilfe' }).focus();
    expect(
      await page.evaluate(() => [t.control.getTime(), document.querySelector('[aria-live]').textContent]),
    ).to.deep.equal([2, 'Ort 1 von 3']);
  });

  it('tells close numbers and times apart, and invents no values', async () => {
    const page = await open({ full: true });
    const texts = await page.evaluate(async () => {
      const textOf = async (Control, values, options, own) => {
        const layer = await t.add(
          values.map((n, i) => t.row(100, 50 + i * 50, 500, 100, { n })),
          options,
        );
        return new L.Flowmap[Control](layer, { placesTitle: false, ...own })
          .addTo(t.map)
          .getContainer()
          .innerText.split('\n')
          .slice(1);
      };
      const close = ['2020-01-01T10:00:05', '2020-01-01T10:00:45'];
      return [
        await textOf('LegendControl', [1200.5, 1200.7, 1201.1], {
          canvasBezierStyle: { type: 'classBreaks', field: 'n', classes: 2, method: 'equal' },
        }),
        await textOf('LegendControl', [0, 0], { valueField: 'n' }),
        await textOf('TimeControl', close, { timeField: 'n' }),
        await textOf('TimeControl', close, { timeField: 'n' }, { format: { month: 'long' } }),
        await textOf('TimeControl', [0.001, 0.003], { timeField: 'n' }),
      ];
    });
    expect(texts.map((lines) => lines.join('|').replace(/\s/g, ' '))).to.deep.equal([
      '1,200.5 – 1,200.8|> 1,200.8 – 1,201.1',
      '0',
      'Up to Jan 1, 2020, 10:00:45 AM',
      'Up to January',
      'Up to 0.003',
    ]);
  });
});
