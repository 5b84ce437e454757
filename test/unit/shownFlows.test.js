import { expect } from 'chai';
import { sum } from 'd3-array';
import fc from 'fast-check';
import { figureOf } from '../../src/map/figure/figureOf.ts';
import { largestOf, shownFigures, shownFlows } from '../../src/map/look/shownFlows.ts';
import { stateOf } from '../../src/map/look/state.ts';
import { atTime } from '../../src/map/look/plan.ts';
import { Store } from '../../src/state/Store.ts';
import { planOf } from '../support/maps.js';

const dataOf = (rows) => ({ text: rows.replaceAll(' / ', '\n') });
const linesOf = (plan) => shownFigures(shownFlows(plan), plan).map((parts) => parts.join(': '));
const WITHHELD = dataOf(
  'from,to,year,value / Spain,France,2022,8000 / Spain,France,2023,n/a / Italy,Germany,2022,100 / ' +
    'Italy,Germany,2023,400 / Germany,Italy,2023,150',
);
const COMPARED = { data: WITHHELD, time: { compare: [2022, 2023] } };
const UNKNOWN = 'Change unknown: 1 flow lacks a value at one time (grey, in no total)';

/** The flows of the scene that a layer paints, as "A>B 5". */
function paintedBy(plan) {
  const state = stateOf(plan, 800);
  const store = new Store(state.settings, () => ({ effects: [], events: [] }));
  store.update(() => state);
  const { graph, flows } = store.snapshot.scene;
  const nameAt = (flow, end) => graph.names.name(graph.placeAt(flow, end));
  return [...flows].map((flow) => ({
    ends: `${nameAt(flow, 0)}>${nameAt(flow, 1)}`,
    value: graph.values[flow],
  }));
}

describe('the figures of what a map shows', () => {
  it('take a missing value for an unknown change, and not for a fall to nothing', async () => {
    expect(linesOf(await planOf(COMPARED))).to.deep.equal([
      'Total change on the map: +450',
      'Largest change on the map: Italy to Germany: +300',
      UNKNOWN,
    ]);
    expect(linesOf(await planOf({ ...COMPARED, look: { twoWayFlows: 'net' } }))).to.deep.equal([
      'Total change on the map: +150',
      'Largest change on the map: Italy to Germany: +150',
      UNKNOWN,
    ]);
  });

  it('follow the time that plays', async () => {
    const first = await planOf({ data: WITHHELD, time: { at: 2022, control: true } });
    expect(linesOf(first)[0]).to.equal('Total on the map: 8,100');
    expect(linesOf(atTime(first, first.steps[1]))[0]).to.equal('Total on the map: 550');
  });

  it('have a row in the legend for an unknown change, and only then', async () => {
    const svgOf = async (spec) => (await figureOf(await planOf(spec), { width: 700 })).svg();
    expect(await svgOf(COMPARED)).to.include('>?<');
    expect(await svgOf({ ...COMPARED, filter: { places: ['Italy'] } })).not.to.include('>?<');
  });

  for (const [what, spec, ends] of [
    ['a comparison', COMPARED, 'Italy>Germany'],
    ['all times', { data: WITHHELD, time: { control: false } }, 'Spain>France'],
    ['zones', { ...COMPARED, zones: { groups: { South: ['Spain', 'Italy'] } } }, 'South>Germany'],
  ])
    it(`have a largest flow that takes a note, under ${what}`, async () => {
      const plan = await planOf(spec);
      const { from, to } = largestOf(shownFlows(plan), plan);
      expect(`${from.id}>${to.id}`).to.equal(ends);
      const noted = await planOf({ ...spec, notes: [{ text: 'Most', origin: from.id, dest: to.id }] });
      expect(noted.notes).to.have.length(1);
    });

  it('are those of the lines that the layer paints, under any spec', async () => {
    const maybe = (...values) => fc.constantFrom(undefined, ...values);
    const place = fc.constantFrom('Spain', 'France', 'Italy', 'Germany');
    const value = fc.oneof(fc.integer({ min: -20, max: 99 }), fc.nat(99), fc.constant(''));
    const row = fc.tuple(
      place,
      place,
      fc.constantFrom(2021, 2022, 2023),
      fc.constantFrom('air', 'rail'),
      value,
    );
    const specs = fc.record({
      filter: maybe({ where: { mode: 'air' } }, { places: ['Spain'] }, { min: 30 }),
      time: maybe(
        { at: 2022 },
        { at: 2023, control: true },
        { compare: [2022, 2023] },
        { compare: [[2021, 2022], 2023] },
      ),
      zones: maybe({ groups: { West: ['Spain', 'France'] } }),
      look: fc.record({
        twoWayFlows: maybe('net', 'sum'),
        colorField: maybe('mode'),
        selfLoops: fc.boolean(),
      }),
    });
    const everyCell = 'Spain,Italy,2021,air,1 / France,Germany,2022,air,2 / Spain,Germany,2023,rail,3';
    const read = { valueField: 'value', timeField: 'year', missingValues: [] };
    const property = fc.asyncProperty(
      fc.array(row, { minLength: 4, maxLength: 25 }),
      specs,
      async (rows, spec) => {
        const data = dataOf(['from,to,year,mode,value', everyCell, ...rows].join(' / '));
        const plan = await planOf(JSON.parse(JSON.stringify({ data, read, ...spec })));
        const [shown, painted] = [shownFlows(plan), paintedBy(plan)];
        const listOf = (flows) =>
          flows
            .filter(({ value }) => value)
            .map(({ ends, value }) => `${ends} ${value}`)
            .sort();
        const named = shown.map(({ from, to, value }) => ({ ends: `${from.name}>${to.name}`, value }));
        expect(listOf(named)).to.deep.equal(listOf(painted));
        const [[, total] = []] = shownFigures(shown, plan, String);
        if (total) expect(+total).to.equal(sum(painted, ({ value }) => value));
      },
    );
    await fc.assert(property, { seed: 21, numRuns: 100 });
  });
});
