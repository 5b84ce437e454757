// Shapes on the globe become outlines on the plane once. A pan or a zoom then only moves and scales them.
import {
  geoArea,
  geoClipRectangle,
  geoStream,
  type GeoPermissibleObjects,
  type GeoProjection,
  type GeoStream,
} from 'd3-geo';
import type { Position } from 'geojson';
import type { Box } from '../../geometry/Chain.js';
import type { XY } from '../../geometry/curves.js';
import { mix } from '../../util/values.js';

/** A polygon's rings, or lines, in pixels at zoom 0. */
export interface Outline {
  /** x and y in turn. */
  runs: number[][];
  box: Box;
}

/** What a canvas, a Path2D and the writer of an SVG path have in common. */
export interface Tracer {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  closePath(): void;
}

/** The part of the plane to draw. */
export interface Window {
  /** How many of its pixels make one at zoom 0. */
  scale: number;
  origin: XY;
  size: XY;
}

/** Points that are closer than this many pixels add nothing to a coast. */
const LEAST_STEP = 0.8;
/** The cut lies this far outside the window, so that its stroke is not seen. */
const OVERHANG = 4;
/** In degrees. d3 joins points by great circles, and GeoJSON by straight lines. */
const LONGEST_EDGE = 1;

const ignore = () => {};
const SILENT: GeoStream = {
  point: ignore,
  lineStart: ignore,
  lineEnd: ignore,
  polygonStart: ignore,
  polygonEnd: ignore,
};

/** Cut where the projection has its edge. */
export function outlineOf(shape: GeoPermissibleObjects, projection: GeoProjection): Outline {
  const runs: number[][] = [];
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  const point = (x: number, y: number) => {
    runs[runs.length - 1].push(x, y);
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  };
  geoStream(shape, projection.stream({ ...SILENT, point, lineStart: () => void runs.push([]) }));
  return { runs, box };
}

function withShortEdges(ring: Position[]): Position[] {
  return [...ring, ring[0]].flatMap(([x, y], i) => {
    if (!i) return [[x, y]];
    const [lastX, lastY] = ring[i - 1];
    const across = Math.abs(x - lastX);
    // An edge that jumps the antimeridian is short already.
    const steps = across > 180 ? 1 : Math.ceil(Math.max(across, Math.abs(y - lastY)) / LONGEST_EDGE);
    return Array.from({ length: steps }, (_, n) => [
      mix(lastX, x, (n + 1) / steps),
      mix(lastY, y, (n + 1) / steps),
    ]);
  });
}

/** A file's polygon as d3 needs it, which takes a ring that runs the other way for all the rest of the globe. */
export function onSphere(rings: Position[][]): Position[][] {
  const isOnGlobe = ([x, y]: Position) => Math.abs(x) <= 720 && Math.abs(y) <= 90.001;
  if (!rings.every((ring) => ring.every(isOnGlobe))) return [];
  return rings
    .map(withShortEdges)
    .filter((ring) => ring.length > 3)
    .map((ring, i) => {
      const isHole = geoArea({ type: 'Polygon', coordinates: [ring] }) > 2 * Math.PI;
      return isHole === i > 0 ? ring : ring.reverse();
    });
}

function streamTo(tracer: Tracer, closes: boolean): GeoStream {
  let isFirst = true;
  return {
    ...SILENT,
    lineStart: () => void (isFirst = true),
    lineEnd: () => void (closes && tracer.closePath()),
    point(x, y) {
      tracer[isFirst ? 'moveTo' : 'lineTo'](x, y);
      isFirst = false;
    },
  };
}

function sendRun(run: number[], { scale, origin }: Window, stream: GeoStream): void {
  let [lastX, lastY] = [Infinity, Infinity];
  stream.lineStart();
  for (let i = 0; i < run.length; i += 2) {
    const x = run[i] * scale - origin.x;
    const y = run[i + 1] * scale - origin.y;
    if (Math.abs(x - lastX) + Math.abs(y - lastY) < LEAST_STEP && i < run.length - 2) continue;
    stream.point(x, y);
    lastX = x;
    lastY = y;
  }
  stream.lineEnd();
}

/** Traces what a window shows of some outlines. */
export function trace(outlines: Outline[], areRings: boolean, window: Window, tracer: Tracer): void {
  const { scale, origin, size } = window;
  const whole = streamTo(tracer, areRings);
  const cut = geoClipRectangle(-OVERHANG, -OVERHANG, size.x + OVERHANG, size.y + OVERHANG)(whole);
  for (const { runs, box } of outlines) {
    const [left, right] = [box.left * scale - origin.x, box.right * scale - origin.x];
    const [top, bottom] = [box.top * scale - origin.y, box.bottom * scale - origin.y];
    if (right < 0 || bottom < 0 || left > size.x || top > size.y) continue;
    if (right - left + bottom - top < LEAST_STEP) continue;
    const stream = left > 0 && top > 0 && right < size.x && bottom < size.y ? whole : cut;
    if (areRings) stream.polygonStart();
    for (const run of runs) sendRun(run, window, stream);
    if (areRings) stream.polygonEnd();
  }
}
