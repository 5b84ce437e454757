import { expect } from 'chai';
import { canvasFlowmapLayer, drawn, useDom } from '../support/dom.js';
import { row } from '../support/rows.js';

describe('a filter on sums', () => {
  useDom();
  const rows = [row('AB', { v: 30, t: 1 }), row('AB', { v: 45, t: 2 }), row('AC', { v: 60, t: 1 })];
  const make = (mergeDuplicates = true) =>
    canvasFlowmapLayer(rows, { valueField: 'v', timeField: 't', mergeDuplicates });
  const over = (least) => (flow) => flow.properties.v > least;
  const shown = (layer) => drawn(layer).map(({ pair, value }) => `${pair} ${value}`);

  it('keeps a pair whose rows pass only together', () => {
    expect(shown(make().setFilter(over(70)))).to.deep.equal([]);
    expect(shown(make().setFilter(over(70), { on: 'sums' }))).to.deep.equal(['AB 75']);
  });

  it('goes by the sum of all times, and follows new rows', () => {
    const layer = make().setFilter(over(70), { on: 'sums' }).setTime(1);
    expect(shown(layer)).to.deep.equal(['AB 30']);
    expect(shown(layer.addData([row('AC', { v: 11, t: 1 })]))).to.deep.equal(['AB 30', 'AC 71']);
  });

  it('tests the rows where nothing is merged', () => {
    expect(shown(make(false).setFilter(over(40), { on: 'sums' }))).to.deep.equal(['AB 45', 'AC 60']);
  });

  it('names the choices for anything else', () => {
    expect(() => make().setFilter(over(70), { on: 'sum' })).to.throw(/"sum".*"rows", "sums"/);
  });
});
