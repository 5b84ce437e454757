import type { Head, Polyline } from '../geometry/Polyline.js';
import { colorAt, type Ramp, type Rgba } from '../style/rgba.js';
import { widthAt, type Stroke } from '../style/Stroke.js';

/** Whether a stroke is more than a line of one width, and so has to be filled as a shape. */
export function isShaped(line: Polyline, stroke: Stroke): boolean {
  return !!(line.head || stroke.taper || stroke.outline);
}

/** The head's base corners and tip, as x, y, with every side moved out by `grow`. */
export function headCorners({ x, y, dx, dy, length, halfWidth, isHalf }: Head, grow: number): number[] {
  const tip = length + (grow * Math.hypot(length, halfWidth)) / halfWidth;
  const side = ((tip + grow) * halfWidth) / length;
  const [baseX, baseY] = [x - dx * grow, y - dy * grow];
  const right = isHalf ? grow : side;
  const [tipAlong, tipRight] = isHalf ? [tip + (grow * length) / halfWidth, grow] : [tip, 0];
  return [
    baseX - dy * right,
    baseY + dx * right,
    x + dx * tipAlong - dy * tipRight,
    y + dy * tipAlong + dx * tipRight,
    baseX + dy * side,
    baseY - dx * side,
  ];
}

/** The polygon around a stroke, caps and arrowhead included, as x, y. */
export function ribbon(line: Polyline, stroke: Stroke, grow: number): number[] {
  const { points, count, head } = line;
  const normals = line.normals();
  const polygon: number[] = [];
  const halfAt = (i: number) => widthAt(stroke, line.fraction(i)) / 2 + grow;
  const put = (i: number, across: number, ahead: number) => {
    const [nx, ny] = [normals[i * 2], normals[i * 2 + 1]];
    polygon.push(points[i * 3] + nx * across + ny * ahead, points[i * 3 + 1] + ny * across - nx * ahead);
  };
  const cap = (i: number, sign: number) => {
    const half = halfAt(i) * sign;
    const steps = 4 + Math.ceil(halfAt(i) * 1.5);
    if (stroke.cap === 'round') {
      for (let s = 1; s < steps; s++)
        put(i, half * Math.cos((s * Math.PI) / steps), half * Math.sin((s * Math.PI) / steps));
    } else {
      for (const across of [half, -half]) put(i, across, stroke.cap === 'square' ? half : grow * sign);
    }
  };
  const last = count - 1;
  const setBack = (i: number) => (head && i === last ? -grow : 0);
  for (let i = 0; i <= last; i++) put(i, halfAt(i), setBack(i));
  if (head) polygon.push(...headCorners(head, grow));
  else cap(last, 1);
  for (let i = last; i >= 0; i--) put(i, -halfAt(i), setBack(i));
  cap(0, -1);
  return polygon;
}

/** A polygon the other way round, which cuts a hole when it is filled with another. */
export function reversed(polygon: number[]): number[] {
  return polygon.map((_, i) => polygon[polygon.length - 2 - i + 2 * (i & 1)]);
}

export interface LinearGradient {
  axis: [x1: number, y1: number, x2: number, y2: number];
  stops: [offset: number, color: Rgba][];
}

/** A straight gradient along the line's chord whose colours are right on the line, if it never doubles back. */
export function chordGradient(line: Polyline, ramp: Ramp): LinearGradient {
  const { points, count } = line;
  const [x, y] = points;
  const dx = points[count * 3 - 3] - x || 1e-3;
  const dy = points[count * 3 - 2] - y;
  const offsetAt = (i: number) =>
    ((points[i * 3] - x) * dx + (points[i * 3 + 1] - y) * dy) / (dx * dx + dy * dy);
  const stops: LinearGradient['stops'] = [[0, colorAt(ramp, line.fraction(0))]];
  for (let i = 1; i < count; i++) {
    const [from, span] = [line.fraction(i - 1), line.fraction(i) - line.fraction(i - 1)];
    // Canvas and SVG mix in sRGB, so stops must be close for the mix to pass as linear RGB.
    const steps = Math.ceil(span * 32);
    for (let s = 1; s <= steps; s++) {
      const offset = offsetAt(i - 1) + ((offsetAt(i) - offsetAt(i - 1)) * s) / steps;
      stops.push([Math.min(1, Math.max(stops.at(-1)![0], offset)), colorAt(ramp, from + (span * s) / steps)]);
    }
  }
  return { axis: [x, y, x + dx, y + dy], stops };
}
