import { ENDS } from '../data/fields.js';
import { DOT_COST, LabelPlacer } from '../geometry/LabelPlacer.js';
import type { Label, TextSize } from '../geometry/labels.js';
import { BLOCKED, type Occupancy } from '../geometry/Occupancy.js';
import { Spot } from '../geometry/ScreenPaths.js';
import { ListTracer } from '../paint/ListTracer.js';
import type { Data } from '../state/deriveData.js';
import { rankPlaces } from '../state/places.js';
import { headLength } from '../style/Stroke.js';
import { itemsWhere } from '../util/arrays.js';
import { finish, type Work } from '../util/work.js';
import { undimmedOf, type Picture } from './drawLists.js';
import { discOf, layOutFlowLabels, LEADING, type FlowLabelRules } from './flowLabels.js';
import type { Frame } from './Frame.js';
import { Rivals } from './Rivals.js';
import { copiesOf, toContainer } from './View.js';

export interface LabelRules {
  font: string;
  /** The most places to name. */
  max: number;
  /** Whether the ends and the labels of the largest flows come before the places with the largest totals. */
  leadsWithFlows: boolean;
  flows?: FlowLabelRules;
}

/** Tells how large text is in a CSS font. */
export type Measurer = (font: string) => TextSize;

/** The widest flows are to be kept in sight, and so are the heads of many more. */
const MAIN_FLOWS = 25;
const MAIN_FLOW_COST = 8;
const LESSER_FLOWS = 60;
const LESSER_FLOW_COST = 4;
const MAIN_HEADS = 300;
/** Once the largest places have filled the map, trying thousands of small ones only costs time. */
const TRIES_FOR_EACH = 10;
/** Leaders go to the largest places that need one. Many more would be a thicket. */
const LEAST_LEADERS = 12;
const SHARE_OF_LEADERS = 1 / 3;
/** The share of the names that may go to the ends of the largest flows. */
const SHARE_OF_ENDS = 0.6;
/** So many of those, which are the largest flow's, are named even where there is no room. */
const SURE_ENDS = 2;
/** A thinner line could pass between the cells. */
const LEAST_HALF_WIDTH = 1;

/** By place: whether it may be named. Under `maxFlows` only the ends of the flows that are drawn may. */
function nameableOf({ main, shape }: Frame, { totals }: Data): ArrayLike<number> {
  if (shape.maxFlows === undefined) return totals.used;
  const { graph } = main.scene;
  const isDrawn = new Uint8Array(graph.table.sites.count);
  for (const flow of main.flows) for (const end of ENDS) isDrawn[graph.placeAt(flow, end)] = 1;
  return isDrawn;
}

/** The markers, and the ends of flows that have none. The waypoints of tracks do not look like places. */
function addPlaces(placer: LabelPlacer, frame: Frame, nameable: ArrayLike<number>): void {
  const { curves, scene } = frame.main;
  const [a, b] = frame.view.container.matrix;
  const copies = copiesOf(frame.view, curves.repeats);
  for (let place = 0; place < scene.graph.table.sites.count; place++) {
    const { x, y, radius } = discOf(frame, place);
    if (!radius && (!nameable[place] || scene.graph.tracks)) continue;
    for (const shift of copies) placer.addPlace(x + a * shift, y + b * shift, radius);
  }
}

/** The widest flows of the frame, and of equally wide ones the topmost. */
function mainFlowsOf({ main: { scene } }: Frame, flows: Int32Array): Int32Array {
  const widthOf = (flow: number) => scene.styles[scene.styleOf[flow]].halfWidth;
  const top = scene.graph.table.valueField ? flows.subarray(-MAIN_HEADS) : flows.subarray(-MAIN_HEADS * 100);
  return Int32Array.from(
    [...top]
      .reverse()
      .sort((a, b) => widthOf(b) - widthOf(a))
      .slice(0, MAIN_HEADS),
  );
}

