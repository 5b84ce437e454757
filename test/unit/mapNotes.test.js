import { expect } from 'chai';
import { walkFlows } from '../../src/frame/walkFlows.ts';
import { pointOf } from '../../src/map/figure/courses.ts';
import { figureOf } from '../../src/map/figure/figureOf.ts';
import { planOf } from '../support/maps.js';

const FLOWS = `origin,destination,people,year
California,Texas,9000,2020
Texas,California,2000,2020
Maine,Texas,500,2020
New York,Florida,8000,2020
New York,Florida,900,2021
Pennsylvania,Oregon,3000,2021
California,Texas,100,2021
`;
const STATES = ['Maine', 'New York', 'Ohio', 'Virginia', 'Georgia', 'Florida', 'Iowa', 'Michigan', 'Texas'];
const TREE = ['from,to,n', ...STATES.map((state, i) => `California,${state},${50 + 9 * i}`)].join('\n');
const EAST = { groups: { East: ['Maine', 'New York', 'Pennsylvania'] } };

async function noted(note, spec) {
  const plan = await planOf({ data: { text: FLOWS }, notes: [{ text: 'Note', ...note }], ...spec });
  const figure = await figureOf(plan, { width: 1000 });
  const [, x, y] = /<circle cx="([\d.]+)" cy="([\d.]+)"/.exec(figure.take.notes.markup) ?? [];
  return { figure, still: figure.take.still, dot: x && { x: +x, y: +y } };
}

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** The flows whose ink the leader's dot touches, as "A>B". */
function flowsUnder({ still: { frame }, dot }) {
  const { graph } = frame.main.scene;
  const touches = (flow) => {
    let isTouched = false;
    walkFlows(
      frame,
      Int32Array.of(flow),
      1,
      (point, reach) => (isTouched ||= distance(point, dot) < reach + 1),
    );
    return isTouched;
  };
  const nameOf = (flow) => [0, 1].map((end) => graph.names.name(graph.placeAt(flow, end))).join('>');
  return [...frame.main.flows].filter(touches).map(nameOf);
}

function circlesUnder({ still: { figures, frame }, dot }) {
  const touched = figures.filter((circle) => distance(circle, dot) <= circle.look.radius + 2);
  return touched.map(({ place }) => frame.main.scene.graph.names.name(place));
}

describe('a note', () => {
  it('points at a zone’s circle, even if one of its places has its name', async () => {
    expect(circlesUnder(await noted({ place: 'East' }, { zones: EAST }))).to.deep.equal(['East']);
    const zones = { groups: { Maine: EAST.groups.East } };
    expect(circlesUnder(await noted({ place: 'Maine' }, { zones }))).to.deep.equal(['Maine']);
  });

  it('points at a zone whose first place has flows only within it', async () => {
    const data = { text: 'from,to,n\nMaine,New York,5\nNew York,Texas,9\nOregon,Texas,4' };
    expect(circlesUnder(await noted({ place: 'East' }, { data, zones: EAST }))).to.deep.equal(['East']);
    const onFlow = await noted({ origin: 'East', dest: 'Texas' }, { data, zones: EAST });
    expect(flowsUnder(onFlow)).to.deep.equal(['East>Texas']);
  });

  it('points at where a place lies within its zone, and where it is moved to', async () => {
    const within = await noted({ place: 'Maine' }, { zones: EAST });
    const { lat, lon, name } = within.figure.plan.sums.places;
    const maine = { lat: lat[name.indexOf('Maine')], lng: lon[name.indexOf('Maine')] };
    expect(distance(within.dot, pointOf(maine, within.still.frame.view))).to.be.below(1);
    const edits = { moves: [{ place: 'Texas', to: [44, -100] }] };
    expect(circlesUnder(await noted({ place: 'Texas' }, { edits }))).to.deep.equal(['Texas']);
  });

  it('points at a flow’s own branch of a tree, or its own strand of a bundle', async () => {
    const flowsBy = async (curve) => {
      const flows = [];
      for (const dest of ['Maine', 'Ohio', 'Florida']) {
        const found = await noted({ origin: 'California', dest }, { data: { text: TREE }, look: { curve } });
        flows.push(...(found.dot ? flowsUnder(found) : found.figure.take.furniture.footnotes));
      }
      return flows;
    };
    expect(await flowsBy('tree')).to.deep.equal([
      'California>Maine',
      'California>Ohio',
      'California>Florida',
    ]);
    // The flow to Ohio never leaves its bundle.
    expect(await flowsBy('bundled')).to.deep.equal(['California>Maine', 'Note', 'California>Florida']);
  }).timeout(60_000);

  it('finds its flow under two-way sums, bends, zones and time', async () => {
    const [there, back] = [
      { origin: 'California', dest: 'Texas' },
      { origin: 'Texas', dest: 'California' },
    ];
    for (const [note, spec, flow] of [
      [back, {}, 'Texas>California'],
      [back, { look: { twoWayFlows: 'net' } }, 'California>Texas'],
      [{ origin: 'Florida', dest: 'New York' }, { look: { twoWayFlows: 'sum' } }, 'New York>Florida'],
      [there, { edits: { bends: [{ ...there, through: [[45, -105]] }] } }, 'California>Texas'],
      [there, { time: { control: true, at: 2021 } }, 'California>Texas'],
      [there, { time: { compare: [2020, 2021] } }, 'California>Texas'],
      [{ origin: 'East', dest: 'Florida' }, { zones: EAST }, 'East>Florida'],
    ])
      expect(flowsUnder(await noted(note, spec)), JSON.stringify(spec)).to.deep.equal([flow]);
  }).timeout(60_000);

  it('is left out at a step that lacks its flow', async () => {
    const { figure, dot } = await noted({ origin: 'Maine', dest: 'Texas' }, { time: { control: true } });
    expect([dot, ...figure.plan.warnings]).to.deep.equal([
      undefined,
      'notes[0]: no flow runs from "Maine" to "Texas" at this time, so the note is left out.',
    ]);
  });

  it('points at no sum that its flow is only a part of', async () => {
    for (const spec of [{ zones: EAST }, { look: { cluster: 150 } }]) {
      const { figure, dot } = await noted({ origin: 'Maine', dest: 'Texas' }, spec);
      expect([dot, figure.take.furniture.footnotes]).to.deep.equal([undefined, ['Note']]);
      expect(figure.warnings.join()).to.include('stands beneath the map');
    }
  });

  it('does not read as one line with a label', async () => {
    const notes = STATES.map((place) => ({ place, text: 'Note' }));
    const { take } = await figureOf(await planOf({ data: { text: TREE }, notes }), { width: 900 });
    const corners = [...take.notes.markup.matchAll(/translate\(([\d.]+)[ ,]([\d.]+)\)/g)];
    expect(corners).to.have.length(STATES.length);
    const [width, height] = [28, 16];
    for (const [x, y] of corners.map(([, ...corner]) => corner.map(Number)))
      for (const label of take.still.labels.filter(({ top, bottom }) => top < y + height && bottom > y))
        expect(Math.max(label.left - x - width, x - label.right)).to.be.at.least(20);
  });
});
