// readFlows. Its guesses are free to improve, so these files say clearly what they hold.
import { each, given, make, pick, places, refusal, total } from '../support/kit.js';

const HEAD = 'from_lat,from_lon,to_lat,to_lon';
const TRIPS = `${HEAD},trips,year\n1,2,3,4,5,2020\n1,,3,4,5,2021\n5,6,3,4,7,2022`;
const PLACES = 'id,name,lat,lon\nA,Aa,1,2\nB,Bb,3,4';
const UNNAMED = 'a,b,c,d,e,f\n1,2,3,4,5,6';
const YEARS = `origin,dest,${HEAD},trips_2021,trips_2022\nA,B,1,2,3,4,10,200\nB,C,3,4,5,6,30,0\nC,A,5,6,1,2,,700`;

const read = (...values) => L.Flowmap.readFlows(...values);
const failure = (...values) =>
  read(...values).then(
    () => ({}),
    (error) => error,
  );
const bytesOf = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const utf16 = (text) => Uint16Array.from(`\ufeff${text}`, (character) => character.charCodeAt(0)).buffer;

async function layerOf(source, options, layerChanges) {
  const { data, layerOptions } = await read(source, options);
  return make({ ...layerOptions, ...layerChanges }, data);
}

const placesIn = async (source, options) => places(await layerOf(source, options));
const totalsIn = async (source, options) =>
  (await layerOf(source, options))
    .getLocations()
    .map(({ id, incoming, outgoing }) => `${id}: ${incoming} in, ${outgoing} out`)
    .sort();
const rowsOf = (layer, names) =>
  layer.getSelectedFeatures().map(({ properties }) => Object.values(pick(properties, names)).join());
const json = JSON.stringify;
const gzip = (text) =>
  new Response(new Blob([text]).stream().pipeThrough(new CompressionStream('gzip'))).blob();
const fixture = async (name) => (await fetch(`/test/releases/files/${name}`)).blob();
const ROW = { from_lat: 1, from_lon: 2, to_lat: 3, to_lon: 4, trips: 5 };
const LINES = {
  type: 'FeatureCollection',
  features: [
    {
      type: 'Feature',
      properties: { trips: 5 },
      geometry: {
        type: 'LineString',
        coordinates: [
          [2, 1],
          [4, 3],
        ],
      },
    },
  ],
};

