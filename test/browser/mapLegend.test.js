/* global flowMap */
import { expect } from 'chai';
import { useFinishedMaps } from '../support/finishedMap.js';

const tradeOf = (unit) => ({
  text: [
    'from,to,mode,euros',
    ...[
      'France,Spain,rail',
      'Italy,Poland,road',
      'Spain,France,air',
      'Sweden,Greece,ship',
      'Poland,Spain,road',
    ].map((flow, i) => `${flow},${(unit * 18) / 2 ** i}`),
  ].join('\n'),
});

/** Runs in the page: the numbers that stand on several lines, or reach beyond the window. */
function brokenNumbers() {
  const walker = document.createTreeWalker(document.querySelector('main'), NodeFilter.SHOW_TEXT);
  const found = { count: 0, broken: [] };
  while (walker.nextNode()) {
    for (const { 0: number, index } of walker.currentNode.data.matchAll(
      /\d[\d,.]*\s[a-z]+illion|\d[\d,]{6,}/g,
    )) {
      const range = new Range();
      range.setStart(walker.currentNode, index);
      range.setEnd(walker.currentNode, index + number.length);
      const lines = range.getClientRects();
      found.count++;
      if (lines.length > 1 || lines[0]?.right > innerWidth) found.broken.push(number);
    }
  }
  return found;
}

describe('the legend of a finished map', () => {
  const { openMap } = useFinishedMaps();
  const at = (width, height) => ({ viewport: { width, height } });
  const timesSaid = async (page, phrase) => (await page.locator('main').innerText()).split(phrase).length - 1;
  const isCut = (page) =>
    page.locator('.leaflet-flowmap-legend').evaluate((box) => box.scrollHeight > box.clientHeight);

  it('breaks no number, whatever the page’s rules', async () => {
    const page = await openMap({ data: tradeOf(1e10) }, at(1100, 600));
    await page.addStyleTag({ content: 'main { word-break: break-all }' });
    for (const width of [1100, 375]) {
      await page.setViewportSize({ width, height: 900 });
      for (const unit of [1e5, 1e10, 1e20]) {
        await page.evaluate((data) => flowMap.update({ data }), tradeOf(unit));
        const { count, broken } = await page.evaluate(brokenNumbers);
        expect([count > 1, broken]).to.deep.equal([true, []]);
      }
    }
  });

  it('says once what the arrows mean, folded, open or absent', async () => {
    const look = { twoWayFlows: 'net', maxFlows: 2 };
    const page = await openMap({ data: tradeOf(100), look }, at(375, 560));
    const said = () => Promise.all(['euros, net', 'The 2 largest of 4'].map((own) => timesSaid(page, own)));
    expect(await said()).to.deep.equal([1, 1]);
    await page.getByRole('button', { name: 'Legend', expanded: false }).click();
    expect(await said()).to.deep.equal([1, 1]);
    await page.evaluate((look) => flowMap.update({ ...flowMap.getSpec(), look }), { ...look, legend: false });
    expect(await said()).to.deep.equal([1, 1]);
    await page.evaluate(() => flowMap.update({ ...flowMap.getSpec(), look: {} }));
    expect(await said()).to.deep.equal([0, 0]);
  });

  /** Runs in the page: how often the map changes its size in some frames. */
  async function resizesIn(frames) {
    let count = 0;
    flowMap.leafletMap.on('resize', () => count++);
    for (let frame = 0; frame < frames; frame++) await new Promise(requestAnimationFrame);
    return count;
  }
  const mapHeight = async (page) => (await page.locator('.leaflet-flowmap-stage').boundingBox()).height;

  for (const panel of [false, true]) {
    it(`lets the map come to rest at any size, ${panel ? 'with' : 'without'} a panel`, async () => {
      const page = await openMap({ data: tradeOf(1e4), panel, look: { colorField: 'mode' } }, at(390, 700));
      await page.getByRole('button', { name: 'Legend' }).click();
      for (const size of [at(390, 520), at(320, 420), at(600, 600), at(390, 900), at(660, 300)]) {
        await page.setViewportSize(size.viewport);
        expect(await page.evaluate(resizesIn, 30), JSON.stringify(size)).to.be.below(4);
      }
    });
  }

  it('cannot chase the map’s size, and gives the room back when it is folded', async () => {
    const page = await openMap({ data: tradeOf(100) }, at(390, 700));
    const folded = await mapHeight(page);
    await page.getByRole('button', { name: 'Legend' }).click();
    // The worst of legends: each size of the map gives it another.
    await page.evaluate(() => {
      const { style } = document.querySelector('.leaflet-flowmap-legend > div');
      flowMap.leafletMap.on('resize', () => (style.height = style.height === '40px' ? '200px' : '40px'));
      style.height = '40px';
    });
    expect(await page.evaluate(resizesIn, 30)).to.be.below(4);
    expect(await mapHeight(page)).to.be.below(folded - 100);
    await page.getByRole('button', { name: 'Legend' }).click();
    expect(await mapHeight(page)).to.equal(folded);
  });

  it('takes columns on a strip, and shows that it goes on where it is still cut', async () => {
    const spec = { data: tradeOf(100), look: { colorField: 'mode', maxFlows: 4 } };
    const page = await openMap(spec, at(1400, 280));
    const cue = page.locator('.leaflet-flowmap-more');
    expect([await isCut(page), await cue.count()]).to.deep.equal([false, 0]);
    await page.setViewportSize({ width: 660, height: 240 });
    await page.evaluate(() => flowMap.update({ ...flowMap.getSpec(), panel: true }));
    await cue.waitFor();
    const share = await page.getByText('The 4 largest of 5').boundingBox();
    expect([await isCut(page), share.y + share.height <= 240]).to.deep.equal([true, true]);
    await page.locator('.leaflet-flowmap-legend').evaluate((box) => box.scrollTo(0, 1000));
    await cue.waitFor({ state: 'detached' });
  });
});
