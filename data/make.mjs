// Remakes the files in this folder from vega-datasets, which it fetches to a temporary folder: node data/make.mjs
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decompress } from 'fzstd';
import { asyncBufferFromFile, parquetReadObjects } from 'hyparquet';
import Papa from 'papaparse';

/** The states of the Census Bureau's nine divisions. Puerto Rico and the Virgin Islands are in none. */
const DIVISIONS = {
  'New England': 'CT MA ME NH RI VT',
  'Middle Atlantic': 'NJ NY PA',
  'East North Central': 'IL IN MI OH WI',
  'West North Central': 'IA KS MN MO ND NE SD',
  'South Atlantic': 'DC DE FL GA MD NC SC VA WV',
  'East South Central': 'AL KY MS TN',
  'West South Central': 'AR LA OK TX',
  Mountain: 'AZ CO ID MT NM NV UT WY',
  Pacific: 'AK CA HI OR WA',
};

const cwd = mkdtempSync(join(tmpdir(), 'vega-datasets-'));
const tarball = execFileSync('npm', ['pack', '--silent', 'vega-datasets@3.3.1'], {
  cwd,
  encoding: 'utf8',
}).trim();
execFileSync('tar', ['xzf', tarball], { cwd });
const read = (name) =>
  Papa.parse(readFileSync(join(cwd, 'package/data', name), 'utf8'), { header: true, skipEmptyLines: true })
    .data;
const write = (name, rows) =>
  writeFileSync(new URL(name, import.meta.url), `${Papa.unparse(rows, { newline: '\n' })}\n`);

/** The airports that these flights use, by code. Those that share a city have their code in their name. */
function airportsOf(flights) {
  const used = new Set(flights.flatMap((flight) => [flight.origin, flight.destination]));
  const airports = read('airports.csv').filter(({ iata }) => used.has(iata));
  const entries = airports.map(({ iata, city, name, state, longitude, latitude }) => {
    const isShared = airports.some((other) => other.city === city && other.iata !== iata);
    const inCity = isShared ? `${city} ${iata}` : city;
    const position = { lon: +(+longitude).toFixed(4), lat: +(+latitude).toFixed(4) };
    return [iata, { id: iata, name: city === 'NA' ? name : inCity, ...position, state }];
  });
  return new Map(entries);
}

function writeRoutesOf2008() {
  const routes = read('flights-airport.csv');
  const airports = airportsOf(routes);
  const end = (prefix, code) =>
    Object.fromEntries(
      ['id', 'name', 'lon', 'lat'].map((key) => [`${prefix}_${key}`, airports.get(code)[key]]),
    );
  write(
    'us-flights.csv',
    routes.map(({ origin, destination, count }) => ({
      ...end('origin', origin),
      ...end('destination', destination),
      count,
    })),
  );
}

function withZones(airport) {
  // The source gives no state for Marquette, Michigan.
  const state = airport.id === 'MQT' ? 'MI' : airport.state;
  const division = Object.keys(DIVISIONS).find((name) => DIVISIONS[name].split(' ').includes(state));
  return { ...airport, state, division };
}

async function writeMonthsOf2001() {
  const flights = await parquetReadObjects({
    file: await asyncBufferFromFile(join(cwd, 'package/data/flights-3m.parquet')),
    columns: ['date', 'origin', 'destination'],
    compressors: { ZSTD: (bytes) => decompress(bytes) },
  });
  const sums = new Map();
  for (const { date, origin, destination } of flights) {
    const month = date.toISOString().slice(0, 7);
    // The file ends with a few flights at the midnight that begins July.
    if (month > '2001-06') continue;
    const key = `${origin} ${destination} ${month}`;
    if (!sums.has(key)) sums.set(key, { origin, destination, month, count: 0 });
    sums.get(key).count++;
  }
  const rows = [...sums.keys()].sort().map((key) => sums.get(key));
  write('us-flights-2001.csv', rows);
  write('us-airports-2001.csv', [...airportsOf(rows).values()].map(withZones));
}

writeRoutesOf2008();
await writeMonthsOf2001();
write(
  'bird-migration.csv',
  read('bird-migration.csv').map(({ species, date, lon, lat }) => ({ species, date, lon, lat })),
);
rmSync(cwd, { recursive: true });
