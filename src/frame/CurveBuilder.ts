import type { LatLngLike } from '../data/types.js';
import { Chain } from '../geometry/Chain.js';
import { arc, classic, custom, greatCirclePoints, loop, nearestTurn, through } from '../geometry/curves.js';
import type { Curve, XY } from '../geometry/curves.js';
import type { Flows } from '../data/Flows.js';
import { PairIndex } from '../data/PairIndex.js';
import { positionAt } from '../data/SiteColumns.js';
import type { Scene } from '../state/scenes.js';
import { rememberEach } from '../util/Memo.js';
import type { View } from './View.js';

/** Whether some flow runs the other way between the same two sites. */
const twoWayOf = rememberEach(({ count, ends: [from, to] }: Flows) => {
  const pairs = new PairIndex(count);
  for (let i = 0; i < count; i++) pairs.claim(from[i], to[i], i);
  return new Uint8Array(count).map((_, i) => +(pairs.get(to[i], from[i]) >= 0));
});

export interface ShapeRules {
  curve: Curve;
  /** Replaces `curve` for the legs of tracks. */
  trackCurve: Curve;
  curveBend: number;
  selfLoops: boolean;
  /** 'ends' moves each end to the copy of the world nearest the centre. */
  wrap: 'ends' | 'shortest' | 'none';
  maxFlows?: number;
}

/** Gives each flow of a scene its curve in a view. Places are projected once, when first needed. */
export class CurveBuilder {
  /** The curve of the flow traced last. */
  readonly chain = new Chain();
  /** How many further copies of the world to draw on each side. */
  readonly copies: number;
  #points: Float64Array;

  /** @param radii The radius of the marker at each place, as an origin and as a destination. */
  constructor(
    readonly scene: Scene,
    readonly view: View,
    readonly rules: ShapeRules,
    readonly radii: Float32Array[],
  ) {
    this.#points = new Float64Array(scene.positions.lats.length * 3).fill(NaN);
    this.copies =
      view.worldWidth && rules.wrap === 'shortest' ? Math.ceil(view.width / 2 / view.worldWidth) + 1 : 0;
  }

  /** Where a site is on screen. */
  point(site: number): XY {
    const at = this.#project(site);
    return { x: this.#points[at], y: this.#points[at + 1] };
  }

  /** How far short of its destination a flow's arrow stops. */
  inset(flow: number): number {
    const radius = this.radii[1][this.scene.graph.placeAt(flow, 1)];
    return radius ? radius + 0.5 : 0;
  }

  /** Fills `chain`. Returns false for a flow with nothing to draw. */
  trace(flow: number): boolean {
    const { chain, scene, rules, view } = this;
    const { graph } = scene;
    const points = this.#points;
    const from = graph.ends[0][flow];
    const to = graph.ends[1][flow];
    const a = this.#project(from);
    const b = this.#project(to);
    const x0 = points[a];
    const y0 = points[a + 1];
    const turns = this.copies ? (nearestTurn(points[b + 2], points[a + 2]) - points[b + 2]) / 360 : 0;
    const x1 = points[b] + turns * view.worldWidth;
    const y1 = points[b + 1];
    const waypoints = scene.waypoints?.(flow);
    const curve = graph.tracks && graph.tracks[flow] >= 0 ? rules.trackCurve : rules.curve;

    if (waypoints) {
      let lng = points[a + 2];
      const inner = waypoints.map((waypoint) => {
        lng = this.copies ? nearestTurn(waypoint.lng, lng) : this.#wrap(waypoint.lng);
        return this.#toScreen({ lat: waypoint.lat, lng });
      });
      through(chain, [{ x: x0, y: y0 }, ...inner, { x: x1, y: y1 }]);
      return true;
    }
    if (x0 === x1 && y0 === y1) {
      const [here, there] = [positionAt(scene.positions, from), positionAt(scene.positions, to)];
      if (!rules.selfLoops || here.lat !== there.lat || here.lng !== there.lng) return false;
      loop(chain, x0, y0, 7 + this.inset(flow) + this.#halfWidth(flow) * 2.5);
      return true;
    }
    if (typeof curve === 'function') {
      custom(chain, { x: x0, y: y0 }, { x: x1, y: y1 }, curve);
      return true;
    }

    let isFlat = true;
    if (curve === 'classic') {
      classic(chain, x0, y0, x1, y1);
      isFlat = Math.abs(x1 - x0) < 2 || Math.abs(y1 - y0) < 2;
    } else if (curve === 'greatCircle' && view.worldWidth) {
      const start = { lat: positionAt(scene.positions, from).lat, lng: points[a + 2] };
      const end = { lat: positionAt(scene.positions, to).lat, lng: points[b + 2] + turns * 360 };
      const inner = greatCirclePoints(start, end).map((position) => this.#toScreen(position));
      through(chain, [{ x: x0, y: y0 }, ...inner, { x: x1, y: y1 }]);
    } else {
      isFlat = curve !== 'arc' || !rules.curveBend;
      arc(chain, x0, y0, x1, y1, isFlat ? 0 : rules.curveBend);
    }
    if (isFlat && twoWayOf(graph)[flow]) {
      // The two directions would share one line, so each keeps to its own side.
      const aside = (this.#halfWidth(flow) + 0.75) / Math.hypot(x1 - x0, y1 - y0);
      chain.shift((y1 - y0) * aside, (x0 - x1) * aside);
    }
    return true;
  }

  #halfWidth(flow: number): number {
    return this.scene.styles[this.scene.styleOf[flow]]?.halfWidth ?? 0;
  }

  #wrap(lng: number): number {
    return this.view.worldWidth && this.rules.wrap !== 'none' ? nearestTurn(lng, this.view.centreLng) : lng;
  }

  #toScreen(position: LatLngLike, snap: (value: number) => number = Number): XY {
    const { x, y } = this.view.project(position);
    return { x: snap(x) - this.view.origin.x, y: snap(y) - this.view.origin.y };
  }

  /** Returns where the site's x, y and wrapped longitude stand in `#points`. */
  #project(site: number): number {
    const at = site * 3;
    if (this.#points[at + 2] !== this.#points[at + 2]) {
      const { lat, lng } = positionAt(this.scene.positions, site);
      const wrapped = this.#wrap(lng);
      // Leaflet puts markers on whole pixels. Tracks have none, and rounding would make them ragged.
      const { x, y } = this.#toScreen({ lat, lng: wrapped }, this.scene.graph.tracks ? Number : Math.round);
      this.#points.set([x, y, wrapped], at);
    }
    return at;
  }
}
