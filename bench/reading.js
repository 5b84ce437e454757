// The measures of readFlows, on files of the shapes that people have.
import { hubAndSpoke } from '../demos/common/hubAndSpoke.js';
import { longestStall } from './timing.js';

let file, options;

const degrees = (value) => +value.toFixed(4);
const csv = (rows) => new Blob([`${Object.keys(rows[0])}\n`, rows.map(Object.values).join('\n'), '\n']);
const placeAt = (row, end) => ({
  id: `P${row[`${end}_id`]}`,
  name: `Station number ${row[`${end}_id`]}`,
  lon: row[`${end}_lon`],
  lat: row[`${end}_lat`],
});

function withNamesAndDates(row, index) {
  const ends = ['origin', 'destination'].flatMap((end) =>
    Object.entries(placeAt(row, end)).map(([key, value]) => [`${end}_${key}`, value]),
  );
  const [, year, month, day, clock] = /(\d+)-(\d+)-(\d+)T([\d:]+)/.exec(
    new Date(1.7e12 + index * 3e4).toJSON(),
  );
  return { ...Object.fromEntries(ends), count: row.count, date: `${day}/${month}/${year} ${clock}` };
}

function withLocationsFile(rows) {
  const places = new Map();
  const idAt = (row, end) => {
    const place = placeAt(row, end);
    places.set(place.id, place);
    return place.id;
  };
  const flows = rows.map((row) => ({
    origin: idAt(row, 'origin'),
    dest: idAt(row, 'destination'),
    count: row.count,
  }));
  return [csv(flows), { locations: csv([...places.values()]) }];
}

const SHAPES = {
  numbers: (rows) => [csv(rows)],
  'names and dates': (rows) => [csv(rows.map(withNamesAndDates))],
  'a locations file': withLocationsFile,
  JSON: (rows) => [new Blob([JSON.stringify(rows)])],
};

/** A file, and the options that it needs. */
export function fileOf(count, shape) {
  const columns = Object.entries(hubAndSpoke(count).columns);
  const rows = Array.from({ length: count }, (_, index) => {
    const row = {};
    for (const [name, values] of columns) row[name] = degrees(values[index]);
    return row;
  });
  return SHAPES[shape](rows);
}

export function makeFile(count, shape) {
  [file, options] = fileOf(count, shape);
  return file.size;
}

export async function readFile() {
  let ms;
  const stall = await longestStall(async () => {
    const start = performance.now();
    window.kept = await L.Flowmap.readFlows(file, options);
    ms = performance.now() - start;
  });
  return { ms, stall };
}
