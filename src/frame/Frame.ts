import type { Box } from '../geometry/Chain.js';
import { nearestPath } from '../geometry/nearest.js';
import { ScreenPaths } from '../geometry/ScreenPaths.js';
import type { Snapshot } from '../state/deriveScenes.js';
import { emphasisOf, type Emphasis } from '../state/emphasis.js';
import type { Scene } from '../state/scenes.js';
import type { State } from '../state/State.js';
import type { View } from './View.js';
import { CurveBuilder, type ShapeRules } from './CurveBuilder.js';

/** Work that can be spread over frames: it yields wherever it may be paused or dropped. */
export type Work<T = void> = Generator<void, T, void>;

/** One scene as screen paths. */
export interface Part {
  scene: Scene;
  tracer: CurveBuilder;
  paths: ScreenPaths;
  /** With tracks, by flow: the length of the legs before it, and of its whole track. */
  legs?: { before: Float64Array; total: Float64Array };
}

/** What is on screen, or about to be. */
export interface Frame {
  view: View;
  parts: Part[];
  /** The part that holds the current data; any other is fading out. */
  main: Part;
  emphasis: Emphasis;
}

const BATCH = 256;

/** The part of the padded area that the map's container shows. */
export function visibleBox({ width, height, padding }: View): Box {
  return { left: padding.x, top: padding.y, right: width - padding.x, bottom: height - padding.y };
}

/** Calls `visit` with the tracer's chain on each copy of the world, until it returns true. */
export function someCopy({ chain, copies, view }: CurveBuilder, visit: () => boolean): boolean {
  if (copies) chain.shift(-copies * view.worldWidth, 0);
  for (let copy = -copies; !visit(); copy++) {
    if (copy === copies) return false;
    chain.shift(view.worldWidth, 0);
  }
  return true;
}

/** The largest flows that cross the view, in the scene's order. */
function* largestInView(tracer: CurveBuilder, limit: number): Work<Int32Array> {
  const { graph, flows } = tracer.scene;
  const box = visibleBox(tracer.view);
  const crosses = () => tracer.chain.crosses(box);
  const state = new Uint8Array(graph.count);
  for (let i = 0; i < flows.length; i++) state[flows[i]] = 1;
  const order = graph.order();
  for (let i = order.length - 1; i >= 0 && limit >= 1; i--) {
    if (state[order[i]] && tracer.trace(order[i]) && someCopy(tracer, crosses)) {
      state[order[i]] = 2;
      limit--;
    }
    if (i % BATCH === 0) yield;
  }
  return flows.filter((flow) => state[flow] === 2);
}

function* tracePart(
  scene: Scene,
  view: View,
  rules: ShapeRules,
  radii: Float32Array[],
  spare?: ScreenPaths,
): Work<Part> {
  const tracer = new CurveBuilder(scene, view, rules, radii);
  const flows = rules.maxFlows === undefined ? scene.flows : yield* largestInView(tracer, rules.maxFlows);
  // A curve just outside the area can still paint into it, most of all with an arrowhead.
  const margin = 8 + 2 * scene.styles.reduce((widest, style) => Math.max(widest, style.halfWidth), 0);
  const clip = { left: -margin, top: -margin, right: view.width + margin, bottom: view.height + margin };
  const paths = new ScreenPaths(clip, flows.length, spare);
  const { tracks, count } = scene.graph;
  const legs = tracks && { before: new Float64Array(count), total: new Float64Array(count) };
  const trackLengths: number[] = [];
  let flow = 0;
  const add = () => (paths.add(flow, tracer.chain), false);
  for (let i = 0; i < flows.length; i++) {
    if (i % BATCH === BATCH - 1) yield;
    if (!tracer.trace((flow = flows[i]))) continue;
    if (legs && tracks[flow] >= 0) {
      legs.before[flow] = trackLengths[tracks[flow]] ?? 0;
      trackLengths[tracks[flow]] = legs.before[flow] + tracer.chain.length();
    }
    someCopy(tracer, add);
  }
  if (legs) for (const leg of flows) legs.total[leg] = trackLengths[tracks[leg]] ?? 0;
  return { scene, tracer, paths, legs };
}

/** Undefined if the scene is of data that has been replaced. */
export function emphasisIn(scene: Scene, state: State): Emphasis | undefined {
  if (scene.graph.table.lineage !== state.table.lineage) return;
  return emphasisOf(
    scene,
    state.settings.highlightSelection ? state.selection : undefined,
    state.highlight,
    state.hovered,
  );
}

/** Traces a state for a view. */
export function* composePicture(
  { scenes, state }: Snapshot,
  view: View,
  rules: ShapeRules,
  radii: Float32Array[],
  spare?: ScreenPaths,
): Work<Frame> {
  const parts = [];
  for (const scene of scenes)
    parts.push(yield* tracePart(scene, view, rules, radii, scene === scenes.at(-1) ? spare : undefined));
  const main = parts.at(-1)!;
  return { view, parts, main, emphasis: emphasisIn(main.scene, state)! };
}

/** The flow at a point of the padded area, or -1. Highlighted flows lie on top, so they are asked first. */
export function flowAt({ main, emphasis }: Frame, x: number, y: number, tolerance: number): number {
  const { paths, scene } = main;
  const { flows } = paths;
  const { styles, styleOf } = scene;
  const { marks } = emphasis;
  const halfWidth = (path: number) => styles[styleOf[flows[path]]].halfWidth;
  const raised = marks
    ? nearestPath(paths, x, y, 0, (path) => (marks[flows[path]] ? halfWidth(path) : NaN))
    : -1;
  return flows[raised < 0 ? nearestPath(paths, x, y, tolerance, halfWidth) : raised] ?? -1;
}
