import { expect } from 'chai';
import fc from 'fast-check';
import { crossings, distanceToRoute, lengthRatio, routesOverPlaces } from '../../bench/routeMeasures.js';
import { canvasFlowmapLayer, drawn, useDom } from '../support/dom.js';
import {
  distance,
  FLIGHTS,
  getFlowPath,
  laidOut,
  middleOf,
  rowOn,
  sampleFlow,
  wideMap,
} from '../support/routes.js';
import { SEEDED } from '../support/rows.js';

const LOOK = { valueField: 'count' };
const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));

describe('the measures of routes', () => {
  it('count a crossing with its angle, a place that is passed over, and a detour', () => {
    const line = (...numbers) =>
      range(numbers.length / 2, (i) => ({ x: numbers[i * 2], y: numbers[i * 2 + 1] }));
    const routes = [line(0, 50, 100, 50), line(0, 0, 100, 100), line(0, 0, 0, 30, 40, 30)];
    expect(crossings(routes).map(({ x, y, degrees }) => [x, y, degrees].map(Math.round))).to.deep.equal([
      [50, 50, 45],
      [30, 30, 45],
    ]);
    expect(
      routesOverPlaces(routes, [
        { x: 80, y: 52, radius: 3 },
        { x: 0, y: 50, radius: 3 },
      ]),
    ).to.deep.equal([routes[0]]);
    expect(lengthRatio(routes.slice(2))).to.equal(1.4);
  });
});

for (const curve of ['auto', 'bundled', 'tree']) {
  describe(`curve: '${curve}'`, () => {
    useDom();
    const rows = FLIGHTS.slice(0, 60).map((row, i) => ({
      ...row,
      count: Math.round(row.count / 3000),
      year: i % 3,
    }));
    const pathsOf = (layer, own = rows) => own.map((row) => getFlowPath(layer, row));

    it('keeps every end in place, and differs from arcs', () => {
      const { layer, map, routes } = laidOut(rows, { ...LOOK, curve });
      routes().forEach((route, i) => {
        const { origin_lat, origin_lon, destination_lat, destination_lon } = rows[i];
        expect(distance(route[0], map.latLngToContainerPoint([origin_lat, origin_lon]))).to.be.below(0.01);
        expect(
          distance(route.at(-1), map.latLngToContainerPoint([destination_lat, destination_lon])),
        ).to.be.below(0.01);
      });
      const own = pathsOf(layer);
      expect(
        pathsOf(layer.setOptions({ curve: 'arc' })).filter((path, i) => path !== own[i]).length,
      ).to.be.above(45);
    });

    it('does not depend on the order of the rows, or on their batches', () => {
      const map = wideMap();
      const expected = pathsOf(laidOut(rows, { ...LOOK, curve }, map).layer);
      fc.assert(
        fc.property(fc.shuffledSubarray(rows, { minLength: rows.length }), (shuffled) => {
          const { layer } = laidOut(shuffled.slice(0, 20), { ...LOOK, curve }, map);
          expect(pathsOf(layer.addData(shuffled.slice(20)))).to.deep.equal(expected);
          layer.remove();
        }),
        { ...SEEDED, numRuns: 3 },
      );
    });

    it('stays as it is under a pan, a highlight and the time', () => {
      const { layer, map, routes } = laidOut(rows, {
        ...LOOK,
        curve,
        timeField: 'year',
        scaleTo: 'view',
        mergeDuplicates: true,
      });
      const before = routes(20);
      const { plan } = layer._flowmap().snapshot;
      map.panBy([500, 100], { animate: false });
      layer.selectFeaturesForHighlight(rows.slice(0, 5)).setTime(1, { decay: 1 });
      expect(layer._flowmap().snapshot.plan).to.equal(plan);
      routes(20).forEach((route, i) => {
        const { x, y } = middleOf(route);
        expect(distance({ x: x + 500, y: y + 100 }, middleOf(before[i]))).to.be.below(0.01);
      });
    });

    it('keeps its plan through options that move no route, and not through others', () => {
      const { layer } = laidOut(rows.slice(0, 10), { ...LOOK, curve });
      const planAfter = (options) => layer.setOptions(options)._flowmap().snapshot.plan;
      const plan = planAfter({});
      const harmless = [
        { tolerance: 3 },
        { flowColors: 'blues' },
        { locationLabels: true },
        { animationMode: 'reveal', animatedCanvasBezierStyle: { type: 'simple', symbol: { lineWidth: 9 } } },
        { highlightStyle: { dimOpacity: 0.5 }, originHighlightStyle: { color: 'gold' } },
      ];
      for (const options of harmless)
        expect(planAfter(options) === plan, JSON.stringify(options)).to.equal(true);
      expect(planAfter({ maxFlows: 3 }) === plan).to.equal(false);
    });

    it('lays out what the filter and the selection leave as if that were all', () => {
      const map = wideMap();
      const plain = { curve, style: { radius: 4 }, filter: () => false };
      const some = rows.filter((row) => row.origin_id === 'LAX');
      const expected = pathsOf(laidOut(some, plain, map).layer, some);
      const { layer } = laidOut(rows, plain, map);
      const shown = pathsOf(layer.selectFeaturesForPathDisplay(some), some);
      expect(
        pathsOf(
          layer
            .selectAllFeaturesForPathDisplay()
            .setFilter(({ properties }) => properties.origin_id === 'LAX'),
          some,
        ),
      ).to.deep.equal(shown);
      // 'auto' also keeps off the places of the other rows.
      if (curve !== 'auto') expect(shown).to.deep.equal(expected);
    });

    it('takes the short way over the Pacific, and the long way where the view has the ends apart', () => {
      const pacific = range(6, (i) => ({
        origin_lon: 140,
        origin_lat: 35,
        destination_lon: -122,
        destination_lat: 30 + i * 3,
        count: 1 + i,
      }));
      const spanOf = (options, center) => {
        const [route] = laidOut(pacific, { ...LOOK, curve, ...options }, wideMap(center, 2)).routes();
        return [Math.round(((route.at(-1).x - route[0].x) * 360) / 1024), lengthRatio([route]) < 1.3];
      };
      const ends = { wrapAroundCanvas: true };
      expect([spanOf({}, [0, 0]), spanOf(ends, [0, 180]), spanOf(ends, [0, 0])]).to.deep.equal([
        [98, true],
        [98, true],
        [-262, true],
      ]);
    });

    it('gives finite routes for any few rows, with loops, ties and places on one spot', () => {
      const point = fc.tuple(fc.constantFrom(100, 101, 300, 700), fc.constantFrom(100, 102, 400));
      const map = wideMap();
      fc.assert(
        fc.property(
          fc.array(fc.tuple(point, point, fc.constantFrom(0, 1, -5, 9, null)), { maxLength: 12 }),
          (given) => {
            const own = given.map(([from, to, count]) => rowOn(map, from, to, { count }));
            const { layer } = laidOut(own, { ...LOOK, curve, selfLoops: true }, map);
            for (const path of pathsOf(layer, own)) expect(path).to.match(/^M[-\d. C]+$/);
            layer.remove();
          },
        ),
        SEEDED,
      );
    });
  });
}

