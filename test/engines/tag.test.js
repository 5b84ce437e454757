import { expect } from 'chai';
import { eventually, inEachEngine } from './support/engines.js';

inEachEngine('the tag', (page) => {
  it('draws cities from its own content, beside the page’s Leaflet', async () => {
    const seen = await page.evaluate(async () => {
      const own = L;
      document.body.insertAdjacentHTML(
        'beforeend',
        `<flow-map colors="#f00,#f00" height="400" style="position:fixed;left:0;top:0;width:600px">
          <template>from,to,trips\nLyon,Milan,5\nLyon,Munich,9\nMunich,Turin,2</template></flow-map>`,
      );
      const tag = document.body.lastElementChild;
      document.head.append(Object.assign(document.createElement('script'), { src: '/dist/flow-map.js' }));
      await new Promise((onload, onerror) => Object.assign(tag, { onload, onerror }));
      return { total: tag.flowMap.getReport().summary.total, height: tag.offsetHeight, isOwn: L === own };
    });
    expect(seen).to.deep.equal({ total: 16, height: 400, isOwn: true });
    await eventually(async () => {
      const pixel = await page.look();
      let red = 0;
      // The legend stands to the right of this.
      for (let x = 0; x < 400; x += 2)
        for (let y = 0; y < 400; y += 2) if (pixel(x, y)[0] - pixel(x, y)[1] > 180) red++;
      expect(red).to.be.above(200);
    });
  });
});
