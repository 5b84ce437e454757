// Actions on zones that the user lists by hand.
import type { PlaceName } from '../../map/spec/types.js';
import { fail, quote } from '../../util/messages.js';
import { set, valueAt, type Action } from './Doc.js';

type Group = [zone: string, places: PlaceName[]];

function editGroups(change: (groups: Group[]) => Group[]): Action {
  return (doc) => {
    const groups = change(Object.entries(valueAt(doc.spec, 'zones.groups') ?? {}));
    const twice = groups.find(([zone], i) => groups.findIndex(([own]) => own === zone) < i);
    if (twice) fail(`there is a zone ${quote(twice[0])} already.`);
    return set('zones', { groups: Object.fromEntries(groups) })(doc);
  };
}

export const addZone = (zone: string) => editGroups((groups) => [...groups, [zone, []]]);

export const removeZone = (zone: string) => editGroups((groups) => groups.filter(([own]) => own !== zone));

export const renameZone = (zone: string, name: string) =>
  editGroups((groups) => groups.map(([own, places]) => [own === zone ? name : own, places]));

/** A place is in one zone at most, so it leaves any other. Without a zone, it is in none. */
export function assign(ids: PlaceName[], zone?: string): Action {
  const moved = [...new Set(ids.map(String))];
  return editGroups((groups) =>
    groups.map(([own, places]) => {
      const others = places.filter((place) => !moved.includes(`${place}`));
      return [own, own === zone ? [...others, ...moved] : others];
    }),
  );
}
