import { Resvg } from '@resvg/resvg-wasm';
import { expect } from 'chai';
import fc from 'fast-check';
import { openRasteriser } from '../../src/cli/Rasteriser.ts';
import { walkFlows } from '../../src/frame/walkFlows.ts';
import { figureOf } from '../../src/map/figure/figureOf.ts';
import { widthOf, wrap, wrapEvenly } from '../../src/map/figure/text.ts';
import { NEUTRAL_INKS } from '../../src/map/look/colors.ts';
import { THEMES } from '../../src/style/themes.ts';
import { planOf } from '../support/maps.js';

const FLOWS = `origin,destination,people,year
California,Texas,9000,2020
New York,Florida,8000,2020
Washington,Maine,3000,2020
Florida,Washington,2500,2021
Illinois,Arizona,1200,2021
Texas,Colorado,700,2021
`;
const NOTES = [
  { text: 'The largest flow of all', origin: 'California', dest: 'Texas' },
  { text: 'Many came to Florida', place: 'Florida' },
];
const LONG =
  'Moves between the states, as the returns of two years tell them, with a title that runs on and on';

const figureFor = async (spec, options) =>
  figureOf(await planOf({ data: { text: FLOWS }, ...spec }), options);
const textsOf = (svg) =>
  [...svg.matchAll(/<text[^>]*>([^]*?)<\/text>/g)].map(([, text]) =>
    text.replace(/<\/tspan><[^>]+>/g, ' ').replace(/<[^>]+>/g, ''),
  );

