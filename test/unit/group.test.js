import { expect } from 'chai';
import { canvasFlowmapLayer, createMap, L, useDom } from '../support/dom.js';
import { row, sample } from '../support/rows.js';

describe('the markers in the group and on the map', () => {
  useDom();

  it('go back to their own longitudes when the layer leaves a map', () => {
    const layer = canvasFlowmapLayer([row('AB')]).addTo(createMap({}, [0, 350]));
    const longitudes = () => layer.getLayers().map((marker) => marker.getLatLng().lng);
    expect(longitudes()).to.deep.equal([360, 370]);
    layer.remove();
    expect(longitudes()).to.deep.equal([0, 10]);
  });

  it('stay if a listener adds data during clearLayers, which still removes the page’s own layers', () => {
    const own = new L.CircleMarker([1, 1]);
    const layer = canvasFlowmapLayer(sample()).addLayer(own);
    layer.once('stylechange', () => layer.addData([row('CD')])).clearLayers();
    expect(layer.getLayers().map(({ feature }) => feature?.location.id)).to.deep.equal(['C', 'D']);
  });

  it('keep their order if a listener adds data while the layer is added', () => {
    const layer = canvasFlowmapLayer([row('AB')], { cluster: true, style: {} });
    layer.once('stylechange', () => layer.addData([row('AC')])).addTo(createMap());
    const paths = layer.getLayers().map((marker) => marker.getElement());
    expect([...paths[0].parentNode.children].map((path) => paths.indexOf(path))).to.deep.equal([0, 1, 2]);
  });

  it('stay off a map that a listener takes the layer from while it is added', () => {
    const map = createMap();
    const layer = canvasFlowmapLayer(sample(), { cluster: true });
    layer.once('stylechange', () => layer.remove()).addTo(map);
    expect(layer.getLayers().filter((marker) => map.hasLayer(marker))).to.have.length(0);
  });
});
