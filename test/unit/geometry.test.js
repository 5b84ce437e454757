import { expect } from 'chai';
import fc from 'fast-check';
import { ascendingOrder } from '../../src/util/arrays.ts';
import { PairIndex } from '../../src/data/PairIndex.ts';
import { Chain, cubicAt } from '../../src/geometry/Chain.ts';
import { arc, classic, greatCirclePoints, through } from '../../src/geometry/curves.ts';
import { Shape } from '../../src/geometry/CurveBuilder.ts';
import { distanceTo } from '../../src/geometry/nearest.ts';
import { flowAt } from '../../src/frame/picking.ts';
import { ScreenPaths, Spot } from '../../src/geometry/ScreenPaths.ts';
import { SEEDED } from '../support/rows.js';

const VIEW = { left: 0, top: 0, right: 800, bottom: 600 };
const coordinate = fc.integer({ min: -300, max: 1100 });
const curves = fc
  .tuple(fc.boolean(), coordinate, coordinate, coordinate, coordinate)
  .filter(([, x0, y0, x1, y1]) => x0 !== x1 || y0 !== y1);

function chainOf([isArc, ...ends]) {
  const chain = new Chain();
  (isArc ? arc : classic)(chain, ...ends, 0.2);
  return chain;
}

/** The same curves as part of a frame, each with two sites and a style of its own. */
function partOf(all, halfWidthOf) {
  const flows = Int32Array.from(all.keys());
  const curves = {
    ends: [flows.map((flow) => flow * 2), flows.map((flow) => flow * 2 + 1)],
    points: all.flatMap(([, ...ends]) => ends),
    shapes: all.map(([isArc]) => (isArc ? Shape.ARC : Shape.CLASSIC)),
    room: new Float32Array(all.length),
    bend: 0.2,
    repeats: false,
  };
  const styles = all.map((_, flow) => ({ halfWidth: halfWidthOf(flow) }));
  return { flows, curves, scene: { styles, styleOf: flows } };
}

/** Points of a one-piece chain at fine steps, each with its arc length. */
function densely({ points }, steps = 4000) {
  let along = 0;
  const samples = [];
  for (let i = 0; i <= steps; i++) {
    const [x, y] = [cubicAt(points, 0, i / steps), cubicAt(points, 1, i / steps)];
    if (i) along += Math.hypot(x - samples[i - 1].x, y - samples[i - 1].y);
    samples.push({ x, y, along });
  }
  return samples;
}

describe('geometry', () => {
  it('finds every visible point by its arc length, to within a pixel and a half', () => {
    const property = fc.property(curves, (curve) => {
      const paths = new ScreenPaths(VIEW, 1);
      paths.add(0, chainOf(curve));
      const spot = new Spot();
      for (const { x, y, along } of densely(chainOf(curve)).filter((_, i) => i % 97 === 50)) {
        if (x < 1 || y < 1 || x > 799 || y > 599) continue;
        expect(paths.locate(0, Math.min(along, paths.lengths[0]), spot)).to.equal(true);
        expect(Math.hypot(spot.x - x, spot.y - y)).to.be.below(1.5);
      }
    });
    fc.assert(property, SEEDED);
  });

  it('cuts a curve of a hundred million pixels down to a few small pieces', () => {
    const chain = chainOf([false, -5e7, -4e7, 5e7, 4e7]);
    chain.shift(400 - cubicAt(chain.points, 0, 0.4), 300 - cubicAt(chain.points, 1, 0.4));
    const paths = new ScreenPaths(VIEW, 1);
    paths.add(0, chain);
    expect(paths.firstPieces[1]).to.be.within(1, 6);
    expect(paths.locate(0, paths.starts[0] + 1, new Spot())).to.equal(true);
    expect(distanceTo(chain, 400, 300, 1)).to.be.below(0.05);
  });

  it('picks what brute force picks', () => {
    const point = [fc.integer({ min: 20, max: 780 }), fc.integer({ min: 20, max: 580 })];
    let hits = 0;
    const property = fc.property(
      fc.array(curves, { minLength: 20, maxLength: 30 }),
      ...point,
      (all, x, y) => {
        const half = (flow) => flow % 4;
        const gaps = all.map((curve, flow) =>
          Math.max(
            0,
            Math.min(...densely(chainOf(curve)).map((p) => Math.hypot(p.x - x, p.y - y))) - half(flow),
          ),
        );
        const picked = flowAt(partOf(all, half), { x, y }, 15);
        if (picked < 0) return void expect(Math.min(...gaps)).to.be.above(14.9);
        hits++;
        expect(gaps[picked]).to.be.at.most(Math.min(15, ...gaps) + 0.3);
      },
    );
    fc.assert(property, SEEDED);
    expect(hits).to.be.above(15);
  });

  it('bends an arc by its share of the span, to the left of travel', () => {
    const chain = new Chain();
    arc(chain, 0, 0, 200, 0, 0.25);
    expect([cubicAt(chain.points, 0, 0.5), cubicAt(chain.points, 1, 0.5)].map(Math.round)).to.deep.equal([
      100, -50,
    ]);
  });

  it('passes through waypoints without a corner', () => {
    const chain = new Chain();
    through(chain, [
      { x: 0, y: 0 },
      { x: 30, y: 80 },
      { x: 200, y: 10 },
    ]);
    const [, , , , ax, ay, x, y, bx, by] = chain.points;
    expect([x, y]).to.deep.equal([30, 80]);
    expect(Math.atan2(y - ay, x - ax)).to.be.closeTo(Math.atan2(by - y, bx - x), 1e-9);
  });

  it('follows the great circle', () => {
    const points = greatCirclePoints({ lat: 45, lng: 135 }, { lat: 45, lng: 225 });
    const top = points.find(({ lng }) => Math.abs(lng - 180) < 1e-9);
    expect(top.lat).to.be.closeTo((Math.atan(Math.SQRT2) * 180) / Math.PI, 1e-9);
  });

  it('orders values as a comparison sort does, missing ones first', () => {
    const property = fc.property(
      fc.array(
        fc.oneof(
          fc.integer().map((n) => n / 8 + 0),
          fc.constant(NaN),
        ),
      ),
      (values) => {
        const expected = values.toSorted((a, b) => (isNaN(a) ? -1e12 : a) - (isNaN(b) ? -1e12 : b));
        expect([...ascendingOrder(values)].map((i) => values[i])).to.deep.equal(expected);
      },
    );
    fc.assert(property, SEEDED);
  });

  it('indexes pairs as a Map does, through growth', () => {
    const property = fc.property(
      fc.array(fc.tuple(fc.integer({ min: -1, max: 15 }), fc.nat(15)), { size: 'large' }),
      (all) => {
        const index = new PairIndex();
        all.forEach(([a, b], i) =>
          expect(index.claim(a, b, i)).to.equal(all.findIndex((pair) => pair[0] === a && pair[1] === b)),
        );
        expect(index.get(99, 99)).to.equal(-1);
      },
    );
    fc.assert(property, SEEDED);
  });
});
