// Renderers and symbols as ArcGIS's REST API writes them. Kinds are any text, as they are in imported JSON.

/** Red, green, blue and alpha, each from 0 to 255. */
export type ArcGISColor = readonly number[] | null;

/** An `esriSLS` line or an `esriSMS` marker. Sizes are in points. */
export interface ArcGISSymbol {
  type: string;
  style?: string;
  color?: ArcGISColor;
  width?: number;
  /** A marker's diameter. */
  size?: number;
  outline?: Partial<ArcGISSymbol> | null;
  cap?: string;
  [other: string]: unknown;
}

export interface ArcGISVisualVariable {
  type: string;
  field?: string | null;
  stops?: readonly { value: number; size?: number; color?: ArcGISColor; [other: string]: unknown }[];
  minDataValue?: number;
  maxDataValue?: number;
  minSize?: number | object;
  maxSize?: number | object;
  [other: string]: unknown;
}

interface Class {
  symbol?: ArcGISSymbol | null;
  label?: string | null;
  description?: string | null;
}

/** The `drawingInfo.renderer` of a service's layer: `'simple'`, `'uniqueValue'` or `'classBreaks'`. */
export interface ArcGISRenderer extends Class {
  type: string;
  field?: string | null;
  field1?: string | null;
  field2?: string | null;
  field3?: string | null;
  fieldDelimiter?: string | null;
  uniqueValueInfos?: readonly (Class & { value: unknown })[];
  minValue?: number | null;
  classBreakInfos?: readonly (Class & { classMinValue?: number | null; classMaxValue: number })[];
  classificationMethod?: string | null;
  normalizationType?: string | null;
  normalizationField?: string | null;
  normalizationTotal?: number | null;
  defaultSymbol?: ArcGISSymbol | null;
  defaultLabel?: string | null;
  visualVariables?: readonly ArcGISVisualVariable[] | null;
  valueExpression?: string | null;
  valueExpressionTitle?: string | null;
  rotationType?: string | null;
  rotationExpression?: string | null;
  authoringInfo?: unknown;
  legendOptions?: unknown;
  uniqueValueGroups?: unknown;
  backgroundFillSymbol?: unknown;
}
