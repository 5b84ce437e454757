import { expect } from 'chai';
import { canvasFlowmapLayer, createMap, useDom } from '../support/dom.js';
import { row } from '../support/rows.js';

describe('the markers in the group and on the map', () => {
  useDom();

  it('go back to their own longitudes when the layer leaves a map', () => {
    const layer = canvasFlowmapLayer([row('AB')]).addTo(createMap({}, [0, 350]));
    expect(layer.getBounds().toBBoxString()).to.equal('360,0,370,10');
    expect(layer.remove().getBounds().toBBoxString()).to.equal('0,0,10,10');
  });
});
