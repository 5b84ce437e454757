import { grown } from '../util/arrays.js';
import { cubicAt, cubicLength, cubicSize, stepLengths } from './Chain.js';
import { halve, halves, MAX_DEPTH, mayTouch, type Box, type Chain } from './Chain.js';
import type { Polyline } from './Polyline.js';

/** A piece is a cubic's eight numbers, then its arc length at each eighth of the parameter. */
export const PIECE = 16;
/** Larger cubics are halved, which keeps coordinates small and the length table good to 1.5 pixels along the curve. */
const MAX_PIECE_SIZE = 700;

/** A point on a path and the direction of travel there, at any length. */
export class Spot {
  x = 0.5;
  y = 0.5;
  dx = 0.5;
  dy = 0.5;
}

/** The parts of curves that lie in view, addressed by arc length. */
export class ScreenPaths {
  count = 0;
  /** What each path was added for. A flow has one path on each copy of the world. */
  owners: Int32Array;
  /** Each path's whole length, unseen parts included. */
  lengths: Float64Array;
  /** A path's pieces run from its entry here to the next path's. */
  firstPieces: Int32Array;
  pieces: Float32Array;
  /** The arc length at which each piece starts. */
  starts: Float64Array;
  #pieceCount = 0;
  #travelled = 0.5;

  constructor(
    readonly clip: Box,
    expected: number,
  ) {
    this.owners = new Int32Array(expected);
    this.lengths = new Float64Array(expected);
    this.firstPieces = new Int32Array(expected + 1);
    this.starts = new Float64Array(Math.ceil(expected * 1.25));
    this.pieces = new Float32Array(this.starts.length * PIECE);
  }

  clear(): void {
    this.count = this.#pieceCount = 0;
  }

  /** Keeps what is in view of a chain. Returns whether anything was. */
  add(owner: number, chain: Chain): boolean {
    if (!chain.crosses(this.clip)) return false;
    this.#travelled = 0;
    for (let at = 0; at + 2 < chain.size; at += 6) this.#addCubic(chain.points, at, 0);
    const path = this.count++;
    if (path === this.owners.length) {
      this.owners = grown(this.owners, this.count);
      this.lengths = grown(this.lengths, this.owners.length);
      this.firstPieces = grown(this.firstPieces, this.owners.length + 1);
    }
    this.owners[path] = owner;
    this.lengths[path] = this.#travelled;
    this.firstPieces[path + 1] = this.#pieceCount;
    return true;
  }

