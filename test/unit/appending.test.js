import { expect } from 'chai';
import { canvasFlowmapLayer, drawn, useDom } from '../support/dom.js';
import { manyRows } from '../support/manyRows.js';
import { row } from '../support/rows.js';

describe('appended rows', () => {
  useDom();

  it('thin the valueField look as it gets crowded, though the largest value stays', () => {
    const layer = canvasFlowmapLayer([row('AB', { count: 500 })], { valueField: 'count' });
    expect(drawn(layer).at(-1).width).to.equal(16);
    const large = manyRows(199).map((flow) => ({ ...flow, count: 400 }));
    expect(drawn(layer.addData(large)).at(-1).width).to.equal(6);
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
