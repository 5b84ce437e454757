import { expect } from 'chai';
import proj4 from 'proj4';
import { kilometresBetween } from '../../src/read/gazetteers/distance.ts';
import { Pacer } from '../../src/read/Pacer.ts';
import { CATALOGUE, listingOf } from '../../src/read/systems/catalogue.ts';
import { systemOf, systemsThatFit } from '../../src/read/systems/index.ts';

const pointOf = (wkid, [lat, lon]) => {
  const [x, y] = proj4(listingOf(wkid)[3], [lon, lat]);
  return { x, y };
};
const pointsOf = (wkid, positions) => positions.map((position) => pointOf(wkid, position));
const namedPointsOf = (wkid, positions) =>
  positions.map(([lat, lon]) => ({
    ...pointOf(wkid, [lat, lon]),
    near: [
      { lat: -lat, lon },
      { lat: lat + 0.03, lon },
    ],
  }));

async function fitsOf(points) {
  const fits = await systemsThatFit(points, new Pacer({}));
  return fits.map(({ system, where, isConfirmed }) => [system.wkid, where, isConfirmed]);
}

const NEW_YORK = [
  [40.76, -73.98],
  [40.68, -73.95],
  [40.73, -73.82],
  [40.84, -73.88],
  [40.65, -73.78],
];
const GERMANY = [
  [52.52, 13.4],
  [48.14, 11.58],
  [53.55, 10],
  [50.94, 6.96],
  [50.11, 8.68],
];
const LONDON = [
  [51.51, -0.13],
  [51.55, -0.06],
  [51.46, -0.11],
  [51.49, -0.22],
];

describe('coordinate systems', function () {
  this.timeout(60_000);

  it('put their origins, and some landmarks, within 100 metres', () => {
    for (const [wkid, x, y, lat, lon] of [
      [3857, 1113194.9, 6446275.8, 50, 10],
      [102100, 1113194.9, 6446275.8, 50, 10],
      [27700, 651409.9, 313177.3, 52.658, 1.7161],
      [2154, 700000, 6600000, 46.5, 3],
      [27572, 600000, 2200000, 46.8, 2.3365],
      [2056, 2600000, 1200000, 46.9511, 7.4386],
      [21781, 600000, 200000, 46.9511, 7.4386],
      [28992, 155000, 463000, 52.1552, 5.3872],
      [3035, 4321000, 3210000, 52, 10],
      [25832, 500000, 5538630.7, 50, 9],
      [32756, 500000, 10000000, 0, 153],
      [31983, 500000, 10000000, 0, -45],
      [7855, 500000, 10000000, 0, 147],
      [2193, 1600000, 10000000, 0, 173],
      [3347, 6200000, 3000000, 63.3907, -91.8667],
      [5070, 0, 0, 23, -96],
      [2263, 984250, 0, 40.1667, -74],
    ]) {
      const [gotLon, gotLat] = systemOf(wkid).toDegrees(x, y);
      expect(kilometresBetween({ lat, lon }, { lat: gotLat, lon: gotLon }), wkid).to.be.below(0.1);
    }
  });

  it('each lead back from the middle of their area', () => {
    for (const [wkid, , [west, south, east, north]] of CATALOGUE) {
      const [lat, lon] = [(south + north) / 2, east > west ? (west + east) / 2 : east - 10];
      const position = systemOf(wkid).place(pointOf(wkid, [lat, lon]));
      expect(kilometresBetween(position, { lat, lon }), wkid).to.be.below(0.01);
    }
  });

  it('give nothing for an unknown number, or for what is no position', () => {
    expect([4326, 1, 32661, NaN].map(systemOf)).to.deep.equal(Array(4).fill(undefined));
    expect(systemOf(27700).toDegrees(NaN, 1)).to.deep.equal([NaN, NaN]);
  });

  it('are confirmed by named places, each map once', async () => {
    for (const wkid of [3857, 25832, 3035]) {
      const fits = await fitsOf(namedPointsOf(wkid, GERMANY));
      expect(fits.map(([found, , isConfirmed]) => [found, isConfirmed])).to.deep.equal([[wkid, true]]);
    }
  });

  it('go by where people live when nothing is named', async () => {
    expect((await fitsOf(pointsOf(2263, NEW_YORK)))[0]).to.deep.equal([
      2263,
      'around New York City, United States',
      false,
    ]);
    expect((await fitsOf(pointsOf(27700, LONDON)))[0]).to.deep.equal([
      27700,
      'around London, United Kingdom',
      false,
    ]);
    expect((await fitsOf(pointsOf(25832, GERMANY)))[0][0]).to.equal(25832);
  });

  it('are not confirmed by places that lie elsewhere', async () => {
    const points = pointsOf(2263, NEW_YORK).map((point) => ({ ...point, near: [{ lat: -33, lon: 151 }] }));
    expect((await fitsOf(points))[0]).to.deep.equal([2263, 'around New York City, United States', false]);
  });

  it('never put the points in the sea, or outside their area', async () => {
    const offLongIsland = [
      [40.35, -73.3],
      [40.3, -73.1],
      [40.4, -72.9],
    ];
    const inMaine = [
      [44.3, -69.8],
      [44.8, -68.8],
      [44.1, -70.2],
    ];
    for (const positions of [offLongIsland, inMaine])
      expect((await fitsOf(pointsOf(2263, positions))).map(([wkid]) => wkid)).not.to.include(2263);
    expect(
      await fitsOf(
        pointsOf(3857, [
          [-40, -130],
          [-42, -125],
          [-45, -135],
        ]),
      ),
    ).to.deep.equal([]);
  });

  it('do not fit a drawing, or nothing', async () => {
    for (const points of [
      [],
      [{ x: NaN, y: 1 }],
      [
        { x: 200, y: 300 },
        { x: 800, y: 500 },
      ],
      [{ x: 1e12, y: 1e300 }],
    ])
      expect(await fitsOf(points)).to.deep.equal([]);
  });
});
