import { isKnownHeader } from '../columns/words.js';
import { gazetteerOf } from '../gazetteers/index.js';
import type { BuiltInPlaces } from '../gazetteers/types.js';
import type { Context } from '../guess/Context.js';
import { countJoinable } from './join.js';

/** Many a header is also the name of some town, so the large tables are not searched unless they are asked for. */
const SEARCHED: BuiltInPlaces[] = ['countries', 'usStates'];

/** How many of some headers are the names of places. */
export async function countKnownPlaces(
  headers: string[],
  { options, places, pacer }: Context,
): Promise<number> {
  if (places.length) return countJoinable(places, headers, pacer);
  // Headers such as "to" and "Lat" are not Tonga and Latvia.
  const names = headers
    .filter((name) => !isKnownHeader(name) || /\s|\p{Lu}\p{Ll}{3}/u.test(name))
    .filter((name) => /\p{L}{2}/u.test(name) && !/^[a-z]{2,3}$/.test(name));
  if (options.places === false || names.length < Math.max(2, headers.length / 2)) return 0;
  let most = 0;
  for (const kind of options.places ? [options.places].flat() : SEARCHED) {
    const gazetteer = await gazetteerOf(kind, pacer);
    most = Math.max(most, names.filter((name) => gazetteer?.homesOf(name).length).length);
  }
  return most;
}
