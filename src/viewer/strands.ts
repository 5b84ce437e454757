// Finds the lines that the live map has for a flow of the spec.
import { sampleFlow } from '../export/flowPaths.js';
import { internalsOf } from '../leaflet/internals.js';
import { LiveMap } from '../map/live/LiveMap.js';
import type { FlowMap } from '../map/live/types.js';
import type { MapPlan } from '../map/look/plan.js';
import type { Row } from '../map/look/shownRows.js';
import { weightsAtTime } from '../map/look/timing.js';
import { waypointsOf } from '../state/positions.js';
import { rememberLast } from '../util/Memo.js';
import { mergesDirections, type ChosenFlow, type Strand } from './document/bending.js';

/** A flow of the layer's scene, and the row whose waypoints it follows. */
export interface Line extends ChosenFlow {
  flow: number;
  row: number;
}

const rowsAt = rememberLast((rows: Row[], place: string) =>
  [...rows.keys()].filter((row) => (rows[row].origin === place) !== (rows[row].dest === place)),
);

/** The rows that lead from a place at the time that shows, each with its other end. */
export function rowsFrom(plan: MapPlan, place: string): { row: number; partner: string; value: number }[] {
  const weightOf = weightsAtTime(plan.timing);
  return rowsAt(plan.data.flows, place).flatMap((row) => {
    const own = plan.data.flows[row];
    const leaves = own.origin === place;
    if (weightOf(own) === undefined || !(leaves || mergesDirections(plan))) return [];
    return { row, partner: leaves ? own.dest : own.origin, value: Math.abs(own.value ?? 0) };
  });
}

/** One for each category. A part of a sum between clusters or zones has none. */
export function linesOf(map: FlowMap, { origin, dest }: ChosenFlow): Line[] {
  const plan = LiveMap.planOf(map)!;
  const { graph } = internalsOf(map.layer!).snapshot.scene;
  const rows = rowsFrom(plan, origin).filter(({ partner }) => partner === dest);
  const flows = new Set(rows.map(({ row }) => graph.fromTable(row)));
  return [...flows].flatMap((flow) => {
    const row = flow < 0 ? -1 : graph.routeOf(flow);
    if (row < 0) return [];
    const own = plan.data.flows[row];
    return { flow, row, origin: own.origin, dest: own.dest, category: own.category };
  });
}

/** Whether a limit on the number of flows, or the view, leaves any of them on screen. */
export function drawsAny({ layer }: FlowMap, lines: Line[]): boolean {
  const { flows } = internalsOf(layer!).drawn();
  return lines.some(({ flow }) => flows.includes(flow));
}

export function strandOf(map: FlowMap, line: Line): Strand {
  const { table, edits } = internalsOf(map.layer!).snapshot.state;
  const waypoints = waypointsOf(table, edits.bent, line.row);
  if (waypoints.length) return { ...line, points: waypoints };
  const row = LiveMap.planOf(map)!.data.flows[line.row];
  const course = sampleFlow(map.layer!, row, { minDistance: sampleDistance(map) });
  const middle = course.slice(course.length >> 1, (course.length >> 1) + 1);
  return { ...line, points: middle.map(({ x, y }) => map.leafletMap!.containerPointToLatLng([x, y])) };
}

/** In pixels: one, or more at a zoom where the world is so wide that a flow could have a million. */
const sampleDistance = ({ leafletMap }: FlowMap) => Math.max(1, 2 ** (leafletMap!.getZoom() - 8));