describe('untangled flows', () => {
  useDom();

  for (const count of [50, 100]) {
    it(`have half the crossings of arcs, keep off places and stay short, for the top ${count} flights`, () => {
      const { layer, routes, places } = laidOut(FLIGHTS.slice(0, count), { ...LOOK, curve: 'auto' });
      const [own, arcs] = [routes(), (layer.setOptions({ curve: 'arc' }), routes())];
      expect(crossings(own).length).to.be.at.most(crossings(arcs).length / 2);
      expect(routesOverPlaces(own, places()).length).to.be.at.most(count / 100);
      expect(routesOverPlaces(arcs, places()).length).to.be.above(count / 100);
      expect(lengthRatio(own)).to.be.at.most(1.08);
    });
  }

  it('avoid a crossing, and leave the larger flow the straighter', () => {
    const map = wideMap();
    const rows = [
      rowOn(map, [200, 300], [1000, 300], { count: 100 }),
      rowOn(map, [600, 260], [600, 600], { count: 90 }),
    ];
    expect(crossings(laidOut(rows, { ...LOOK, curve: 'auto' }, map).routes())).to.deep.equal([]);
    const parallel = [100, 5].map((count, i) =>
      rowOn(map, [200, 200 + i * 300], [1000, 200 + i * 300], { count }),
    );
    const [large, small] = laidOut(parallel, { ...LOOK, curve: 'auto' }, map)
      .routes()
      .map((route) => lengthRatio([route]));
    expect(large).to.be.below(small);
  });

  it('send a short flow round on the side where no place lies, and the way back outside it', () => {
    const map = wideMap();
    for (const side of [1, -1]) {
      const beside = [0, 1].map((i) =>
        rowOn(map, [603 + i * 10, 300 + side * (17 + i * 5)], [200, 300 + side * 200], { count: 30 }),
      );
      const pair = [
        rowOn(map, [600, 300], [616, 300], { count: 100 }),
        rowOn(map, [616, 300], [600, 300], { count: 40 }),
      ];
      const [there, back] = laidOut([...pair, ...beside], { ...LOOK, curve: 'auto' }, map).routes(1);
      expect((300 - middleOf(there).y) * side).to.be.above(8);
      expect(distanceToRoute(middleOf(back), there)).to.be.above(4);
    }
  });

  it('part the two directions of the largest pair, however many small flows crowd them', () => {
    const flowWidth = 16;
    const map = wideMap();
    const point = fc.tuple(fc.integer({ min: 8, max: 22 }), fc.integer({ min: 2, max: 13 }));
    const points = fc.uniqueArray(point, { minLength: 12, maxLength: 12, selector: String });
    const property = fc.property(points, (given) => {
      const ends = [
        [560, 300],
        [640, 300],
      ];
      const others = given.map(([x, y]) => [x * 40, y * 40 + (y > 7 ? 20 : -20)]);
      const rows = [
        rowOn(map, ...ends, { count: 100 }),
        rowOn(map, ...ends.toReversed(), { count: 90 }),
        ...others
          .flatMap((other) =>
            ends.flatMap((end) => [
              [end, other],
              [other, end],
            ]),
          )
          .map((way) => rowOn(map, ...way, { count: 10 })),
      ];
      const { layer, routes } = laidOut(rows, { ...LOOK, curve: 'auto', flowWidth }, map);
      const [there, back] = routes(1);
      expect(distanceToRoute(middleOf(back), there)).to.be.above(flowWidth + 1);
      layer.remove();
    });
    fc.assert(property, { ...SEEDED, numRuns: 12, endOnFailure: true });
  });

  it('keep the ten largest in sight among close places', () => {
    const map = wideMap();
    const point = fc.tuple(fc.integer({ min: 0, max: 24 }), fc.integer({ min: 0, max: 12 }));
    const points = fc.uniqueArray(point, { minLength: 12, maxLength: 12, selector: String });
    const property = fc.property(points, (given) => {
      const at = given.map(([x, y]) => [500 + x * 8, 300 + y * 8]);
      const rows = range(24, (i) =>
        rowOn(map, at[i % 12], at[(i + 1 + (i >= 12)) % 12], { count: 100 - i * 4 }),
      );
      const { layer, routes, places } = laidOut(rows, { ...LOOK, curve: 'auto' }, map);
      const circles = places();
      const isClear = (own) => circles.every((circle) => distance(own, circle) > circle.radius + 2);
      for (const route of routes(1).slice(0, 10)) expect(route.filter(isClear).length).to.be.at.least(12);
      layer.remove();
    });
    fc.assert(property, { ...SEEDED, numRuns: 12, endOnFailure: true });
  });

  it('leave all but the 200 largest as arcs', () => {
    const rows = FLIGHTS.slice(0, 204);
    const { layer } = laidOut(rows, { ...LOOK, curve: 'auto' });
    const paths = rows.map((row) => getFlowPath(layer, row));
    layer.setOptions({ curve: 'arc' });
    expect(rows.slice(200).map((row) => getFlowPath(layer, row))).to.deep.equal(paths.slice(200));
  });

  it('make way for a flow that is edited by hand', () => {
    const map = wideMap();
    const rows = [
      rowOn(map, [200, 300], [1000, 300], { count: 5 }),
      rowOn(map, [500, 400], [700, 400], { count: 5 }),
    ];
    const { layer, routes } = laidOut(rows, { ...LOOK, curve: 'auto' }, map);
    layer
      ._flowmap()
      .setEdits({ moved: new Map(), bent: new Map([[1, [map.containerPointToLatLng([600, 200])]]]) });
    expect(distanceToRoute({ x: 600, y: 200 }, routes()[1])).to.be.below(1);
    expect(crossings(routes())).to.deep.equal([]);
    expect(middleOf(routes()[0]).y).to.be.below(200);
  });
});

