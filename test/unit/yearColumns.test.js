import { expect } from 'chai';
import { readFlows } from '../../src/csv/index.ts';
import { canvasFlowmapLayer, useDom } from '../support/dom.js';

const CELLS = ['A,B,10,200,1,2', 'B,C,30,0,3,0', 'C,A,,700,,4'];
const YEARS = 'origin,dest,trips_2021,trips_2022,tonnes_2021,tonnes_2022';
const AT = { A: [1, 2], B: [3, 4], C: [5, 6] };
const PLACES = `id,lat,lon\n${Object.entries(AT).join('\n')}`;
const tableWith = (header, cellsOf) =>
  [`${YEARS},${header}`, ...CELLS.map((row) => `${row},${cellsOf(AT[row[0]], AT[row[2]])}`)].join('\n');
const FILES = {
  columns: [tableWith('from_lat,from_lon,to_lat,to_lon', (from, to) => `${from},${to}`)],
  lines: [tableWith('wkt', (from, to) => `"LINESTRING(${from.join(' ')}, ${to.join(' ')})"`)],
  'flows and places': [[YEARS, ...CELLS].join('\n'), { locations: PLACES }],
};

const flowsOf = (layer, ...fields) =>
  layer.getSelectedFeatures().map(({ properties }) => fields.map((field) => properties[field]).join(' '));
const total = (layer) => layer.getLocations().reduce((sum, { outgoing }) => sum + outgoing, 0);

describe('a table with a column for each year', () => {
  useDom();

  it('says that signs in place of numbers were taken as 0', async () => {
    const notesOn = async (cell) =>
      (
        await readFlows(`origin,dest,2021,2022\nA,B,${cell},5\nB,C,3,4\nC,A,1,2`, { locations: PLACES })
      ).notes.join(' ');
    expect(await notesOn('-')).to.include('Cells with "-" in place of a number were taken as 0');
    expect(await notesOn('0')).not.to.include('taken as 0');
  });

  for (const [form, file] of Object.entries(FILES)) {
    it(`gives the map of a year whose column is the valueField, as ${form}`, async () => {
      const { data, layerOptions } = await readFlows(...file);
      const layer = canvasFlowmapLayer(structuredClone(data), { ...layerOptions, valueField: 'trips_2022' });
      expect(flowsOf(layer, 'origin', 'trips_2022', 'year', 'trips', 'tonnes', 'tonnes_2021')).to.deep.equal([
        'A 200 2022 200 2 1',
        'B 0 2022 0 0 3',
        'C 700 2022 700 4 ',
      ]);
      expect([total(layer), layer.getTimeExtent(), layer.getDataProblems()]).to.deep.equal([
        900,
        [2022, 2022],
        [],
      ]);
    });
  }

  it('keeps the selection from year to year, and goes back to all years', async () => {
    const { data, layerOptions } = await readFlows(...FILES.columns);
    const layer = canvasFlowmapLayer(data, { ...layerOptions, valueField: 'trips_2022' });
    layer.selectFeaturesForPathDisplayById('origin', 'B', true).setOptions({ valueField: 'tonnes_2021' });
    expect([flowsOf(layer, 'origin', 'tonnes'), total(layer)]).to.deep.equal([['B 3'], 4]);
    layer.setOptions({ valueField: 'trips' }).selectAllFeaturesForPathDisplay();
    expect(flowsOf(layer, 'origin', 'year', 'trips')).to.deep.equal([
      'A 2021 10',
      'A 2022 200',
      'B 2021 30',
      'C 2022 700',
    ]);
  });

  it('stays true when the page sorts, filters or appends the flows', async () => {
    const { data, layerOptions } = await readFlows(...FILES['flows and places']);
    const part = (origins) => ({
      ...data,
      flows: data.flows.filter(({ origin }) => origins.includes(origin)).reverse(),
    });
    const layer = canvasFlowmapLayer(part('AC'), { ...layerOptions, valueField: 'trips_2022' }).addData(
      part('B'),
    );
    expect(flowsOf(layer, 'origin', 'trips_2022')).to.deep.equal(['C 700', 'A 200', 'B 0']);
  });

  it('lets a renderer go by such a column', async () => {
    const { data, layerOptions } = await readFlows(...FILES.columns);
    const canvasBezierStyle = { type: 'continuous', field: 'trips_2022' };
    const make = (field) =>
      canvasFlowmapLayer(data, { ...layerOptions, canvasBezierStyle: { ...canvasBezierStyle, field } });
    expect(total(make('trips_2022'))).to.equal(940);
    expect(() => make('trips_2023')).to.throw('trips_2023');
  });
});
