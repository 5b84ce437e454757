export const PLACES = { A: [0, 0], B: [10, 10], C: [-10, 15], D: [20, -10], E: [0.5, 0.5] };

/** A row between two of PLACES, such as row('AB', { count: 3 }). */
export function row([from, to], extra) {
  const [[origin_lon, origin_lat], [destination_lon, destination_lat]] = [PLACES[from], PLACES[to]];
  return {
    origin_id: from,
    origin_lon,
    origin_lat,
    destination_id: to,
    destination_lon,
    destination_lat,
    ...extra,
  };
}

export const feature = (properties) => ({
  type: 'Feature',
  geometry: { type: 'Point', coordinates: [77, 77] },
  properties,
});
export const collection = (rows) => ({ type: 'FeatureCollection', features: rows.map(feature) });
export const pairs = (features) => features.map(({ properties: p }) => `${p.origin_id}${p.destination_id}`);
export const sample = () => [
  row('AB', { count: 10 }),
  row('AC', { count: 30 }),
  row('BC', { count: 20 }),
  row('DA', { count: 5 }),
];

export function deepFreeze(value) {
  if (typeof value === 'object' && value) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

/** The settings of every property test: seeded and quick. */
export const SEEDED = { seed: 20261220, numRuns: 60 };
