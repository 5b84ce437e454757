import { expect } from 'chai';
import writeXlsxFile from 'write-excel-file/universal';
import { PHRASES } from '../../src/map/spec/phrases.ts';
import { SPEC } from '../../src/map/spec/table.ts';
import { useBrowser } from '../support/browser.js';
import { file, ViewerPage } from '../support/viewer.js';
import { PLACES, POLYGONS, TRIPS } from '../support/viewerFiles.js';

const WITHOUT_FIELD = {
  $schema: 'It serves an editor of JSON.',
  version: 'It is the format’s, and no choice.',
  'base.tiles': 'The viewer asks no other host for anything.',
};

const DATED = file(
  'dated.csv',
  `from,to,n,date,unit
Peru,Chile,3,2020-01-01,kg
Chile,Brazil,2,2020-01-02,kg
Peru,Brazil,2,2020-01-09,kg
Peru,Chile,5,2020-02-01,litres
Home,Chile,1,2020-02-01,kg`,
);
const sheetOf = (sheet) => ({
  sheet,
  data: [
    ['from', 'to', 'n'],
    ['Peru', 'Chile', 7],
  ],
});
const BOOK = file('book.xlsx', await (await writeXlsxFile(['a', 'b'].map(sheetOf)).toBlob()).arrayBuffer());

const inTurn =
  (...fields) =>
  async (viewer) => {
    for (const field of fields) await viewer.set(...field);
  };

/** By member, the label and the value of its field, or else what a user does. Each suite's steps build on each other. */
const SUITES = {
  'words and look': {
    data: (viewer) => viewer.drop(TRIPS, PLACES),
    title: ['Title', 'A'],
    subtitle: ['Subtitle', 'A'],
    caption: ['Caption', 'A'],
    source: ['Source', 'A'],
    valueName: ['Name of the value', 'A'],
    unit: ['Unit', 'A'],
    locale: ['Numbers and dates as in', 'de'],
    'look.theme': ['Theme', 'Dark'],
    'look.curve': ['Shape', 'Straight'],
    'look.colors': ['Colours', 'Your own'],
    'look.colorField': ['Colour by', 'mode'],
    'look.width': ['Greatest width', 9],
    'look.scale': ['Width follows', 'Its square root'],
    'look.scaleTo': ['The value of the greatest width', 50],
    'look.arrow': ['Arrowheads', 'Half'],
    'look.maxFlows': ['Top flows', 5],
    'look.fewerWhenSmall': ['Fewer flows on a small map', true],
    'look.labels': ['Place names', 'Up to 3'],
    'look.flowLabels': ['Values on flows', 'Up to 3'],
    'look.balance': ['Gains and losses', true],
    'look.cluster': inTurn(['Cluster', true], ['Cluster within pixels', 20]),
    'look.twoWayFlows': ['Two directions', 'Net'],
    'look.selfLoops': ['Flows within places', true],
    'look.legend': ['Show the legend', false],
    'look.density': ['Density', true],
    'look.animation': ['Motion', 'Dashes'],
  },
  phrases: Object.fromEntries(
    Object.entries(PHRASES).map(([name, { english }]) => [
      `legendWords.${name}`,
      (viewer) => viewer.field(english).fill('A'),
    ]),
  ),
  'places and geography': {
    locations: (viewer) => viewer.drop(TRIPS, PLACES),
    view: (viewer) => viewer.drag([420, 600], [50, -30]),
    place: ['Find a place', 'Ulm'],
    panel: ['A panel of the place’s partners', true],
    notes: ['A new note', 'A'],
    'edits.moves': inTurn(['Move a place', 'Köln'], ['Köln: latitude', 51]),
    'edits.bends': (viewer) =>
      viewer.set('Bend the flow from', 'Köln').then(() => viewer.press('Straighten')),
    'zones.field': ['Merge places into zones', 'By state'],
    'zones.polygons': (viewer) => viewer.choose('Zones from polygons', POLYGONS),
    'zones.groups': inTurn(['Merge places into zones', 'By your own lists'], ['A new zone', 'A']),
    projection: ['Projection', 'Equal Earth'],
    pacific: ['Centre on the Pacific', true],
    meridian: ['Or on this longitude', 90],
    'base.scaleBar': ['Scale bar', 'Always'],
    'base.borders': ['Borders', false],
    'base.land': ['Land', false],
    'base.polygons': (viewer) => viewer.choose('Your own polygons', POLYGONS),
    'filter.where': inTurn(['Filter by a column', 'mode'], ['rail', true]),
    'filter.places': ['Only flows to and from', 'Ulm'],
    'filter.min': ['Flows of at least', 1],
    'filter.max': ['Flows of at most', 99],
    'read.locationFields': ['Places: join key', 'old'],
  },
  'time and reading': {
    'read.where': (viewer) =>
      viewer.drop(DATED).then(() => viewer.page.getByRole('button', { name: /^"kg"/ }).click()),
    'read.aliases': ['“Home” means', '0, -60'],
    'time.compare': ['Show', 'Compare two times'],
    'time.at': ['Show', 'One time or span'],
    'time.control': ['Show', 'Play through time'],
    'time.step': ['Step', 'A day'],
    'time.cycle': ['Fold onto', 'One week'],
    'time.timeZone': ['Time zone', 'Europe/Paris'],
    'read.timeField': ['Time column', '(none)'],
    'read.valueField': ['Value', '(count the rows)'],
    'read.originAndDestinationFieldIds': ['From: place', 'to'],
    'read.places': ['Places are', 'Countries'],
    'read.missingValues': ['Withheld as', '-1, -9'],
    'read.decimal': ['Decimal separator', 'Point'],
    'read.dateOrder': ['Dates', 'Year first'],
    'read.delimiter': ['Cells parted by', 'Comma'],
    'read.encoding': ['Encoding', 'utf-8'],
    'read.headerRow': ['Header in line', 1],
    'read.publisher': ['Publisher’s layout', 'None'],
    'read.spatialReference': ['EPSG code', 4326],
    'read.sheet': (viewer) => viewer.drop(BOOK).then(() => viewer.set('Sheet', 'b')),
    'read.reshape.matrix': ['Matrix', 'No matrix'],
    'read.reshape.diagonal': ['A matrix’s diagonal holds', 'Totals'],
    'read.reshape.years': ['A column for each year', 'No'],
    'read.reshape.sheets': ['A sheet for each year or month', 'No'],
    'read.reshape.blocks': ['Empty cells repeat the one above', 'No'],
    'read.reshape.paths': ['Two rows for each flow', 'No'],
    'read.reshape.trade': ['A reporter and a partner', 'No'],
  },
};

