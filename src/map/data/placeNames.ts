import { rememberEach } from '../../util/Memo.js';
import { quote } from '../../util/messages.js';
import { nearMatch } from '../../util/nearMatch.js';
import type { PlaceName, Sums } from '../spec/types.js';

type Places = Sums['places'];

export const positionName = (lat: number, lon: number) => `${lat.toFixed(3)}°, ${lon.toFixed(3)}°`;
export const isNamed = (name: string) => !/^-?[\d.]+°, /.test(name);

/** Later entries win, so an id goes before a name, and the first place of a name before the others. */
const indexOfPlaces = rememberEach(({ id, name }: Places) => {
  const entriesOf = (keys: string[]) => keys.map((key, index) => [key, index] as const);
  return new Map([...entriesOf(name).reverse(), ...entriesOf(id)]);
});

/** The index of the place that has this id, or else this name. */
export const findPlace = (places: Places, name: PlaceName) => indexOfPlaces(places).get(`${name}`);

/** By place, the name of its zone. */
type ZoneNames = readonly (string | undefined)[];

/** A place, or a zone with all its places. */
export interface Subject {
  id: string;
  name: string;
  isZone: boolean;
  places: number[];
}

/** The layer puts "zone:" before an id that a place has too. */
function findZone(zoning: ZoneNames, id: string): Subject | undefined {
  const names = [id, id.replace(/^zone:/, '')];
  const places = [...zoning.keys()].filter((own) => names.includes(zoning[own]!));
  return places.length ? { id, isZone: true, name: zoning[places[0]]!, places } : undefined;
}

/** A zone is what the map shows, so it goes before one of its own places that has the same name. */
export function findSubject(places: Places, zoning: ZoneNames, name: PlaceName): Subject | undefined {
  const [place, zone] = [findPlace(places, name), findZone(zoning, `${name}`)];
  if (place === undefined) return zone;
  if (zone && (zone.places.includes(place) || places.id[place] !== `${name}`)) return zone;
  return { id: places.id[place], isZone: false, name: places.name[place], places: [place] };
}

export function hintFor(name: unknown, known: readonly string[]): string {
  const meant = nearMatch(`${name}`, known);
  return meant ? ` Did you mean ${quote(meant)}?` : '';
}

export function noSuchPlace(member: string, name: PlaceName, places: Places, zoning: ZoneNames): string {
  const known = [...new Set(zoning), ...places.name].filter((own) => own !== undefined);
  return `${member}: no flow of this map has the place ${quote(name)}.${hintFor(name, known)}`;
}
