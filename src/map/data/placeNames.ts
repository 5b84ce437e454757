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

export function hintFor(name: unknown, known: readonly string[]): string {
  const meant = nearMatch(`${name}`, known);
  return meant ? ` Did you mean ${quote(meant)}?` : '';
}

export function noSuchPlace(member: string, name: PlaceName, places: Places): string {
  return `${member}: no flow of this map has the place ${quote(name)}.${hintFor(name, places.name)}`;
}
