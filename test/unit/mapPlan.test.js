import { expect } from 'chai';
import fc from 'fast-check';
import { Loader } from '../../src/map/data/Loader.ts';
import { readSource } from '../../src/map/data/readSource.ts';
import { withChanges } from '../../src/map/look/edits.ts';
import { atTime, planMap } from '../../src/map/look/plan.ts';
import { stateOf } from '../../src/map/look/state.ts';
import { optionsFor, usefulWidth } from '../../src/map/look/options.ts';
import { storedSpec } from '../../src/map/page/storedSpec.ts';
import { MOVES, planOf, rowsOf, TRIPS } from '../support/maps.js';

const failureOf = (...args) =>
  planOf(...args).then(
    () => expect.fail('It was not refused.'),
    (error) => error,
  );
const total = ({ data }) => data.flows.reduce((sum, { value }) => sum + value, 0);

/** Flows among places on a grid, which each have coordinates of their own. */
function grid(count, valueOf, { places = 80, west = 5, south = 45, spacing = 0.3 } = {}) {
  const at = (i) => [`P${i}`, south + Math.floor(i / 10) * spacing, west + (i % 10) * spacing];
  const lines = Array.from({ length: count }, (_, i) => {
    const from = i % places;
    return [...at(from), ...at((from + 1 + Math.floor(i / places)) % places), valueOf(i)];
  });
  return {
    text: [
      'origin_id,origin_lat,origin_lon,destination_id,destination_lat,destination_lon,count',
      ...lines,
    ].join('\n'),
  };
}

