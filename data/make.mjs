// Remakes the files in this folder from vega-datasets, which it fetches to a temporary folder: node data/make.mjs
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';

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

const flights = read('flights-airport.csv');
const used = new Set(flights.flatMap((flight) => [flight.origin, flight.destination]));
const airports = new Map(
  read('airports.csv')
    .filter(({ iata }) => used.has(iata))
    .map((airport) => [airport.iata, airport]),
);

function end(prefix, code) {
  const { city, name, longitude, latitude } = airports.get(code);
  const isShared = [...airports.values()].some((other) => other.city === city && other.iata !== code);
  return {
    [`${prefix}_id`]: code,
    [`${prefix}_name`]: city === 'NA' ? name : isShared ? `${city} ${code}` : city,
    [`${prefix}_lon`]: +(+longitude).toFixed(4),
    [`${prefix}_lat`]: +(+latitude).toFixed(4),
  };
}

write(
  'us-flights.csv',
  flights.map(({ origin, destination, count }) => ({
    ...end('origin', origin),
    ...end('destination', destination),
    count,
  })),
);
write(
  'bird-migration.csv',
  read('bird-migration.csv').map(({ species, date, lon, lat }) => ({ species, date, lon, lat })),
);
rmSync(cwd, { recursive: true });
