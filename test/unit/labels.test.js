import { expect } from 'chai';
import fc from 'fast-check';
import { crossings, distanceToRoute } from '../../bench/routeMeasures.js';
import { walkFlows } from '../../src/frame/walkFlows.ts';
import { leaderAt, SPOTS } from '../../src/geometry/labels.ts';
import { stillSvg } from '../../src/picture/stillSvg.ts';
import { highlight } from '../../src/state/changes.ts';
import { stillOf } from '../support/pictures.js';
import { SEEDED } from '../support/rows.js';

const CAMERA = { centre: [0, 0], zoom: 8, size: [600, 400] };
/** Near the equator at that zoom. */
const DEGREES_A_PIXEL = 360 / 256 / 2 ** CAMERA.zoom;

/** @param places Each is [name, x, y], in pixels from the centre. */
function rowOf(places, count) {
  const ends = ['origin', 'destination'].flatMap((end, i) => {
    const [id, x, y] = places[i];
    return Object.entries({ id, lon: x * DEGREES_A_PIXEL, lat: -y * DEGREES_A_PIXEL }).map(
      ([field, value]) => [`${end}_${field}`, value],
    );
  });
  return { ...Object.fromEntries(ends), count };
}

function draw(rows, options) {
  const still = stillOf(rows, { valueField: 'count', locationLabels: true, ...options }, CAMERA);
  const nameOf = (place) => still.state.table.placeName(place);
  const circles = still.figures.map(({ x, y, look, place }) => ({
    x,
    y,
    radius: look.clearance,
    name: nameOf(place),
  }));
  return { still, labels: still.labels, circles };
}

const toCentre = ({ left, top, right, bottom }, { x, y }) =>
  Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
const toRim = (box, circle) => toCentre(box, circle) - circle.radius;
const overlap = (a, b) =>
  a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const outlineOf = ({ left, top, right, bottom }) =>
  [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
    [left, top],
  ].map(([x, y]) => ({ x, y }));

function expectClearOwner(label, circles) {
  const own = circles.find(({ name }) => name === label.text);
  if (label.leader) {
    expect(distanceToRoute(own, label.leader) - own.radius).to.be.within(0, 2);
    expect(toCentre(label, label.leader[1])).to.be.within(0, 3);
    return;
  }
  for (const measure of [toCentre, toRim])
    expect(Math.min(...circles.map((circle) => measure(label, circle)))).to.be.closeTo(
      measure(label, own),
      1e-6,
    );
}

describe('the names of places', () => {
  it('are nearest their own places or have leaders, and neither overlap nor cross', () => {
    const point = fc.tuple(fc.integer({ min: -110, max: 110 }), fc.integer({ min: -70, max: 70 }));
    const points = fc.uniqueArray(point, { minLength: 2, maxLength: 40, size: 'max', selector: String });
    const flow = fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: 1, max: 1000 }));
    const flows = fc.array(flow, { minLength: 1, maxLength: 50, size: 'max' });
    const options = fc.constantFrom({}, { maxFlows: 8 }, { curve: 'straight' }, { style: { radius: 4 } });
    const seen = { plain: 0, led: 0 };
    const property = fc.property(points, flows, options, (given, pairs, chosen) => {
      const places = given.map(([x, y], i) => [`${'Town'.repeat(1 + (i % 3))}${i}`, x, y]);
      const rows = pairs.map(([from, to, count]) =>
        rowOf(
          [from, to].map((i) => places[i % places.length]),
          count,
        ),
      );
      const { labels, circles } = draw(rows, chosen);
      for (const label of labels) expectClearOwner(label, circles);
      for (const { leader } of labels) seen[leader ? 'led' : 'plain']++;
      expect(labels.some((a) => labels.some((b) => overlap(a, b)))).to.equal(false);
      const leaders = labels.map(({ leader }) => leader).filter(Boolean);
      expect(crossings([...leaders, ...labels.map(outlineOf)], 0)).to.deep.equal([]);
    });
    fc.assert(property, SEEDED);
    expect(Math.min(seen.plain, seen.led)).to.be.above(50);
  });

  it('do not change sides between two neighbours', () => {
    const [west, east, south] = [
      ['Illinois', -30, 0],
      ['Indiana', 30, 6],
      ['Texas', -200, 150],
    ];
    const { labels, circles } = draw([rowOf([west, east], 20), rowOf([west, south], 30)]);
    expect(labels.map(({ text, leader }) => [text, leader])).to.have.deep.members(
      [west, east, south].map(([name]) => [name, undefined]),
    );
    for (const label of labels) expectClearOwner(label, circles);
  });

  it('keep that of a hub amid its suburbs, by a leader that is in the SVG', () => {
    const suburb = (i) => [`${i}`, 26 * Math.cos((i * Math.PI) / 4), 26 * Math.sin((i * Math.PI) / 4)];
    const rows = Array.from({ length: 8 }, (_, i) => rowOf([suburb(i), ['Centre', 0, 0]], 10));
    const { still, labels, circles } = draw(rows, { locationLabels: { max: 1, color: '#123456' } });
    const [{ text, leader }] = labels;
    expect(text).to.equal('Centre');
    expectClearOwner(labels[0], circles);
    const [, written] = /<path d="M([^"]+)" stroke="#123456"/.exec(stillSvg(still));
    leader
      .flatMap(({ x, y }) => [x, y])
      .forEach((value, i) => expect(+written.split(' ')[i]).to.be.closeTo(value, 0.01));
  });
});

