import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';

describe('the picture of a comparison', () => {
  const { open } = useBrowser();

  /** Three level flows: one rises by 20, one falls by 10, and one stays. Gives each one's colour and width. */
  async function paint({ theme, zoned }) {
    const rowsAt = (y, ...counts) => counts.map((count, year) => t.row(100, y, 500, y, { count, year }));
    const rows = [...rowsAt(100, 5, 25), ...rowsAt(200, 40, 30), ...rowsAt(300, 90, 90)];
    const by = ({ id }) => (id.endsWith('300') ? undefined : id.split(' ')[0]);
    const look = { theme, curve: 'straight', flowWidth: 20, arrow: false, cluster: zoned && { by } };
    const layer = await t.add(rows, { valueField: 'count', timeField: 'year', ...look });
    await layer.setComparison(0, 1).whenRendered();
    const context = t.grab();
    return [100, 200, 300].map((y) => {
      const { data } = context.getImageData(300, y - 20, 1, 40);
      const leans = Array.from(
        { length: 40 },
        (_, i) => (data[i * 4] - data[i * 4 + 2]) * (data[i * 4 + 3] / 255),
      );
      return {
        warm: leans.filter((lean) => lean > 50).length,
        cold: leans.filter((lean) => lean < -50).length,
      };
    });
  }

  const NONE = { warm: 0, cold: 0 };

  for (const theme of ['light', 'dark']) {
    it(`is orange for a rise and blue for a fall, as wide as the change, in the ${theme} theme`, async () => {
      const [rise, fall, same] = await (await open()).evaluate(paint, { theme });
      expect(rise.warm).to.be.closeTo(20, 1);
      expect(fall.cold).to.be.closeTo(10, 1);
      expect([rise.cold, fall.warm, same]).to.deep.equal([0, 0, NONE]);
    });
  }

  it('has one flow between two zones, at their largest members, with the sum of the changes', async () => {
    const [first, second, third] = await (await open()).evaluate(paint, { zoned: true });
    expect(second.warm).to.be.closeTo(20, 1);
    expect([first, second.cold, third]).to.deep.equal([NONE, 0, NONE]);
  });
});
