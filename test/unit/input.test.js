import { expect } from 'chai';
import { canvasFlowmapLayer, drawn, flowmap, L, useDom, warnings } from '../support/dom.js';
import { deepFreeze, pairs, PLACES, row, sample } from '../support/rows.js';

const ends = (layer) => layer.originAndDestinationGeoJsonPoints.features.map((f) => f.geometry.coordinates);
const locations = Object.entries(PLACES).map(([id, [lon, lat]]) => ({ id, name: `Town ${id}`, lon, lat }));

describe('kinds of input', () => {
  useDom();

  it('takes the first and last points of lines as the ends', () => {
    const geometries = [
      {
        type: 'LineString',
        coordinates: [
          [1, 2],
          [9, 9],
          [3, 4, 100],
        ],
      },
      {
        type: 'MultiLineString',
        coordinates: [
          [
            [5, 6],
            [9, 9],
          ],
          [
            [9, 9],
            [7, 8],
          ],
        ],
      },
      { type: 'LineString', coordinates: [[1, 2]] },
    ];
    const layer = canvasFlowmapLayer({
      type: 'FeatureCollection',
      features: geometries.map((geometry) => ({ type: 'Feature', properties: null, geometry })),
    });
    expect(ends(layer)).to.deep.equal([
      [1, 2],
      [5, 6],
      [3, 4],
      [7, 8],
    ]);
    expect(layer.getDataProblems()[0]).to.include({ row: 2, reason: 'a line needs two points' });
  });

  it('joins locations and flows, and reports an unknown location', () => {
    const flows = [
      { origin: 'A', dest: 'B', count: 4 },
      { origin: 'A', dest: 'Z', count: 1 },
    ];
    const layer = canvasFlowmapLayer(deepFreeze({ locations, flows }), { valueField: 'count' });
    expect(layer.getSelectedFeatures()[0].properties).to.include({
      count: 4,
      origin_name: 'Town A',
      destination_lon: 10,
    });
    expect(layer.getDataProblems()).to.deep.equal([
      { row: 1, field: 'dest', value: 'Z', reason: 'unknown location', skipped: true },
    ]);
    expect(pairs(layer.selectFeaturesForPathDisplay([flows[0]]).getSelectedFeatures())).to.deep.equal(['AB']);
  });

  it('joins by other names, and says when a name is missing', () => {
    const data = {
      locations: [
        { code: 1, y: 2, x: 3 },
        { code: 2, y: 4, x: 5 },
      ],
      flows: [{ from: '1', to: 2 }],
    };
    expect(() => canvasFlowmapLayer(data)).to.throw(/"id".*"code"/);
    const fields = { id: 'code', lat: 'y', lon: 'x', origin: 'from', dest: 'to' };
    expect(ends(canvasFlowmapLayer({ ...data, fields }))).to.deep.equal([
      [3, 2],
      [5, 4],
    ]);
  });

  it('reads typed columns, BigInts included, and refuses uneven ones', () => {
    const columns = {
      origin_lon: new Float32Array([1, 2]),
      origin_lat: [3, 4],
      destination_lon: new Int16Array([5, 6]),
      destination_lat: new Float64Array([7, 8]),
      count: new BigInt64Array([10n, 20n]),
    };
    const layer = canvasFlowmapLayer({ columns }, { valueField: 'count' });
    expect(ends(layer)).to.deep.equal([
      [1, 3],
      [2, 4],
      [5, 7],
      [6, 8],
    ]);
    expect(drawn(layer).map(({ value }) => value)).to.deep.equal([10, 20]);
    expect(() => layer.setData({ columns: { ...columns, count: [1] } })).to.throw(/"count" has 1 values.*2/);
  });

  it('sums each place over valueField, or counts without one', () => {
    const rows = [...sample(), row('AA', { count: 7, origin_name: 'late' })];
    rows[0].origin_name = 'Alpha';
    expect(canvasFlowmapLayer(rows, { valueField: 'count' }).getLocations()[0]).to.deep.equal({
      id: 'A',
      name: 'Alpha',
      label: 'Alpha',
      latlng: L.latLng(0, 0),
      incoming: 5,
      outgoing: 40,
      internal: 7,
    });
    expect(canvasFlowmapLayer(rows).getLocations()[0]).to.include({ incoming: 1, outgoing: 2, internal: 1 });
  });

  it('reports a value that is no number, and still draws the flow', () => {
    const layer = canvasFlowmapLayer([row('AB', { count: 'many' }), row('AC', { count: 2 })], {
      valueField: 'count',
    });
    expect(layer.getDataProblems()).to.deep.equal([
      { row: 0, field: 'count', value: 'many', reason: 'not a number', skipped: false },
    ]);
    expect([drawn(layer).length, layer.getLocations()[0].outgoing]).to.deep.equal([2, 2]);
  });

  it('merges duplicates: sums values, and counts the rows of a raw log', () => {
    const merged = (rows) =>
      canvasFlowmapLayer(rows, { valueField: 'count', mergeDuplicates: true })
        .getSelectedFeatures()
        .map(({ properties: p }) => [p.count, p.flowCount]);
    expect(
      merged([row('AB', { count: '2' }), row('BA', { count: 1 }), row('AB', { count: 5 })]),
    ).to.deep.equal([
      [7, 2],
      [1, 1],
    ]);
    expect(merged([row('AB'), row('AB'), row('AB'), row('AC')])).to.deep.equal([
      [3, 3],
      [1, 1],
    ]);
  });

  for (const wkid of [3857, 102100]) {
    it(`reads Web Mercator metres as wkid ${wkid}`, () => {
      const { x, y } = L.CRS.EPSG3857.project(L.latLng(48, 11));
      const originAndDestinationFieldIds = {
        originGeometry: { spatialReference: { wkid } },
        destinationGeometry: { spatialReference: { wkid: 4326 } },
      };
      const [[lng, lat], destination] = ends(
        canvasFlowmapLayer([row('AB', { origin_lon: x, origin_lat: y })], { originAndDestinationFieldIds }),
      );
      expect([+lng.toFixed(9), +lat.toFixed(9), destination]).to.deep.equal([11, 48, [10, 10]]);
    });
  }

  it('sends other projections to coordsToLatLng', () => {
    const originAndDestinationFieldIds = { originGeometry: { spatialReference: { wkid: 3395 } } };
    expect(() => canvasFlowmapLayer([], { originAndDestinationFieldIds })).to.throw(/coordsToLatLng.*3395/);
    const { x, y } = L.CRS.EPSG3395.project(L.latLng(48, 11));
    const coordsToLatLng = (xy) => L.CRS.EPSG3395.unproject(L.point(xy));
    const [[lng, lat]] = ends(
      canvasFlowmapLayer([row('AB', { origin_lon: x, origin_lat: y })], { coordsToLatLng }),
    );
    expect([+lng.toFixed(5), +lat.toFixed(5)]).to.deep.equal([11, 48]);
  });

  it('names swapped coordinates and metres', () => {
    const layer = canvasFlowmapLayer([
      row('AB', { origin_lon: 40, origin_lat: -120 }),
      row('AB', { origin_lon: 1e6, origin_lat: 5e6 }),
    ]);
    expect(
      layer
        .getDataProblems()
        .map(({ reason }) => reason)
        .join(),
    ).to.match(/swapped.*metres/);
  });

  it('turns waypoints into legs in time order, with both ends’ properties', () => {
    const points = deepFreeze([
      { bird: 'x', day: 3, lon: 2, lat: 2, mass: 30 },
      { bird: 'y', day: 1, lon: 9, lat: 9 },
      { bird: 'x', day: 1, lon: 0, lat: 0, mass: 10 },
      { bird: 'x', day: 9, lon: null, lat: 0 },
      { bird: 'x', day: 2, lon: 1, lat: 1, mass: 20 },
    ]);
    const legs = flowmap.flowsFromTracks(points, { groupBy: 'bird', time: 'day' });
    expect(
      legs.features.map(({ properties: p }) => [
        p.bird,
        p.day,
        p.origin_mass,
        p.destination_mass,
        p.origin_lon,
      ]),
    ).to.deep.equal([
      ['x', 2, 10, 20, 0],
      ['x', 3, 20, 30, 1],
    ]);
    expect(warnings)
      .to.have.length(1)
      .and.match(/rows 3/);
    expect(canvasFlowmapLayer(legs).getLayers()).to.have.length(0);
    expect(() => flowmap.flowsFromTracks(points, { groupBy: 'kind' })).to.throw(/"kind".*"bird"/);
  });
});