describe('bundled flows', () => {
  useDom();
  const eastwards = (map, top) => range(8, (i) => rowOn(map, [200, top + i * 8], [1000, top + i * 8]));
  const spreadOf = (routes) =>
    Math.max(...routes.map((own) => middleOf(own).y)) - Math.min(...routes.map((own) => middleOf(own).y));

  it('share a corridor more closely with more strength, and are straight with none', () => {
    const map = wideMap();
    const spreads = [0, 0.1, 0.7].map((bundleStrength) =>
      spreadOf(laidOut(eastwards(map, 300), { curve: 'bundled', bundleStrength }, map).routes()),
    );
    expect(spreads[0]).to.be.closeTo(56, 0.5);
    expect(spreads[1]).to.be.within(3, 45);
    expect(spreads[2]).to.be.below(2);
  });

  it('are not moved by flows that cross them or go the other way', () => {
    const map = wideMap();
    const own = eastwards(map, 300);
    const others = [
      ...range(8, (i) => rowOn(map, [1000, 380 + i], [200, 380 + i])),
      ...range(8, (i) => rowOn(map, [320 + i, 50], [880 + i, 620])),
    ];
    const alone = laidOut(own, { curve: 'bundled' }, map).routes();
    const among = laidOut([...own, ...others], { curve: 'bundled' }, map).routes();
    alone.forEach((route, i) => expect(distance(middleOf(route), middleOf(among[i]))).to.be.below(1));
  });

  it('keep the two directions of one corridor apart', () => {
    const map = wideMap();
    const back = range(8, (i) => rowOn(map, [1000, 300 + i * 8], [200, 300 + i * 8]));
    const heights = laidOut([...eastwards(map, 300), ...back], { curve: 'bundled' }, map)
      .routes()
      .map((route) => middleOf(route).y);
    expect(Math.min(...heights.slice(8)) - Math.max(...heights.slice(0, 8))).to.be.above(2.5);
  });
});