/** The objects whose members are settings of their own. The others, such as a view, are one setting. */
const GROUPS = /^(look|filter|time|base|edits|legendWords|zones|read|read\.reshape)$/;

function membersOf(schema, prefix = '') {
  const entries = (schema.anyOf ?? [schema]).flatMap(({ properties }) => Object.entries(properties));
  return entries.flatMap(([name, own]) =>
    GROUPS.test(prefix + name) ? membersOf(own, `${prefix}${name}.`) : prefix + name,
  );
}

describe('the viewer has a field', function () {
  // A suite sets some thirty fields.
  this.timeout(180_000);
  const { visit } = useBrowser();

  it('in these suites for every member of the spec, or a reason for none', () => {
    const listed = [...Object.values(SUITES), WITHOUT_FIELD].flatMap(Object.keys);
    expect(listed.sort()).to.deep.equal(membersOf(SPEC).sort());
  });

  for (const [suite, steps] of Object.entries(SUITES)) {
    it(`for each member of ${suite}`, async () => {
      const viewer = await ViewerPage.open(visit);
      for (const [member, step] of Object.entries(steps)) {
        const read = (keys) => {
          const spec = document.getElementById('map').flowMap.getSpec();
          return JSON.stringify(keys.reduce((part, key) => part?.[key], spec)) ?? 'unset';
        };
        const valueOf = () => viewer.page.evaluate(read, member.split('.'));
        await viewer.unfoldAll();
        const before = await valueOf();
        await (Array.isArray(step) ? viewer.set(...step) : step(viewer));
        await viewer.idle();
        expect(await valueOf(), `${member}: ${await viewer.text('#error')}`).not.to.be.oneOf([
          before,
          'unset',
        ]);
      }
    });
  }
});
