import { expect } from 'chai';
import { readFlows } from '../../src/csv/index.ts';
import { canvasFlowmapLayer, createMap, L, useDom } from '../support/dom.js';
import { row } from '../support/rows.js';

const between = (origin_lon, destination_lon, origin_lat = 10, destination_lat = 20) => ({
  origin_lon,
  origin_lat,
  destination_lon,
  destination_lat,
});

describe('numbers', () => {
  useDom();

  it('reads times with a zone as databases write it', () => {
    const timeOf = (time) =>
      canvasFlowmapLayer([row('AB', { time })], { timeField: 'time' }).getTimeExtent()?.[0];
    const clocks = {
      '2024-03-01 10:00:00+00': '10:00:00.000',
      '2024-03-01T14:00+02': '12:00:00.000',
      '2024-03-01 10:00:00.123456-03': '13:00:00.123',
      '2024-03-01 10:00:00 +0530': '04:30:00.000',
      '2024-03-01 10:00:00 UTC': '10:00:00.000',
      '2024-03-01t10:00:00,5z': '10:00:00.500',
      '2024-03-01T10+01': '09:00:00.000',
      '2024-03-01 10:00:00+00:53:28': '09:06:32.000',
    };
    for (const [text, clock] of Object.entries(clocks))
      expect(timeOf(text), text).to.equal(Date.parse(`2024-03-01T${clock}Z`));
    for (const text of ['2024-03-01 10:00+2', '2024-03-01 10:00 CET', '2024-03-01 25:00+00'])
      expect(timeOf(text), text).to.equal(undefined);
  });

  it('takes a latitude of 130 only on a plane', () => {
    const polar = {
      project: ({ lat, lng }) => L.point(Math.sin(lng / 57) * (90 - lat), Math.cos(lng / 57) * (90 - lat)),
      unproject: () => L.latLng(0, 0),
    };
    const sheared = {
      project: ({ lat, lng }) => L.point(lng + lat, 2 * lat),
      unproject: ({ x, y }) => L.latLng(y / 2, x - y / 2),
    };
    const skipped = (crs) =>
      canvasFlowmapLayer([between(0, 5), between(0, 5, 130)])
        .addTo(createMap({ crs: { ...L.CRS.Simple, ...crs } }))
        .getDataProblems().length;
    // Proj4Leaflet gives its systems the Earth's radius, and no wrapping.
    expect([{ R: 6371000 }, { projection: polar }, { projection: sheared }, {}].map(skipped)).to.deep.equal([
      1, 1, 0, 0,
    ]);
  });

  it('has the same bounds in any view', () => {
    const box = (rows, options, centre) =>
      canvasFlowmapLayer(rows, options)
        .addTo(createMap({}, [0, centre]))
        .getBounds()
        .toBBoxString();
    const shortest = { wrapAroundCanvas: 'shortest' };
    for (const centre of [0, 180, -100, 700]) {
      expect(box([between(140, 238)], {}, centre)).to.equal('140,10,238,20');
      expect(box([between(140, 238)], { cluster: true }, centre)).to.equal('140,10,238,20');
      expect(box([between(140, -122)], shortest, centre)).to.equal('140,10,238,20');
      expect(box([between(-10, 30), between(20, 40)], shortest, centre)).to.equal('-10,10,40,20');
      expect(box([between(170, -170), between(-100, -90), between(100, 110)], shortest, centre)).to.equal(
        '100,10,270,20',
      );
      // The places alone would leave their widest gap over the Atlantic, which a flow crosses.
      expect(box([between(-80, 60), between(60, 170), between(-170, -80)], shortest, centre)).to.equal(
        '-170,10,170,20',
      );
      expect(box([between(0, 120), between(120, -120), between(-120, 0)], shortest, centre)).to.equal(
        '-180,10,180,20',
      );
    }
  });

  it('sizes and stacks circles by magnitude, whatever the signs', () => {
    const circles = (...counts) =>
      canvasFlowmapLayer(
        ['AB', 'AC', 'CD'].map((pair, i) => row(pair, { count: counts[i] })),
        { valueField: 'count' },
      )
        .getLayers()
        .map((marker) => [marker.feature.location.id, marker.getRadius()]);
    const positive = circles(100, 20, 4);
    expect(new Set(positive.map(([, radius]) => radius)).size).to.equal(4);
    expect([circles(-100, -20, -4), circles(100, -20, 4)]).to.deep.equal([positive, positive]);
  });

  const HEADER = 'origin_id,origin_lat,origin_lon,destination_id,destination_lat,destination_lon\n';

  it('keeps the quotation marks that are part of an id', async () => {
    const ids = ['"""A"""', ' "B"', ' """C"""', '="007"', '"5"" disk"'];
    const { data } = await readFlows(HEADER + ids.map((id) => `X,1,2,${id},3,4`).join('\n'));
    expect(data.columns.destination_id).to.deep.equal(['"A"', 'B', '"C"', '007', '5" disk']);
  });

  it('judges the encoding by the whole file, however late its first accent', async () => {
    const plain = Buffer.from(HEADER + `${'A'.repeat(2000)},1,2,B,3,4\n`.repeat(600));
    const lastId = async (...rest) =>
      (await readFlows(new Blob([plain, ...rest]))).data.columns.origin_id.at(-1);
    const line = 'Zürich–Genève,1,2,B,3,4\n';
    expect(await lastId(Buffer.from(line.replace('–', '\x96'), 'latin1'))).to.equal('Zürich–Genève');
    expect(await lastId(Buffer.from('\xff,1,2,B,3,4\n', 'latin1'), line)).to.equal('Zürich–Genève');
  });
});