describe('the plan of a map', () => {
  const SUMS = ['France>Germany 35', 'Germany>France 8', 'Spain>France 40', 'Spain>Italy 3'];

  it('sums the rows of each pair, and leaves out those within a place unless they are drawn', async () => {
    expect(rowsOf(await planOf({}))).to.deep.equal(SUMS);
    expect(rowsOf(await planOf({ look: { selfLoops: true } }))).to.include('Italy>Italy 900');
  });

  it('treats flows within a zone as those within a place', async () => {
    const zones = { groups: { West: ['France', 'Spain'] } };
    expect(rowsOf(await planOf({ zones }))).to.deep.equal(SUMS.filter((row) => row !== 'Spain>France 40'));
    expect(rowsOf(await planOf({ zones, look: { selfLoops: true } }))).to.include('Spain>France 40');
  });

  it('takes text, rows, columns and GeoJSON', async () => {
    const row = { from: 'France', to: 'Spain', people: 3 };
    const columns = { from: ['France', 'France'], to: ['Spain', 'Spain'], people: [1, 2] };
    for (const data of [{ text: 'from,to,people\nFrance,Spain,3' }, [row], { columns }])
      expect(rowsOf(await planOf({ data }))).to.deep.equal(['France>Spain 3']);
    const geometry = {
      type: 'LineString',
      coordinates: [
        [2, 48],
        [0, 44],
        [-3, 40],
      ],
    };
    const features = [{ type: 'Feature', properties: { count: 3 }, geometry }];
    const plan = await planOf({ data: { type: 'FeatureCollection', features } });
    expect(total(plan)).to.equal(3);
  });

  it('reads again only for other data or other reading options', async () => {
    const opened = [];
    const loader = new Loader(readSource);
    const load = (spec) =>
      loader.load({ data: 'a', ...spec }, { open: (name) => opened.push(name) && MOVES });
    const first = await load({});
    expect((await load({ title: 'New', look: { colorField: 'mode' } })).rows).to.equal(first.rows);
    await load({ read: { valueField: null } });
    await load({ data: 'b' });
    expect(opened).to.deep.equal(['a', 'a', 'b']);
  });

  it('keeps its rows when only the look, the words or the control’s time change', async () => {
    const spec = {
      filter: { where: { mode: ['rail', 'air'] } },
      time: { control: true },
      look: { colorField: 'mode' },
    };
    const plan = await planOf(spec);
    const next = { ...structuredClone(plan.given), title: 'New', time: { control: true, at: 2020 } };
    next.look.theme = 'dark';
    expect(planMap(next, plan.input, plan).data).to.equal(plan.data);
  });

  describe('filters', () => {
    const BOTH_YEARS = '2020 – 2021, added up';

    it('by cells, ranges, places and the size of a sum, and says so', async () => {
      for (const [filter, rows, caption] of [
        [{ where: { mode: 'air' } }, ['France>Germany 5', 'Spain>France 40'], `mode: air · ${BOTH_YEARS}`],
        [
          { where: { mode: ['air', 'ship'], year: { min: 2021 } } },
          ['France>Germany 5', 'Spain>Italy 3'],
          'mode: air, ship · year: ≥ 2021',
        ],
        [
          { places: ['Germany'] },
          ['France>Germany 35', 'Germany>France 8'],
          `To and from Germany · ${BOTH_YEARS}`,
        ],
        [{ min: 8, max: 35 }, ['France>Germany 35', 'Germany>France 8'], `people: 8 – 35 · ${BOTH_YEARS}`],
      ]) {
        const plan = await planOf({ filter });
        expect([rowsOf(plan), plan.words.caption]).to.deep.equal([rows, caption]);
      }
    });

    it('refuses a column that the data lacks, and warns of a cell', async () => {
      const error = await failureOf({ filter: { where: { clerck: 'Ann' } } });
      expect(error.message).to.include('filter.where.clerck').and.to.include('Did you mean "clerk"?');
      const { warnings, words } = await planOf({ filter: { where: { mode: 'Rail' } } });
      expect(warnings).to.deep.equal(['filter.where.mode: no row has "Rail". Did you mean "rail"?']);
      expect(words.caption).to.include('No flows');
    });

    it('says what was kept in reading, but not that a total was dropped', async () => {
      const captionOf = async (spec) => (await planOf(spec)).words.caption;
      const read = { where: { mode: ['rail', 'air'], clerk: null } };
      expect(await captionOf({ read })).to.equal(`mode: rail, air · ${BOTH_YEARS}`);
      expect(await captionOf({ read, filter: { where: { mode: 'air' } } })).to.equal(
        `mode: air · ${BOTH_YEARS}`,
      );
      const units = 'from,to,Unit,Value\nPeru,Chile,tonnes,5\nPeru,Chile,dollars,70';
      expect(await captionOf({ data: { text: units } })).to.equal('Unit: tonnes');
      const crops = ['Oats', 'Rye', 'Rice', 'Maize', 'Wheat'].map((crop) => `Peru,Chile,${crop},2`);
      const plan = await planOf({
        data: { text: ['from,to,crop,count', ...crops, 'Peru,Chile,Total,10'].join('\n') },
      });
      expect([rowsOf(plan), plan.words.caption]).to.deep.equal([['Peru>Chile 10'], '']);
    });

    it('swaps no colours', async () => {
      const look = { colorField: 'mode' };
      const all = (await planOf({ look })).options.flowColors;
      const some = (await planOf({ look, filter: { places: ['Spain'] } })).options.flowColors;
      expect(some).to.deep.equal({ air: all.air, ship: all.ship });
      expect(new Set(Object.values(all)).size).to.equal(3);
    });
  });

  describe('time', () => {
    it('shows one time, with each category apart', async () => {
      const plan = await planOf({ time: { at: 2021 }, look: { colorField: 'mode' } });
      const rows = [
        'France>Germany air 5',
        'France>Germany rail 20',
        'Germany>France rail 8',
        'Spain>Italy ship 3',
      ];
      expect([rowsOf(plan), plan.words.caption]).to.deep.equal([rows, '2021']);
    });

    it('starts a control at the last step, and compares two times', async () => {
      const plan = await planOf({ time: { control: true } });
      expect(plan.time.window).to.include({ from: 2021, to: 2021 });
      expect(plan.steps.map((window) => atTime(plan, window).words.caption)).to.deep.equal(['2020', '2021']);
      const { time } = stateOf(await planOf({ time: { compare: [2020, 2021] } }), 800);
      expect(time.comparison.map(({ from }) => from)).to.deep.equal([2020, 2021]);
    });

    it('takes a date for the whole day, and counts exactly the trips of any window', async () => {
      const countIn = async (at) => total(await planOf({ data: TRIPS.data, time: { at } }));
      const between = (from, to) => TRIPS.times.filter((time) => time >= from && time <= to).length;
      expect(await countIn('2024-03')).to.equal(between(Date.UTC(2024, 2), Date.UTC(2024, 3) - 1));
      expect(await countIn('2024-03-06')).to.equal(between(Date.UTC(2024, 2, 6), Date.UTC(2024, 2, 7) - 1));
      const moment = fc.integer({ min: TRIPS.times[0], max: TRIPS.times.at(-1) });
      const isExact = async (...ends) => {
        const [from, to] = ends.sort((a, b) => a - b);
        expect(await countIn([from, to].map((time) => new Date(time).toISOString()))).to.equal(
          between(from, to),
        );
      };
      await fc.assert(fc.asyncProperty(moment, moment, isExact), { seed: 21, numRuns: 12 });
    });

    it('writes each step so that it reads back the same', async () => {
      for (const time of [
        {},
        { cycle: 'day' },
        { cycle: 'week' },
        { timeZone: 'America/Chicago' },
        { step: 30 * 86_400_000 },
      ]) {
        const plan = await planOf({ data: TRIPS.data, time: { control: true, ...time } });
        for (const window of plan.steps)
          expect(atTime(plan, window).time.window).to.include({ from: window.from, to: window.to });
      }
    });

    it('runs a window of a day’s cycle on over midnight', async () => {
      const plan = await planOf({ data: TRIPS.data, time: { cycle: 'day', at: ['22:00', '01:59:59'] } });
      expect(total(plan)).to.equal(
        TRIPS.times.filter((time) => (new Date(time).getUTCHours() + 2) % 24 < 4).length,
      );
    });

    it('refuses to compare with a time that has no data, but not with one that a filter empties', async () => {
      const { member, message } = await failureOf({ time: { compare: [2019, 2021] } });
      expect(member).to.equal('time.compare[0]');
      expect(message).to.include('is 2019').and.to.include('The data has 2020, 2021.');
      const risen = await planOf({ time: { compare: [2020, 2021] }, filter: { where: { mode: 'ship' } } });
      expect(rowsOf(risen)).to.deep.equal(['Spain>Italy 2021 3']);
    });

    it('names what is wrong', async () => {
      expect((await failureOf({ time: { at: 'spring' } })).member).to.equal('time.at');
      expect((await failureOf({ time: { at: 2020 }, read: { timeField: null } })).member).to.equal('time');
      expect((await planOf({ time: { at: 1999 } })).warnings[0]).to.equal(
        'time: no row is of 1999. The data has 2020 – 2021.',
      );
    });

    it('says that the chosen place has no flows then, and keeps the view', async () => {
      const [plain, chosen] = await Promise.all(
        [undefined, 'Italy'].map((place) => planOf({ time: { control: true, at: 2020 }, place })),
      );
      expect(chosen.words.caption).to.equal('2020 · Italy has no flows at this time');
      expect(chosen.fit).to.deep.equal(plain.fit);
    });
  });

  it('finds zones by lists, by polygons and by a column', async () => {
    const zonesOf = async (spec) =>
      (await planOf(spec)).data.locations.flatMap(({ id, zone }) => (zone ? `${id} ${zone}` : [])).sort();
    const expected = ['Italy South', 'Spain South'];
    expect(await zonesOf({ zones: { groups: { South: ['Spain', 'Italy'] } } })).to.deep.equal(expected);
    const geometry = {
      type: 'Polygon',
      coordinates: [
        [
          [-10, 35],
          [20, 35],
          [20, 46],
          [8, 46],
          [-10, 42],
          [-10, 35],
        ],
      ],
    };
    const polygons = {
      type: 'FeatureCollection',
      features: [{ type: 'Feature', properties: { name: 'South' }, geometry }],
    };
    expect(await zonesOf({ zones: { polygons } })).to.deep.equal(expected);
    const text =
      'origin,destination,origin_side,destination_side,count\nSpain,France,South,,1\nItaly,Spain,South,South,2';
    const read = {
      originAndDestinationFieldIds: {
        originUniqueIdField: 'origin',
        destinationUniqueIdField: 'destination',
      },
    };
    expect(await zonesOf({ data: { text }, read, zones: { field: 'side' } })).to.deep.equal(expected);
  });

  describe('edits', () => {
    const bend = { origin: 'France', dest: 'Germany', through: [[52, 3]] };
    const bentOf = ({ edits, data }) =>
      rowsOf({ data: { flows: [...edits.bent.keys()].map((row) => data.flows[row]) } });

    it('hold under time, categories and another column', async () => {
      const edits = {
        bends: [bend],
        moves: [
          { place: 'Spain', to: [38, -5] },
          { place: 'Atlantis', to: [0, 0] },
        ],
      };
      const timed = await planOf({ edits, time: { control: true } });
      expect(bentOf(timed)).to.deep.equal(['France>Germany 2020 10', 'France>Germany 2021 25']);
      const counted = await planOf({ edits, read: { valueField: null }, look: { colorField: 'mode' } });
      expect(bentOf(counted)).to.deep.equal(['France>Germany air 1', 'France>Germany rail 2']);
      expect([...counted.edits.moved]).to.deep.equal([['Spain', { lat: 38, lng: -5 }]]);
    });

    it('bend one category alone, and the pair once the categories are gone', async () => {
      const plan = await planOf({ look: { colorField: 'mode' } });
      const row = plan.data.flows.findIndex(
        ({ origin, category }) => origin === 'France' && category === 'air',
      );
      const bent = new Map([[row, [{ lat: 52, lng: 3 }]]]);
      const edits = withChanges(undefined, plan.sums, plan.data.flows, plan.edits, { ...plan.edits, bent });
      expect(edits).to.deep.equal({ bends: [{ ...bend, category: 'air' }] });
      expect(bentOf(await planOf({ edits, look: { colorField: 'mode' } }))).to.deep.equal([
        'France>Germany air 5',
      ]);
      expect(bentOf(await planOf({ edits }))).to.deep.equal(['France>Germany 35']);
    });
  });

  it('pins notes, and warns of those that name nothing', async () => {
    const notes = [
      { text: 'a', origin: 'Spain', dest: 'France' },
      { text: 'b', place: 'Germny' },
    ];
    const plan = await planOf({ notes });
    expect(plan.notes.map(({ text, rows }) => [text, plan.data.flows[rows[0]].value])).to.deep.equal([
      ['a', 40],
    ]);
    expect(plan.warnings).to.deep.equal([
      'notes[1]: no flow of this map has the place "Germny". Did you mean "Germany"?',
    ]);
  });

  it('leaves out the note of a place that has no flows at the time, and says so', async () => {
    const notes = [{ text: 'a', place: 'Italy' }];
    for (const time of [{ at: 2020 }, { at: 2020, control: true }]) {
      const plan = await planOf({ notes, time });
      expect(plan.notes).to.deep.equal([]);
      expect(plan.warnings).to.deep.equal([
        'notes[0]: "Italy" has no flows at this time, so the note is left out.',
      ]);
    }
    const later = await planOf({ notes, time: { at: 2021, control: true } });
    expect([later.notes.length, later.warnings]).to.deep.equal([1, []]);
  });

  describe('first look', () => {
    const lookOf = async (data, look) => (await planOf({ data, look })).spec.look;

    it('untangles few flows, or the largest where they tell the story, and shades a crowd', async () => {
      expect(await lookOf(grid(100, (i) => i + 1))).to.include({
        curve: 'auto',
        maxFlows: 'all',
        density: false,
      });
      expect(await lookOf(grid(4000, (i) => Math.ceil(1e6 / (i + 1))))).to.include({
        curve: 'auto',
        maxFlows: 120,
        density: false,
      });
      expect(await lookOf(grid(4000, (i) => Math.ceil(1e8 / (i + 1) ** 2)))).to.include({ maxFlows: 60 });
      const broad = grid(4000, (i) => (i < 500 ? 5 : 1));
      expect(await lookOf(broad)).to.include({ curve: 'arc', maxFlows: 500, density: false });
      expect(await lookOf(grid(4000, (i) => 1 + (i % 7)))).to.include({
        curve: 'arc',
        maxFlows: 'all',
        density: true,
      });
    });

    it('draws fewer on a small map, also from its complete spec, but as many as the spec asks for', async () => {
      const data = grid(4000, (i) => Math.ceil(1e6 / (i + 1)));
      const limitsOf = (plan) => [370, 700, 1400].map((width) => optionsFor(plan, width).maxFlows);
      const plan = await planOf({ data });
      expect(limitsOf(plan)).to.deep.equal([50, 120, 120]);
      expect(limitsOf(await planOf(plan.spec))).to.deep.equal([50, 120, 120]);
      expect(limitsOf(await planOf({ data, look: { maxFlows: 120 } }))).to.deep.equal([120, 120, 120]);
    });

    it('draws fewer on a low map, by the width that the places take', async () => {
      const plan = await planOf({ data: grid(4000, (i) => Math.ceil(1e6 / (i + 1))) });
      const limitAt = (y, aspect) => optionsFor(plan, usefulWidth({ x: 1200, y }, { aspect })).maxFlows;
      expect([limitAt(115, 2), limitAt(250, 2), limitAt(250, 1), limitAt(480, 1)]).to.deep.equal([
        20, 70, 30, 120,
      ]);
      expect((await planOf({ data: { text: 'from,to\nPortugal,Greece' } })).aspect).to.be.above(2);
      expect((await planOf({ data: { text: 'from,to\nNorway,Italy' } })).aspect).to.be.below(1);
    });

    it('branches only where the flows at the hub run one way', async () => {
      const exports = ['Spain', 'Italy', 'Poland', 'Sweden', 'Greece'].map((name) => `Ireland,${name},100`);
      const curveWith = async (imports) =>
        (await lookOf({ text: ['from,to,count', ...exports, `Spain,Ireland,${imports}`].join('\n') })).curve;
      expect([await curveWith(1), await curveWith(10)]).to.deep.equal(['tree', 'auto']);
    });

    it('goes by what the spec says', async () => {
      const crowd = grid(4000, (i) => 1 + (i % 7));
      expect(await lookOf(crowd, { maxFlows: 40 })).to.include({ curve: 'auto', density: false });
      expect(await lookOf(crowd, { curve: 'bundled' })).to.include({ maxFlows: 'all', density: false });
    });

    it('chooses the projection by the places', async () => {
      const between = async (...pairs) =>
        (await planOf({ data: { text: ['from,to,count', ...pairs].join('\n') } })).spec;
      expect((await between('California,New York,2', 'Texas,Maine,1')).projection).to.equal('albersUsa');
      expect((await between('Spain,Finland,2', 'Greece,Norway,1')).projection).to.equal('equalArea');
      const world = ['Brazil,Germany,1', 'India,Kenya,1'];
      expect(await between(...world, 'Canada,France,9', 'China,Spain,9')).to.include({
        projection: 'equalEarth',
        pacific: false,
      });
      expect(await between(...world, 'China,Canada,90', 'Japan,Mexico,90')).to.include({
        projection: 'equalEarth',
        pacific: true,
      });
      const fromCanada = ['Canada,France,9', 'Canada,Philippines,4', 'Canada,Japan,4', 'Canada,Chile,1'];
      const american = await between(...fromCanada);
      expect([american.meridian, american.pacific]).to.deep.equal([-90, undefined]);
      for (const [given, middle] of [
        [{}, -90],
        [{ pacific: false }, 0],
        [{ pacific: true }, 150],
        [{ meridian: 20 }, 20],
      ])
        expect((await planOf({ ...american, ...given })).projection.meridian).to.equal(middle);
      expect((await planOf({ data: grid(20, (i) => i) })).spec.projection).to.equal('mercator');
    });
  });
});

