import { indicesWhere } from '../util/arrays.js';
import { COUNT_FIELD, ENDS, isComparedField, type Ends } from './fields.js';
import {
  differenceOf,
  Flows,
  type Compared,
  type PlaceNames,
  type Present,
  type TableFacts,
} from './Flows.js';
import { kindsOfGroups, type Grouping } from './grouping.js';
import type { Properties } from './types.js';

/** Groups of flows, and the sites that each runs between. */
export interface Groups extends Grouping {
  ends: Ends<Int32Array>;
  /** Absent if the ends are called as the members' are. */
  names?: PlaceNames;
}

/** By group: 1 if any of its present members has a value. */
function knownGroups({ count, groupOf }: Omit<Grouping, 'firsts'>, { flows, alpha }: Present): Uint8Array {
  const isKnown = new Uint8Array(count);
  groupOf.forEach((group, member) => {
    if (alpha?.[member] !== 0 && flows.hasValue(member)) isKnown[group] = 1;
  });
  return isKnown;
}

/**
 * Both values of each group's present members. One whose change is unknown is left out of both, unless
 * all are so: then the group's change is unknown too.
 * @param signOf -1 for a member that is taken off its sum.
 */
export function sumCompared(
  { count, groupOf }: Grouping,
  { flows, alpha }: Present,
  signOf: (member: number) => number = () => 1,
): Compared {
  const isKnown = knownGroups({ count, groupOf }, { flows, alpha });
  const sum = (values: Float64Array) => {
    const sums = new Float64Array(count);
    groupOf.forEach((group, member) => {
      if (alpha?.[member] !== 0 && (flows.hasValue(member) || !isKnown[group]))
        sums[group] += signOf(member) * values[member];
    });
    return sums;
  };
  return { before: sum(flows.compared!.before), after: sum(flows.compared!.after) };
}

/** The present flows, summed by group, as between clusters. Other fields come from each sum's largest member. */
export class SummedFlows extends Flows {
  readonly table: TableFacts;
  readonly count: number;
  readonly ends: Ends<Int32Array>;
  readonly values: Float64Array;
  readonly tracks?: Int32Array;
  readonly kinds?: Int32Array;
  readonly numbering: object;
  /** Each sum's opacity: that of its most visible member. */
  readonly alpha: Float32Array;
  declare compared?: Compared;
  #names: PlaceNames;
  #members: Present;
  #groupOf: Int32Array;
  #largest: Int32Array;
  #sizes: Int32Array;
  #isKnown?: Uint8Array;

  constructor(groups: Groups, members: Present) {
    super();
    const { count, groupOf } = groups;
    const { flows, alpha } = members;
    this.table = flows.table;
    this.count = count;
    this.ends = groups.ends;
    this.kinds = kindsOfGroups(flows, groups);
    this.values = new Float64Array(count);
    this.alpha = new Float32Array(count);
    this.numbering = groupOf;
    this.#names = groups.names ?? flows.names;
    this.#members = members;
    this.#groupOf = groupOf;
    const largest = (this.#largest = groups.firsts.slice());
    const sizes = (this.#sizes = new Int32Array(count));
    for (let flow = 0; flow < flows.count; flow++) {
      const group = groupOf[flow];
      const opacity = alpha ? alpha[flow] : 1;
      if (!opacity) continue;
      if (!sizes[group]++ || Math.abs(flows.values[flow]) > Math.abs(flows.values[largest[group]]))
        largest[group] = flow;
      this.values[group] += flows.values[flow] || 0;
      this.alpha[group] = Math.max(this.alpha[group], opacity);
    }
    if (flows.compared) this.compare(sumCompared(groups, members));
  }

  protected compare(compared: Compared): void {
    this.compared = compared;
    this.values.set(compared.after.map((after, flow) => differenceOf(after, compared.before[flow])));
  }

  override get names(): PlaceNames {
    return this.#names;
  }

  override hasValue(flow: number): boolean {
    this.#isKnown ??= knownGroups({ count: this.count, groupOf: this.#groupOf }, this.#members);
    return !!this.#isKnown[flow];
  }

  get(flow: number, field: string): unknown {
    const { fields, valueField, sites } = this.table;
    if (field === valueField) return this.values[flow];
    if (field === COUNT_FIELD) return this.#sizes[flow];
    if (this.compared && isComparedField(field)) return this.comparedProperties(flow)![field];
    for (const end of ENDS) {
      const head = this.ends[end][flow];
      if (field === fields[end].id) return this.#names.id(head);
      if (field === fields[end].name) return this.#names.name(head);
      if (field === fields[end].x) return sites.lngs[head];
      if (field === fields[end].y) return sites.lats[head];
    }
    return this.#members.flows.get(this.#largest[flow], field);
  }

  properties(flow: number): Properties {
    const { fields, valueField } = this.table;
    const properties = this.#members.flows.properties(this.#largest[flow]);
    for (const field of [
      ...fields.flatMap(({ id, name, x, y }) => [id, name, x, y]),
      COUNT_FIELD,
      valueField,
    ]) {
      if (field) properties[field] = this.get(flow, field);
    }
    return Object.assign(properties, this.comparedProperties(flow));
  }

  override membersOf(flow: number): [Flows, number[]] {
    return [this.#members.flows, this.#membersOfAll([flow])];
  }

  toTable(flows: number[]): number[] {
    return this.#members.flows.toTable(this.#membersOfAll(flows));
  }

  fromTable(flow: number): number {
    return this.#groupOf[this.#members.flows.fromTable(flow)];
  }

  override countedIn(flow: number): number {
    const { flows, alpha } = this.#members;
    const member = flows.countedIn(flow);
    return member < 0 || alpha?.[member] === 0 || !this.adds(flows, member) ? -1 : this.#groupOf[member];
  }

  /** Whether a member adds to its sum, rather than being taken off it. */
  protected adds: (flows: Flows, member: number) => boolean = () => true;

  sampleOf(flow: number): number {
    return this.#members.flows.sampleOf(this.#largest[flow]);
  }

  /** A flow that clustering has left as it was keeps its waypoints. */
  routeOf(flow: number): number {
    if (this.#sizes[flow] !== 1) return -1;
    const { flows } = this.#members;
    const member = this.#largest[flow];
    return ENDS.every((end) => flows.placeAt(member, end) === this.placeAt(flow, end))
      ? flows.routeOf(member)
      : -1;
  }

  ownerOf(): object {
    return this;
  }

  #membersOfAll(groups: number[]): number[] {
    const isWanted = new Uint8Array(this.count);
    for (const group of groups) isWanted[group] = 1;
    const { alpha } = this.#members;
    return indicesWhere(this.#groupOf.length, (flow) => isWanted[this.#groupOf[flow]] && alpha?.[flow] !== 0);
  }
}
