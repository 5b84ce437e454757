// Chooses what a spec leaves open of the look. What it does say is taken into account.
import { max, maxIndex, sum } from 'd3-array';
import { isNamed } from '../data/placeNames.js';
import { groupsOf, Numbering, sumGroups } from '../data/sums.js';
import type { Zoning } from '../data/zones.js';
import type { MapLook, Sums } from '../spec/types.js';
import type { Shown } from './shownRows.js';

/** How many flows can be untangled and still be followed one by one. */
const READABLE = 120;
/** So many are all drawn, since leaving out a few would gain nothing. */
const FEW = 150;
/** The share of the value that the flows which are drawn must hold to stand for the rest. */
const TELLING_SHARE = 1 / 3;
/** Where so few flows hold so much, more would only be hairlines across them. */
const LEADING = { flows: 60, share: 0.7 };
/** Up to this many flows branch, if this share of them is at one place. */
const TREE = { flows: 500, share: 0.9 };
/** Flows against a tree's direction hide beneath its trunk, so they may hold only this share of the value. */
const AGAINST_TREE = 0.005;
/** From this many flows on, the sums of those that overlap make a picture. */
const DENSE = 3000;
const MOST_ARCS = 500;
const MOST_BETWEEN_CLUSTERS = 250;
/** In pixels, for flows that are all alike and so would all be the widest. */
const EVEN_WIDTH = { few: 2.5, many: 1.2 };

/** What the choice goes by. Flows are those between two different places or zones, over all times. */
export interface Traits {
  flows: number;
  /** The share of the value in the `READABLE` largest. */
  largestShare: number;
  leadingShare: number;
  /** That in the `MOST_ARCS` largest. */
  arcsShare: number;
  isEven: boolean;
  isStar: boolean;
  /** Trips between addresses share no ends. */
  isScattered: boolean;
  hasNames: boolean;
}

interface Pair {
  ends: number[];
  size: number;
}

function pairsOf({ places }: Sums, { rows, origin, dest }: Shown, zoning?: Zoning): Pair[] {
  const zones = new Numbering<string | number>();
  const zoneOf = places.id.map((_, place) => zones.of(zoning?.[place] ?? place));
  const between = Int32Array.from(rows.keys()).filter((row) => zoneOf[origin[row]] !== zoneOf[dest[row]]);
  const groups = groupsOf(between, [[(row) => zoneOf[origin[row]] * zones.size + zoneOf[dest[row]], 1]]);
  const { firsts, sums } = sumGroups(between, groups, (row) => Math.abs(rows[row].value ?? 0));
  return firsts.map((row, pair) => ({ ends: [origin[row], dest[row]], size: sums[pair]! }));
}

/** Trunks that end close to their root make one lump. */
function hasLongTrunks({ lat, lon }: Sums['places'], pairs: Pair[]): boolean {
  const lengthOf = ({ ends: [from, to] }: Pair) => Math.hypot(lat[from] - lat[to], lon[from] - lon[to]);
  const longest = max(pairs, lengthOf)!;
  const short = pairs.filter((pair) => lengthOf(pair) < longest / 4);
  return sum(short, ({ size }) => size) < sum(pairs, ({ size }) => size) * 0.6;
}

function runsOneWay(hub: number, pairs: Pair[]): boolean {
  const [outgoing, incoming] = [0, 1].map((end) =>
    sum(pairs, ({ ends, size }) => (ends[end] === hub ? size : 0)),
  );
  return Math.min(outgoing, incoming) <= (outgoing + incoming) * AGAINST_TREE;
}

export function traitsOf(sums: Sums, shown: Shown, zoning?: Zoning): Traits {
  const pairs = pairsOf(sums, shown, zoning);
  const degrees = new Int32Array(sums.places.id.length);
  for (const { ends } of pairs) for (const place of ends) degrees[place]++;
  const sizes = Float64Array.from(pairs, ({ size }) => size).sort();
  const flows = pairs.length;
  const hasNames = !!zoning || sums.places.name.some(isNamed);
  const hasOneHub = flows > 3 && flows <= TREE.flows && max(degrees)! >= flows * TREE.share;
  return {
    flows,
    largestShare: sum(sizes.subarray(-READABLE)) / sum(sizes),
    leadingShare: sum(sizes.subarray(-LEADING.flows)) / sum(sizes),
    arcsShare: sum(sizes.subarray(-MOST_ARCS)) / sum(sizes),
    isEven: flows > 5 && sizes[0] === sizes[flows - 1],
    isStar: hasOneHub && runsOneWay(maxIndex(degrees), pairs) && hasLongTrunks(sums.places, pairs),
    isScattered: !hasNames && sum(degrees, (degree) => +(degree > 0)) > flows,
    hasNames,
  };
}

/** Whether the spec asks for anything that a density cannot show. */
function needsLines(given: MapLook): boolean {
  const { colorField, width, arrow, flowLabels, cluster, maxFlows = 'all', curve, twoWayFlows } = given;
  const isLaidOut = curve === 'auto' || curve === 'tree' || curve === 'bundled';
  return !!(
    colorField ||
    width ||
    arrow ||
    flowLabels ||
    cluster ||
    isLaidOut ||
    maxFlows !== 'all' ||
    twoWayFlows === 'net'
  );
}

function limitFor(
  { flows, largestShare, leadingShare, isEven }: Traits,
  { density, cluster, curve }: MapLook,
): number | 'all' {
  if (density || curve === 'bundled' || curve === 'tree' || flows <= FEW) return 'all';
  if (cluster) return MOST_BETWEEN_CLUSTERS;
  if (isEven) return 'all';
  if (leadingShare >= LEADING.share) return LEADING.flows;
  return largestShare >= TELLING_SHARE || curve === 'auto' ? READABLE : MOST_ARCS;
}

/** @param isMerged Whether flows are changes, or run between zones. */
export function firstLook(traits: Traits, given: MapLook, isMerged: boolean): MapLook {
  const { flows, arcsShare, isEven, isStar, isScattered, hasNames } = traits;
  const isCrowd = flows >= DENSE && arcsShare < TELLING_SHARE;
  const { density = isCrowd && !isMerged && !needsLines(given) } = given;
  const { cluster = isScattered && flows > FEW && !density } = given;
  const branches = isStar && !density && !cluster && !isMerged && !given.colorField;
  const shape = given.curve ?? (branches ? 'tree' : undefined);
  const { maxFlows = limitFor(traits, { density, cluster, curve: shape }) } = given;
  const drawn = Math.min(flows, maxFlows === 'all' ? Infinity : maxFlows);
  const curve = shape ?? (drawn <= FEW && !density ? 'auto' : 'arc');
  const isThin = isEven && !cluster && !density && curve !== 'tree';
  return {
    density,
    cluster,
    maxFlows,
    fewerWhenSmall: given.maxFlows === undefined && maxFlows !== 'all',
    curve,
    labels: hasNames,
    ...(isThin && { width: drawn <= FEW ? EVEN_WIDTH.few : EVEN_WIDTH.many }),
  };
}
