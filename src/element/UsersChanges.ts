import type { FlowMapSpec } from '../map/spec/types.js';
import { equal } from '../util/equality.js';

type Member = keyof FlowMapSpec;

const DATA: Member[] = ['data', 'locations', 'read'];
const PROJECTION: Member[] = ['projection', 'pacific', 'meridian'];

/** Where the user has gone in a map. That outlasts a new title or theme, but not new data. */
export class UsersChanges {
  #changes = new Map<Member, unknown>();
  #last?: FlowMapSpec;

  record(member: Member, spec: FlowMapSpec): void {
    this.#changes.set(member, spec[member]);
  }

  /** The page's next spec, with those changes that it does not overrule. */
  over(spec: FlowMapSpec): FlowMapSpec {
    const isSame = (member: Member) => equal(spec[member], this.#last?.[member]);
    for (const member of this.#changes.keys()) {
      const grounds = [member, ...DATA, ...(member === 'view' ? PROJECTION : [])];
      if (!grounds.every(isSame)) this.#changes.delete(member);
    }
    this.#last = spec;
    return { ...spec, ...Object.fromEntries(this.#changes) };
  }
}
