import { positionAt, type Positions } from '../data/SiteColumns.js';
import type { LatLngLike } from '../data/types.js';
import { greatCirclePoints, nearestTurn, type Curve, type XY } from '../geometry/curves.js';
import type { Scene } from '../state/scenes.js';
import type { Projection } from '../state/State.js';
import { inBatches, type Work } from '../util/work.js';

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

/** Where the sites lie, in pixels of the whole world at zoom 0. No pan or zoom changes that. */
export interface WorldPoints {
  positions: Positions;
  projection: Projection;
  /** x and y by site. */
  points: Float64Array;
}

/** The curves and the markers of one state go by the same points. */
const projected = new WeakMap<Positions, WorldPoints>();

/** Projects the sites that are new, or have moved, since `last`. */
export function* projectSites(
  last: WorldPoints | undefined,
  positions: Positions,
  projection: Projection,
): Work<WorldPoints> {
  const known = [projected.get(positions), last].find((world) => world?.projection === projection);
  if (known?.positions === positions) return known;
  const { lats, lngs } = positions;
  const points = new Float64Array(lats.length * 2);
  if (known) points.set(known.points.subarray(0, points.length));
  yield* inBatches(lats.length, 2048, (first, stop) => {
    for (let site = first; site < stop; site++) {
      if (known?.positions.lats[site] === lats[site] && known.positions.lngs[site] === lngs[site]) continue;
      const { x, y } = projection.latLngToPoint(positionAt(positions, site), 0);
      points[site * 2] = x;
      points[site * 2 + 1] = y;
    }
  });
  projected.set(positions, { positions, projection, points });
  return projected.get(positions)!;
}

/** The way that each flow of a scene takes, in the same pixels. It knows nothing of screens. */
export class Routes {
  /** Whether flows take the short way, across the antimeridian if need be. */
  readonly isShortest: boolean;

  /** @param wraps Whether the map repeats from east to west. */
  constructor(
    readonly scene: Scene,
    readonly rules: ShapeRules,
    readonly world: WorldPoints,
    readonly wraps: boolean,
  ) {
    this.isShortest = wraps && rules.wrap === 'shortest';
  }

  curveOf(flow: number): Curve {
    const { tracks } = this.scene.graph;
    const curve = tracks && tracks[flow] >= 0 ? this.rules.trackCurve : this.rules.curve;
    return curve === 'greatCircle' && !this.wraps ? 'straight' : curve;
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
