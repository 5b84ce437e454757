import { expect } from 'chai';
import { canvasFlowmapLayer, createMap, useDom } from '../support/dom.js';
import { addLegend } from '../support/observe.js';
import { row } from '../support/rows.js';

describe('a legend that is showing', () => {
  useDom();

  const textsOf = (legend) =>
    [...legend.getContainer().querySelectorAll('span')].map((span) => span.textContent);

  it('follows the scale when an edit gives a self-loop a way', () => {
    const rows = [row('AA', { count: 500 }), row('AB', { count: 50 })];
    const layer = canvasFlowmapLayer(rows, { valueField: 'count' });
    const legend = addLegend(layer, createMap());
    expect(textsOf(legend)[0]).to.equal('50');
    layer._flowmap().setEdits({ moved: new Map(), bent: new Map([[0, [{ lat: 5, lng: 5 }]]]) });
    expect(textsOf(legend)[0]).to.equal('500');
  });

  it('shows only whole samples of whole values', () => {
    const samplesOf = (...counts) => {
      const layer = canvasFlowmapLayer(
        counts.map((count) => row('AB', { count })),
        { valueField: 'count' },
      );
      return textsOf(addLegend(layer, createMap())).slice(0, 3).map(Number);
    };
    expect(samplesOf(1, 2, 3)).to.deep.equal([3, 2, 1]);
    expect(samplesOf(0.5, 1).every(Number.isInteger)).to.equal(false);
  });

  it('follows a marker function whose symbols depend on what the filter leaves', () => {
    const originCircleProperties = ({ location }) => ({ label: location.outgoing ? 'busy' : 'idle' });
    const layer = canvasFlowmapLayer([row('AB')], { originCircleProperties });
    const legend = addLegend(layer, createMap());
    expect(textsOf(legend).at(-1)).to.equal('busy');
    layer.setFilter(() => false);
    expect(textsOf(legend).at(-1)).to.equal('idle');
  });
});
