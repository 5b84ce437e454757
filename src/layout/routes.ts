import { counterpartsIn } from '../data/grouping.js';
import { positionAt } from '../data/SiteColumns.js';
import type { FlowFeature, LatLngLike } from '../data/types.js';
import { DEFAULT_BEND, greatCirclePoints, nearestTurn, type Curve, type XY } from '../geometry/curves.js';
import { movedLeft } from '../geometry/sideways.js';
import type { Scene } from '../state/scenes.js';
import type { ShapeRules } from '../state/State.js';
import type { WorldPoints } from './worldPoints.js';
import { toNumber } from '../util/values.js';
import { staysWithin } from './auto/Bow.js';
import type { Layout } from './Layout.js';

/** In how many steps an arc gives way to the rim. A power of two, so that a whole bend stays exact. */
const FLATTENINGS = 8;

/** The way that each flow of a scene takes, in the same pixels. It knows nothing of screens. */
export class Routes {
  /** Whether flows take the short way, across the antimeridian if need be. */
  readonly isShortest: boolean;
  #counterpart?: (flow: number) => number;

  /**
   * @param wraps Whether the map repeats from east to west.
   * @param layout May be of earlier data, while the next is being found.
   */
  constructor(
    readonly scene: Scene,
    readonly rules: ShapeRules,
    readonly world: WorldPoints,
    readonly wraps: boolean,
    readonly layout?: Layout,
  ) {
    this.#counterpart =
      layout && counterpartsIn(layout.flows, scene.graph, (flow) => layout.starts[flow] >= 0);
    this.isShortest = wraps && rules.wrap === 'shortest';
  }

  /** A flow's shape if the layout has no route for it. */
  curveOf(flow: number): Curve {
    const { tracks } = this.scene.graph;
    const curve = tracks && tracks[flow] >= 0 ? this.rules.trackCurve : this.rules.curve;
    return curve === 'greatCircle' && !this.wraps ? 'straight' : curve;
  }

  /** The inner points of a flow's route, for ends at any scale. @param worldWidth At that scale. */
  laidOut(flow: number, from: XY, to: XY, scale: number, worldWidth: number): XY[] | undefined {
    const { layout, scene } = this;
    const own = this.#counterpart?.(flow) ?? -1;
    if (!layout || own < 0) return;
    // A net flow turns round as the time runs.
    const isTurned =
      layout.flows.numbering === scene.graph.numbering &&
      layout.flows.ends[0][own] !== scene.graph.ends[0][flow];
    const [start, end] = isTurned ? [to, from] : [from, to];
    // In this view it may go the other way round the world.
    if (worldWidth && Math.abs(end.x - start.x - layout.spans[own] * scale) > worldWidth / 2) return;
    const route = layout.between(own, start, end);
    const points = layout.margins ? movedLeft(route, start, end, () => layout.margins![own]) : route;
    return isTurned ? points.reverse() : points;
  }

  featureOf(flow: number): FlowFeature {
    return this.scene.features.passing(this.scene.graph, flow);
  }

  /** An arc that would leave the world is flatter. */
  bendOf(flow: number): number {
    const wanted = this.#wantedBend(flow);
    const { projection, points } = this.world;
    if (!projection.isWithinRim) return wanted;
    const [start, end] = this.scene.graph.ends.map((sites) => sites[flow] * 2);
    const from = { x: points[start], y: points[start + 1] };
    const chord = { x: points[end] - from.x, y: points[end + 1] - from.y };
    let steps = FLATTENINGS;
    while (steps > 1 && !staysWithin(projection.isWithinRim, from, chord, (wanted * steps) / FLATTENINGS, 0))
      steps--;
    return (wanted * steps) / FLATTENINGS;
  }

  /** A function that has no number for a flow gives it the default bend. */
  #wantedBend(flow: number): number {
    const { curveBend } = this.rules;
    if (typeof curveBend === 'number') return curveBend;
    const bend = toNumber(curveBend(this.featureOf(flow)));
    return Number.isNaN(bend) ? DEFAULT_BEND : bend;
  }

  /** A flow's waypoints. On the short way, each is on the copy of the world nearest the one before. */
  waypointsOf(flow: number): XY[] | undefined {
    const waypoints = this.scene.waypoints?.(flow);
    if (!waypoints) return;
    let { lng } = this.#end(flow, 0);
    return waypoints.map((waypoint) => {
      lng = this.isShortest ? nearestTurn(waypoint.lng, lng) : waypoint.lng;
      return this.#project({ lat: waypoint.lat, lng });
    });
  }

  /** The inner points of the shortest way over the globe. */
  greatCircleOf(flow: number): XY[] {
    const [from, to] = [this.#end(flow, 0), this.#end(flow, 1)];
    return greatCirclePoints(from, { lat: to.lat, lng: nearestTurn(to.lng, from.lng) }).map((point) =>
      this.#project(point),
    );
  }

  #end(flow: number, end: number): LatLngLike {
    return positionAt(this.scene.positions, this.scene.graph.ends[end][flow]);
  }

  #project(position: LatLngLike): XY {
    return this.world.projection.latLngToPoint(position, 0);
  }
}
