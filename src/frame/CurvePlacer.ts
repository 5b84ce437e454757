import { PairIndex } from '../data/PairIndex.js';
import { bowOf, detourToShow, spanToShow } from '../geometry/bowing.js';
import { Chain } from '../geometry/Chain.js';
import { Shape, type Curves } from '../geometry/CurveBuilder.js';
import {
  arc,
  classic,
  controlPoints,
  controlsOf,
  nearestTurn,
  type Curve,
  type XY,
} from '../geometry/curves.js';
import { fanned } from '../geometry/sideways.js';
import type { Routes } from '../layout/routes.js';
import { headLength, type Stroke } from '../style/Stroke.js';
import { grown } from '../util/arrays.js';
import { inBatches, type Work } from '../util/work.js';
import type { View } from './View.js';

/** The outer radius of the marker at each place, as an origin and as a destination. */
export type Radii = Float32Array[];

const BATCH = 8192;
/** No two circles of the look reach further together. */
const TWO_RADII = 36;
/** Fainter flows are background, which bowing out would only make denser. */
const LEAST_BOWED_OPACITY = 0.45;

const neededBy = (stroke: Stroke, radii: number) =>
  stroke.color[3] < LEAST_BOWED_OPACITY
    ? 0
    : spanToShow(stroke.width, headLength(stroke, stroke.width), radii);

/** Puts routes on screen. After `prepare`, `place` fills in one flow's part of `curves`. */
export class CurvePlacer {
  readonly curves: Curves;
  /** By site: how many turns of the globe it has been moved. */
  #siteTurns: Int32Array;
  /** The flows whose curves may lie on their chords. */
  #flat = new PairIndex();
  #innerSize = 0;
  #chain = new Chain();
  /** No flow with a greater span needs to bow out. */
  #longestBowed: number;