  #addCubic(c: Float64Array, at: number, depth: number): void {
    if (!mayTouch(c, at, this.clip) || depth === MAX_DEPTH) {
      this.#travelled += cubicLength(c, at);
    } else if (cubicSize(c, at) > MAX_PIECE_SIZE) {
      const half = halve(c, at, depth);
      this.#addCubic(halves, half, depth + 1);
      this.#addCubic(halves, half + 6, depth + 1);
    } else {
      const piece = this.#pieceCount++;
      if (piece === this.starts.length) {
        this.starts = grown(this.starts, piece + 1);
        this.pieces = grown(this.pieces, this.starts.length * PIECE);
      }
      const { pieces } = this;
      const out = piece * PIECE;
      cubicLength(c, at, 8);
      for (let i = 0; i < 8; i++) {
        pieces[out + i] = c[at + i];
        pieces[out + 8 + i] = stepLengths[i];
      }
      this.starts[piece] = this.#travelled;
      this.#travelled += pieces[out + 15];
    }
  }

  /** The arc length at which a piece ends. */
  end(piece: number): number {
    return this.starts[piece] + this.pieces[piece * PIECE + 15];
  }

  /** The parameter of a piece at an arc length along its path. */
  parameter(piece: number, along: number): number {
    const { pieces } = this;
    const at = piece * PIECE;
    let rest = along - this.starts[piece];
    if (rest <= 0) return 0;
    if (rest >= pieces[at + 15]) return 1;
    let step = 0;
    for (let i = 8; i < 15; i++) step += +(pieces[at + i] < rest);
    const before = step ? pieces[at + 7 + step] : 0;
    rest -= before;
    // Within one step, speed is taken to change evenly.
    const t = step / 8;
    const u = 1 - t;
    const dx =
      u * u * (pieces[at + 2] - pieces[at]) +
      t * (2 * u * (pieces[at + 4] - pieces[at + 2]) + t * (pieces[at + 6] - pieces[at + 4]));
    const dy =
      u * u * (pieces[at + 3] - pieces[at + 1]) +
      t * (2 * u * (pieces[at + 5] - pieces[at + 3]) + t * (pieces[at + 7] - pieces[at + 5]));
    const speed = Math.sqrt(dx * dx + dy * dy) * (3 / 8);
    const gain = pieces[at + 8 + step] - before - speed;
    return (step + (2 * rest) / (speed + Math.sqrt(Math.max(0, speed * speed + 4 * gain * rest)))) / 8;
  }

  /** Finds the point of a piece at a parameter, without its direction. */
  pointOf(piece: number, t: number, spot: Spot): void {
    spot.x = cubicAt(this.pieces, piece * PIECE, t);
    spot.y = cubicAt(this.pieces, piece * PIECE + 1, t);
  }

  /** Finds the point at an arc length. Returns false if it is out of view. */
  locate(path: number, along: number, spot: Spot): boolean {
    const last = this.firstPieces[path + 1] - 1;
    let piece = this.firstPieces[path];
    while (piece < last && this.end(piece) < along) piece++;
    if (piece > last || along < this.starts[piece] - 0.01 || along > this.end(piece) + 0.01) return false;
    const { pieces } = this;
    const at = piece * PIECE;
    // The classic curve comes to rest at its end, where it has no direction of its own.
    const t = Math.min(0.9999, Math.max(1e-6, this.parameter(piece, along)));
    // De Casteljau's last two points give both the place and the direction.
    const a = (1 - t) * (1 - t);
    const b = 2 * t * (1 - t);
    const c = t * t;
    const x = a * pieces[at] + b * pieces[at + 2] + c * pieces[at + 4];
    const y = a * pieces[at + 1] + b * pieces[at + 3] + c * pieces[at + 5];
    spot.dx = a * pieces[at + 2] + b * pieces[at + 4] + c * pieces[at + 6] - x || 1e-12;
    spot.dy = a * pieces[at + 3] + b * pieces[at + 5] + c * pieces[at + 7] - y;
    spot.x = x + spot.dx * t;
    spot.y = y + spot.dy * t;
    return true;
  }

  /**
   * Fills `line` with the first unbroken visible stretch between two arc lengths, within `tolerance` pixels.
   * Returns the arc length where it stopped; `line` is empty if nothing was left.
   * @param clearance No joint is put this near an end, where its round join would stick out of a flat cap.
   */
  flatten(
    path: number,
    from: number,
    to: number,
    tolerance: number,
    clearance: number,
    line: Polyline,
  ): number {
    const { pieces } = this;
    let reached = to;
    line.count = 0;
    line.path = path;
    line.pathLength = this.lengths[path];
    for (let piece = this.firstPieces[path]; piece < this.firstPieces[path + 1]; piece++) {
      const start = this.starts[piece];
      const end = this.end(piece);
      if (end <= from) continue;
      if (start > to || (line.count && start > reached + 0.01)) break;
      const at = piece * PIECE;
      const t0 = this.parameter(piece, from);
      const t1 = this.parameter(piece, to);
      // The second derivative runs from 6a to 6b, and n segments stray from the curve by an eighth of it over n².
      const ax = pieces[at] - 2 * pieces[at + 2] + pieces[at + 4];
      const ay = pieces[at + 1] - 2 * pieces[at + 3] + pieces[at + 5];
      const bx = pieces[at + 2] - 2 * pieces[at + 4] + pieces[at + 6];
      const by = pieces[at + 3] - 2 * pieces[at + 5] + pieces[at + 7];
      const bend = 0.75 * Math.sqrt(Math.max(ax * ax + ay * ay, bx * bx + by * by));
      const steps = Math.ceil((t1 - t0) * Math.sqrt(bend / tolerance)) || 1;
      const step = (t1 - t0) / steps;
      let along = Math.max(from, start);
      let x = cubicAt(pieces, at, t0);
      let y = cubicAt(pieces, at + 1, t0);
      reached = Math.min(to, end);
      if (!line.count) line.add(x, y, along);
      for (let i = 1; i <= steps; i++) {
        const t = t0 + step * i;
        // Joints move outwards, so that the segments straddle the curve instead of all cutting inside it.
        const lift = i < steps ? (step * step) / 2 : 0;
        const dx = cubicAt(pieces, at, t) - lift * (ax + (bx - ax) * t) - x;
        const dy = cubicAt(pieces, at + 1, t) - lift * (ay + (by - ay) * t) - y;
        along += Math.sqrt(dx * dx + dy * dy);
        x += dx;
        y += dy;
        if (i === steps) line.add(x, y, reached);
        else if (along > from + clearance && along < to - clearance) line.add(x, y, along);
      }
    }
    return line.count ? reached : to;
  }
}
