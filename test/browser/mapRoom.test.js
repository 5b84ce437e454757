/* global flowMap, changes */
import { expect } from 'chai';
import { pointOf, useFinishedMaps } from '../support/finishedMap.js';

const rowsOf = (...rows) => ({ text: ['from,to,count', ...rows].join('\n') });
const WORLD = rowsOf('Canada,China,9', 'Chile,Japan,7', 'Kenya,Australia,5', 'Norway,Brazil,3');
const rendered = (page) => page.evaluate(() => flowMap.layer.whenRendered());

describe('the room of a finished map', () => {
  const { openMap } = useFinishedMaps();

  it('is not panned by the keyboard for places that are in view, off Mercator', async () => {
    const page = await openMap({ data: WORLD, projection: 'equalEarth' });
    const before = await pointOf(page, 'Chile');
    await page.getByRole('application').press('Home');
    for (let step = 0; step < 7; step++) await page.keyboard.press('ArrowRight');
    await rendered(page);
    expect([await pointOf(page, 'Chile'), await page.evaluate(() => changes)]).to.deep.equal([before, []]);
  });
});
