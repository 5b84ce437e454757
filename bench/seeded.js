// Data that is the same in every run.

function seededRandom(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** Flows as columns, between uniformly random pairs of places that are spread over the view of the USA. */
export function longFlows(count, placeCount) {
  const random = seededRandom(2);
  const places = Array.from({ length: placeCount }, (_, id) => ({
    id,
    lon: -134 + 76 * random(),
    lat: 20 + 33 * random(),
  }));
  const pick = (choices) => Math.floor(random() * choices);
  const origins = Array.from({ length: count }, () => places[pick(placeCount)]);
  const destinations = origins.map(({ id }) => places[(id + 1 + pick(placeCount - 1)) % placeCount]);
  const columns = {};
  for (const key of ['id', 'lon', 'lat']) {
    columns[`origin_${key}`] = Float64Array.from(origins, (place) => place[key]);
    columns[`destination_${key}`] = Float64Array.from(destinations, (place) => place[key]);
  }
  return { columns };
}

/** Rows of a trip log: no ids, and each end at a position of its own, more often near the city's centre. */
export function rawTrips(count, [lat, lon]) {
  const random = seededRandom(3);
  const around = (centre, reach) => centre + reach * (random() - random());
  return Array.from({ length: count }, () => ({
    origin_lon: around(lon, 0.16),
    origin_lat: around(lat, 0.09),
    destination_lon: around(lon, 0.16),
    destination_lat: around(lat, 0.09),
  }));
}
