import { expect } from 'chai';
import fc from 'fast-check';
import { canvasFlowmapLayer, createMap, drawn, L, useDom, warnings } from '../support/dom.js';
import { placeReport } from '../support/observe.js';
import { deepFreeze, pairs, PLACES, row, SEEDED } from '../support/rows.js';

const { toSVG } = await import('../../src/export/index.ts');

const ZONES = { A: 'Mid', E: 'Mid', B: 'North', C: 'North' };
const zoned = (pair, count) =>
  row(pair, { count, origin_zone: ZONES[pair[0]], destination_zone: ZONES[pair[1]] });
const ROWS = deepFreeze([zoned('AB', 10), zoned('EC', 4), zoned('BC', 1), zoned('DA', 5), zoned('CE', 2)]);
const layerBy = (by, data = ROWS, options) =>
  canvasFlowmapLayer(data, { valueField: 'count', cluster: { by }, ...options });
const zonesOf = (layer) =>
  Object.fromEntries(layer.getLocations().map(({ id, members }) => [id, members?.join('')]));
const ALL = { Mid: 'AE', North: 'BC', D: 'D' };

const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const area = (properties, ...coordinates) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'MultiPolygon', coordinates },
});
/** Places by id at [lon, lat], each with a flow to itself. */
const scattered = (positions) => ({
  locations: Object.entries(positions).map(([id, [lon, lat]]) => ({ id, lon, lat })),
  flows: Object.keys(positions).map((id) => ({ origin: id, dest: id, count: 1 })),
});

describe('zones', () => {
  useDom();

  it('come from columns of the rows or of the places, or from a function', () => {
    const locations = Object.entries(PLACES).map(([id, [lon, lat]]) => ({ id, lon, lat, zone: ZONES[id] }));
    const flows = ROWS.map(({ origin_id, destination_id, count }) => ({
      origin: origin_id,
      dest: destination_id,
      count,
    }));
    expect(zonesOf(layerBy('zone'))).to.deep.equal(ALL);
    expect(zonesOf(layerBy('zone', { locations, flows }))).to.deep.equal(ALL);
    expect(zonesOf(layerBy(({ id }) => ZONES[id]))).to.deep.equal(ALL);
    expect(zonesOf(layerBy('zone', [row('AB', { count: 1 }), ...ROWS]))).to.deep.equal(ALL);
    expect(zonesOf(layerBy(({ outgoing }) => outgoing > 4 && 0))).to.deep.equal({
      0: 'AD',
      B: 'B',
      C: 'C',
      E: 'E',
    });
  });

  it('come from columns with other usual words for the ends', () => {
    for (const [from, to] of [
      ['zone_orig', 'zone_dest'],
      ['origin_zone', 'dest_zone'],
      ['from_zone', 'to_zone'],
    ]) {
      const rows = ROWS.map(({ origin_zone, destination_zone, ...rest }) => ({
        ...rest,
        [from]: origin_zone,
        [to]: destination_zone,
      }));
      expect(zonesOf(layerBy('zone', rows.slice(0, 2)))).to.deep.equal({ Mid: 'AE', North: 'BC' });
      expect(() => layerBy(to, rows)).to.throw('Write "zone"');
    }
  });

  it('have their own names and totals, and so have their markers, flows and pictures', () => {
    const layer = layerBy('zone', ROWS, { locationLabels: true }).addTo(createMap());
    const north = { id: 'North', name: 'North', label: 'North', incoming: 14, outgoing: 2, internal: 1 };
    expect(layer.getLocations()[1]).to.include(north);
    expect(layer.getLayers().map(({ feature }) => feature.location.name)).to.have.members([
      'Mid',
      'North',
      'D',
    ]);
    const [flow] = placeReport(layer, 'North').partners[0].flows('incoming');
    expect(flow.properties).to.include({
      origin_id: 'Mid',
      destination_name: 'North',
      count: 14,
      flowCount: 2,
    });
    expect(pairs(flow.members)).to.deep.equal(['AB', 'EC']);
    expect(toSVG(layer)).to.include('>North<').and.not.include('>B<');
  });

  it('hold at every zoom, unless there is a maxZoom', () => {
    const map = createMap({}, [0, 0], 18);
    const layer = layerBy('zone').addTo(map);
    expect(zonesOf(layer)).to.deep.equal(ALL);
    expect(layer.setOptions({ cluster: { by: 'zone', maxZoom: 5 } }).getLocations()).to.have.length(5);
  });

  it('stand at the member nearest to the weighted centre, also across the antimeridian', () => {
    const lngOf = (data) => layerBy(() => 'all', data).getLocations()[0].latlng.lng;
    const data = scattered({ a: [0, 0], b: [9, 0], c: [20, 0] });
    expect(lngOf(data)).to.equal(9);
    expect(lngOf({ ...data, flows: [...data.flows, { origin: 'c', dest: 'c', count: 9 }] })).to.equal(20);
    expect(lngOf(scattered({ a: [170, 0], b: [179, 0], c: [-170, 0] }))).to.equal(179);
  });

  it("never have a place's id, and can be selected by theirs", () => {
    const layer = layerBy(({ id }) => ({ A: 'D', E: 'D' })[id]);
    expect(layer.getLocations().find(({ id }) => id === 'zone:D')).to.deep.include({
      name: 'D',
      members: ['A', 'E'],
    });
    layer.selectFeaturesForPathDisplayById('origin_id', 'zone:D', true);
    expect(pairs(layer.getSelectedFeatures())).to.deep.equal(['AB', 'EC']);
  });

  it('sum a comparison', () => {
    const rows = ROWS.map((own, i) => ({ ...own, year: i % 2 }));
    const layer = layerBy('zone', rows, { timeField: 'year' }).setComparison(0, 1);
    expect(drawn(layer).map(({ value }) => value)).to.deep.equal([-2, 5, -6]);
  });

  it('follow new rows, and a function that is passed again and answers differently', () => {
    expect(zonesOf(layerBy('zone').addData([row('DB', { origin_zone: 'Mid' })])).Mid).to.equal('AED');
    let zones = ZONES;
    const cluster = { by: ({ id }) => zones[id] };
    const layer = layerBy(cluster.by);
    const { snapshot } = layer._flowmap();
    expect(layer.setOptions({ cluster })._flowmap().snapshot === snapshot).to.equal(true);
    zones = { ...ZONES, D: 'Mid' };
    expect(zonesOf(layer.setOptions({ cluster })).Mid).to.equal('AED');
  });

  it('are refused with the cause', () => {
    expect(() => layerBy('Zone')).to.throw(/"origin_Zone" or "destination_Zone".*Write "zone"/);
    expect(() => layerBy('origin_zone')).to.throw('Write "zone"');
    expect(() => layerBy('county')).to.throw('The data has "origin_id"');
    expect(() => layerBy(true)).to.throw('cluster.by cannot be true');
    expect(() => layerBy({ A: 'Mid' })).to.throw('no features with polygons');
    expect(() => layerBy({ type: 'Topology' })).to.throw('TopoJSON');
    expect(() => layerBy(() => ({}))).to.throw('an object for the zone of "A"');
    layerBy([area({}, [box(5e5, 5e5, 6e5, 6e5)])]);
    expect(warnings.join()).to.include('puts no place into a zone. Polygons');
    layerBy(({ state }) => state);
    expect(warnings.at(-1)).to.include('The function returned no name').and.not.include('Polygons');
  });
});

