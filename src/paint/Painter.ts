import type { Chain } from '../geometry/Chain.js';
import type { Polyline } from '../geometry/Polyline.js';
import type { ScreenPaths, Spot } from '../geometry/ScreenPaths.js';
import type { Stroke } from '../style/Stroke.js';

/** A bitmap's size in device pixels, and how many of those make a CSS pixel. */
export interface Sheet {
  width: number;
  height: number;
  ratio: number;
}

/** The rows of a bitmap from `top` up to `bottom`. */
export interface Band {
  top: number;
  bottom: number;
}

/** What lines can be drawn on. Coordinates are CSS pixels. */
export interface Pen {
  /** How far a flattened curve may stray. */
  tolerance: number;
  /** How many flows to draw between two looks at the clock. */
  readonly batch: number;
  /** Tells the pen which paths the lines to come are cut from. */
  follow?(paths: ScreenPaths): void;
  /** Gives a test of whether a curve with any of these strokes would lie wholly beneath what is opaque. */
  hiddenTest?(strokes: Stroke[]): ((chain: Chain) => boolean) | undefined;
  /** Ends a batch, so that its true cost shows on the clock. */
  pause?(): void;
  /** @param track Lines of one track that follow each other merge instead of overlapping; -1 for none. */
  line(line: Polyline, stroke: Stroke, alpha: number, track: number): void;
  /** A short straight piece around a spot. Returns false if it has to be drawn as a line instead. */
  dash?(spot: Spot, length: number, stroke: Stroke, alpha: number): boolean;
}

export type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

export interface Content {
  /** Replaces the content of a canvas of the same size. */
  present(target: Context): void;
}

/** @param pixels As ImageData holds them. */
export function contentOf(pixels: ArrayBuffer, { sheet }: { sheet: Sheet }): Content {
  return {
    present: (target) => target.putImageData(new ImageData(new Uint8ClampedArray(pixels), sheet.width), 0, 0),
  };
}

/** Paints out of sight, so that the old picture stays until the new one is whole. */
export interface Painter extends Pen, Content {
  /** @param hasDashes A picture without any needs no room for their stamps. */
  begin(sheet: Sheet, hasDashes?: boolean): void;
  /** Makes all that is painted so far more transparent. */
  fade(opacity: number): void;
  /** Writes the picture as ImageData holds it. */
  copyTo(bytes: Uint8ClampedArray): void;
}
