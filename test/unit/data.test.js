import { expect } from 'chai';
import { PairIndex } from '../../src/data/PairIndex.ts';
import { SiteCollector } from '../../src/data/SiteCollector.ts';
import { canvasFlowmapLayer, createMap, drawn, flowmap, L, useDom, warnings } from '../support/dom.js';
import { pairs, row, sample } from '../support/rows.js';

const problemsIn = (data, options) =>
  canvasFlowmapLayer(data, options)
    .getDataProblems()
    .map((problem) => Object.values(problem));
const line = (coordinates, properties, type = 'LineString') => ({
  type: 'Feature',
  geometry: { type, coordinates },
  properties,
});
const tableOf = (layer) => layer._flowmap().snapshot.state.table;

describe('problems with rows', () => {
  useDom();

  const SWAPPED = 'out of range: latitude and longitude look swapped';
  for (const [x, y, field, reason] of [
    ['', 5, 'origin_lon', 'missing coordinate'],
    [5, 'north', 'origin_lat', 'not a number'],
    [361, 90, 'origin_lon', 'out of range'],
    [-90, 180, 'origin_lat', SWAPPED],
    [91, 100, 'origin_lat', 'out of range'],
    [5, -181, 'origin_lat', 'out of range'],
    [1000, 5000, 'origin_lat', 'out of range'],
    [5000, 1000, 'origin_lat', 'out of range'],
    [-1001, 1001, 'origin_lat', 'out of range: looks like metres, not degrees'],
  ]) {
    it(`blame ${field} for the position ${x}, ${y}`, () => {
      const bad = row('AB', { origin_lon: x, origin_lat: y });
      const edge = row('CD', { origin_lon: -360, origin_lat: -90 });
      expect(problemsIn([edge, bad])).to.deep.equal([[1, field, bad[field], reason, true]]);
    });
  }

  it('tell what coordsToLatLng did', () => {
    const coordsToLatLng = ([x, y]) => {
      if (x === 20) throw new Error('too far');
      return { lat: y, lng: x < 0 ? NaN : x };
    };
    expect(
      problemsIn([row('AB'), row('AC'), row('AD')], { coordsToLatLng }).map((problem) => problem[3]),
    ).to.deep.equal(['coordsToLatLng gave no position', 'coordsToLatLng failed: Error: too far']);
  });

  it('blame the geometry of a line', () => {
    const bare = { type: 'Feature', geometry: { type: 'MultiLineString' } };
    expect(
      problemsIn([
        line([[1, 1]]),
        line([
          [0, 0],
          [0, 200],
        ]),
        line(undefined),
        bare,
      ]),
    ).to.deep.equal([
      [0, 'geometry', [[1, 1]], 'a line needs two points', true],
      [1, 'geometry', [0, 200], 'out of range', true],
      [2, 'geometry', [], 'a line needs two points', true],
      [3, 'geometry', [], 'a line needs two points', true],
    ]);
  });

  it('come in row order, and each batch has one summary that names a skipped row if it can', () => {
    const layer = canvasFlowmapLayer([row('AB', { count: 1, t: 1 })], {
      valueField: 'count',
      timeField: 't',
    });
    layer.addData([
      row('AB', { t: 'noon' }),
      row('AB', { origin_lat: null }),
      row('AB', { count: 'x', origin_lon: 3 }),
    ]);
    layer.addData([row('CD', { t: 1 })]);
    expect(layer.getDataProblems().map((problem) => Object.values(problem))).to.deep.equal([
      [1, 'count', undefined, 'missing value', false],
      [1, 't', 'noon', 'not a number or ISO time', false],
      [2, 'origin_lat', null, 'missing coordinate', true],
      [3, 'origin_id', 'A', 'this id also stands at another position', false],
      [3, 'count', 'x', 'not a number', false],
      [3, 't', undefined, 'missing time', false],
      [4, 'count', undefined, 'missing value', false],
    ]);
    expect(warnings).to.have.length(2);
    expect(warnings[0]).to.include(
      '1 skipped and 5 doubtful rows, such as row 2, where origin_lat is null (missing coordinate)',
    );
    expect(warnings[1]).to.include('0 skipped and 1 doubtful rows, such as row 4');
  });

  it('name the option whose field no row has', () => {
    const refusal = (originAndDestinationFieldIds) => () =>
      canvasFlowmapLayer(sample(), { originAndDestinationFieldIds });
    expect(refusal({ destinationUniqueIdField: 'to' })).to.throw(
      '"to" (destinationUniqueIdField). The data has "origin_id"',
    );
    expect(refusal({ originGeometry: { x: 'x' } })).to.throw('"x" (originGeometry.x)');
    expect(refusal({ destinationGeometry: { y: 'y' } })).to.throw('"y" (destinationGeometry.y)');
  });

  it('are none where only a later batch or row has a field', () => {
    const layer = canvasFlowmapLayer([row('AB')]).addData([row('BC'), row('CD', { count: 3 })]);
    expect(drawn(layer.setOptions({ valueField: 'count' })).map(({ value }) => value)).to.deep.equal([
      NaN,
      NaN,
      3,
    ]);
  });

  it('go away on a flat map even if the position looked swapped', () => {
    const layer = canvasFlowmapLayer([row('AB', { origin_lat: 120 })]).addTo(
      createMap({ crs: L.CRS.Simple }),
    );
    expect(pairs(layer.getSelectedFeatures())).to.deep.equal(['AB']);
  });

  it('include a stored waypoint that is no position, whose flow is drawn without waypoints', () => {
    const fields = ['origin', 'destination'].map((end) => ({ id: `${end}_id`, name: `${end}_name` }));
    const data = {
      flowmap: { version: 1, fields },
      features: [
        line([
          [0, 0],
          [5, 200],
          [9, 9],
        ]),
      ],
    };
    expect(problemsIn(data)).to.deep.equal([[0, 'geometry', [5, 200], 'out of range', false]]);
    expect(canvasFlowmapLayer(data)._flowmap().snapshot.scene.waypoints).to.equal(undefined);
  });

  it('name a column that is no list', () => {
    expect(() => canvasFlowmapLayer({ columns: { a: [1], b: null } })).to.throw('column "b" has no values');
  });

  it('go away on a flat map, where the selection stays with its rows', () => {
    const rows = [row('CD', { origin_lat: 500 }), row('AB'), row('BA')];
    const layer = canvasFlowmapLayer(rows).selectFeaturesForPathDisplay([rows[1]], 'SELECTION_SUBTRACT');
    layer.addTo(createMap({ crs: L.CRS.Simple }));
    expect([pairs(layer.getSelectedFeatures()), layer.getDataProblems()]).to.deep.equal([['CD', 'BA'], []]);
  });
});

