// The way from the scene that `setData` replaced to the new one.
import { matchPairs, pairsOf } from '../data/grouping.js';
import type { Positions, SiteColumns } from '../data/SiteColumns.js';
import { mixColors } from '../style/rgba.js';
import { halfWidthOf, type Stroke } from '../style/Stroke.js';
import type { FlowStyle } from '../style/Styling.js';
import { itemsWhere } from '../util/arrays.js';
import { mix } from '../util/values.js';
import { moveTowards, pickPositions } from './positions.js';
import type { Scene, Visible } from './scenes.js';

export interface Transition {
  from: Scene;
  /** The share of the way that is done. */
  t: number;
}

interface Match {
  /** For each new flow, the old one that it continues, or -1. */
  before: Int32Array;
  leaving: Int32Array;
  /** For each old site, the new place with its id, or -1. */
  newPlaces: Int32Array;
}

function mixStrokes(from: Stroke[], to: Stroke[], t: number): Stroke[] {
  return to.map((stroke, i) => {
    const old = from[i] ?? { ...stroke, width: 0, ring: 0 };
    return {
      ...stroke,
      color: mixColors(old.color, stroke.color, t),
      width: mix(old.width, stroke.width, t),
      ring: stroke.outline ? mix(old.ring, stroke.ring, t) : 0,
    };
  });
}

function mixStyles(from: FlowStyle, to: FlowStyle, t: number): FlowStyle {
  const strokes = mixStrokes(from.strokes, to.strokes, t);
  return { ...to, strokes, halfWidth: halfWidthOf(strokes) };
}

/** Where each of the new sites stood in the old scene, or NaN. */
export function startingPositions(from: Scene, sites: SiteColumns): Positions {
  return pickPositions(from.positions, sites.placesIn(from.graph.table.sites));
}

export function matchFlows(from: Scene, { graph, flows }: Visible): Match {
  const { count, groupOf } = pairsOf(from.graph);
  const shownOfPair = new Int32Array(count).fill(-1);
  for (const flow of from.flows) shownOfPair[groupOf[flow]] = flow;
  const before = matchPairs(from.graph, graph).map((pair) => shownOfPair[pair] ?? -1);
  const stays = new Uint8Array(from.graph.count);
  for (const flow of flows) if (before[flow] >= 0) stays[before[flow]] = 1;
  const newPlaces = from.graph.table.sites.placesIn(graph.table.sites);
  return { before, leaving: itemsWhere(from.flows, (flow) => !stays[flow]), newPlaces };
}

/** The flows that fade out, then those that stay or fade in. `next` has this moment's positions already. */
export function scenesBetween(
  { from, t }: Transition,
  next: Scene,
  { before, leaving, newPlaces }: Match,
): Scene[] {
  const styles: FlowStyle[] = [];
  const styleOf = new Int32Array(next.graph.count).fill(-1);
  const alpha = new Float32Array(next.graph.count);
  const mixed = new Map<number, number>();
  for (const flow of next.flows) {
    const old = before[flow];
    const style = next.styles[next.styleOf[flow]];
    const pair = next.styleOf[flow] + (old < 0 ? 0 : from.styleOf[old] + 1) * next.styles.length;
    if (!mixed.has(pair)) {
      mixed.set(pair, styles.length);
      styles.push(old < 0 ? style : mixStyles(from.styles[from.styleOf[old]], style, t));
    }
    styleOf[flow] = mixed.get(pair)!;
    alpha[flow] = mix(old < 0 ? 0 : (from.alpha?.[old] ?? 1), next.alpha?.[flow] ?? 1, t);
  }
  const fading: Scene = {
    ...from,
    flows: leaving,
    alpha: new Float32Array(from.graph.count).map((_, flow) => (from.alpha?.[flow] ?? 1) * (1 - t)),
    positions: moveTowards(from.positions, pickPositions(next.positions, newPlaces), 1),
  };
  return [fading, { ...next, styles, styleOf, alpha }];
}