describe('the first view', () => {
  const ANDES = ['Peru,Chile,90', 'Chile,Bolivia,80', 'Bolivia,Chile,79', 'Ecuador,Peru,70'];
  const data = { text: ['from,to,count', ...ANDES, 'Canada,Japan,5', 'Kenya,Brazil,3'].join('\n') };
  async function viewOf(look, more) {
    const { projection, fit } = await planOf({ data, look, ...more });
    return [projection.name, fit.length > 5 ? 'all' : `${fit.map(({ name }) => name).sort()}`];
  }

  it('holds the flows that are drawn, unless they span most of the whole', async () => {
    expect(await viewOf({ maxFlows: 4 })).to.deep.equal(['equalArea', 'Bolivia,Chile,Ecuador,Peru']);
    expect(await viewOf({ maxFlows: 5 })).to.deep.equal(['equalEarth', 'all']);
    expect(await viewOf({})).to.deep.equal(['equalEarth', 'all']);
  });

  it('goes by the net flows where those are drawn', async () => {
    expect((await viewOf({ maxFlows: 2 }))[1]).to.equal('Bolivia,Chile,Peru');
    expect((await viewOf({ maxFlows: 2, twoWayFlows: 'net' }))[1]).to.equal('Chile,Ecuador,Peru');
  });

  it('holds the chosen place and those of notes too', async () => {
    const notes = [{ place: 'Brazil', text: 'Small' }];
    expect((await viewOf({ maxFlows: 2 }, { notes }))[1]).to.equal('Bolivia,Brazil,Chile,Peru');
    expect(await viewOf({ maxFlows: 2 }, { place: 'Japan' })).to.deep.equal(['equalEarth', 'all']);
  });

  it('is no world map where many degrees of longitude are a short way', async () => {
    const projectionAt = async (lat) => {
      const text = `from,from_lat,from_lon,to,to_lat,to_lon\nWest,${lat},20,East,${lat + 10},177`;
      return (await planOf({ data: { text } })).projection.name;
    };
    expect([await projectionAt(55), await projectionAt(5)]).to.deep.equal(['equalArea', 'equalEarth']);
  });

  it('is of the world where places span continents, and small ones lie on the far side', async () => {
    const projectionFor = async (spacing) => {
      const { text } = grid(200, () => 100, { places: 100, west: -80, south: -40, spacing });
      return (await planOf({ data: { text: `${text}\nP0,-40,-80,Tokyo,36,140,1` } })).projection.name;
    };
    expect([await projectionFor(10), await projectionFor(3)]).to.deep.equal(['equalEarth', 'equalArea']);
  });

  it('holds a small island among few places, and not one on another continent', async () => {
    const namesWith = async (lat) => {
      const { text } = grid(120, () => 100, { places: 30 });
      const { fit } = await planOf({ data: { text: `${text}\nP0,45,5,Island,${lat},5,1` } });
      return fit.map(({ name }) => name);
    };
    expect(await namesWith(44.6)).to.include('Island');
    expect(await namesWith(10)).not.to.include('Island');
  });
});

