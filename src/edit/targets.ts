import type { Map as LeafletMap } from 'leaflet';
import type { FlowFeature } from '../data/types.js';
import { cubicAt } from '../geometry/Chain.js';
import type { XY } from '../geometry/curves.js';
import { shownMarkers, type LayerInternals } from '../leaflet/internals.js';
import { fromView, toView, wrapper } from '../leaflet/view.js';
import { flowAt } from '../frame/picking.js';
import { CurveBuilder } from '../geometry/CurveBuilder.js';

/**
 * What can be grabbed, and where it is in the container. `flow` is a flow of the table. On a curve, `index`
 * is the one a new waypoint would get.
 */
export type Target = { point: XY } & (
  { kind: 'place'; place: number } | { kind: 'waypoint' | 'curve'; flow: number; index: number }
);

const distance = (a: XY, b: XY) => Math.hypot(a.x - b.x, a.y - b.y);
const ICON_RADIUS = 10;

/** The feature that pages know a flow of the table by. */
export function featureOf({ snapshot, features }: LayerInternals, flow: number): FlowFeature {
  const { flows } = snapshot.merged;
  return features.of(flows, flows.fromTable(flow));
}

/** Finds what lies under the pointer: a waypoint first, then a place, then a curve. */
export class Targets {
  constructor(
    readonly internals: LayerInternals,
    readonly map: LeafletMap,
    readonly allows: ((feature: FlowFeature) => unknown) | undefined,
  ) {}

  at(point: XY, tolerance: number): Target | undefined {
    // A morphing place is not where an edit would put it.
    const { morph, transition } = this.internals.snapshot.state;
    if (morph.factor || transition) return;
    const waypoint = this.waypoints().find((target) => distance(target.point, point) <= tolerance);
    return waypoint ?? this.#place(point, tolerance / 2) ?? this.#curve(point, tolerance);
  }

  /** The waypoints of the editable flows that are shown. */
  waypoints(): Target[] {
    const { internals, map } = this;
    const { scene, state } = internals.snapshot;
    const { waypoints } = scene;
    if (!waypoints) return [];
    const wrap = wrapper(map, state.settings.shape.wrap);
    const targets: Target[] = [];
    for (const flow of scene.flows) {
      const own = waypoints(flow);
      const route = scene.graph.routeOf(flow);
      if (!own || !this.#isEditable(route)) continue;
      own.forEach(({ lat, lng }, index) => {
        const point = map.latLngToContainerPoint([lat, wrap(lng)]);
        targets.push({ kind: 'waypoint', flow: route, index, point });
      });
    }
    return targets;
  }

  #isEditable(flow: number): boolean {
    const { allows } = this;
    return !allows || !!allows(featureOf(this.internals, flow));
  }

  #place(point: XY, slack: number): Target | undefined {
    const { internals, map } = this;
    let nearest: Target | undefined;
    let least = Infinity;
    for (const { look, layer, at, place } of shownMarkers(internals)) {
      const radius = Math.min(40, look?.radius ?? layer?.getRadius?.() ?? ICON_RADIUS);
      if (!radius) continue;
      const centre = map.latLngToContainerPoint([at.lat, at.lng]);
      const gap = distance(centre, point);
      if (gap > radius + slack || gap >= least) continue;
      least = gap;
      nearest = { kind: 'place', place, point: centre };
    }
    return nearest;
  }

  #curve(point: XY, tolerance: number): Target | undefined {
    const { shownPicture: picture, snapshot } = this.internals;
    if (picture?.frame.main.scene.graph.table.lineage !== snapshot.state.table.lineage) return;
    const { main, view } = picture.frame;
    const { scene } = main;
    const inView = toView(this.map, view, point);
    const flow = flowAt(main, inView, tolerance / inView.scale, picture.emphasis.marks);
    // A sum between clusters exists at one zoom only, so it has nowhere to keep a waypoint.
    const route = flow < 0 ? -1 : scene.graph.routeOf(flow);
    if (route < 0 || !this.#isEditable(route)) return;

    const builder = new CurveBuilder(main.curves);
    let nearest: Target | undefined;
    builder.trace(flow);
    builder.someCopy(({ points, size }) => {
      for (let at = 0; at + 2 < size; at += 6) {
        const pointAt = (t: number) => ({ x: cubicAt(points, at, t), y: cubicAt(points, at + 1, t) });
        const found = fromView(
          this.map,
          view,
          pointAt(nearestParameter((t) => distance(pointAt(t), inView))),
        );
        if (nearest && distance(found, point) >= distance(nearest.point, point)) continue;
        nearest = { kind: 'curve', flow: route, index: scene.waypoints?.(flow) ? at / 6 : 0, point: found };
      }
    });
    return nearest;
  }
}

/** Samples ever more finely around the best parameter so far. */
function nearestParameter(distanceAt: (t: number) => number): number {
  let best = 0.5;
  for (let step = 1 / 64; step > 1e-9; step /= 32) {
    const centre = best;
    for (let i = -32; i <= 32; i++) {
      const t = centre + i * step;
      if (t >= 0 && t <= 1 && distanceAt(t) < distanceAt(best)) best = t;
    }
  }
  return best;
}
