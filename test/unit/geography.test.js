import { expect } from 'chai';
import fc from 'fast-check';
import { BaseMap } from '../../src/map/geography/BaseMap.ts';
import { aimAt, boxAround } from '../../src/map/geography/camera.ts';
import { Geography } from '../../src/map/geography/Geography.ts';
import { packArc, unpackArc } from '../../src/map/geography/packedArcs.ts';
import { PROJECTION_NAMES, projectionOf, uncoveredNote } from '../../src/map/geography/projections.ts';
import { loadWorld } from '../../src/map/geography/world.ts';

const at = (lat, lng, name) => ({ lat, lng, name });
const EUROPE = [at(52, 0), at(41, 12), at(60, 25)];
const WHOLE = { scale: 4, origin: { x: 0, y: 0 }, size: { x: 1024, y: 1024 } };

function ringsOf(base, name, window = WHOLE) {
  const rings = [];
  const tracer = {
    moveTo: (x, y) => rings.push([[x, y]]),
    lineTo: (x, y) => rings.at(-1).push([x, y]),
    closePath() {},
  };
  base
    .coatsIn(window, 'light')
    .find((coat) => coat.name === name)
    .trace(tracer);
  return rings;
}
const areaOf = (rings) =>
  Math.abs(
    rings
      .flatMap((ring) => ring.map(([x, y], i) => (x - ring.at(i - 1)[0]) * (y + ring.at(i - 1)[1])))
      .reduce((a, b) => a + b, 0) / 2,
  );
const areasOf = (ring) => ({
  type: 'FeatureCollection',
  features: [{ type: 'Feature', properties: {}, geometry: { type: 'Polygon', coordinates: [ring] } }],
});
const square = (west, south, side) => [
  [west, south],
  [west + side, south],
  [west + side, south + side],
  [west, south + side],
  [west, south],
];

describe('projections', () => {
  for (const name of PROJECTION_NAMES) {
    it(`${name} finds each position again, and has one for any point`, () => {
      const projection = projectionOf(name, EUROPE);
      const whole = (min, max) => fc.integer({ min, max });
      const property = fc.property(whole(-80, 80), whole(-179, 179), whole(-900, 900), (lat, lng, far) => {
        const point = projection.latLngToPoint({ lat, lng }, 3);
        const back = projection.latLngToPoint(projection.pointToLatLng(point, 3), 3);
        expect(Math.hypot(back.x - point.x, back.y - point.y)).to.be.below(0.01);
        expect(projection.pointToLatLng({ x: far, y: lng * 5 }, 0).lat).to.be.within(-90, 90);
      });
      fc.assert(property, { seed: 1 });
    });
  }

  for (const name of ['equalEarth', 'equalArea']) {
    it(`${name} keeps areas, whichever way a ring runs`, () => {
      const sin = (degrees) => Math.sin((degrees * Math.PI) / 180);
      const expected = (512 / Math.PI) ** 2 * (Math.PI / 9) * (sin(70) - sin(50));
      for (const ring of [square(0, 50, 20), square(0, 50, 20).reverse()]) {
        const base = new BaseMap(projectionOf(name, EUROPE), undefined, areasOf(ring));
        expect(areaOf(ringsOf(base, 'areas')) / expected).to.be.closeTo(1, 0.01);
      }
    });
  }

  it('cut a polygon in two at the edge, which lies in the Atlantic on a map of the Pacific', () => {
    const partsOf = (west, pacific) =>
      ringsOf(
        new BaseMap(projectionOf('equalEarth', [], { pacific }), undefined, areasOf(square(west, 0, 20))),
        'areas',
      ).length;
    expect([partsOf(170, false), partsOf(170, true), partsOf(-40, false), partsOf(-40, true)]).to.deep.equal([
      2, 1, 1, 2,
    ]);
  });

  it('keep together places on both sides of the antimeridian', () => {
    const places = [at(-18, 178), at(-14, -172)];
    for (const name of ['mercator', 'equalArea']) {
      const { left, right } = boxAround(projectionOf(name, places), places);
      expect(right - left).to.be.closeTo(7, 0.5);
    }
  });

  it('set the US territories beside the mainland, and name places abroad', async () => {
    const world = await loadWorld();
    const places = [
      at(18.2, -66.5, 'Puerto Rico'),
      at(13.4, 144.8, 'Guam'),
      at(61, -150, 'Anchorage'),
      at(21.3, -157.8, 'Honolulu'),
    ];
    const projection = projectionOf('albersUsa', places);
    const { left, right, top, bottom } = new BaseMap(projection, world).boxAbout(
      boxAround(projection, places),
    );
    // The mainland alone is about 29 by 18.
    expect(right - left).to.be.within(29, 35);
    expect(bottom - top).to.be.within(18, 22);
    expect(uncoveredNote(projection, places)).to.equal(undefined);
    expect(uncoveredNote(projection, [...places, at(51, 0, 'London')])).to.include(': London.');
    expect([projection, projectionOf('albersUsa', [])].map(({ covers }) => covers(places[0]))).to.deep.equal([
      true,
      false,
    ]);
  });

  it('draw as much land wherever the world is cut', async () => {
    const world = await loadWorld();
    const [usual, pacific] = [false, true].map((flag) =>
      areaOf(ringsOf(new BaseMap(projectionOf('equalEarth', [], flag), world), 'land')),
    );
    // Without Antarctica, land is 26% of the globe.
    expect(usual / (1024 ** 2 / Math.PI)).to.be.closeTo(0.26, 0.01);
    expect(pacific / usual).to.be.closeTo(1, 0.005);
  });

  it('show at any size what a stored view held', () => {
    const geography = new Geography({ projection: 'mercator', fit: EUROPE });
    const aim = geography.aimFor({ center: [0, 90], zoom: 5, size: [800, 600] }, { x: 400, y: 900 });
    expect(aim).to.deep.equal({ middle: { x: 192, y: 128 }, zoom: 4 });
    const across = geography.aimFor(
      {
        bounds: [
          [-1, 135],
          [1, -135],
        ],
      },
      { x: 512, y: 512 },
    );
    expect([across.middle.x, across.zoom]).to.deep.equal([256, 3]);
  });

  it('unpack the arcs that were packed', () => {
    const arcs = fc.array(fc.tuple(fc.integer(), fc.integer({ min: -40, max: 40 })));
    fc.assert(
      fc.property(arcs, (arc) => void expect(unpackArc(packArc(arc))).to.deep.equal(arc)),
      { seed: 1 },
    );
  });

  it('fit a box within uneven margins', () => {
    const aim = aimAt(
      { left: 0, top: 0, right: 10, bottom: 1 },
      { x: 100, y: 100 },
      { left: 20, right: 0, top: 0, bottom: 0 },
    );
    expect(aim).to.deep.equal({ middle: { x: 3.75, y: 0.5 }, zoom: 3 });
  });
});
