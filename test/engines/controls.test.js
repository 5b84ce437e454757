import { expect } from 'chai';
import { eventually, inEachEngine } from './support/engines.js';

/** Runs in the page: three trips from one hub, two of them at 8:00 in Chicago, and all three controls. */
async function addControls() {
  const trips = { '03-08T14:00': 1, '03-11T13:00': 20, '04-11T22:00': 300 };
  const rows = Object.entries(trips).map(([time, n]) =>
    t.row(60, 150, 200, 150, { origin_name: 'Hub', time: `2024-${time}Z`, n }),
  );
  await t.add(rows, { valueField: 'n', timeField: 'time', mergeDuplicates: true, selectOn: 'click' });
  const { LegendControl, PlaceControl, TimeControl } = L.Flowmap;
  const rush = { window: true, histogram: true, cycle: 'day', timeZone: 'America/Chicago', locale: 'en' };
  t.legend = new LegendControl(t.layer, { locale: 'en' }).addTo(t.map);
  t.place = new PlaceControl(t.layer, { locale: 'en' }).addTo(t.map);
  t.time = new TimeControl(t.layer, rush).addTo(t.map);
  t.textOf = (control) => control.getContainer().innerText.replace(/\s+/g, ' ');
}

inEachEngine('the controls', (page) => {
  it('show a clicked place at an hour of the day, and a comparison of months', async () => {
    await page.evaluate(addControls);
    await page.evaluate(() => t.time.setTime('2024-03-08T14:00Z') && t.layer.whenRendered().then(() => {}));
    await page.move(60, 150);
    await page.down();
    await page.up();
    await eventually(async () =>
      expect(await page.evaluate(() => t.textOf(t.place))).to.include('Outgoing 21'),
    );
    const [time, place] = await page.evaluate(() => {
      t.layer.setComparison('2024-03', '2024-04');
      return [t.time, t.place].map(t.textOf);
    });
    expect(time).to.include('Apr 2024 compared with Mar 2024');
    expect(place).to.include('Change from Mar 2024 to Apr 2024 Outgoing +279');
  });

  it('keep clear of each other on a narrow map', async () => {
    await page.evaluate(addControls);
    await page.evaluate(() => {
      t.map.getContainer().style.width = '390px';
      t.map.invalidateSize();
      t.place.setPlace('60 150');
      t.legend.getContainer().querySelector('button').click();
    });
    await eventually(async () => {
      const edges = await page.evaluate(() =>
        [t.place, t.legend, t.time].flatMap((control) => {
          const { top, bottom } = control.getContainer().getBoundingClientRect();
          return [top, bottom];
        }),
      );
      expect(edges).to.deep.equal([...edges].sort((a, b) => a - b));
    });
  });
});
