// What the programs are written with. It runs in the page, and uses only Leaflet and what releases document.
const ZOOM = 4;
const WORLD = 256 * 2 ** ZOOM;
/** The world pixel at every map's top left corner. A map of the usual size has 0°, 0° in its middle. */
const CORNER = [WORLD / 2 - 300, WORLD / 2 - 200];
const PLACES = { A: [0, 0], B: [10, 10], C: [-10, 12], D: [20, -10] };

export const LINEAR = { animationEasingFamily: 'Linear', animationEasingType: 'None' };
export const NO_MARKERS = { filter: () => false };
export const simple = (symbol) => ({ type: 'simple', symbol });
export const frame = () => new Promise(requestAnimationFrame);
export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** What the console was warned of during the present program. */
export const warnings = [];
const maps = [];

export function cleanUp() {
  for (const map of maps.splice(0)) map.remove();
  document.body.replaceChildren();
  warnings.length = 0;
}

/** The position at a container pixel of any map from `makeMap`. */
export function latLngAt(x, y) {
  const north = Math.PI * (1 - (2 * (CORNER[1] + y)) / WORLD);
  return { lat: (Math.atan(Math.sinh(north)) * 180) / Math.PI, lng: ((CORNER[0] + x) / WORLD - 0.5) * 360 };
}

export function makeMap(options, [width, height] = [600, 400]) {
  const container = document.body.appendChild(document.createElement('div'));
  container.style.cssText = `float: left; width: ${width}px; height: ${height}px; background: none; outline: 0`;
  const map = new L.Map(container, { zoomControl: false, attributionControl: false, ...options });
  maps.push(map);
  return map.setView(latLngAt(width / 2, height / 2), ZOOM);
}

export async function rendered(layer) {
  await layer.whenRendered();
  return layer;
}

export const show = (data, options, map = makeMap()) =>
  rendered(L.canvasFlowmapLayer(data, options).addTo(map));

/** A row between two of the places A to D. */
export function row([from, to], extra) {
  const [origin_lon, origin_lat] = PLACES[from];
  const [destination_lon, destination_lat] = PLACES[to];
  const origin = { origin_id: from, origin_lon, origin_lat };
  return { ...origin, destination_id: to, destination_lon, destination_lat, ...extra };
}

/** A row between two container pixels, which are also the ids of its ends. */
export function line(x0, y0, x1, y1, extra) {
  const [from, to] = [latLngAt(x0, y0), latLngAt(x1, y1)];
  const origin = { origin_id: `${x0} ${y0}`, origin_lon: from.lng, origin_lat: from.lat };
  const destination = { destination_id: `${x1} ${y1}`, destination_lon: to.lng, destination_lat: to.lat };
  return { ...origin, ...destination, ...extra };
}

export const sample = () => [
  row('AB', { count: 10, day: 0 }),
  row('AC', { count: 30, day: 1 }),
  row('BC', { count: 20, day: 2 }),
  row('DA', { count: 5, day: 3 }),
];

/** Two flows from 100, 100: one to the right, and one down to 500, 350. */
export const fork = () => [
  line(100, 100, 500, 100, { name: 'top', count: 1500, day: 1000.5 }),
  line(100, 100, 500, 350, { name: 'low', count: 2, day: 1010.5 }),
];

export const make = (options, data = sample()) => L.canvasFlowmapLayer(data, options);
export const pairOf = ({ properties }) => `${properties.origin_id}${properties.destination_id}`;
export const pairs = (features) => features.map(pairOf).sort().join(' ');
export const selected = (layer) => pairs(layer.getSelectedFeatures());
export const highlighted = (layer) => pairs(layer.getHighlightedFeatures());
export const placeOf = (layer, id) => layer.getLocations().find((place) => place.id === id);
export const markerOf = (layer, id) => layer.getLayers().find(({ feature }) => feature.location.id === id);
export const total = (layer) => layer.getLocations().reduce((sum, { outgoing }) => sum + outgoing, 0);
export const pick = (object, names) => Object.fromEntries(names.split(' ').map((key) => [key, object[key]]));
export const textOf = (control) =>
  control
    .getContainer()
    .innerText.trim()
    .split(/\s*\n\s*/);

export function places(layer) {
  const describe = ({ id, name, latlng, incoming, outgoing, internal }) =>
    `${id} "${name}" at ${+latlng.lat.toFixed(4)}, ${+latlng.lng.toFixed(4)}: ${incoming} in, ${outgoing} out, ${internal} within`;
  return layer.getLocations().map(describe).sort();
}

/** Collects the events of these types, each as `describe` has it. */
export function listen(target, types, describe = ({ type }) => type) {
  const log = [];
  target.on(types, (event) => log.push(describe(event)));
  return log;
}

/** Says whether a call fails, and which of the words its message has. The rest of a message may change. */
export async function refusal(call, ...words) {
  try {
    await call();
    return 'accepted';
  } catch (error) {
    return ['refused', ...words.filter((word) => error.message.includes(word))].join(', ');
  }
}

/** An object of the results for each of `cases`, which are made one after the other. */
export async function each(cases, run) {
  const entries = Array.isArray(cases) ? cases.map((value) => [value, value]) : Object.entries(cases);
  const results = {};
  for (const [name, value] of entries) results[name] = await run(value, name);
  return results;
}

/** Real input, from the browser's driver. The layer may handle it in the next frame. */
async function drive(...command) {
  await window.drive(...command);
  await frame();
  await frame();
}
export const point = (x, y) => drive('mouse', 'move', x, y);
export const press = (key) => drive('keyboard', 'press', key);
export const hold = () => drive('mouse', 'down');
export const release = () => drive('mouse', 'up');

export async function click(x, y) {
  await point(x, y);
  await drive('mouse', 'click', x, y);
}

export async function drag(from, to) {
  await point(...from);
  await hold();
  await point(...to);
  await release();
}

/** A program for another `leaflet` or the core `script`, or one that a release could not run (`brokenIn`). */
export const given = (conditions, program) => Object.assign(program, conditions);