describe('a map’s unit', () => {
  const titleOf = async (text, spec) => (await planOf({ data: { text }, ...spec })).legend.title;
  const TRADE = 'from,to,Unit,Value\nPeru,Chile,tonnes,5\nPeru,Chile,dollars,70';

  it('is that of the file, where the rows that show agree on one', async () => {
    const both = { read: { where: { Unit: null } } };
    expect(await titleOf(TRADE, { read: { where: { Unit: 'tonnes' } } })).to.equal('Value (tonnes)');
    expect(await titleOf(TRADE, both)).to.equal('Value');
    expect(await titleOf(TRADE, { ...both, filter: { where: { Unit: 'dollars' } } })).to.equal(
      'Value (dollars)',
    );
    expect(await titleOf(TRADE, { unit: '' })).to.equal('Value');
  });

  it('is not that of a quantity beside the value', async () => {
    const text = 'from,to,Quantity,Unit,Price\nPeru,Chile,5,kg,70';
    const titles = ['Quantity', 'Price'].map((valueField) => titleOf(text, { read: { valueField } }));
    expect(await Promise.all(titles)).to.deep.equal(['Quantity (kg)', 'Price']);
  });
});

describe('a zone’s name', () => {
  const zones = { groups: { South: ['Spain', 'Italy'] } };

  it('stands for its places in filter.places and in place', async () => {
    const plan = await planOf({ zones, filter: { places: ['South'] }, place: 'South' });
    expect([rowsOf(plan), plan.highlight, plan.warnings]).to.deep.equal([['Spain>France 40'], [0], []]);
    expect(plan.words.caption).to.include('To and from South').and.include('Highlighted: South');
    expect(rowsOf(await planOf(storedSpec(plan)))).to.deep.equal(rowsOf(plan));
  });

  it('is offered for a slip', async () => {
    const { warnings } = await planOf({ zones, filter: { places: ['Soth'] } });
    expect(warnings[0]).to.include('Did you mean "South"?');
  });
});