  constructor(
    readonly routes: Routes,
    readonly view: View,
    readonly radii: Radii | undefined,
  ) {
    const { scene, rules, isShortest } = routes;
    const { count, ends, table } = scene.graph;
    // A curve just outside the area can still paint into it, most of all with an arrowhead.
    const margin = 8 + 2 * scene.styles.reduce((widest, style) => Math.max(widest, style.halfWidth), 0);
    this.#longestBowed = scene.styles.reduce(
      (most, { main }) => Math.max(most, neededBy(main, TWO_RADII)),
      0,
    );
    this.#siteTurns = new Int32Array(table.sites.count);
    this.curves = {
      ends,
      points: new Float64Array(table.sites.count * 2),
      shapes: new Uint8Array(count),
      room: new Float32Array(count),
      turns: isShortest ? new Int8Array(count) : undefined,
      inner: new Float64Array(0),
      bend: typeof rules.curveBend === 'number' ? rules.curveBend : NaN,
      repeats: isShortest,
      worldWidth: view.worldWidth,
      clip: { left: -margin, top: -margin, right: view.width + margin, bottom: view.height + margin },
      insets: radii && new Float32Array(table.sites.count),
    };
  }

  *prepare(): Work {
    const { count, ends, table } = this.routes.scene.graph;
    yield* inBatches(table.sites.count, BATCH, (first, stop) => {
      for (let site = first; site < stop; site++) this.#placeSite(site);
    });
    yield* inBatches(count, BATCH, (first, stop) => {
      for (let flow = first; flow < stop; flow++) {
        if (this.curves.turns) this.curves.turns[flow] = this.#turnsOf(flow);
        const isFlat = this.#isFlat(flow, this.routes.curveOf(flow), this.#spanX(flow), this.#spanY(flow));
        if (isFlat) this.#flat.claim(ends[0][flow], ends[1][flow], 0);
      }
    });
  }

  /** Returns false for a flow with nothing to draw. */
  place(flow: number): boolean {
    const { ends, shapes, room } = this.curves;
    const waypoints = this.routes.waypointsOf(flow);
    const curve = this.routes.curveOf(flow);
    const spanX = this.#spanX(flow);
    const spanY = this.#spanY(flow);
    if (waypoints) {
      shapes[flow] = this.#store(flow, Shape.THROUGH, this.#toScreen(flow, waypoints));
    } else if (!spanX && !spanY) {
      this.#placeLoop(flow);
    } else if (
      !(this.routes.layout && this.#placeLaidOut(flow)) &&
      !this.#bowsOut(flow, curve, spanX, spanY)
    ) {
      shapes[flow] = this.#shapeOf(flow, curve);
      // The two directions would share one line, so each keeps to its own side.
      const isShared =
        this.#isFlat(flow, curve, spanX, spanY) && this.#flat.get(ends[1][flow], ends[0][flow]) >= 0;
      if (isShared) room[flow] = this.#halfWidth(flow) + 0.75;
    }
    return shapes[flow] !== Shape.NONE;
  }

  /** Takes back the flow that was placed last, which has turned out to be out of view. */
  withdraw(flow: number): void {
    const { shapes, innerAt } = this.curves;
    if (shapes[flow] >= Shape.THROUGH) this.#innerSize = innerAt![flow];
    shapes[flow] = Shape.NONE;
  }

  #placeSite(site: number): void {
    const { scene, rules, world, wraps } = this.routes;
    const { scale, origin, worldWidth, centreLng } = this.view;
    const { points, insets } = this.curves;
    const lng = scene.positions.lngs[site];
    const turns = wraps && rules.wrap !== 'none' ? Math.round((nearestTurn(lng, centreLng) - lng) / 360) : 0;
    const x = world.points[site * 2] * scale + turns * worldWidth;
    const y = world.points[site * 2 + 1] * scale;
    // Leaflet puts markers on whole pixels. Tracks have none, and rounding would make them ragged.
    const snaps = !scene.graph.tracks;
    points[site * 2] = (snaps ? Math.round(x) : x) - origin.x;
    points[site * 2 + 1] = (snaps ? Math.round(y) : y) - origin.y;
    this.#siteTurns[site] = turns;
    const radius = this.radii?.[1][scene.graph.table.sites.places[site]];
    if (radius) insets![site] = radius + 0.5;
  }

  /** How many turns from where its destination is shown a flow ends, on the short way. */
  #turnsOf(flow: number): number {
    const { lngs } = this.routes.scene.positions;
    const from = this.curves.ends[0][flow];
    const to = this.curves.ends[1][flow];
    return (
      Math.round((nearestTurn(lngs[to], lngs[from]) - lngs[to]) / 360) +
      this.#siteTurns[from] -
      this.#siteTurns[to]
    );
  }

  #spanX(flow: number): number {
    const { ends, points, turns, worldWidth } = this.curves;
    return points[ends[1][flow] * 2] + (turns ? turns[flow] * worldWidth : 0) - points[ends[0][flow] * 2];
  }

  #spanY(flow: number): number {
    const { ends, points } = this.curves;
    return points[ends[1][flow] * 2 + 1] - points[ends[0][flow] * 2 + 1];
  }

  #isFlat(flow: number, curve: Curve, spanX: number, spanY: number): boolean {
    if (curve === 'classic') return Math.abs(spanX) < 2 || Math.abs(spanY) < 2;
    return curve === 'arc' ? !this.routes.bendOf(flow) : typeof curve !== 'function';
  }

  #shapeOf(flow: number, curve: Curve): number {
    const lane = this.routes.scene.lanes?.[flow] ?? 0;
    if (!lane) {
      if (curve === 'classic') return Shape.CLASSIC;
      if (curve === 'arc' && !Number.isNaN(this.curves.bend) && this.routes.bendOf(flow) === this.curves.bend)
        return Shape.ARC;
      if (curve === 'straight') return Shape.STRAIGHT;
    }
    const { points, ends } = this.curves;
    const from = { x: points[ends[0][flow] * 2], y: points[ends[0][flow] * 2 + 1] };
    const to = { x: from.x + this.#spanX(flow), y: from.y + this.#spanY(flow) };
    const isCubic = curve !== 'greatCircle';
    const inner = isCubic
      ? this.#controlsOf(flow, curve, from, to)
      : this.#toScreen(flow, this.routes.greatCircleOf(flow));
    return this.#store(
      flow,
      isCubic ? Shape.CUBIC : Shape.THROUGH,
      lane ? fanned(inner, from, to, lane, isCubic) : inner,
    );
  }

  /** Gives a flow a longer way if its circles would hide it, and returns whether it has. */
  #bowsOut(flow: number, curve: Curve, spanX: number, spanY: number): boolean {
    const { clearanceAt, graph, styles, styleOf, lanes } = this.routes.scene;
    const squared = spanX * spanX + spanY * spanY;
    if (!clearanceAt || curve !== 'arc' || squared > this.#longestBowed ** 2 || styleOf[flow] < 0)
      return false;
    const radii = clearanceAt(graph.placeAt(flow, 0)) + clearanceAt(graph.placeAt(flow, 1));
    const { main } = styles[styleOf[flow]];
    const detour = detourToShow(Math.sqrt(squared), neededBy(main, radii), main.width);
    if (detour === 1) return false;
    const { points, ends, shapes, bend } = this.curves;
    const from = { x: points[ends[0][flow] * 2], y: points[ends[0][flow] * 2 + 1] };
    const to = { x: from.x + spanX, y: from.y + spanY };
    const inner = bowOf(from, to, detour, bend);
    shapes[flow] = this.#store(
      flow,
      Shape.CUBIC,
      lanes?.[flow] ? fanned(inner, from, to, lanes[flow], true) : inner,
    );
    return true;
  }

  /** Returns false if the layout has no route for the flow. */
  #placeLaidOut(flow: number): boolean {
    const { ends, shapes, turns } = this.curves;
    const { layout, scene } = this.routes;
    const { scale, worldWidth } = this.view;
    // Rounding the ends to whole pixels would pull the strands of a trunk apart.
    const [from, to] = [this.#exactly(ends[0][flow], 0), this.#exactly(ends[1][flow], turns?.[flow] ?? 0)];
    let inner = this.routes.laidOut(flow, from, to, scale, worldWidth);
    if (!inner) return false;
    const { isCubic, packing } = layout!.kind;
    // In a trunk the flows of a pair are strands already.
    const lane = packing === 'trunks' ? 0 : scene.lanes?.[flow];
    if (lane) inner = fanned(inner, from, to, lane, isCubic);
    shapes[flow] = this.#store(flow, isCubic ? Shape.CUBIC : Shape.SPLINE, inner);
    return true;
  }

  #exactly(site: number, turns: number): XY {
    const { scale, origin, worldWidth } = this.view;
    const { points } = this.routes.world;
    const shift = (this.#siteTurns[site] + turns) * worldWidth;
    return { x: points[site * 2] * scale + shift - origin.x, y: points[site * 2 + 1] * scale - origin.y };
  }

  #controlsOf(flow: number, curve: Curve, from: XY, to: XY): XY[] {
    if (typeof curve === 'function') return controlPoints(from, to, curve, this.routes.featureOf(flow));
    if (curve === 'classic') classic(this.#chain, from.x, from.y, to.x, to.y);
    else arc(this.#chain, from.x, from.y, to.x, to.y, curve === 'arc' ? this.routes.bendOf(flow) : 0);
    return controlsOf(this.#chain);
  }

  /** Two places that only share a pixel get no loop. */
  #placeLoop(flow: number): void {
    const { ends, shapes, room, insets } = this.curves;
    const { rules, scene } = this.routes;
    const { lats, lngs } = scene.positions;
    const [from, to] = [ends[0][flow], ends[1][flow]];
    if (!rules.selfLoops || lats[from] !== lats[to] || lngs[from] !== lngs[to]) return;
    shapes[flow] = Shape.LOOP;
    room[flow] = 7 + (insets?.[to] ?? 0) + this.#halfWidth(flow) * 2.5 + (scene.lanes?.[flow] ?? 0) / 2;
  }

  #halfWidth(flow: number): number {
    const { styles, styleOf } = this.routes.scene;
    return styles[styleOf[flow]]?.halfWidth ?? 0;
  }

  /** On the short way, inner points move with their origin. Otherwise each wraps as a place does. */
  #toScreen(flow: number, points: XY[]): XY[] {
    const { isShortest, wraps, rules } = this.routes;
    const { scale, origin, worldWidth, width } = this.view;
    return points.map((point) => {
      const x = point.x * scale - origin.x;
      const nearest = wraps && rules.wrap === 'ends' ? Math.round((width / 2 - x) / worldWidth) : 0;
      const turns = isShortest ? this.#siteTurns[this.curves.ends[0][flow]] : nearest;
      return { x: x + turns * worldWidth, y: point.y * scale - origin.y };
    });
  }

  #store(flow: number, shape: number, points: XY[]): number {
    const { curves } = this;
    let at = ((curves.innerAt ??= new Int32Array(curves.shapes.length))[flow] = this.#innerSize);
    const inner = (curves.inner = grown(curves.inner, (this.#innerSize += 1 + points.length * 2)));
    inner[at++] = points.length;
    for (const { x, y } of points) [inner[at++], inner[at++]] = [x, y];
    return shape;
  }
}