export default {
  d396a75: {
    sources: () =>
      each(
        { text: TRIPS, blob: new Blob([TRIPS]), bytes: bytesOf(TRIPS), buffer: bytesOf(TRIPS).buffer },
        async (source) => {
          const progress = [];
          const { layerOptions, columns, problems, notes } = await read(source, {
            onProgress: (share) => progress.push(share),
          });
          return {
            ...pick(layerOptions, 'valueField timeField'),
            columns: columns.join(),
            problems: problems.map((problem) => pick(problem, 'line row field skipped')),
            hasNotes: Array.isArray(notes),
            progress: progress.at(-1),
          };
        },
      ),

    formats: () =>
      each(
        {
          tsv: `${HEAD},trips\n1,2,3,4,5`.replaceAll(',', '\t'),
          rows: json([ROW]),
          geoJson: json(LINES),
          joined: json({
            locations: [
              { id: 'A', lat: 1, lon: 2 },
              { id: 'B', lat: 3, lon: 4 },
            ],
            flows: [{ origin: 'A', dest: 'B', count: 5 }],
          }),
        },
        (source) => placesIn(source),
      ),

    'untidy files': () =>
      each(
        {
          byteOrderMark: `\ufeff${HEAD},trips\r\n1,2,3,4,5\r\n`,
          utf16: utf16(`origin,dest,${HEAD},trips\r北,南,1,2,3,4,5`),
          windows1252: bytesOf(`origin,dest,${HEAD},trips\nZ\xfcrich,Gen\xe8ve,1,2,3,4,5`),
          decimalCommas: `${HEAD.replaceAll(',', ';')};trips\n1,5;2,5;3,5;4,5;1.234,5`,
          thousands: `${HEAD},trips\n1.5,2,3,4,"1,234,567"`,
          sep: `sep=|\n${HEAD},trips\n1,2,3,4,5`.replaceAll(',', '|'),
          titleAndGaps: `Trips in May\n\n${HEAD},trips\n1,2,3,4,5\n,,,,\n5,6,3,4,7`,
          totalRow: `origin,dest,${HEAD},trips\nA,B,1,2,3,4,5\nC,B,5,6,3,4,7\nTotal,,,,,,12`,
          index: `,${HEAD},trips\n0,1,2,3,4,5\n1,5,6,3,4,7`,
          textIds: `origin_id,destination_id,${HEAD}\n01,1,1,2,3,4`,
        },
        (source) => placesIn(source),
      ),

    'English headers': () =>
      each(
        [
          'Origin Lat,Origin Lon,Destination Lat,Destination Lon,Count',
          'sourceLatitude,sourceLongitude,targetLatitude,targetLongitude,value',
          'START_LAT,START_LNG,END_LAT,END_LNG,VOLUME',
          'pickup_lat,pickup_lon,dropoff_lat,dropoff_lon,trips',
        ],
        (header) => placesIn(`${header}\n1,2,3,4,5`),
      ),

    'columns named by the caller': async () => {
      const error = await failure(UNNAMED);
      const originAndDestinationFieldIds = {
        originGeometry: { x: 'a', y: 'b' },
        destinationGeometry: { x: 'c', y: 'd' },
      };
      const layer = await layerOf(UNNAMED, { originAndDestinationFieldIds, valueField: 'e', timeField: 'f' });
      const none = await layerOf(TRIPS, { valueField: null, timeField: null });
      return {
        error: [error.columns, typeof error.layerOptions],
        named: [layer.getBounds().toBBoxString(), total(layer), layer.getTimeExtent()],
        none: [total(none), none.getTimeExtent()],
      };
    },

    'a file of places': async () => ({
      table: await placesIn('origin,dest,count\nA,B,7', { locations: PLACES }),
      matrix: await placesIn(',A,B\nA,0,7\nB,2,', { locations: PLACES }),
      named: await placesIn(bytesOf('origin,dest,count\nA,B,7'), {
        locations: bytesOf('p,q,r,s\nA,\xc4,1,2\nB,b,3,4'),
        locationFields: { id: 'p', name: 'q', lat: 'r', lon: 's' },
        encoding: 'windows-1251',
      }),
    }),

    'numbers and dates': () => {
      const text = `${HEAD},trips,date\n1,2,3,4,1.234,01/02/2024`.replaceAll(',', '~');
      const cases = { dmy: { decimal: '.', dateOrder: 'dmy' }, mdy: { decimal: ',', dateOrder: 'mdy' } };
      return each(cases, async (options) => {
        const layer = await layerOf(text, { delimiter: '~', ...options });
        return [total(layer), new Date(layer.getTimeExtent()[0]).toISOString()];
      });
    },

    'refused files': async () => ({
      aborted: (await failure(TRIPS, { signal: AbortSignal.abort() })).name,
      openQuote: await refusal(() => read(`${HEAD},name\n1,2,3,4,"open\n5,6,7,8,next`), 'quot'),
      swapped: await refusal(
        () => read(`${HEAD}\n-122.4,37.8,-118.2,34.1\n-104.9,39.7,-122.4,37.8`),
        'swapped',
      ),
      metres: await refusal(() => read(`${HEAD}\n5400000,400000,5500000,450000`), 'metres'),
    }),

    'other columns in the layer': async () => {
      const text = `origin,dest,${HEAD},trips,fare,mode\nA,B,1,2,3,4,5,2.5,bus\nB,A,3,4,1,2,7,4,rail`;
      const matrix = await layerOf(',A,B\nA,0,7\nB,2,', { locations: PLACES });
      return {
        otherValue: total(await layerOf(text, {}, { valueField: 'fare' })),
        properties: rowsOf(await layerOf(text), 'origin dest trips fare mode'),
        matrix: rowsOf(matrix, 'origin dest count'),
      };
    },

    'a year named to the layer': given({ brokenIn: '7b967c3' }, async () => {
      const joined = 'origin,dest,trips_2021,trips_2022\nA,B,10,200\nB,A,30,0';
      const valueField = 'trips_2022';
      const layer = await layerOf(YEARS, {}, { valueField });
      return {
        places: places(layer),
        rows: rowsOf(layer, 'origin dest trips_2021 trips_2022'),
        switched: places(layer.setOptions({ valueField: 'trips_2021' })),
        missing: layer.getDataProblems().map(({ field }) => field),
        joined: places(await layerOf(joined, { locations: PLACES }, { valueField })),
      };
    }),

    'years left to the reader': async () => ({ total: total(await layerOf(YEARS)) }),

    'a year named to the reader': async () => ({
      totals: await totalsIn(YEARS, { valueField: 'trips_2022' }),
    }),

    'doubtful cells': async () => {
      const row = (id, trips) => `${id},B,1,2,3,4,${trips}`;
      const table = (...rows) => [`origin,dest,${HEAD},trips`, ...rows].join('\n');
      const outcome = (text) => totalsIn(text).catch(() => 'refused');
      const city = [0, 1, 2, 3, 4, 5].map((i) => `A${i},B,40.7${i},-74.0${i},40.8,-73.9,1`);
      return {
        eitherSeparator: await outcome(table(row('A', '"1,234"'))),
        quotedId: await outcome(table(row('"""A"""', 1))),
        nullIsland: (await read(table(...city, 'Z,B,0,0,40.8,-73.9,1'))).problems.map(({ line }) => line),
      };
    },

    'the columns of a matrix': async () => ({
      columns: (await read('from,A,B\nA,0,7\nB,2,', { locations: PLACES })).columns,
    }),
  },

  '7b967c3': {
    'later formats': async () =>
      each(
        {
          gzip: await gzip(`${HEAD},trips\n1,2,3,4,5`),
          script: `var flows = ${json([ROW])};`,
          objectPerLine: `${json(ROW)}\n${json(ROW)}`,
          nested: json({ result: { records: [ROW] } }),
          nodesAndLinks: json({
            nodes: [
              { id: 'A', lat: 1, lon: 2 },
              { id: 'B', lat: 3, lon: 4 },
            ],
            links: [{ source: 'A', target: 'B', value: 5 }],
          }),
          wkt: 'wkt,trips\n"LINESTRING(2 1, 4 3)",5',
          positions: 'origin,destination,trips\n"40.7, -74.0","34.1, -118.2",5',
          workbook: await fixture('flows.xlsx'),
          parquet: await fixture('flows.parquet'),
          archive: await fixture('flows.zip'),
        },
        (source) => placesIn(source),
      ),

    'other languages': () =>
      each(
        ['origine,destination,nombre', 'von,nach,Anzahl', 'origen,destino,viajes', '出发地,目的地,数量'],
        (header) => totalsIn(`${header}\nB,A,7`, { locations: PLACES }),
      ),

    'countries and states': () =>
      each(
        {
          alpha3: ['origin,dest,count\nFRA,DEU,7'],
          names: ['origin_country,destination_country,count\nFrance,Deutschland,7\nWorld,France,9'],
          states: ['origin,dest,count\nCA,CO,7', { places: 'usStates' }],
          trade: ['Reporter,Partner,Flow,Value\nFrance,Germany,Export,7\nFrance,Spain,Import,2'],
        },
        async (file) => {
          const describe = ({ latlng, incoming, outgoing }) =>
            `near ${Math.round(latlng.lat / 15) * 15}, ${Math.round(latlng.lng / 15) * 15}: ${incoming} in, ${outgoing} out`;
          return (await layerOf(...file)).getLocations().map(describe).sort();
        },
      ),

    'what is missing': async () => ({
      ids: (await failure('origin,dest,count\nQ1,Q2,7')).missing,
      places: (await failure(PLACES)).missing,
      noBuiltIn: (await failure('origin,dest,count\nFRA,DEU,7', { places: false })).missing,
    }),

    readOptions: async () => {
      const text = 'origin,dest,count,tonnes\nA,B,7,2';
      const { readOptions, locationColumns } = await read(text, { locations: PLACES });
      return {
        chosen: pick(readOptions, 'originAndDestinationFieldIds valueField timeField locationFields'),
        locationColumns,
        changed: await totalsIn(text, { ...readOptions, locations: PLACES, valueField: 'tonnes' }),
      };
    },

    'one year in place of the readOptions’ value': async () => {
      const { readOptions } = await read(YEARS);
      return each({ year: 'trips_2022', none: null }, (valueField) =>
        totalsIn(YEARS, { ...readOptions, valueField, timeField: null }),
      );
    },

    'sheets and areas': async () => {
      const tables = json({ rail: [ROW], road: [{ ...ROW, trips: 9 }] });
      const square = (id, x) => ({
        type: 'Feature',
        properties: { id },
        geometry: {
          type: 'Polygon',
          coordinates: [
            [
              [x, 0],
              [x + 2, 0],
              [x + 2, 2],
              [x, 2],
              [x, 0],
            ],
          ],
        },
      });
      const locations = json({ type: 'FeatureCollection', features: [square('A', 10), square('B', 20)] });
      const flows = 'origin,dest,count\na,b,7';
      return {
        sheets: (await read(tables, { sheet: 'road' })).sheets,
        chosen: total(await layerOf(tables, { sheet: 'road' })),
        areas: (await read(flows, { locations })).areas.features.length,
        placed: await placesIn(flows, { locations }),
      };
    },

    'what files say of themselves': async () => {
      const firstTime = async (name) => (await read(await fixture(name))).data.columns.date[0];
      const point = (id, lon, x) => ({
        type: 'Feature',
        properties: { id, lat: 0, lon },
        geometry: { type: 'Point', coordinates: [x, 0] },
      });
      const locations = json({
        type: 'FeatureCollection',
        crs: { type: 'name', properties: { name: 'EPSG:3857' } },
        features: [point('A', 10, 1113195), point('B', 20, 2226390)],
      });
      const turkish = bytesOf(`origin,dest,${HEAD}\n\xddzmir,Mu\xf0la,1,2,3,4`);
      return {
        hiddenSheet: total(await layerOf(await fixture('hidden-sheet.xlsx'))),
        hour: await firstTime('hidden-sheet.xlsx'),
        deletedRecord: total(await layerOf(await fixture('deleted-record.zip'))),
        zone: await firstTime('zoned.parquet'),
        crs: await placesIn('origin,dest,count\nA,B,7', { locations }),
        turkish: await placesIn(turkish),
      };
    },

    'rows that are no flows': () =>
      each(
        {
          totals: 'origin,dest,sex,count\nA,B,Total,7\nA,B,Male,3\nA,B,Female,4',
          withheld: 'origin,dest,count\nA,B,7\nB,A,-1',
          units: 'origin,dest,unit,value\nA,B,tonnes,7\nA,B,USD,900',
          mirrors: 'reporter,partner,flow,value\nA,B,Export,7\nB,A,Import,8',
        },
        (text) => totalsIn(text, { locations: PLACES }),
      ),

    'misread columns': async () => {
      const options = { locations: PLACES };
      const timesIn = async (text) => (await layerOf(text, options)).getTimeExtent();
      const rows = (count) => [{ origin: 'A', dest: 'B', count }];
      return {
        bothWays: await totalsIn('a,b,flow_ab,flow_ba\nA,B,7,2', options),
        duration: await timesIn('origin,dest,time\nA,B,12.5\nB,A,47.1'),
        month: await timesIn('origin,dest,year,month\nA,B,2024,Jan\nA,B,2024,Feb'),
        thousands: await totalsIn('origin,dest,count\nA,B,1.200\nB,A,950', options),
        openDates: await timesIn('origin,dest,date\nA,B,01/02/2024'),
        sheets: await totalsIn(json({ 2020: rows(7), 2021: rows(2) }), options),
      };
    },

    'misread places': () =>
      each(
        {
          formerStates: 'origin,dest\nFrance,Spain\nSpain,Italy\nUSSR,France',
          marked: 'origin,dest\nFRA,DEU\nDEU,ITA\n*VA,FRA',
        },
        async (text) => (await layerOf(text)).getLocations().length,
      ),

    'a file of only the unknown places': async () => {
      const flows = 'origin,dest\nFrance,Spain\nSpain,Italy\nItaly,Poland\nAtlantis,Lemuria';
      const locations = 'name,lat,lon\nAtlantis,35,-30\nLemuria,-10,75';
      return { places: (await layerOf(flows, { locations })).getLocations().length };
    },

    'positions that are not degrees': async () => {
      const metres = 'from_x,from_y,to_x,to_y\n1113195,0,2226390,0';
      const bounds = async (options) =>
        (await layerOf(metres, options)).getBounds().toBBoxString().split(',').map(Math.round);
      return {
        spatialReference: await bounds({ spatialReference: { wkid: 3857 } }),
        coordsToLatLng: await bounds({ coordsToLatLng: ([x, y]) => L.latLng(y / 1e5, x / 1e5) }),
      };
    },

    'spellings of dates': () =>
      each(['2024-12-31', '31/12/2024', '15 Jan 2024', '2024-Q2', '20241231', '45657'], async (date) => {
        const layer = await layerOf(`${HEAD},trips,date\n1,2,3,4,5,${date}`);
        return new Date(layer.getTimeExtent()[0]).toISOString();
      }),

    'a column for each year': async () => {
      const { data, layerOptions, columns } = await read(YEARS);
      const layer = make(layerOptions, data);
      return {
        ...pick(layerOptions, 'valueField timeField'),
        columns: columns.join(),
        rows: rowsOf(layer, 'origin dest year trips'),
        byYear: [2021, 2022].map((year) => total(layer.setTimeRange(year, year))),
      };
    },
  },
};