describe('zones from polygons', () => {
  useDom();

  it('have holes and several parts, and the first of two wins', () => {
    const data = scattered({ a: [1, 1], b: [5, 5], c: [21, 1], d: [50, 50] });
    const features = [
      area({ name: 'Ring' }, [box(0, 0, 10, 10), box(4, 4, 6, 6)], [box(20, 0, 22, 2)]),
      area({ name: 'All' }, [box(0, 0, 30, 30)]),
    ];
    const layer = layerBy(deepFreeze({ type: 'FeatureCollection', features }), data);
    expect(zonesOf(layer)).to.deep.equal({ Ring: 'ac', All: 'b', d: 'd' });
  });

  it('cross the antimeridian however they are written', () => {
    const data = scattered({ a: [175, 0], b: [-175, 0], c: [180, 0], d: [0, 0], e: [186, 0] });
    const cut = [[box(170, -5, 180, 5)], [box(-180, -5, -170, 5)]];
    for (const parts of [
      [[box(170, -5, -170, 5)]],
      [[box(170, -5, 190, 5)]],
      [[box(-190, -5, -170, 5)]],
      cut,
    ])
      expect(zonesOf(layerBy(area({ name: 'Sea' }, ...parts), data))).to.deep.equal({ Sea: 'abce', d: 'd' });
  });

  it('do not wrap on a flat map', () => {
    const layer = layerBy(
      area({ name: 'Room' }, [box(0, 0, 20, 20)]),
      scattered({ a: [10, 10], b: [370, 10] }),
    );
    expect(zonesOf(layer.addTo(createMap({ crs: L.CRS.Simple })))).to.deep.equal({ Room: 'a', b: 'b' });
  });

  it('take the usual names, and stay apart if they share one', () => {
    const given = [{ ADMIN: 'x', NAME: 'One' }, { shapeName: 'Two' }, { LAD23NM: 'Two' }, { id: 7 }, null];
    const features = given.map((properties, i) => area(properties, [box(i, 0, i + 1, 1)]));
    const layer = layerBy(
      features,
      scattered(Object.fromEntries(given.map((_, i) => [`p${i}`, [i + 0.5, 0.5]]))),
    );
    const names = layer.getLocations().map(({ id, name }) => `${id}=${name}`);
    expect(names).to.deep.equal(['One=One', 'Two=Two', 'zone:Two=Two', '7=7', 'Zone 5=Zone 5']);
  });

  it('hold the points that a ray says they do', () => {
    const point = (offset) =>
      fc.tuple(...[0, 1].map((axis) => fc.integer({ min: -9, max: 9 }).map((at) => at + offset[axis])));
    const isInside = ([x, y], ring) =>
      ring.filter(([x0, y0], i) => {
        const [x1, y1] = ring.at(i - 1);
        return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
      }).length % 2;
    const check = (ring, points) => {
      const layer = layerBy(area({ name: 'in' }, [ring]), scattered({ ...points }));
      const members = layer.getLocations().find(({ id }) => id === 'in')?.members ?? [];
      expect(members).to.have.members(Object.keys(points).filter((id) => isInside(points[id], ring)));
    };
    // Points at the height of corners are the hard case; none lies on an edge.
    const points = fc.array(point([Math.SQRT1_2, 0]), { minLength: 20, maxLength: 40 });
    fc.assert(fc.property(fc.array(point([0, 0]), { minLength: 3 }), points, check), SEEDED);
  });
});
