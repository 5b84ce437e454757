import { memberAt, withMember } from '../flags/merge.js';

/** The members of a spec that may name a file. */
const SOURCES = [['data'], ['locations'], ['base', 'polygons'], ['zones', 'polygons']];

export const filesIn = (spec: unknown) =>
  SOURCES.map((path) => memberAt(spec, path)).filter((source) => typeof source === 'string');

/** A copy in which each file has another name, such as its whole path. */
export function withFilesRenamed(spec: unknown, rename: (name: string) => string): unknown {
  return SOURCES.reduce((own, path) => {
    const source = memberAt(own, path);
    return source && typeof source === 'string' ? withMember(own, path, rename(source)) : own;
  }, spec);
}
