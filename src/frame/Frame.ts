import type { Box, Chain } from '../geometry/Chain.js';
import { CurveBuilder, type Curves } from '../geometry/CurveBuilder.js';
import type { XY } from '../geometry/curves.js';
import { projectSites, type WorldPoints } from '../layout/worldPoints.js';
import type { Layout } from '../layout/Layout.js';
import { Routes } from '../layout/routes.js';
import type { Drawn } from '../state/share.js';
import type { ShapeRules } from '../state/State.js';
import type { Scene } from '../state/scenes.js';
import { itemsWhere } from '../util/arrays.js';
import { sameItems } from '../util/equality.js';
import { finish, inBatches, type Work } from '../util/work.js';
import { CurvePlacer, type Radii } from './CurvePlacer.js';
import { copiesOf, toContainer, visibleBox, type View } from './View.js';

/** One scene on screen. */
export interface Part extends Drawn {
  scene: Scene;
  curves: Curves;
}

/** What is on screen, or about to be. Painting, picking and export read the same frame. */
export interface Frame {
  view: View;
  shape: ShapeRules;
  radii?: Radii;
  layout?: Layout;
  world: WorldPoints;
  parts: Part[];
  /** The part that holds the current data; any other is fading out. */
  main: Part;
}

export interface FrameInputs {
  scenes: Scene[];
  view: View;
  shape: ShapeRules;
  /** May be left out where nothing has to keep clear of the markers. */
  radii?: Radii;
  layout?: Layout;
}

/** Few enough for a curve function of the page, or great circles. */
const BATCH = 512;

/** By site: 1 if the map's container shows it, on any copy of the world that is drawn. */
function sitesInView({ curves: { points, repeats }, view }: CurvePlacer): Uint8Array {
  const { size } = view.container;
  const copies = copiesOf(view, repeats);
  const isInside = ({ x, y }: XY) => x >= 0 && x <= size.x && y >= 0 && y <= size.y;
  const isShown = (site: number) =>
    copies.some((shift) => isInside(toContainer(view, points[site * 2] + shift, points[site * 2 + 1])));
  return new Uint8Array(points.length / 2).map((_, site) => +isShown(site));
}

/** Makes a test of whether a flow has enough ends in view and crosses a box. A flow that passes stays placed. */
function placingIn(placer: CurvePlacer, box: Box): (flow: number) => boolean {
  const builder = new CurveBuilder(placer.curves);
  const { ends, points } = placer.curves;
  const isInBox = new Uint8Array(points.length / 2).map((_, site) => {
    const x = points[site * 2];
    const y = points[site * 2 + 1];
    return +(x >= box.left && x <= box.right && y >= box.top && y <= box.bottom);
  });
  const crosses = (chain: Chain) => chain.crosses(box);
  const { endsInView } = placer.routes.rules;
  const shown = endsInView ? sitesInView(placer) : undefined;
  return (flow) => {
    if (shown && shown[ends[0][flow]] + shown[ends[1][flow]] < endsInView) return false;
    if (!placer.place(flow)) return false;
    if (isInBox[ends[0][flow]] || isInBox[ends[1][flow]]) return true;
    builder.trace(flow);
    if (builder.someCopy(crosses)) return true;
    placer.withdraw(flow);
    return false;
  };
}

function placedAmong(flows: Int32Array, { curves: { shapes } }: CurvePlacer): Int32Array {
  return itemsWhere(flows, (flow) => shapes[flow]);
}

function* flowsInView(placer: CurvePlacer): Work<Drawn> {
  const { flows, graph } = placer.routes.scene;
  const isInView = placingIn(placer, placer.curves.clip);
  // All flows can be taken in the order of their columns, which waits far less for memory than that of their sizes.
  const isAll = flows.length === graph.count;
  let count = 0;
  yield* inBatches(flows.length, BATCH, (first, stop) => {
    for (let i = first; i < stop; i++) if (isInView(isAll ? i : flows[i])) count++;
  });
  return { flows: count === flows.length ? flows : placedAmong(flows, placer) };
}

/** The largest flows that cross the map's container, and those that are exempt from the limit. */
function* largestInView(placer: CurvePlacer, limit: number): Work<Drawn> {
  const { graph, flows, exempt } = placer.routes.scene;
  const isInView = placingIn(placer, visibleBox(placer.view));
  const isVisible = new Uint8Array(graph.count);
  for (const flow of flows) isVisible[flow] = 1;
  const order = graph.order();
  for (let i = order.length - 1; i >= 0 && limit >= 1; i--) {
    if (isVisible[order[i]] && isInView(order[i])) limit--;
    if (i % BATCH === 0) yield;
  }
  const largest = placedAmong(flows, placer);
  if (!exempt) return { flows: largest, largest };
  const further = itemsWhere(flows, (flow) => exempt[flow] && !placer.curves.shapes[flow]);
  yield* inBatches(further.length, BATCH, (first, stop) => further.subarray(first, stop).forEach(isInView));
  return { flows: placedAmong(flows, placer), largest };
}

/** Measures the legs of tracks, in view or not, so that distances run on from one to the next. */
function* measureLegs(placer: CurvePlacer, tracks: Int32Array, flows: Int32Array): Work<Curves['legs']> {
  const builder = new CurveBuilder(placer.curves);
  const legs = { tracks, before: new Float64Array(tracks.length), total: new Float64Array(tracks.length) };
  const lengths: number[] = [];
  yield* inBatches(flows.length, BATCH, (first, stop) => {
    for (const flow of flows.subarray(first, stop)) {
      if (tracks[flow] < 0 || !(placer.curves.shapes[flow] || placer.place(flow))) continue;
      legs.before[flow] = lengths[tracks[flow]] ?? 0;
      lengths[tracks[flow]] = legs.before[flow] + builder.trace(flow).length();
    }
  });
  for (const flow of flows) legs.total[flow] = lengths[tracks[flow]] ?? 0;
  return legs;
}

/** A placer that is ready for any flow of a scene. @param known Sites that are projected already. */
export function* placerOf(
  scene: Scene,
  { view, shape, radii, layout }: Omit<FrameInputs, 'scenes'>,
  known?: WorldPoints,
): Work<CurvePlacer> {
  const world = yield* projectSites(known, scene.positions, view.projection);
  const placer = new CurvePlacer(new Routes(scene, shape, world, view.worldWidth > 0, layout), view, radii);
  yield* placer.prepare();
  return placer;
}

export function* composeFrame(inputs: FrameInputs, known?: WorldPoints): Work<Frame> {
  const { scenes, view, shape, radii, layout } = inputs;
  const parts: Part[] = [];
  let world = known;
  for (const scene of scenes) {
    const placer = yield* placerOf(scene, inputs, world);
    const { curves } = placer;
    const { tracks } = scene.graph;
    const { flows, largest } = yield* shape.maxFlows === undefined
      ? flowsInView(placer)
      : largestInView(placer, shape.maxFlows);
    if (tracks)
      curves.legs = yield* measureLegs(placer, tracks, shape.maxFlows === undefined ? scene.flows : flows);
    parts.push({ scene, curves, flows, largest });
    world = placer.routes.world;
  }
  return { view, shape, radii, layout, world: world!, parts, main: parts.at(-1)! };
}

/** Whether the page's functions would now give any flow of a frame another shape. */
export function curvesAnew(frame: Frame): boolean {
  const fresh = finish(composeFrame({ ...frame, scenes: [frame.main.scene] }, frame.world));
  return !sameItems(fresh.main.curves.inner, frame.main.curves.inner);
}