describe('a tree', () => {
  useDom();

  it('has no crossing and passes over none of its places, outwards or inwards', () => {
    const cell = fc.tuple(
      fc.integer({ min: 0, max: 23 }),
      fc.integer({ min: 0, max: 12 }),
      fc.nat(18),
      fc.nat(18),
      fc.integer({ min: 1, max: 100 }),
    );
    const cells = fc.uniqueArray(cell, {
      selector: ([column, row]) => `${column} ${row}`,
      minLength: 3,
      maxLength: 40,
      size: 'max',
    });
    const map = wideMap();
    fc.assert(
      fc.property(cells, fc.boolean(), (given, isInward) => {
        const [root, ...leaves] = given.map(([column, row, x, y, count]) => [
          40 + column * 50 + x,
          40 + row * 50 + y,
          count,
        ]);
        const rows = leaves.map((leaf) =>
          rowOn(map, ...(isInward ? [leaf, root] : [root, leaf]), { count: leaf[2] }),
        );
        const { layer, routes, places } = laidOut(rows, { ...LOOK, curve: 'tree' }, map);
        const own = routes(2);
        expect([crossings(own), routesOverPlaces(own, places()).length]).to.deep.equal([[], 0]);
        layer.remove();
      }),
      { ...SEEDED, numRuns: 20, endOnFailure: true },
    );
  });

  for (const zoom of [5, 5.75]) {
    it(`has a trunk as wide as its branches together at zoom ${zoom}`, () => {
      const map = wideMap(undefined, zoom);
      map._limitZoom = Number;
      map.setZoom(zoom, { animate: false });
      const rows = [40, 10, 20, 30].map((count, i) =>
        rowOn(map, [100, 360], [1100, 240 + i * 80], { count }),
      );
      const layer = canvasFlowmapLayer(rows, { ...LOOK, curve: 'tree' }).addTo(map);
      const widths = rows.map(({ count }) => drawn(layer).find(({ value }) => value === count).width);
      const heights = rows.map(
        (row) => sampleFlow(layer, row, { minDistance: 1 }).find(({ x }) => x > 350).y,
      );
      expect(widths[0] / widths[1]).to.be.closeTo(4, 0.05);
      for (let i = 1; i < 4; i++)
        expect(heights[i] - heights[i - 1]).to.be.closeTo((widths[i] + widths[i - 1]) / 2, 0.6);
    });
  }
});
