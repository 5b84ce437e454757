import { matchPairs } from '../data/Selection.js';
import type { Site } from '../data/Sites.js';
import type { LatLngLike } from '../data/types.js';
import { mix } from '../util/values.js';
import { mixColors } from '../style/color.js';
import { halfWidthOf, type Stroke } from '../style/strokes.js';
import type { FlowStyle } from '../style/Styling.js';
import { between } from './Placement.js';
import type { Scene } from './Scene.js';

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

const byKey = (sites: Site[], positions: LatLngLike[]) =>
  new Map(positions.map((at, i) => [sites[i].key, at]));

/** The way from the scene that `setData` replaced to the new one. */
export class Transition {
  t = 0;
  #starts: Map<string, LatLngLike>;
  #matched?: { flows: Int32Array; before: Int32Array; leaving: Int32Array };

  constructor(readonly previous: Scene) {
    this.#starts = byKey(previous.graph.sites, previous.positions);
  }

  positions(sites: Site[], targets: LatLngLike[]): LatLngLike[] {
    return targets.map((target, i) => between(this.#starts.get(sites[i].key) ?? target, target, this.t));
  }

  /** The flows that fade out, then those that stay or fade in. `next` has this moment's positions already. */
  scenes(next: Scene): Scene[] {
    const { previous, t } = this;
    const { before, leaving } = this.#match(next);
    const styles: FlowStyle[] = [];
    const styleOf = next.styleOf.slice();
    const alpha = new Float32Array(styleOf.length);
    const mixed = new Map<number, number>();
    for (const flow of next.flows) {
      const old = before[flow];
      const style = next.styles[next.styleOf[flow]];
      const pair = next.styleOf[flow] + (old < 0 ? 0 : previous.styleOf[old] + 1) * 2 ** 22;
      if (!mixed.has(pair)) {
        mixed.set(
          pair,
          styles.push(old < 0 ? style : mixStyles(previous.styles[previous.styleOf[old]], style, t)) - 1,
        );
      }
      styleOf[flow] = mixed.get(pair)!;
      alpha[flow] = mix(old < 0 ? 0 : (previous.alpha?.[old] ?? 1), next.alpha?.[flow] ?? 1, t);
    }
    const now = byKey(next.graph.sites, next.positions);
    const fading: Scene = {
      ...previous,
      flows: leaving,
      alpha: new Float32Array(previous.styleOf.length).map(
        (_, flow) => (previous.alpha?.[flow] ?? 1) * (1 - t),
      ),
      positions: previous.positions.map((at, i) => now.get(previous.graph.sites[i].key) ?? at),
    };
    return [fading, { ...next, styles, styleOf, alpha }];
  }

  #match({ graph, flows }: Scene) {
    if (this.#matched?.flows === flows) return this.#matched;
    const { previous } = this;
    const firstOfPair = matchPairs(previous.graph, previous.graph);
    const shownOfPair = new Int32Array(firstOfPair.length).fill(-1);
    for (const flow of previous.flows) shownOfPair[firstOfPair[flow]] = flow;
    const before = matchPairs(previous.graph, graph).map((first) => shownOfPair[first] ?? -1);
    const stays = new Uint8Array(firstOfPair.length);
    for (const flow of flows) if (before[flow] >= 0) stays[before[flow]] = 1;
    return (this.#matched = { flows, before, leaving: previous.flows.filter((flow) => !stays[flow]) });
  }
}
