import type { FlowFeature } from '../data/types.js';

export type SchemeName = 'viridis' | 'magma' | 'cividis' | 'blues' | 'oranges' | 'okabeIto';
export type Colors = SchemeName | readonly string[];
/** A CSS colour for each category. */
export type CategoryColors = Readonly<Record<string, string>>;

export interface FlowSymbol {
  /** Any canvas stroke style. An animated symbol may say `'inherit'` for the colour of its flow. */
  strokeStyle?: string | CanvasGradient | CanvasPattern;
  lineWidth?: number;
  lineCap?: CanvasLineCap;
  shadowBlur?: number;
  shadowColor?: string;
  globalCompositeOperation?: GlobalCompositeOperation;
  /** The length of an animated dash. */
  lineDashOffsetSize?: number;
  /** Colours from origin to destination; `pos` runs from 0 to 1. */
  gradient?: readonly (string | { color: string; pos?: number })[];
  /** An arrowhead at the destination; a number scales it, and `'half'` has a barb only on the left. */
  arrow?: boolean | number | 'half';
  /** Width factors at origin and destination. A number is the second; `true` is `[1, 0.15]`. */
  taper?: boolean | number | readonly [number, number];
  lineDash?: readonly number[];
  opacity?: number;
  outlineColor?: string;
  /** The width of line and outline together. */
  outlineWeight?: number;
  /** Further strokes, `offset` pixels to the right of travel. Those wider than the line lie under it. */
  extraStyles?: readonly (FlowSymbol & { offset?: number })[];
  /** What the legend calls a symbol. */
  label?: string;
}

export interface CircleSymbol {
  radius?: number;
  fillStyle?: string;
  strokeStyle?: string;
  lineWidth?: number;
  opacity?: number;
  label?: string;
}

/** What a renderer that makes its own symbols varies. */
interface Ranges<S> {
  colors?: Colors;
  lineWidth?: number | readonly number[];
  /** For markers. */
  radius?: number | readonly number[];
  /** Members shared by all the symbols it makes. */
  symbol?: S;
}

interface ByField<S> extends Ranges<S> {
  field: string;
  defaultSymbol?: S;
  defaultLabel?: string;
}

export interface SimpleRenderer<S> {
  type: 'simple';
  symbol?: S;
}

export interface UniqueValueRenderer<S> extends ByField<S> {
  type: 'uniqueValue';
  uniqueValueInfos?: readonly { value: unknown; symbol: S; label?: string }[];
}

export interface ClassBreaksRenderer<S> extends ByField<S> {
  type: 'classBreaks';
  classBreakInfos?: readonly {
    classMinValue?: number | string;
    classMaxValue?: number | string;
    symbol: S;
    label?: string;
  }[];
  classes?: number;
  method?: 'quantile' | 'equal' | 'ckmeans';
}

export interface ContinuousRenderer<S> extends ByField<S> {
  type: 'continuous';
  scale?: 'linear' | 'sqrt' | 'log';
  domain?: readonly [number, number];
}

export type SymbolRenderer<S = FlowSymbol, Row = unknown> =
  | SimpleRenderer<S>
  | UniqueValueRenderer<S>
  | ClassBreaksRenderer<S>
  | ContinuousRenderer<S>
  | ((feature: FlowFeature<Row>) => S | null | undefined);

export interface HighlightStyle<Row = unknown> {
  outlineColor?: string;
  /** The width of line and outline together. Default: twice the line's. */
  outlineWeight?: number;
  /** Whether highlighted flows lie above the rest. Default true. */
  raised?: boolean;
  /** The opacity of the other flows. Default 0.2. */
  dimOpacity?: number;
  /** Returns the strokes to draw instead, bottom first. */
  generateStyles?: (symbol: FlowSymbol, feature: FlowFeature<Row>) => readonly FlowSymbol[];
}
