import { expect } from 'chai';
import { canvasFlowmapLayer, drawn, useDom } from '../support/dom.js';
import { manyRows } from '../support/manyRows.js';
import { row } from '../support/rows.js';

describe('appended rows', () => {
  useDom();

  it('thin the valueField look as it gets crowded, though the largest value stays', () => {
    const layer = canvasFlowmapLayer([row('AB', { count: 500 })], { valueField: 'count' });
    expect(drawn(layer.addData(manyRows(199))).at(-1).width).to.equal(8);
  });

  it('are styled alone when an undrawn self-loop is among the old ones', () => {
    const asked = [];
    const canvasBezierStyle = ({ properties }) => asked.push(properties.destination_id) && {};
    canvasFlowmapLayer([row('AA'), row('AB')], { canvasBezierStyle }).addData([row('AC')]);
    expect(asked).to.deep.equal(['B', 'C']);
  });

  it('have no flow in the scene that was made before them', () => {
    const layer = canvasFlowmapLayer([row('AB')]);
    const { scene } = layer._flowmap().snapshot;
    layer.addData([row('CD')]);
    expect([0, 1].map(scene.fromTable)).to.deep.equal([0, -1]);
  });
});
