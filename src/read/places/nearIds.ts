// Names that are nearly the same.
import leven from 'leven';
import { quote } from '../../util/messages.js';
import { fold } from '../text.js';
import { looseKey } from './keys.js';

const MAX_NEAR = 3;

/** "VFX" is Vila Franca de Xira. */
function isInitials(short: string, name: string): boolean {
  const words = name.split(/[^\p{L}]+/u).filter(Boolean);
  const initialsOf = (some: string[]) => fold(some.map((word) => word[0]).join(''));
  const forms = [
    initialsOf(words),
    initialsOf(words.filter((word) => word.length > 3 || /^\p{Lu}/u.test(word))),
  ];
  return looseKey(short).length > 1 && forms.includes(looseKey(short));
}

/** How many slips part two names; undefined if they are too unlike. One code is no slip for another. */
export function slipsBetween(name: string, id: string): number | undefined {
  if (isInitials(name, id) || isInitials(id, name)) return 1;
  const [a, b] = [looseKey(name), looseKey(id)];
  if (/\d/.test(a) || a.length < 4) return;
  const slips = Math.abs(a.length - b.length) > 2 ? Infinity : leven(a, b);
  if (slips <= (a.length > 5 ? 2 : 1)) return slips;
  if (b.length > 4 && (a.startsWith(b) || b.startsWith(a))) return 3;
}

/** The ids of a file of places that are nearly a name, as matches to offer, those that no flow uses first. */
export function nearIds(name: string, ids: Iterable<string>, used: Set<string>) {
  return [...ids]
    .flatMap((id) => {
      const slips = slipsBetween(name, id);
      return slips === undefined ? [] : { id, cost: slips + (used.has(id) ? 0.5 : 0) };
    })
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MAX_NEAR)
    .map(({ id }) => ({ label: quote(id), alias: id }));
}
