// How good a set of routes is. A route is a list of {x, y}, as sampleFlow gives it.

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

/** The length of all routes, as a share of that of straight lines. */
export function lengthRatio(routes) {
  const lengthOf = (route) => total(route.slice(1).map((point, i) => distance(point, route[i])));
  return total(routes.map(lengthOf)) / total(routes.map((route) => distance(route[0], route.at(-1))));
}

function crossingOf(a, b, c, d) {
  const [ux, uy, vx, vy] = [b.x - a.x, b.y - a.y, d.x - c.x, d.y - c.y];
  const cross = ux * vy - uy * vx;
  const t = ((c.x - a.x) * vy - (c.y - a.y) * vx) / cross;
  const s = ((c.x - a.x) * uy - (c.y - a.y) * ux) / cross;
  if (!(t >= 0 && t < 1 && s >= 0 && s < 1)) return;
  const degrees = (Math.asin(Math.min(1, Math.abs(cross) / distance(a, b) / distance(c, d))) * 180) / Math.PI;
  return { x: a.x + t * ux, y: a.y + t * uy, degrees };
}

/** Where routes cross, and at what angle. Within `hub` pixels of an end that both have, they only meet. */
export function crossings(routes, hub = 5) {
  const CELL = 24;
  const cellOf = (value) => Math.floor(value / CELL);
  const cells = new Map();
  const found = [];
  for (const route of routes) {
    for (let i = 1; i < route.length; i++) {
      const [a, b] = [route[i - 1], route[i]];
      for (let x = cellOf(Math.min(a.x, b.x)); x <= cellOf(Math.max(a.x, b.x)); x++) {
        for (let y = cellOf(Math.min(a.y, b.y)); y <= cellOf(Math.max(a.y, b.y)); y++) {
          const others = cells.get(`${x} ${y}`) ?? [];
          for (const [other, c, d] of others) {
            const at = other !== route && crossingOf(a, b, c, d);
            const isAtEnd = (own) => distance(at, own[0]) < hub || distance(at, own.at(-1)) < hub;
            if (at && cellOf(at.x) === x && cellOf(at.y) === y && !(isAtEnd(route) && isAtEnd(other)))
              found.push(at);
          }
          others.push([route, a, b]);
          cells.set(`${x} ${y}`, others);
        }
      }
    }
  }
  return found;
}

export function distanceToRoute(point, route) {
  let least = Infinity;
  for (let i = 1; i < route.length; i++) {
    const [a, b] = [route[i - 1], route[i]];
    const along = ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / distance(a, b) ** 2 || 0;
    const t = Math.min(1, Math.max(0, along));
    least = Math.min(least, distance(point, { x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) }));
  }
  return least;
}

/**
 * The routes that pass over a place, given as {x, y, radius}. A place does not count if its circle touches that
 * of one of the route's own ends, since the two are then one spot on the map.
 */
export function routesOverPlaces(routes, places) {
  return routes.filter((route) => {
    const own = places.filter((place) => [route[0], route.at(-1)].some((end) => distance(end, place) < 1));
    const isApart = (place) => own.every((end) => distance(end, place) > end.radius + place.radius);
    return places.some((place) => isApart(place) && distanceToRoute(place, route) < place.radius);
  });
}
