import { toCss } from '../../style/rgba.js';
import type { CircleSymbol, FlowSymbol } from '../../style/types.js';
import { fail, quote } from '../../util/messages.js';
import { requireNumber } from '../../util/values.js';
import type { Reading } from '../option.js';
import type { ArcGISColor, ArcGISSymbol } from './types.js';

const PIXELS_PER_POINT = 96 / 72;
/** What ArcGIS takes where a symbol says nothing, in points. */
const DEFAULT_WIDTH = 0.75;
const DEFAULT_SIZE = 12;

/** The lengths of the marks that a style's name lists, and of the gap after each, in widths of the line. */
const MARKS: Record<string, number> = { LongDash: 8, Dash: 4, Dot: 1 };
const GAP = 3;
const SHORT_GAP = 1;

/** How ArcGIS's symbols of one type become the layer's. */
export interface SymbolKind<S> {
  type: string;
  convert(symbol: ArcGISSymbol, reading: Reading): S;
  /** The member that a size variable sets, and its pixels for each point. */
  size: 'lineWidth' | 'radius';
  perPoint: number;
}

export function cssOf(color: ArcGISColor = [0, 0, 0]): string {
  if (color === null) return toCss([0, 0, 0, 0]);
  if (typeof color === 'string') return color;
  const [r, g, b, a = 255] = Array.isArray(color) ? color : [];
  if (![r, g, b, a].every((channel) => channel >= 0 && channel <= 255))
    fail(`an ArcGIS color is [r, g, b, a], each from 0 to 255, not ${JSON.stringify(color)}.`);
  return toCss([r, g, b, a / 255]);
}

function widthOf({ style, width }: Partial<ArcGISSymbol>): number {
  return style === 'esriSLSNull'
    ? 0
    : requireNumber("a line's width", width ?? DEFAULT_WIDTH, 0) * PIXELS_PER_POINT;
}

function toLine(symbol: ArcGISSymbol): FlowSymbol {
  const lineWidth = widthOf(symbol);
  const line = { strokeStyle: cssOf(symbol.color), lineWidth };
  const marks = symbol.style?.match(/LongDash|Dash|Dot/g);
  if (!marks) return { ...line, lineCap: (symbol.cap ?? 'round') as CanvasLineCap };
  const gap = symbol.style!.includes('Short') ? SHORT_GAP : GAP;
  const lengths = marks.flatMap((mark) => [MARKS[mark], gap]);
  return { ...line, lineCap: 'butt', lineDash: lengths.map((length) => length * Math.max(1, lineWidth)) };
}

function toCircle({ style, color, size, outline }: ArcGISSymbol, { name, doubt }: Reading): CircleSymbol {
  if (style && style !== 'esriSMSCircle')
    doubt(`${name} draws ${quote(style)} as a circle. For other shapes, use pointToLayer.`);
  return {
    radius: (requireNumber("a marker's size", size ?? DEFAULT_SIZE, 0) * PIXELS_PER_POINT) / 2,
    fillStyle: cssOf(color),
    strokeStyle: cssOf(outline ? outline.color : null),
    lineWidth: outline ? widthOf(outline) : 0,
    opacity: 1,
  };
}

export const LINE: SymbolKind<FlowSymbol> = {
  type: 'esriSLS',
  convert: toLine,
  size: 'lineWidth',
  perPoint: PIXELS_PER_POINT,
};
export const MARKER: SymbolKind<CircleSymbol> = {
  type: 'esriSMS',
  convert: toCircle,
  size: 'radius',
  perPoint: PIXELS_PER_POINT / 2,
};

export function isArcGISSymbol(symbol: unknown): symbol is ArcGISSymbol {
  return /^(esri|CIM)/.test((symbol as ArcGISSymbol | null)?.type ?? '');
}

/** One of the layer's own symbols stays as it is. */
export function symbolFrom<S>(symbol: unknown, kind: SymbolKind<S>, reading: Reading): S {
  if (!isArcGISSymbol(symbol)) return (symbol ?? {}) as S;
  if (symbol.type === kind.type) return kind.convert(symbol, reading);
  reading.doubt(
    `${reading.name} cannot draw ${quote(symbol.type)}, so the default is used. Use ${kind.type} symbols.`,
  );
  return {} as S;
}