describe('places', () => {
  useDom();

  it('are named by the first row that has them, at either end', () => {
    const rows = [
      row('AB', { destination_name: 'first' }),
      row('BC', { origin_name: 'second' }),
      row('CD', { origin_name: 'only' }),
      row('DA', { destination_name: '' }),
    ];
    expect(
      canvasFlowmapLayer(rows)
        .getLocations()
        .map(({ name }) => name),
    ).to.deep.equal(['A', 'first', 'only', 'D']);
  });

  it('with no id are known by their position, through setData too', () => {
    const unnamed = (pair) => row(pair, { origin_id: undefined, destination_id: null });
    const layer = canvasFlowmapLayer(['AB', 'CB', 'BC'].map(unnamed)).selectFeaturesForPathDisplay([
      unnamed('CB'),
    ]);
    const [kept, ...others] = layer.setData(['DB', 'BC', 'CB'].map(unnamed)).getSelectedFeatures();
    expect([kept.location.id, kept.geometry.coordinates, others]).to.deep.equal(['-10,15', [-10, 15], []]);
    expect(
      ['10,10', '10.0,10', '0,0', undefined].map((key) => tableOf(layer).sites.placeOf(key)),
    ).to.deep.equal([1, -1, -1, -1]);
  });

  it('are the first of the locations with their id, and never one with no id', () => {
    const locations = [
      { id: 'A', lat: 1, lon: 1 },
      { id: 'A', lat: 2, lon: 2 },
      { lat: 3, lon: 3 },
    ];
    const layer = canvasFlowmapLayer({ locations, flows: [{ origin: 'A' }, { origin: 'A', dest: 'A' }] });
    expect(layer.getLocations().map(({ latlng }) => latlng.lat)).to.deep.equal([1]);
    expect(layer.getDataProblems()).to.have.length(1);
  });

  it('have a total that includes their self-loops', () => {
    const layer = canvasFlowmapLayer(
      [row('AA', { count: 4 }), row('AB', { count: 2 }), row('BA', { count: 1 })],
      { valueField: 'count' },
    );
    expect(layer._flowmap().snapshot.totals.total(0)).to.equal(7);
  });

  it('are in a cluster once, although their id stands at two positions', () => {
    const layer = canvasFlowmapLayer([row('AB'), row('AB', { origin_lat: 0.1 })], { cluster: true }).addTo(
      createMap(),
    );
    expect(layer.getLocations().map(({ members }) => members)).to.deep.equal([['A'], ['B']]);
  });

  it('tell a marker’s listeners only of the flows that are present', () => {
    const layer = canvasFlowmapLayer(sample()).setFilter(({ properties }) => properties.count > 10);
    let shared;
    layer.on('click', (event) => (shared = event.sharedOriginFeatures));
    layer.getLayers()[0].fire('click', {}, true);
    expect(pairs(shared)).to.deep.equal(['AC']);
  });

  it('keep one site for each id and position, however many there are', () => {
    const sites = new SiteCollector();
    const ends = Array.from({ length: 300 }, (_, i) => [
      [undefined, 'a', 7][i % 3],
      Math.floor(i / 3) % 10,
      Math.floor(i / 30),
    ]);
    const internAll = () => ends.map((end) => sites.intern(...end));
    const indices = [...ends.keys()];
    expect([internAll(), internAll()]).to.deep.equal([indices, indices]);
    expect([sites.intern(undefined, -0, -0), sites.intern('7', 9, 9), sites.columns().id(299)]).to.deep.equal(
      [0, 299, 7],
    );
    expect([...sites.columns().places.subarray(3, 6)]).to.deep.equal([3, 1, 2]);
  });

  it('that came with refused rows are forgotten', () => {
    const sites = new SiteCollector();
    sites.intern('a', 0, 0);
    sites.intern(undefined, 1, 1);
    const kept = sites.columns();
    for (const id of ['b', 'a', undefined]) sites.intern(id, 2, 2);
    expect([kept.placeOf('b'), kept.placeOf('2,2')]).to.deep.equal([-1, -1]);
    sites.rewind(kept);
    expect([
      sites.withKey('a'),
      sites.withKey('b'),
      sites.unnamedAt(1, 1),
      sites.unnamedAt(2, 2),
    ]).to.deep.equal([0, -1, 1, -1]);
    expect(sites.columns()).to.equal(kept);
  });

  it('are paired in an index that outgrows its first size', () => {
    const index = new PairIndex();
    const all = Array.from({ length: 200 }, (_, i) => i);
    for (const i of all) index.claim(i % 10, Math.floor(i / 10), i);
    expect(all.map((i) => index.get(i % 10, Math.floor(i / 10)))).to.deep.equal(all);
    expect([index.get(10, 0), index.claim(3, 0, 99)]).to.deep.equal([-1, 3]);
  });

  it('can be selected by any field of their rows', () => {
    const rows = [row('AB', { code: 1 }), row('AC'), row('CB', { code: 2 }), row('DC')];
    const by = (...args) =>
      pairs(
        canvasFlowmapLayer(rows)
          .selectFeaturesForPathDisplayById(...args)
          .getSelectedFeatures(),
      );
    expect([by('code', '1', true), by('code', 1, false), by('code', null, true)]).to.deep.equal([
      ['AB', 'AC'],
      ['AB', 'CB'],
      [],
    ]);
    expect(() => by('kode', 1, true)).to.throw('"kode" (the id field to select by)');
  });
});

