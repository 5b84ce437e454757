import type { Map as LeafletMap } from 'leaflet';
import type { Site } from '../data/Sites.js';
import type { FlowFeature } from '../data/types.js';
import { cubicAt } from '../geometry/Chain.js';
import type { XY } from '../geometry/curves.js';
import type { Engine } from '../leaflet/Engine.js';
import { viewInContainer, wrapper } from '../leaflet/view.js';
import { someCopy } from '../frame/Frame.js';
import { CurveBuilder } from '../frame/CurveBuilder.js';

/** What can be grabbed, and where it is in the container. On a curve, `index` is the one a new waypoint would get. */
export type Target = { point: XY } & (
  { kind: 'place'; site: Site } | { kind: 'waypoint' | 'curve'; flow: number; index: number }
);

const distance = (a: XY, b: XY) => Math.hypot(a.x - b.x, a.y - b.y);
const ICON_RADIUS = 10;

/** Finds what lies under the pointer: a waypoint first, then a place, then a curve. */
export class Targets {
  constructor(
    readonly engine: Engine,
    readonly map: LeafletMap,
    readonly allows: ((feature: FlowFeature) => unknown) | undefined,
  ) {}

  at(point: XY, tolerance: number): Target | undefined {
    // A morphing place is not where an edit would put it.
    if (this.engine.model.placement.morphFactor || this.engine.model.transition) return;
    const waypoint = this.waypoints().find((target) => distance(target.point, point) <= tolerance);
    return waypoint ?? this.#place(point, tolerance / 2) ?? this.#curve(point, tolerance);
  }

  /** The waypoints of the editable flows that are shown. */
  waypoints(): Target[] {
    const { engine, map } = this;
    const scene = engine.model.scenes().at(-1)!;
    const { waypoints } = scene;
    if (!waypoints) return [];
    const wrap = wrapper(map, engine.settings.shape);
    const targets: Target[] = [];
    for (const flow of scene.flows) {
      const own = waypoints(flow);
      if (!own || !this.#isEditable(flow)) continue;
      own.forEach(({ lat, lng }, index) => {
        const point = map.latLngToContainerPoint([lat, wrap(lng)]);
        targets.push({ kind: 'waypoint', flow, index, point });
      });
    }
    return targets;
  }

  #isEditable(flow: number): boolean {
    const { features, table } = this.engine.model;
    return !this.allows || !!this.allows(features.of(table, flow));
  }

  #place(point: XY, slack: number): Target | undefined {
    const { engine, map } = this;
    let nearest: Target | undefined;
    let least = Infinity;
    for (const { layer, at, place } of engine.markers.all) {
      const radius = layer.getRadius ? Math.min(40, layer.getRadius()) : ICON_RADIUS;
      if (!radius || !map.hasLayer(layer)) continue;
      const centre = map.latLngToContainerPoint([at.lat, at.lng]);
      const gap = distance(centre, point);
      if (gap > radius + slack || gap >= least) continue;
      least = gap;
      nearest = { kind: 'place', site: engine.model.table.sites[place], point: centre };
    }
    return nearest;
  }

  #curve(point: XY, tolerance: number): Target | undefined {
    const { picking, stage, model, settings } = this.engine;
    const picture = stage?.picture;
    // A flow between clusters exists at one zoom only, so it has nowhere to keep a waypoint.
    if (!picture || model.level.clusters || picture.main.scene.graph.sites !== model.table.sites) return;
    const flow = picking!.flowAt(point, tolerance);
    if (flow < 0 || !this.#isEditable(flow)) return;

    const { scene, tracer: drawn } = picture.main;
    const tracer = new CurveBuilder(scene, picture.view, settings.shape, drawn.radii);
    const { x, y, scale } = viewInContainer(this.map, picture.view);
    let nearest: Target | undefined;
    tracer.trace(flow);
    someCopy(tracer, () => {
      const { points, size } = tracer.chain;
      for (let at = 0; at + 2 < size; at += 6) {
        const pointAt = (t: number) => ({
          x: cubicAt(points, at, t) * scale + x,
          y: cubicAt(points, at + 1, t) * scale + y,
        });
        const found = pointAt(nearestParameter((t) => distance(pointAt(t), point)));
        if (nearest && distance(found, point) >= distance(nearest.point, point)) continue;
        nearest = { kind: 'curve', flow, index: scene.waypoints?.(flow) ? at / 6 : 0, point: found };
      }
      return false;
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
