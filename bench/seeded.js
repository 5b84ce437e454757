// Data that is the same in every run.

export function seededRandom(seed) {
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

/** Corridors as [flows, from, to], each end a [lon, lat]. */
export const LANES = [
  [80_000, [-122, 46], [-74, 42]],
  [16_000, [-119, 36], [-79, 34]],
  [3200, [-112, 26], [-82, 25]],
];
const PLACES_AT_LANE_END = 25;

/** `longFlows` with skewed counts, of which some run in `LANES`, between the places around each end. */
export function flowsWithLanes(count, placeCount) {
  const random = seededRandom(4);
  const { columns } = longFlows(count, placeCount);
  let [row, id] = [0, placeCount];
  for (const [flows, ...ends] of LANES) {
    ['origin', 'destination'].forEach((end, i) => {
      const places = Array.from({ length: PLACES_AT_LANE_END }, () => ({
        id: id++,
        lon: ends[i][0] + 0.8 * (random() - random()),
        lat: ends[i][1] + 0.6 * (random() - random()),
      }));
      for (let flow = row; flow < row + flows; flow++) {
        const place = places[Math.floor(random() * places.length)];
        for (const key of ['id', 'lon', 'lat']) columns[`${end}_${key}`][flow] = place[key];
      }
    });
    row += flows;
  }
  // A Pareto distribution, as counts of trips have: most are 1 or 2, and a few are in the thousands.
  columns.count = Float64Array.from({ length: count }, () => Math.floor((1 - random()) ** -0.6));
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
