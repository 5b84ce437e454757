// The one thing that the viewer edits, and the actions on it. An action gives another document, and changes none.
import { memberAt } from '../../map/flags/merge.js';
import type { FlowMapSpec } from '../../map/spec/types.js';

export interface Doc {
  spec: FlowMapSpec;
  /** What the names in the spec stand for. */
  files: Readonly<Record<string, File>>;
  /** Of the file that it was opened from. */
  name: string;
}

export type Action = (doc: Doc) => Doc;
/** A member of the spec, as "look.curve", or as a list where a column's name may have a dot. */
export type Path = string | string[];

export const PASTED = 'Pasted cells';

const keysOf = (path: Path) => (typeof path === 'string' ? path.split('.') : path);

export const valueAt = (root: unknown, path: Path): unknown => memberAt(root, keysOf(path));

/** An object that is left empty goes too, so setting a member and unsetting it gives the spec as it was. */
function withValue(parent: unknown, [key, ...rest]: string[], value: unknown): unknown {
  const own = rest.length ? withValue(memberAt(parent, [key]), rest, value) : value;
  const kept = Object.entries({ ...(parent as object), [key]: own }).filter(([, part]) => part !== undefined);
  return kept.length ? Object.fromEntries(kept) : undefined;
}

/** Undefined leaves the member to its default. */
export function set(path: Path, value: unknown): Action {
  return (doc) => ({ ...doc, spec: withValue(doc.spec, keysOf(path), value) as FlowMapSpec });
}

export const unset = (...paths: Path[]) => all(...paths.map((path) => set(path, undefined)));

export function all(...actions: Action[]): Action {
  return (doc) => actions.reduce((last, action) => action(last), doc);
}

/** Changes a list as it is by then, and not as it was when the user clicked. */
export function editList<Item>(path: Path, change: (items: Item[]) => Item[]): Action {
  return (doc) => {
    const items = change((valueAt(doc.spec, path) as Item[] | undefined) ?? []);
    return set(path, items.length ? items : undefined)(doc);
  };
}

export function fileAt({ spec, files }: Doc, path: Path): File | undefined {
  const name = valueAt(spec, path);
  return typeof name === 'string' ? (memberAt(files, [name]) as File | undefined) : undefined;
}

/** Names a file in a member. Another file of the same name stays what it is. */
function setFile(path: Path, file: File): Action {
  return (doc) => {
    let name = file.name;
    for (let copy = 2; (memberAt(doc.files, [name]) ?? file) !== file; copy++)
      name = `${file.name} (${copy})`;
    return set(path, name)({ ...doc, files: { ...doc.files, [name]: file } });
  };
}

/** Other rows for the same map. */
export function replaceRows(text: string): Action {
  return (doc) => ({ ...doc, files: { ...doc.files, [doc.name]: new File([text], doc.name) } });
}

export function setPlaces(file: File | undefined): Action {
  const forget = unset('locations', 'read.locationFields', 'read.places');
  return file ? all(forget, setFile('locations', file)) : forget;
}

/** Zones are made in one way at a time. */
export function setPolygons(path: 'base.polygons' | 'zones.polygons', file: File): Action {
  return all(unset(path === 'zones.polygons' ? 'zones' : 'base.land'), setFile(path, file));
}

function titleOf(name: string): string | undefined {
  return name === PASTED ? undefined : name.replace(/(\.[a-z\d]{2,8}){1,2}$/i, '').replace(/_+/g, ' ');
}

/** Of the last document, a new one takes only the user's theme and locale. */
export function newDoc(flows: File, places?: File, last?: Doc): Doc {
  const { name } = flows;
  return all(
    set('title', titleOf(name)),
    set('look.theme', last?.spec.look?.theme),
    set('locale', last?.spec.locale),
    setPlaces(places),
  )({ spec: { data: name }, files: { [name]: flows }, name });
}
