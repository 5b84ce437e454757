import KDBush from 'kdbush';
import { ascendingOrder } from '../util/arrays.js';
import type { Ends } from './fields.js';
import type { FlowTable } from './FlowTable.js';
import { PairIndex } from './PairIndex.js';
import type { Site } from './Sites.js';
import { Totals } from './totals.js';
import type { LatLngLike } from './types.js';

/** How a table's flows fold into fewer. It depends on all the data, so a filter never regroups places. */
export interface Grouping {
  count: number;
  ends: Ends<Int32Array>;
  /** Each table flow's group. */
  groupOf: Int32Array;
  /** For each site, the largest place of its cluster, which gives the cluster its name and position. */
  heads?: Int32Array;
  /** Each cluster's places, largest first, by its head. */
  members?: Map<number, Site[]>;
}

/** Every flow in a group of its own. */
export function ungrouped({ count, ends }: FlowTable): Grouping {
  return { count, ends, groupOf: new Int32Array(count).map((_, flow) => flow) };
}

/** The largest place takes all within `radius` pixels, then the largest of the rest, and so on. */
export function clusterPlaces(
  table: FlowTable,
  radius: number,
  project: (place: LatLngLike) => { x: number; y: number },
): Grouping {
  const { sites } = table;
  const sizes = new Totals(table, table).all().map((total) => -total);
  const places = Array.from(ascendingOrder(sizes), (site) => sites[site]).filter((s) => s.place === s.index);
  const points = places.map(project);
  const tree = new KDBush(points.length);
  for (const { x, y } of points) tree.add(x, y);
  tree.finish();

  const heads = new Int32Array(sites.length).fill(-1);
  const members = new Map<number, Site[]>();
  places.forEach(({ index }, rank) => {
    if (heads[index] < 0) {
      members.set((heads[index] = index), []);
      for (const near of tree.within(points[rank].x, points[rank].y, radius)) {
        if (heads[places[near].index] < 0) heads[places[near].index] = index;
      }
    }
    members.get(heads[index])!.push(sites[index]);
  });
  for (const site of sites) heads[site.index] = heads[site.place];

  const pairs = new PairIndex(table.count);
  const groupOf = new Int32Array(table.count);
  const from = new Int32Array(table.count);
  const to = new Int32Array(table.count);
  let count = 0;
  for (let flow = 0; flow < table.count; flow++) {
    from[count] = heads[table.ends[0][flow]];
    to[count] = heads[table.ends[1][flow]];
    groupOf[flow] = pairs.claim(from[count], to[count], count);
    if (groupOf[flow] === count) count++;
  }
  return { count, ends: [from.slice(0, count), to.slice(0, count)], groupOf, heads, members };
}
