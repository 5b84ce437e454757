// Rows that have a column for each direction.
import { expect } from 'chai';
import { useDom } from '../support/dom.js';
import { itReadsSurely, read, WITH_PLACES as P } from '../support/reading.js';

const FOUR = 'A>B 5, B>A 6, B>C 7, C>B 8';
const headed = (headers) => [headers, `from,to,${headers} / A,B,5,6 / B,C,7,8`, FOUR, P, /two flows/];

describe('a column for each direction', () => {
  useDom();
  itReadsSurely([
    ...['flow_ab,flow_ba', 'trips_1_2,trips_2_1', 'outbound,inbound', 'sent,received'].map(headed),
    ['the way back first', 'from,to,flow_ba,flow_ab / A,B,6,5 / B,C,8,7', FOUR, P],
    ['ends that no header tells apart', 'here,there,flow_ab,flow_ba / A,B,5,6 / B,C,7,8', FOUR, P],
    ['no flow where one way has none', 'from,to,flow_ab,flow_ba / A,B,5,0 / B,C,,8', 'A>B 5, C>B 8', P],
    ['the time for both', 'from,to,year,flow_ab,flow_ba / A,B,2020,5,6', 'A>B 5 @2020, B>A 6 @2020', P],
    [
      'one column where the way back has its own row',
      'from,to,outbound,inbound / A,B,5,6 / B,A,6,5 / B,C,7,8 / C,B,8,7',
      FOUR,
      P,
    ],
    [
      'both columns where only a few pairs come twice',
      'from,to,year,flow_ab,flow_ba / A,B,2020,5,6 / B,A,2021,7,8',
      'A>B 5 @2020, B>A 6 @2020, B>A 7 @2021, A>B 8 @2021',
      P,
    ],
    [
      'the one column that the caller names',
      'from,to,flow_ab,flow_ba / A,B,5,6',
      'A>B 5',
      { ...P, valueField: 'flow_ab' },
    ],
  ]);

  it('turns names, positions and all else of an end round', async () => {
    const { flows, at, data } = await read(
      'name_a,lat_a,lon_a,land_a,name_b,lat_b,lon_b,land_b,flow_ab,flow_ba / A,1,2,North,B,3,4,South,5,6',
    );
    expect([flows, at('A'), at('B')]).to.deep.equal(['A>B 5, B>A 6', [1, 2], [3, 4]]);
    expect(data.columns).to.deep.include({ lat_a: [1, 3], lon_b: [4, 2], land_a: ['North', 'South'] });
  });

  it('turns a line round', async () => {
    const coordinates = [2, 4, 6].map((lon) => [lon, 1]);
    const properties = { from: 'A', to: 'B', flow_ab: 5, flow_ba: 6 };
    const features = [{ type: 'Feature', properties, geometry: { type: 'LineString', coordinates } }];
    const { flows, data } = await read(JSON.stringify({ type: 'FeatureCollection', features }));
    expect(flows).to.equal('A>B 5, B>A 6');
    expect(data.features.map(({ geometry }) => geometry.coordinates.join(' '))).to.deep.equal([
      '2,1 4,1 6,1',
      '6,1 4,1 2,1',
    ]);
  });
});
