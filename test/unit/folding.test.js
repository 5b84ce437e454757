import { expect } from 'chai';
import { canvasFlowmapLayer, drawn, useDom } from '../support/dom.js';
import { row } from '../support/rows.js';

describe('a window of folded times', () => {
  useDom();

  function layerOf(options) {
    const rows = [9, 19, 20, 31, 45].map((t, i) => row('AB', { t, n: 2 ** i }));
    const layer = canvasFlowmapLayer(rows, { timeField: 't', valueField: 'n', ...options });
    const times = layer._flowmap().snapshot.state.table.contents.times.map((time) => time % 10);
    const folding = { period: 10, timesOf: () => times };
    return (window) => (layer._flowmap().setWindow({ from: -Infinity, ...window, folding }), layer);
  }
  const valuesOf = (layer) => drawn(layer).map(({ value }) => value);

  it('reaches back over the start of the period, unless it shows all so far', () => {
    const show = layerOf();
    expect(valuesOf(show({ to: 1 }))).to.deep.equal([4, 8]);
    expect(valuesOf(show({ from: -1, to: 0 }))).to.deep.equal([1, 2, 4]);
    expect(drawn(show({ to: 0, decay: 2 })).map(({ alpha }) => alpha)).to.have.members([0.5, 0.5, 1]);
  });

  it('has a scale that fits its largest sum', () => {
    const show = layerOf({ mergeDuplicates: true });
    const referenceOf = (layer) => layer._flowmap().snapshot.fit.styling.look.scale.reference;
    expect(referenceOf(show({ from: 4, to: 5 }))).to.equal(16);
    expect(referenceOf(show({ from: -1, to: 5 }))).to.equal(31);
  });
});
