/**
 * Seeded flows as columns, among up to 10,000 places over North America. One place in fifty is a hub.
 * Each flow joins a hub, the larger ones more often, to another place, the nearer ones more often.
 */
export function hubAndSpoke(count, seed = 1) {
  const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const placeCount = Math.min(10_000, Math.ceil(count / 10));
  const hubCount = Math.ceil(placeCount / 50);
  const places = Array.from({ length: placeCount }, (_, id) => ({
    id,
    lon: -124 + 56 * random(),
    lat: 26 + 23 * random(),
  }));
  const pick = () => places[Math.floor(random() * placeCount)];
  const names = ['origin', 'destination'].flatMap((end) => [`${end}_id`, `${end}_lon`, `${end}_lat`]);
  const columns = Object.fromEntries(
    [...names, 'count', 'time'].map((name) => [name, new Float64Array(count)]),
  );
  for (let row = 0; row < count; row++) {
    const hub = places[Math.floor(hubCount * random() ** 1.5)];
    const distance = (place) => Math.hypot(place.lon - hub.lon, place.lat - hub.lat) || Infinity;
    const spoke = [pick(), pick(), pick()].reduce((a, b) => (distance(a) < distance(b) ? a : b));
    const ends = random() < 0.5 ? [hub, spoke] : [spoke, hub];
    ends
      .flatMap(({ id, lon, lat }) => [id, lon, lat])
      .forEach((value, i) => (columns[names[i]][row] = value));
    columns.count[row] = Math.min(1000, Math.floor((1 - random()) ** -0.8));
    columns.time[row] = Math.floor(random() * 1000);
  }
  return { columns };
}