describe('a leader', () => {
  it('covers whole pixels if it is upright or level', () => {
    const across = (x, y, axis) => {
      const spot = SPOTS.find(({ way, hasLeader }) => hasLeader && way.x === x && way.y === y);
      return leaderAt({ x: 484, y: 20.9, radius: 7 }, spot).map((end) => end[axis]);
    };
    expect([across(0, -1, 'x'), across(1, 0, 'y')].flat()).to.deep.equal([484.5, 484.5, 20.5, 20.5]);
  });
});

describe('the labels of flows', () => {
  /** How far a box is from the ink of each flow, which is below 0 if they touch. */
  function gapsTo({ frame }, box) {
    const { graph, styles, styleOf } = frame.main.scene;
    return [...frame.main.flows].map((flow) => {
      const { halfWidth } = styles[styleOf[flow]];
      let gap = Infinity;
      walkFlows(frame, Int32Array.of(flow), 1, (point) => (gap = Math.min(gap, toCentre(box, point))));
      return { text: `${graph.values[flow]}`, halfWidth, gap: gap - halfWidth };
    });
  }

  it('give rows that repeat a course the value of the widest', () => {
    const ends = [
      ['A', -100, 0],
      ['B', 100, 0],
    ];
    const rows = [40, 50, 30].map((count) => rowOf(ends, count));
    const { labels } = draw(rows, { locationLabels: false, flowLabels: true });
    expect(labels.map(({ text }) => text)).to.deep.equal(['50']);
  });

  it('touch their own flow or have a leader to it, and touch no label and no flow of half its width', () => {
    const point = fc.tuple(fc.integer({ min: -130, max: 130 }), fc.integer({ min: -90, max: 90 }));
    const points = fc.uniqueArray(point, { minLength: 3, maxLength: 8, selector: String });
    const pairs = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 3, maxLength: 14, size: 'max' });
    const seen = { plain: 0, led: 0 };
    const property = fc.property(points, pairs, fc.constantFrom('arc', 'straight'), (given, ends, curve) => {
      const placeAt = (i) => [`P${i % given.length}`, ...given[i % given.length]];
      const different = new Map(ends.map((pair) => [`${pair.map(placeAt)}`, pair.map(placeAt)]));
      const rows = [...different.values()].map((places, i) => rowOf(places, 990 - 60 * i));
      const { still, labels } = draw(rows, { locationLabels: false, flowLabels: true, curve });
      expect(labels.some((a) => labels.some((b) => overlap(a, b)))).to.equal(false);
      for (const label of labels) {
        const [tip] = label.leader ?? [];
        const ofTip = tip && { left: tip.x, right: tip.x, top: tip.y, bottom: tip.y };
        const own = gapsTo(still, ofTip ?? label).find(({ text }) => text === label.text);
        expect(own.gap).to.be.below(tip ? 1.5 : 3.5);
        const isRival = ({ text, halfWidth }) => text !== own.text && halfWidth >= own.halfWidth / 2;
        const rivals = [label, ofTip ?? label].flatMap((box) => gapsTo(still, box).filter(isRival));
        expect(rivals.filter(({ gap }) => gap < -1)).to.deep.equal([]);
        seen[tip ? 'led' : 'plain']++;
      }
    });
    fc.assert(property, SEEDED);
    expect(Math.min(seen.plain, seen.led)).to.be.above(20);
  });
});

