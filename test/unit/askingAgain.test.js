import { expect } from 'chai';
import { canvasFlowmapLayer, createMap, drawn, useDom } from '../support/dom.js';
import { CHANGES } from '../support/observe.js';
import { row, sample } from '../support/rows.js';

describe('a function that is passed to setOptions again', () => {
  useDom();

  const widths = (layer) => drawn(layer).map(({ width }) => width);
  const dashes = (layer) => drawn(layer).map(({ animated }) => animated[0].width);
  const radii = (layer) => layer.getLayers().map((marker) => marker.getRadius());
  const CASES = {
    canvasBezierStyle: ['lineWidth', widths],
    pathProperties: ['lineWidth', widths],
    animatedCanvasBezierStyle: ['lineWidth', dashes],
    animatePathProperties: ['lineWidth', dashes],
    originCircleProperties: ['radius', (layer) => radii(layer).slice(0, 1)],
    destinationCircleProperties: ['radius', (layer) => radii(layer).slice(-1)],
    style: ['radius', radii],
  };

  for (const [name, [member, sizesIn]] of Object.entries(CASES)) {
    it(`as ${name} is run again, keeps the markers, and is a change only if it answers differently`, () => {
      let size = 3;
      const options = { [name]: () => ({ [member]: size }) };
      const layer = canvasFlowmapLayer(sample(), options).addTo(createMap());
      const [markers, events] = [layer.getLayers(), []];
      layer.on(CHANGES, ({ type }) => events.push(type));
      for (size of [7, 4]) {
        expect([...new Set(sizesIn(layer.setOptions(options)))]).to.deep.equal([size]);
        const { snapshot } = layer._flowmap();
        expect(layer.setOptions(options)._flowmap().snapshot === snapshot).to.equal(true);
      }
      expect(events).to.deep.equal(['stylechange', 'stylechange']);
      expect(layer.getLayers()).to.have.ordered.members(markers);
      expect(layer.options[name]).to.equal(options[name]);
    });
  }

  it('is asked about the sums of the present time too', () => {
    let least = 0;
    const canvasBezierStyle = ({ properties }) => ({ lineWidth: properties.v > least ? 5 : 1 });
    const rows = [row('AB', { v: 30, t: 1 }), row('AB', { v: 45, t: 2 })];
    const options = { valueField: 'v', timeField: 't', mergeDuplicates: true, canvasBezierStyle };
    const layer = canvasFlowmapLayer(rows, options).setTime(1);
    least = 50;
    expect(widths(layer.setOptions(options))).to.deep.equal([1]);
  });

  it('as filter makes other markers only if it accepts others', () => {
    let hidden = 'A';
    const filter = ({ location }) => location.id !== hidden;
    const layer = canvasFlowmapLayer([row('AB')], { filter });
    const before = layer.getLayers();
    expect(layer.setOptions({ filter }).getLayers()).to.have.ordered.members(before);
    hidden = 'B';
    const after = layer.setOptions({ filter }).getLayers();
    expect(after.map(({ feature }) => feature.location.id)).to.deep.equal(['A']);
  });

  it('leaves the layer as it was if it throws', () => {
    let symbol = { lineWidth: 2 };
    const canvasBezierStyle = () => ({ lineWidth: symbol.lineWidth });
    const layer = canvasFlowmapLayer([row('AB')], { canvasBezierStyle });
    symbol = null;
    expect(() => layer.setOptions({ canvasBezierStyle, theme: 'dark' })).to.throw(TypeError);
    expect([widths(layer), layer.options.theme]).to.deep.equal([[2], 'light']);
  });
});
