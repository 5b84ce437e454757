/** What a column holds, as far as its name tells. */
export type Role = 'id' | 'name' | 'lat' | 'lon';

const SIDES = [
  'origin|origins|orig|org|o|from|source|src|start|pickup|pu|departure|dep|begin|home',
  'destination|destinations|dest|dst|d|to|target|tgt|end|dropoff|do|arrival|arr|stop|work',
];
const PLACES =
  'station|airport|city|country|state|county|region|zone|place|location|loc|node|port|area|point|site|geo';
const ROLES: Record<Role, string> = {
  lat: 'latitude|lat|y|northing',
  lon: 'longitude|long|lon|lng|x|easting',
  id: 'id|code|iata|icao|fips|geoid|key|iso|zip|number',
  name: 'name|label|title',
};
const VALUES = [
  ...['count', 'value', 'flow', 'flows', 'volume', 'weight', 'magnitude', 'trips', 'passengers', 'migrants'],
  ...[
    'commuters',
    'people',
    'flights',
    'amount',
    'quantity',
    'total',
    'n',
    'num',
    'number',
    'frequency',
    'size',
  ],
];
const TIMES = ['time', 'datetime', 'timestamp', 'date', 'started', 'year', 'day', 'month', 'hour'];

const whole = (words: string) => new RegExp(`^(${words})$`);
const IS_SIDE = SIDES.map(whole);
const IS_PLACE = whole(PLACES);
const IS_ROLE = Object.entries(ROLES).map(([role, words]) => [role as Role, whole(words)] as const);
const ANY_SIDE = SIDES.join('|');
const GLUED = [
  new RegExp(`^(${ANY_SIDE})(${PLACES})?(${Object.values(ROLES).join('|')}|time|date|datetime)$`),
  new RegExp(`^(${Object.values(ROLES).join('|')})(${ANY_SIDE})$`),
];

/** The words of a name, whatever its case and spacing: "Origin Lat", originLat, ORIGIN_LAT and originlat agree. */
function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z])([A-Z])|([A-Z])(?=[A-Z][a-z])|([a-z])(?=\d)/g, '$1$3$4 $2')
    .toLowerCase()
    .replace(/(pick|drop)[^a-z]*(up|off)/, '$1$2')
    .split(/[^\p{L}\d]+/u)
    .flatMap((word) => GLUED.map((glued) => glued.exec(word)?.slice(1)).find(Boolean) ?? word)
    .filter(Boolean);
}

/** How well a name fits a role, lower being better, or undefined. `end` is undefined for a table of places. */
function fit(name: string, role: Role, end?: number): number | undefined {
  let words = wordsOf(name);
  if (end !== undefined) {
    const isNumbered = (word: string, side: number) =>
      word === `${side + 1}` && words.length === 2 && words[0] !== 'column';
    const isSide = (word: string, side: number) => IS_SIDE[side].test(word) || isNumbered(word, side);
    if (!words.some((word) => isSide(word, end)) || words.some((word) => isSide(word, 1 - end))) return;
    words = words.filter((word) => !isSide(word, end));
  }
  const roles = IS_ROLE.filter(([, test]) => words.some((word) => test.test(word))).map(([found]) => found);
  const isProjected = words.some((word) => /^(x|y|easting|northing)$/.test(word));
  if (roles[0] === role) return words.length + (isProjected ? 5 : 0);
  // "origin" alone is an id; "origin city" is a name, which can serve as the id if there is no other.
  if (roles.length || !words.every((word) => IS_PLACE.test(word))) return;
  if (role === 'id' && !words.length) return 1.5;
  if (role === 'name') return words.includes('city') ? 10 : words.length ? 11 : 12;
}

/** The columns that fit a role best. More than one means that the names do not decide. */
export function candidates(names: string[], role: Role, end?: number): string[] {
  const scores = names.map((name) => fit(name, role, end) ?? Infinity);
  const best = Math.min(...scores);
  return best === Infinity ? [] : names.filter((_, i) => scores[i] === best);
}

function ranked(names: string[], vocabulary: string[], isExcluded: (words: string[]) => boolean): string[] {
  const score = (name: string) => {
    const words = wordsOf(name);
    const rank = vocabulary.findIndex((word) => words.includes(word));
    return rank < 0 || isExcluded(words) ? Infinity : rank + (words.length > 1 ? 100 : 0);
  };
  return names.filter((name) => score(name) < Infinity).sort((a, b) => score(a) - score(b));
}

/** Columns that may hold the size of a flow, likeliest first. */
export function valueCandidates(names: string[]): string[] {
  return ranked(
    names,
    VALUES,
    (words) =>
      words.some(
        (word) => /^(id|code|name|type|time|date)$/.test(word) || IS_SIDE.some((side) => side.test(word)),
      ) ||
      // "flight number" is no quantity, but "number of flights" is.
      (words.length > 1 && /^(number|num)$/.test(words.at(-1)!)),
  );
}

export function timeCandidates(names: string[]): string[] {
  return ranked(names, TIMES, (words) =>
    words.some((word) => IS_SIDE[1].test(word) || /^(travel|birth|zone|per|duration|elapsed)$/.test(word)),
  );
}