describe('a figure', () => {
  let rasteriser;
  before(async () => (rasteriser = await openRasteriser([])));

  /** The opacity of each pixel. */
  function inkOf(svg) {
    const { pixels } = new Resvg(svg, { font: { fontBuffers: rasteriser.fonts } }).render();
    return pixels.filter((_, i) => i % 4 === 3);
  }

  it('shows the world once on a wide strip', async () => {
    const data = { text: 'from,to,count\nCanada,China,9\nChile,Japan,7\nNorway,Brazil,3' };
    const whole = {
      bounds: [
        [-60, -180],
        [75, 180],
      ],
    };
    for (const view of [undefined, whole, { center: [0, 150], zoom: 1, size: [1400, 400] }]) {
      const spec = { data, projection: 'mercator', pacific: true, view };
      const { width, worldWidth } = (await figureFor(spec, { width: 1400, height: 400 })).take.still.frame
        .view;
      expect(width).to.be.closeTo(worldWidth, 1);
    }
  });

  for (const curve of ['arc', 'auto']) {
    it(`keeps flows on the globe of Equal Earth, as ${curve}`, async () => {
      const partners = ['Russia', 'Mongolia', 'Japan', 'China', 'Kazakhstan', 'Finland', 'Norway', 'Sweden'];
      const rows = partners.flatMap((name) => [
        `Canada,${name},9`,
        `${name},Canada,7`,
        `Greenland,${name},5`,
      ]);
      const data = { text: ['from,to,count', ...rows].join('\n') };
      const figure = await figureFor({ data, projection: 'equalEarth', pacific: false, look: { curve } });
      const { frame } = figure.take.still;
      const { projection, origin, zoom } = frame.view;
      const strays = [];
      walkFlows(frame, frame.main.flows, 20, ({ x, y }) => {
        const point = { x: x + origin.x, y: y + origin.y };
        const nearest = projection.latLngToPoint(projection.pointToLatLng(point, zoom), zoom);
        strays.push(Math.hypot(nearest.x - point.x, nearest.y - point.y));
      });
      expect(strays.length).to.be.above(300);
      expect(Math.max(...strays)).to.be.below(3);
    });
  }

  it('bends the arcs of a density half as much as others', async () => {
    const data = { text: 'from,to,count\nWashington,Maine,9\nCalifornia,Florida,7' };
    const figure = await figureFor({ data, look: { density: true } });
    const { frame } = figure.take.still;
    const heights = [];
    walkFlows(frame, Int32Array.of(frame.main.scene.fromTable(0)), 5, ({ y }) => heights.push(y));
    const chord = (heights[0] + heights.at(-1)) / 2;
    expect((chord - heights[heights.length >> 1]) / (heights.length * 5)).to.be.closeTo(0.06, 0.01);
  });

  it('has its words as text, in named groups', async () => {
    const words = {
      title: 'Moves <b>&',
      subtitle: 'Of two years',
      source: 'Source: returns',
      valueName: 'Umzüge',
      unit: 'Personen',
    };
    const svg = (
      await figureFor({ ...words, locale: 'de', notes: NOTES }, { width: 900, height: 700 })
    ).svg();
    expect(svg).to.match(/^<svg[^>]* width="900" height="700"/);
    for (const id of [
      'title',
      'subtitle',
      'source',
      'legend',
      'base-map',
      'land',
      'flows',
      'markers',
      'labels',
      'notes',
    ])
      expect(svg).to.include(` id="${id}"`);
    expect(textsOf(svg)).to.include.members([
      'Moves &lt;b&gt;&amp;',
      'Of two years',
      'Umzüge (Personen)',
      '9.000',
      'Texas',
      NOTES[0].text,
    ]);
  });

  it('keeps words and legend off the flows, and all within its edges, at any size', async function () {
    this.timeout(120_000);
    const plan = await planOf({
      data: { text: FLOWS },
      ...{ title: LONG, subtitle: LONG, source: LONG, valueName: LONG, notes: NOTES, look: { curve: 'arc' } },
    });
    const side = fc.integer({ min: 150, max: 1300 });
    const property = fc.asyncProperty(side, side, async (width, height) => {
      const figure = await figureOf(plan, { width, height });
      const { take, sheet } = figure;
      // A leader ends on its flow.
      const notes = { markup: take.notes.markup.replace(/<(path|circle)[^>]+>/g, '') };
      const [words, flows] = [
        inkOf(figure.svg({ ...take, notes }, ['words'])),
        inkOf(figure.svg(take, ['flows'])),
      ];
      expect([words, flows].map((ink) => ink.some(Boolean))).to.deep.equal([true, true]);
      expect(words.filter((ink, i) => ink && flows[i]).length).to.equal(0);
      const isAtEdge = (i) => i < width || i >= width * (height - 1) || (i + 1) % width < 2;
      expect(words.filter((ink, i) => ink && isAtEdge(i)).length).to.equal(0);
      const { left, top, right, bottom } = sheet.map;
      expect(((right - left) * (bottom - top)) / (sheet.size.x * sheet.size.y)).to.be.above(0.4);
    });
    await fc.assert(property, {
      seed: 3,
      numRuns: 8,
      examples: [
        [1600, 200],
        [200, 1600],
        [150, 150],
      ],
      endOnFailure: true,
    });
  });

  it('keeps its words legible at 390 by 260, with a brief legend unless colours tell signs', async () => {
    const size = { width: 390, height: 260 };
    const kindsOf = ({ take }) => take.furniture.legend.sections[0].items.map(({ kind }) => kind);
    const figure = await figureFor({ title: 'Title', source: 'Source', look: { maxFlows: 2 } }, size);
    expect(figure.sheet.size.x).to.be.below(390 * 1.2);
    expect(kindsOf(figure)).to.deep.equal(['row', 'row']);
    const data = { text: 'from,to,year,n\nPeru,Chile,2020,9\nPeru,Chile,2021,2\nChile,Peru,2021,5' };
    expect(kindsOf(await figureFor({ data, time: { compare: [2020, 2021] } }, size))).to.include('ramp');
  });

  it('has its legend beneath at a phone’s width, even for a tall map', async () => {
    const data = { text: 'from,to,n\nNorway,Namibia,9\nNamibia,Italy,2' };
    for (const height of [340, 420, 844]) {
      const { sheet } = await figureFor({ data, title: 'Title' }, { width: 390, height });
      expect([sheet.hasLegendBeside, sheet.size.x < 390 * 1.5]).to.deep.equal([false, true]);
    }
  });

  it('gives the map nearly all the height of a wide strip', async () => {
    const words = { title: 'Moves', subtitle: 'Of two years', source: 'Source: returns' };
    const { size, map } = (await figureFor(words, { width: 1400, height: 280 })).sheet;
    expect((map.bottom - map.top) / size.y).to.be.above(0.9);
  });

  it('follows the screen, unless that makes the map much smaller', async () => {
    const layoutFor = async (map, height) => {
      const screen = { hasLegendBeside: true, map };
      const { sheet, take } = await figureFor({}, { width: 900, height, screen });
      return [sheet.hasLegendBeside, take.still.frame.view.container.size];
    };
    expect(await layoutFor({ x: 684, y: 480 }, 600)).to.deep.equal([true, { x: 684, y: 480 }]);
    expect((await layoutFor({ x: 400, y: 480 }, 600))[1].x).to.be.above(680);
  });

  it('lists no category in its legend that a filter hides', async () => {
    const legendOf = async (spec) => {
      const plan = await planOf({
        look: { colorField: 'mode', colors: { rail: 'red', air: 'blue' } },
        ...spec,
      });
      return (await figureOf(plan)).take.furniture.legend.sections[1].items.map(({ text }) => text);
    };
    expect(await legendOf({})).to.have.members(['rail', 'air', 'Other']);
    for (const filter of [{ where: { mode: ['rail', 'air'] } }, { places: ['France'] }, { min: 4 }])
      expect(await legendOf({ filter })).to.have.members(['rail', 'air']);
    expect(await legendOf({ time: { at: 2020 } })).to.have.members(['rail', 'air']);
  });

  it('makes room for a curve that reaches beyond its places', async () => {
    const edits = { bends: [{ origin: 'Washington', dest: 'Maine', through: [[58, -95]] }] };
    const figure = await figureFor({ edits, projection: 'mercator' }, { width: 900, height: 400 });
    const { view } = figure.take.still.frame;
    expect(view.projection.latLngToPoint({ lat: 58, lng: -95 }, view.zoom).y - view.origin.y).to.be.within(
      0,
      40,
    );
  });

  it('lists beneath the map a note that has no room on it', async () => {
    const text = LONG.repeat(12);
    const { take } = await figureFor({ notes: [{ text, place: 'Texas' }] }, { width: 700, height: 600 });
    expect(take.furniture.footnotes).to.deep.equal([`(1) ${text}`]);
    expect(textsOf(take.notes.markup)).to.deep.equal(['(1)']);
  });

  it('says which note is about a flow that it does not show', async () => {
    const figure = await figureFor({
      look: { maxFlows: 2 },
      notes: [{ text: 'Small', origin: 'Texas', dest: 'Colorado' }],
    });
    expect(figure.warnings).to.deep.equal(['The note "Small" is left out, since its flow is not shown.']);
    expect(textsOf(figure.svg()).join()).to.include('The 2 largest of 6 flows').and.not.include('Small');
  });

  it('has the legend’s phrases in the spec’s own words', async () => {
    const legendWords = { total: 'Summe am Ort', shown: 'Die {flows} größten von {totalFlows} {Strömen}' };
    const figure = await figureFor({ legendWords, look: { maxFlows: 2 } });
    const words = textsOf(figure.svg()).join(' ');
    expect(words).to.include('Summe am Ort').and.to.include('Die 2 größten von 6 {Strömen}');
    expect(words).not.to.include('Total at a place');
  });

  it('says that its share leaves out the flows within a place, where there are any', async () => {
    const text = 'from,to,n\nPeru,Chile,6\nChile,Peru,3\nPeru,Cuba,1';
    const wordsOf = async (more) =>
      textsOf((await figureFor({ data: { text: text + more }, look: { maxFlows: 2 } })).svg()).join(' ');
    expect(await wordsOf('\nPeru,Peru,90')).to.include('90% of the total between places');
    expect(await wordsOf(''))
      .to.include('90% of the total')
      .and.not.to.include('between places');
  });

  it('compares whole days in the zone of its spec, and names them so', async () => {
    const trips = { '04-01T12:00': 1, '04-08T04:30': 20, '04-08T05:00': 300, '04-15T04:59': 4000 };
    const lines = Object.entries(trips).map(([time, n]) => `California,Texas,${n},2020-${time}:00Z`);
    const compare = [
      ['2020-04-01', '2020-04-07'],
      ['2020-04-08', '2020-04-14'],
    ];
    const figure = await figureFor({
      data: { text: ['origin,destination,people,date', ...lines].join('\n') },
      time: { compare, timeZone: 'America/Chicago' },
    });
    const text = textsOf(figure.svg()).join(' ').replace(/\s+/g, ' ');
    expect(text).to.include('from Apr 1 – 7, 2020 to Apr 8 – 14, 2020').and.include('+4,279');
  });

  it('takes in a place just beyond the first view, and names one that is far off', async () => {
    const row = (from, to, [lat, lon], count) => `${from},${to},50,10,${lat},${lon},${count}`;
    const near = Array.from({ length: 200 }, (_, i) =>
      row('Hub', `P${i}`, [49 + (i % 20) / 10, 9 + i / 100], 100),
    );
    const header = 'origin,destination,origin_lat,origin_lon,destination_lat,destination_lon,count';
    const text = [
      header,
      ...near,
      row('Hub', 'Isle', [48.4, 10], 1),
      row('Hub', 'Faraway', [10, 80], 1),
    ].join('\n');
    const { plan, warnings } = await figureFor({
      data: { text },
      look: { curve: 'straight', maxFlows: 'all' },
    });
    expect(plan.fit.filter(({ name }) => ['Isle', 'Faraway'].includes(name))).to.deep.equal([]);
    expect(warnings.join()).to.include('outside the figure: Faraway.');
  });

  it('keeps a pair’s categories apart between zones, over several steps and in net flows', async () => {
    const sumsOf = async (spec, look) => {
      const plan = await planOf({ ...spec, look: { colorField: 'mode', ...look } });
      const { flows, scene } = (await figureOf(plan)).take.still.frame.main;
      return [...flows].map((flow) => `${scene.graph.get(flow, 'category')} ${scene.graph.values[flow]}`);
    };
    const expected = ['ship 3', 'air 5', 'rail 8', 'rail 30', 'air 40'];
    expect(await sumsOf({ time: { control: true, at: [2020, 2021] } })).to.deep.equal(expected);
    expect(await sumsOf({ zones: { groups: { West: ['France', 'Spain'] } } })).to.deep.equal(
      expected.slice(0, 4),
    );
    expect(await sumsOf({}, { twoWayFlows: 'net' })).to.deep.equal(['ship 3', 'air 5', 'rail 22', 'air 40']);
  });

  it('has a neutral ink for labels and circles beside any colours but the theme’s', async () => {
    for (const [theme, neutral] of Object.entries(NEUTRAL_INKS)) {
      const inksOf = async (colors) => {
        const { state, figures } = (await figureFor({ look: { theme, colors } })).take.still;
        return [state.settings.labels.color, figures[0].look.color];
      };
      expect(await inksOf('warm')).to.deep.equal([neutral, neutral]);
      expect(await inksOf('theme')).to.deep.equal([THEMES[theme].ink, THEMES[theme].ink]);
    }
  });

  it('draws a density with its scale', async () => {
    const svg = (await figureFor({ look: { density: true } }, { width: 600 })).svg();
    expect(svg).to.include('data:image/png');
    expect(textsOf(svg).join()).to.match(/\d,\d00.*Summed where flows overlap/);
  });

  it('names the time and the comparison', async () => {
    const [at, compared] = await Promise.all(
      [{ at: 2021 }, { compare: [2020, 2021] }].map((time) => figureFor({ time })),
    );
    expect(at.take.still.frame.main.flows).to.have.length(3);
    expect(at.take.furniture.caption).to.include('2021');
    expect(textsOf(compared.svg())).to.include('Change from 2020 to 2021');
  });

  it('measures text as its font sets it', () => {
    for (const text of ['Minneapolis and St Paul', 'Łódź – São Tomé 1,234', 'Москва', 'Hà Nội'])
      for (const isBold of [false, true])
        expect(
          widthOf(text, { size: 100, isBold }) / rasteriser.widthOf(text, 100, isBold ? 700 : 400),
        ).to.be.within(0.99, 1.08);
  });

  it('wraps any text within a width, and loses none of it', () => {
    const pen = { size: 12 };
    const property = fc.property(
      fc.string({ unit: fc.constantFrom(...'ab W 東京\n'), size: 'medium' }),
      fc.integer({ min: 13, max: 300 }),
      (text, width) => {
        const lines = wrapEvenly(text, pen, width);
        expect(lines.filter((line) => widthOf(line, pen) > width)).to.deep.equal([]);
        expect(lines.length).to.be.at.most(wrap(text, pen, width).length);
        expect(lines.join('').replace(/\s/g, '')).to.equal(text.replace(/\s/g, ''));
      },
    );
    fc.assert(property, { seed: 1 });
  });
});
