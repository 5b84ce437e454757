import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { canvasFlowmapLayer, createMap, useDom } from '../support/dom.js';
import { row, sample } from '../support/rows.js';

const { getFlowPath, sampleFlow, toFlowGeoJSON } = await import('../../src/export/index.ts');
const { readFlows } = await import('../../src/csv/index.ts');
const FIXTURE = readFileSync(new URL('../fixtures/format-1.geojson', import.meta.url), 'utf8');

describe('stored flows and paths', () => {
  useDom();

  it('opens format version 1 whole, and writes it back unchanged', async () => {
    const { data, layerOptions } = await readFlows(FIXTURE);
    for (const layer of [canvasFlowmapLayer(JSON.parse(FIXTURE)), canvasFlowmapLayer(data, layerOptions)]) {
      expect(layer.getLocations().map(({ id, name }) => [id, name])).to.deep.equal([
        ['01', 'Alpha'],
        ['02', 'Beta'],
      ]);
      expect(
        getFlowPath(layer.addTo(createMap()), layer.getSelectedFeatures()[0]).match(/C/g),
      ).to.have.length(3);
      expect(toFlowGeoJSON(layer)).to.deep.equal(JSON.parse(FIXTURE));
    }
  });

  it('opens format version 2 whole, and writes it back unchanged', async () => {
    const text = readFileSync(new URL('../fixtures/format-2.geojson', import.meta.url), 'utf8');
    const { data, layerOptions } = await readFlows(text);
    for (const layer of [canvasFlowmapLayer(JSON.parse(text)), canvasFlowmapLayer(data, layerOptions)]) {
      expect(toFlowGeoJSON(layer).features[0].geometry.coordinates).to.deep.equal([
        [140, 30],
        [170, 40],
        [-140, 50],
      ]);
      expect(toFlowGeoJSON(layer, { standard: true })).to.deep.equal(JSON.parse(text));
    }
  });

  it('keeps standard longitudes in range, and cuts lines at the antimeridian', () => {
    const lineOf = (origin_lon, destination_lon, options) => {
      const layer = canvasFlowmapLayer(
        [{ origin_lon, origin_lat: 0, destination_lon, destination_lat: 10 }],
        options,
      );
      return toFlowGeoJSON(layer, { standard: true }).features[0].geometry.coordinates.join(' ');
    };
    expect(lineOf(140, 240)).to.equal('140,0,180,4 -180,4,-120,10');
    expect(lineOf(-120, 140)).to.equal('-120,0,-180,6 180,6,140,10');
    expect(lineOf(200, 240)).to.equal('-160,0 -120,10');
    expect(lineOf(170, 180)).to.equal('170,0 180,10');
    expect(lineOf(-120, 140, { wrapAroundCanvas: false })).to.equal('-120,0 140,10');
  });

  it('refuses a later version by name', () => {
    expect(() => canvasFlowmapLayer(JSON.parse(FIXTURE.replace('"version": 1', '"version": 3')))).to.throw(
      /version 3.*version 1 and version 2/,
    );
  });

  const metres = { spatialReference: { wkid: 3857 } };
  for (const [name, data, options] of [
    ['merged and filtered rows', [...sample(), row('AB', { count: 1 })], { mergeDuplicates: true }],
    [
      'metres',
      [row('AB', { origin_lon: 1e6, destination_lat: 2e6, count: 1 })],
      { originAndDestinationFieldIds: { originGeometry: metres, destinationGeometry: metres } },
    ],
    ['converted coordinates', sample(), { coordsToLatLng: ([x, y]) => ({ lat: y / 2, lng: x / 2 }) }],
    [
      'joined tables',
      {
        locations: [
          { id: 1, name: 'a', lat: 1, lon: 2 },
          { id: 2, lat: 3, lon: 4 },
        ],
        flows: [{ origin: 1, dest: 2, count: 5n }],
      },
    ],
  ]) {
    it(`loads ${name} again as the same map`, () => {
      const layer = canvasFlowmapLayer(data, { valueField: 'count', ...options });
      const expected = layer.getLocations();
      const stored = JSON.parse(JSON.stringify(toFlowGeoJSON(layer.setFilter(() => false))));
      expect(canvasFlowmapLayer(stored, { valueField: 'count', ...options }).getLocations()).to.deep.equal(
        expected,
      );
    });
  }

  it('gives a flow’s path in container pixels, shown or not', () => {
    const layer = canvasFlowmapLayer(sample(), { pathDisplayMode: 'selection' });
    expect(() => getFlowPath(layer, row('AB'))).to.throw(/on a map/);
    expect(getFlowPath(layer.addTo(createMap()), row('AB'))).to.equal('M200 150C200 93 257 93 257 93');
    expect(() => getFlowPath(layer, row('CD'))).to.throw(/not one of/);
  });

  it('samples a flow evenly from end to end', () => {
    const layer = canvasFlowmapLayer(sample()).addTo(createMap());
    const points = sampleFlow(layer, row('DA'), { minDistance: 5 });
    const gaps = points.slice(1).map(({ x, y }, i) => Math.hypot(x - points[i].x, y - points[i].y));
    expect(Math.min(...gaps)).to.be.above(4.95);
    expect(Math.max(...gaps) - Math.min(...gaps)).to.be.below(0.1);
    const rounded = sampleFlow(layer, row('DA'), { roundToNearest: 0.5 });
    expect([rounded[0], rounded.at(-1)]).to.deep.equal([
      { x: 314, y: 207 },
      { x: 200, y: 150 },
    ]);
    expect(rounded.every(({ x }) => x % 0.5 === 0)).to.equal(true);
  });
});