function addFlows(occupancy: Occupancy, frame: Frame, flows: Int32Array): void {
  const { scene, curves } = frame.main;
  const tracer = new ListTracer({ curves, flows }, flows.length);
  const { paths } = tracer;
  const spot = new Spot();
  const cover = (path: number, along: number, radius: number, cost: number) => {
    if (!paths.locate(path, along, spot)) return;
    const { x, y } = toContainer(frame.view, spot.x, spot.y);
    occupancy.addCircle(x, y, radius, cost);
  };
  flows.forEach((_, index) => tracer.add(index));
  for (let path = 0; path < paths.count; path++) {
    const flow = flows[paths.owners[path]];
    const { main, halfWidth } = scene.styles[scene.styleOf[flow]];
    const rank = paths.owners[path];
    const lineCost = rank < MAIN_FLOWS ? MAIN_FLOW_COST : LESSER_FLOW_COST;
    const stop = rank < LESSER_FLOWS ? paths.firstPieces[path + 1] : 0;
    for (let piece = paths.firstPieces[path]; piece < stop; piece++) {
      for (let along = paths.starts[piece]; along < paths.end(piece); along += 2)
        cover(path, along, Math.max(halfWidth, LEAST_HALF_WIDTH), lineCost);
    }
    const length = main.arrow && headLength(main, main.width);
    const tip = paths.lengths[path] - (curves.insets?.[curves.ends[1][flow]] ?? 0);
    // Two circles, for the wide base and the tip, hold the triangle. A faint head is only in the way.
    const cost = main.color[3] < 0.3 ? DOT_COST : BLOCKED;
    if (length) cover(path, tip - length * 0.8, length * 0.55, cost);
    if (length) cover(path, tip - length * 0.3, length * 0.3, cost);
  }
}

/** The ends of the largest flows that stand out. A place that all of a highlight has in common comes first. */
function leadingEnds(picture: Picture, most: number): number[] {
  const { flows: all, scene } = picture.frame.main;
  const chosen = undimmedOf(picture);
  const flows = chosen ?? all;
  const endsOf = (flow: number) => ENDS.map((end) => scene.graph.placeAt(flow, end));
  const isCommon = (place: number) => chosen!.every((flow) => endsOf(flow).includes(place));
  const ends = new Set(chosen?.length ? endsOf(chosen[0]).filter(isCommon) : []);
  for (let rank = flows.length - 1; rank >= 0 && ends.size < most; rank--) {
    const [from, to] = endsOf(flows[rank]);
    // One within a cluster is not the flow that a reader would ask about.
    if (from !== to) ends.add(from).add(to);
  }
  return [...ends];
}

/** One place a step. */
function* namePlaces(
  placer: LabelPlacer,
  picture: Picture,
  data: Data,
  nameable: ArrayLike<number>,
  { max, leadsWithFlows }: LabelRules,
): Work<void> {
  if (!max) return;
  let tries = max * TRIES_FOR_EACH;
  let named = 0;
  const leading = leadsWithFlows ? leadingEnds(picture, max * SHARE_OF_ENDS) : [];
  const others = itemsWhere(rankPlaces(data.totals), (place) => !leading.includes(place));
  for (const place of [...leading, ...others]) {
    if (named >= max || tries <= 0) return;
    const disc = nameable[place] ? discOf(picture.frame, place) : undefined;
    if (!disc || !placer.isInside(disc)) continue;
    const name = data.present.flows.names.name(place);
    const before = placer.labels.length;
    if (!placer.placeBeside(disc, name) && leading.slice(0, SURE_ENDS).includes(place))
      placer.forceBeside(disc, name);
    named += placer.labels.length - before;
    tries--;
    yield;
  }
}

/** @param widest The frame's main flows. */
function* labelFlows(
  placer: LabelPlacer,
  picture: Picture,
  widest: Int32Array,
  rules?: FlowLabelRules,
): Work<void> {
  if (!rules) return;
  const { frame } = picture;
  const { graph } = frame.main.scene;
  const chosen = undimmedOf(picture);
  const strong = chosen ?? frame.main.flows;
  const isRanked = graph.table.valueField || !graph.isTable;
  const largest = isRanked ? strong.slice(-rules.max * 3).reverse() : mainFlowsOf(frame, strong);
  const rivals = new Rivals(frame, chosen ? mainFlowsOf(frame, chosen) : widest);
  yield* layOutFlowLabels(placer, rivals, largest, rules, !!chosen);
}

/** The names of a frame's places and the labels of its flows, in pixels of the map's container. */
export function layOutLabels(picture: Picture, data: Data, rules: LabelRules, measurer: Measurer): Label[] {
  const { frame } = picture;
  const leaders = Math.max(LEAST_LEADERS, rules.max * SHARE_OF_LEADERS);
  const placer = new LabelPlacer(
    frame.view.container.size,
    measurer(rules.font),
    leaders,
    frame.view.covered,
  );
  const nameable = nameableOf(frame, data);
  const flows = mainFlowsOf(frame, frame.main.flows);
  addPlaces(placer, frame, nameable);
  addFlows(placer.occupancy, frame, flows);
  const names = namePlaces(placer, picture, data, nameable, rules);
  const values = labelFlows(placer, picture, flows, rules.flows);
  // The largest flows take turns with the leading places: two ends, and then a label.
  for (let rank = 0; rules.leadsWithFlows && rank < LEADING; rank++)
    for (const work of [names, names, values]) work.next();
  finish(names);
  finish(values);
  return placer.labels;
}
