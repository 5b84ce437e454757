// The parts of the reader that are too large for the full script.
import { load } from './extras/load.js';
import type { Extra, ExtraName } from './extras/types.js';

/** Undefined on a page that has the full script, but not dist/leaflet-flowmap.places.js. */
export function loadExtra<Name extends ExtraName>(name: Name): Promise<Extra<Name> | undefined> {
  return load(name) as Promise<Extra<Name> | undefined>;
}

/** A sentence for an error or a note. `what` is a plural, such as "Cities". */
export function needsPlacesScript(what: string): string {
  return `${what} need the script dist/leaflet-flowmap.places.js, loaded after leaflet-flowmap.full.js.`;
}
