import { ENDS } from '../data/fields.js';
import { placeLabels, type Label, type LabelAnchor, type TextSize } from '../geometry/labels.js';
import { BLOCKED, Occupancy } from '../geometry/Occupancy.js';
import { Spot } from '../geometry/ScreenPaths.js';
import { ListTracer } from '../paint/ListTracer.js';
import type { Data } from '../state/deriveData.js';
import { rankPlaces } from '../state/places.js';
import { headLength } from '../style/Stroke.js';
import { layOutFlowLabels, type FlowLabelRules } from './flowLabels.js';
import type { Frame } from './Frame.js';
import { copiesOf, toContainer } from './View.js';

export interface LabelRules {
  font: string;
  /** The most places to name. */
  max: number;
  flows?: FlowLabelRules;
}

/** Tells how large text is in a CSS font. */
export type Measurer = (font: string) => TextSize;

/** Smaller markers are dots, of which a crowded map has too many to avoid them all. */
const SOLID_RADIUS = 3;
const DOT_COST = 2;
/** The widest flows are to be kept in sight, and so are the heads of many more. */
const MAIN_FLOWS = 25;
const MAIN_FLOW_COST = 8;
const MAIN_HEADS = 300;
/** A thinner line could pass between the cells. */
const LEAST_HALF_WIDTH = 1;

function addMarkers(occupancy: Occupancy, { view, main, radii }: Frame): void {
  const { points, repeats } = main.curves;
  const copies = copiesOf(view, repeats);
  for (const byPlace of new Set(radii)) {
    byPlace.forEach((radius, place) => {
      for (const shift of radius ? copies : []) {
        const { x, y } = toContainer(view, points[place * 2] + shift, points[place * 2 + 1]);
        occupancy.addCircle(x, y, radius, radius < SOLID_RADIUS ? DOT_COST : BLOCKED);
      }
    });
  }
}

/** The widest flows of the frame, and of equally wide ones the topmost. */
function mainFlowsOf({ main: { scene, flows } }: Frame): Int32Array {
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
    for (
      let piece = paths.firstPieces[path];
      paths.owners[path] < MAIN_FLOWS && piece < paths.firstPieces[path + 1];
      piece++
    ) {
      for (let along = paths.starts[piece]; along < paths.end(piece); along += 2)
        cover(path, along, Math.max(halfWidth, LEAST_HALF_WIDTH), MAIN_FLOW_COST);
    }
    const length = main.arrow && headLength(main, main.width);
    const tip = paths.lengths[path] - (curves.insets?.[curves.ends[1][flow]] ?? 0);
    // Two circles, for the wide base and the tip, hold the triangle. A faint head is only in the way.
    const cost = main.color[3] < 0.3 ? DOT_COST : BLOCKED;
    if (length) cover(path, tip - length * 0.8, length * 0.55, cost);
    if (length) cover(path, tip - length * 0.3, length * 0.3, cost);
  }
}

function* anchorsOf({ view, main, radii, shape }: Frame, { state, totals }: Data): Generator<LabelAnchor> {
  const { graph } = main.scene;
  const { points } = main.curves;
  const followsFlows = shape.maxFlows !== undefined;
  const isDrawn = new Uint8Array(graph.table.sites.count).fill(followsFlows ? 0 : 1);
  for (const flow of followsFlows ? main.flows : [])
    for (const end of ENDS) isDrawn[graph.placeAt(flow, end)] = 1;
  for (const place of rankPlaces(totals)) {
    if (!isDrawn[place]) continue;
    yield {
      ...toContainer(view, points[place * 2], points[place * 2 + 1]),
      radius: Math.max(...(radii ?? []).map((byPlace) => byPlace[place]), 0),
      get text() {
        return state.table.placeName(place);
      },
    };
  }
}

/** The names of a frame's places and the labels of its flows, in pixels of the map's container. */
export function layOutLabels(frame: Frame, data: Data, rules: LabelRules, measurer: Measurer): Label[] {
  const text = measurer(rules.font);
  const { size } = frame.view.container;
  const occupancy = new Occupancy(size.x, size.y);
  addMarkers(occupancy, frame);
  const flows = mainFlowsOf(frame);
  addFlows(occupancy, frame, flows);
  const anchors = rules.max ? anchorsOf(frame, data) : [];
  const places = placeLabels(anchors, occupancy, text.height, rules.max, text.measure);
  if (!rules.flows) return places;
  const { graph } = frame.main.scene;
  const largest =
    graph.table.valueField || !graph.isTable ? frame.main.flows.slice(-rules.flows.max * 3).reverse() : flows;
  return places.concat(layOutFlowLabels(frame, largest, occupancy, { ...text, ...rules.flows }));
}