describe('the label of the largest highlighted flow', () => {
  it('is written even in a crowd, and overlaps no other', () => {
    const town = (x, y) => [`T${x}/${y}`, x, y];
    const offsets = Array.from({ length: 13 }, (_, i) => (i - 6) * 22 + 11);
    const crowd = offsets.flatMap((x) =>
      offsets.slice(1).map((y) => rowOf([town(x, y), town(x, y - 22)], 400_000)),
    );
    const rows = [rowOf([town(-55, 11), town(33, 11)], 1_234_567), ...crowd];
    const options = { valueField: 'count', locationLabels: true, flowLabels: true, curve: 'straight' };
    const change = (state) => highlight(state, [0], 'SELECTION_NEW');
    const { labels } = stillOf(rows, options, { ...CAMERA, change });
    const figures = labels.map(({ text }) => text).filter((text) => !text.startsWith('T'));
    expect(figures).to.deep.equal([(1_234_567).toLocaleString()]);
    expect(labels.filter((a) => labels.some((b) => overlap(a, b)))).to.deep.equal([]);
  });
});

describe('locationLabels.first', () => {
  const spokes = (hub, count, value) =>
    Array.from({ length: count }, (_, i) =>
      rowOf([hub, [`${hub[0]}${i}`, hub[1] + 70 * Math.cos(i), hub[2] + 70 * Math.sin(i)]], value + i),
    );
  const largest = rowOf(
    [
      ['From', -250, 150],
      ['To', 250, 150],
    ],
    100,
  );
  const rows = [largest, ...spokes(['A', -150, -50], 6, 60), ...spokes(['B', 150, -50], 6, 50)];
  const namesOf = (own, locationLabels, change) =>
    stillOf(own, { valueField: 'count', locationLabels }, { ...CAMERA, change }).labels.map(
      ({ text }) => text,
    );

  it('names the ends of the largest flow before places with larger totals', () => {
    expect(namesOf(rows, { max: 2 })).to.deep.equal(['A', 'B']);
    expect(namesOf(rows, { max: 3, first: 'flows' })).to.deep.equal(['From', 'To', 'A']);
  });

  it('names first the place whose flows are highlighted', () => {
    const change = (state) => highlight(state, [7, 8, 9], 'SELECTION_NEW');
    expect(namesOf(rows, { max: 1, first: 'flows' }, change)).to.deep.equal(['B']);
  });

  it('writes the values of the largest flows before lesser names, and counts them as no names', () => {
    const textsBy = (first) =>
      draw(rows, { locationLabels: { max: 4, first }, flowLabels: { max: 1 } }).labels.map(
        ({ text }) => text,
      );
    expect(textsBy('flows')).to.deep.equal(['From', 'To', '100', 'A', 'A5']);
    expect(textsBy('totals').indexOf('100')).to.equal(4);
  });

  it('names them in a crowd that leaves no room', () => {
    const town = (i) => [`T${i}`, (i % 21) * 11 - 110, Math.floor(i / 21) * 11 - 110];
    const crowd = Array.from({ length: 441 }, (_, i) => rowOf([town(i), town((i + 1) % 441)], 90));
    const all = [rowOf([town(220), town(222)], 100), ...crowd];
    const circles = { type: 'simple', symbol: { radius: 8 } };
    const options = { originCircleProperties: circles, destinationCircleProperties: circles };
    const namesBy = (first) =>
      draw(all, { ...options, locationLabels: { max: 5, first } }).labels.map(({ text }) => text);
    expect(namesBy('totals')).not.to.include('T220');
    expect(namesBy('flows')).to.include.members(['T220', 'T222']);
  });
});