describe('a flow between clusters', () => {
  useDom();

  function clustered(prepare) {
    const rows = [
      row('AB', { count: 2, mode: 'bus', origin_name: 'Town' }),
      row('EB', { count: 5, mode: 'rail', origin_name: 'Village' }),
      row('EB', { count: 5, mode: 'air' }),
      row('AB', { mode: 'foot' }),
      row('CA', { count: 50 }),
    ];
    const layer = canvasFlowmapLayer(rows, { valueField: 'count', cluster: true }).addTo(createMap());
    prepare?.(layer);
    const { features, snapshot } = layer._flowmap();
    return features.of(snapshot.present.flows, 0);
  }

  it('has its clusters’ ends, its members’ sum, and the other fields of the first of its largest', () => {
    expect(clustered().properties).to.deep.equal({
      ...row('AB', { count: 12, flowCount: 4, mode: 'rail', origin_name: 'Town', destination_name: 'B' }),
      isOrigin: true,
      _isSelectedForPathDisplay: true,
    });
  });

  it('has only the members that pass the filter', () => {
    const { properties, members } = clustered((layer) =>
      layer.setFilter((flow) => flow.properties.mode !== 'rail'),
    );
    expect(properties).to.include({ count: 7, flowCount: 3, mode: 'air' });
    expect(members.map((member) => member.properties.mode)).to.deep.equal(['bus', 'air', 'foot']);
  });
});

describe('tracks', () => {
  useDom();

  const leg = (pair, flowmap_track) => row(pair, { flowmap_track });

  it('keep their legs together across batches, among flows that are no legs', () => {
    const layer = canvasFlowmapLayer([row('DA')]).addData([leg('AB', 'x'), leg('CD', 'y')]);
    layer.addData([row('DB'), leg('BC', 'x'), leg('AB', 'z')]);
    expect([...tableOf(layer).tracks]).to.deep.equal([-1, 0, 1, -1, 0, 2]);
    const { graph } = layer.setOptions({ mergeDuplicates: true })._flowmap().snapshot.scene;
    expect([...graph.tracks]).to.deep.equal([-1, 0, 1, -1, 0]);
  });

  it('leave out waypoints with no position or time, and say which', () => {
    const points = [
      { x: 0, y: 1, t: 2 },
      { x: 5, t: 3 },
      { x: 6, y: 6 },
      { x: 2, y: 3, t: 1 },
    ];
    const { features } = flowmap.flowsFromTracks(points, { lon: 'x', lat: 'y', time: 't' });
    expect(features).to.have.length(1);
    expect(features[0].properties).to.include({
      origin_id: 'track 1',
      origin_lon: 2,
      destination_id: 'track 2',
      destination_lat: 1,
      t: 2,
    });
    expect(warnings).to.deep.equal([
      'leaflet-flowmap: left out 2 waypoints with no position or time: rows 1,2.',
    ]);
    expect(() => flowmap.flowsFromTracks(points)).to.throw('"lon" (lon)');
    expect(flowmap.flowsFromTracks([], { time: 't' })).to.deep.equal({
      type: 'FeatureCollection',
      features: [],
    });
  });
});
