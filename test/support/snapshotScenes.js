// Seeded scenes of different character. test/snapshots holds the picture of each.
import { seededRandom } from '../../bench/seeded.js';
import { stillSvg } from '../../src/picture/stillSvg.ts';
import { highlight, select, setTime } from '../../src/state/changes.ts';
import { indicesWhere } from '../../src/util/arrays.ts';
import { stillOf } from './pictures.js';

const SIZE = [720, 450];
const BACKGROUNDS = { light: '#f7f6f2', dark: '#1b2530' };
/** `reach` is how many degrees the places lie from the centre, at most, to the east and the north. */
const COUNTRY = { centre: [47, 8], zoom: 5, reach: [13, 5.5] };
const CITY = { centre: [52.5, 13.4], zoom: 10, reach: [0.36, 0.16] };
const WORLD = { centre: [20, 0], zoom: 1.45, reach: [165, 45] };

const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const STEMS = ['Ash', 'Brook', 'Clay', 'Elm', 'Fern', 'Glen', 'Holly', 'Mill', 'Oak', 'Stone'];
const ENDINGS = ['ford', 'ton', 'bury', 'field', 'haven', 'wick'];

/** @param crowding From 1, for places that are spread evenly. More draws them towards the centre. */
function placesIn({ centre: [lat, lon], reach }, count, random, crowding = 1) {
  const offset = (most) => {
    const share = random() * 2 - 1;
    return most * Math.sign(share) * Math.abs(share) ** crowding;
  };
  return range(count, (i) => ({
    id: STEMS[i % STEMS.length] + ENDINGS[Math.floor(i / STEMS.length)],
    lon: lon + offset(reach[0]),
    lat: lat + offset(reach[1]),
  }));
}

function rowOf(from, to, count) {
  const origin = { origin_id: from.id, origin_lon: from.lon, origin_lat: from.lat };
  return {
    ...origin,
    destination_id: to.id,
    destination_lon: to.lon,
    destination_lat: to.lat,
    count: Math.ceil(count),
  };
}

/** The largest flows by a law of gravity: the first places are the largest, and near ones trade most. */
function gravity(places, count, random, decay = 1) {
  const rows = places.flatMap((from, i) =>
    places.flatMap((to, j) => {
      const distance = Math.hypot(from.lon - to.lon, from.lat - to.lat);
      return i === j ? [] : rowOf(from, to, (1e5 * (0.2 + random())) / (i + 2) / (j + 2) / distance ** decay);
    }),
  );
  return rows.sort((a, b) => b.count - a.count).slice(0, count);
}

function spokes(count, random) {
  const hub = { id: 'Hub', lat: COUNTRY.centre[0] - 1, lon: COUNTRY.centre[1] - 5 };
  return placesIn(COUNTRY, count, random).map((place) => rowOf(hub, place, 20 + 900 * random() ** 3));
}

const network = (places, flows, random) => gravity(placesIn(COUNTRY, places, random), flows, random, 0.5);
const flowsFrom = ({ table }, id) => indicesWhere(table.count, (flow) => table.get(flow, 'origin_id') === id);

/** The value without the separators of the machine's language. */
const plainValue = ({ properties }) => properties.count;

const SCENES = {
  handful: {
    rows: (random) => network(5, 6, random),
    options: { locationLabels: true, flowLabels: plainValue },
  },
  hub: { rows: (random) => spokes(24, random), options: { curve: 'auto', locationLabels: true } },
  'heavy-tail': {
    rows: (random) =>
      network(24, 50, random).map((row, i) => ({ ...row, count: Math.ceil(1e6 / (i + 1) ** 1.6) })),
    options: { theme: 'dark' },
  },
  city: {
    camera: CITY,
    rows: (random) => gravity(placesIn(CITY, 30, random, 2), 30, random),
    options: { curve: 'auto', locationLabels: { max: 12 } },
  },
  world: {
    camera: WORLD,
    rows: (random) => gravity(placesIn(WORLD, 30, random), 400, random, 0.3),
    options: { theme: 'dark', curve: 'arc', maxFlows: 30, locationLabels: { max: 8 } },
  },
  'time-window': {
    rows: (random) =>
      network(12, 22, random).flatMap((row) =>
        range(12, (month) => ({ ...row, month, count: Math.ceil(row.count * (0.5 + random())) })),
      ),
    options: { timeField: 'month', mergeDuplicates: true, curve: 'auto' },
    change: (state) => setTime(state, { window: { from: 3, to: 3 } }),
  },
  categories: {
    rows: (random) =>
      gravity(placesIn(COUNTRY, 14, random), 24, random, -0.5).map((row, i) => ({
        ...row,
        mode: ['rail', 'road', 'air'][i % 3],
      })),
    options: { colorField: 'mode', curve: 'auto' },
  },
  'both-signs': {
    rows: (random) => spokes(18, random).map((row, i) => ({ ...row, count: i % 3 ? row.count : -row.count })),
    options: { theme: 'dark' },
  },
  'net-balance': {
    rows: (random) => network(20, 380, random),
    options: { twoWayFlows: 'net', maxFlows: 25, curve: 'auto', locationBalance: true, locationLabels: true },
  },
  tree: { rows: (random) => spokes(20, random), options: { curve: 'tree', locationLabels: { max: 6 } } },
  bundled: { rows: (random) => network(20, 40, random), options: { curve: 'bundled', theme: 'dark' } },
  selection: {
    rows: (random) => spokes(16, random),
    options: {},
    change: (state) => select(state, [0, 3, 6, 9, 12], 'SELECTION_ADD'),
  },
  highlight: {
    rows: (random) => network(12, 26, random),
    options: { theme: 'dark' },
    change: (state) => highlight(state, flowsFrom(state, 'Clayford'), 'SELECTION_NEW'),
  },
  classic: { rows: (random) => spokes(16, random), options: { valueField: undefined } },
};

export const SCENE_NAMES = Object.keys(SCENES);
export const snapshotPath = (name) => `test/snapshots/${name}.svg`;

export function drawScene(name) {
  const { rows, options, change, camera = COUNTRY } = SCENES[name];
  const seed = [...name].reduce((sum, letter) => sum * 31 + letter.charCodeAt(0), 0) % 2 ** 31;
  const still = stillOf(
    rows(seededRandom(seed)),
    { valueField: 'count', ...options },
    { ...camera, size: SIZE, change },
  );
  // An id ends in a hash and a count of the drawings so far, which would depend on the tests before.
  return stillSvg(still, BACKGROUNDS[options.theme ?? 'light']).replace(/(flowmap-\d+)-\w+-\d+/g, '$1');
}
