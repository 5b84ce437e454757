import type { XY } from '../geometry/curves.js';
import { nearestTurn } from '../geometry/curves.js';
import type { LayoutPlan } from '../state/layoutPlan.js';
import { itemsWhere, sequence } from '../util/arrays.js';
import type { WorldPoints } from './worldPoints.js';

const SECTORS = 36;
/** Data that leaves this many sectors of the globe empty is regional, and must not be cut in two. */
const OCEAN = 9;

/** The longitude opposite the widest stretch that has no place. */
function centreOf(lngs: Float64Array): number {
  const isUsed = new Uint8Array(SECTORS);
  for (const lng of lngs) isUsed[Math.floor(((((lng / 360) % 1) + 1) % 1) * SECTORS)] = 1;
  let [centre, widest] = [0, OCEAN - 1];
  for (let sector = 0, run = 0; sector < SECTORS * 2; sector++) {
    run = isUsed[sector % SECTORS] ? 0 : run + 1;
    if (run > widest) [centre, widest] = [((sector + 1 - run / 2) * 360) / SECTORS + 180, run];
  }
  return nearestTurn(centre, 0);
}

/** A plan's flows and places on one plane, in pixels at the plan's zoom. No view has a say in it. */
export class Ground {
  /** The flows that are drawn and have a way to go, other than legs of tracks. */
  readonly flows: Int32Array;
  /** By flow: whether `maxFlows` draws it when all are in view. */
  readonly isLeading: Uint8Array;
  readonly scale: number;
  #points: Float64Array;
  #worldWidth = 0;

  constructor(
    readonly plan: LayoutPlan,
    world: WorldPoints,
  ) {
    const { projection, zoom, positions, wrap, maxFlows, sizes } = plan;
    const { flows: graph, alpha } = plan.untimed;
    this.scale = projection.scale(zoom) / projection.scale(0);
    this.#points = world.points.map((value) => value * this.scale);
    if (wrap !== 'none') {
      const [west, east] = [-180, 180].map((lng) => projection.latLngToPoint({ lat: 0, lng }, zoom).x);
      const centre = centreOf(positions.lngs);
      this.#worldWidth = east - west;
      positions.lngs.forEach((lng, site) => {
        this.#points[site * 2] += Math.round((nearestTurn(lng, centre) - lng) / 360) * this.#worldWidth;
      });
    }
    const isDrawn = (flow: number) => sizes.halfWidths[flow] >= 0 && alpha?.[flow] !== 0;
    this.flows = itemsWhere(
      sequence(graph.count),
      (flow) => isDrawn(flow) && !(graph.tracks && graph.tracks[flow] >= 0) && this.length(flow) > 0,
    );
    this.isLeading = new Uint8Array(graph.count).fill(maxFlows === undefined ? 1 : 0);
    if (maxFlows! >= 1)
      for (const flow of itemsWhere(graph.order(), isDrawn).slice(-maxFlows!)) this.isLeading[flow] = 1;
  }

  siteAt(site: number): XY {
    return { x: this.#points[site * 2], y: this.#points[site * 2 + 1] };
  }

  originOf(flow: number): XY {
    return this.siteAt(this.plan.untimed.flows.ends[0][flow]);
  }

  /** From a flow's origin to its destination. */
  chordOf(flow: number): XY {
    const [from, to] = this.plan.untimed.flows.ends;
    const points = this.#points;
    const x = points[to[flow] * 2] - points[from[flow] * 2];
    const turns = this.#worldWidth && this.plan.wrap === 'shortest' ? Math.round(x / this.#worldWidth) : 0;
    return { x: x - turns * this.#worldWidth, y: points[to[flow] * 2 + 1] - points[from[flow] * 2 + 1] };
  }

  length(flow: number): number {
    const { x, y } = this.chordOf(flow);
    return Math.sqrt(x * x + y * y);
  }

  isPinned(flow: number): boolean {
    return !!this.plan.waypoints?.(flow);
  }

  /** The points that a flow edited by hand runs through, from end to end. */
  pinsOf(flow: number): XY[] {
    const { projection, zoom, waypoints } = this.plan;
    const [from, chord, width] = [this.originOf(flow), this.chordOf(flow), this.#worldWidth];
    const inner = waypoints!(flow)!.map((waypoint) => {
      const { x, y } = projection.latLngToPoint(waypoint, zoom);
      return { x: x + (width && Math.round((from.x + chord.x / 2 - x) / width) * width), y };
    });
    return [from, ...inner, { x: from.x + chord.x, y: from.y + chord.y }];
  }

  /** Without values, the widest flows count as the largest. */
  sizeOf(flow: number): number {
    const { untimed, sizes } = this.plan;
    const { table, isTable, values } = untimed.flows;
    return table.valueField || !isTable ? Math.abs(values[flow]) || 0 : sizes.halfWidths[flow];
  }
}
