// A legend as plain data. HTML and SVG are two drawings of it.
import type { End } from '../data/fields.js';
import type { Settings } from '../options/settings.js';
import type { MarkerStyle } from '../options/types.js';
import type { DensityScale } from '../paint/density/DensityJob.js';
import type { MarkerSymbols } from '../places/markerSymbols.js';
import type { Snapshot } from '../state/deriveScenes.js';
import type { Drawn } from '../state/share.js';
import type { CircleSymbol, FlowSymbol } from '../style/types.js';

/** A line or a circle, at its size on the map. */
export type Shape = { kind: 'line'; symbol: FlowSymbol } | { kind: 'circle'; style: MarkerStyle };

/** The colours of `shades` run from top to bottom, and join those of the next row. */
export type Sample = Shape | { kind: 'shades'; colors: string[] };

export type Item =
  | { kind: 'row'; sample?: Sample; text: string }
  /** Evenly spaced colours from left to right, on any page, over the texts of the two ends. */
  | { kind: 'ramp'; colors: string[]; ends: string[] }
  | { kind: 'text'; text: string }
  /** Small print. */
  | { kind: 'note'; text: string };

export interface Section {
  title: string;
  items: Item[];
}

/** All that a legend is made from. */
export interface LegendSource {
  snapshot: Snapshot<Settings>;
  /** Under `maxFlows` it goes by the view, and may take long to find. */
  findDrawn: () => Drawn;
  markerSymbols: MarkerSymbols;
  /** The options of a marker in a role, if the data gave it this symbol. */
  markerStyle(end: End, symbol: CircleSymbol): MarkerStyle;
  /** That of the last picture, since the shades are fitted to each. */
  densityScale?: DensityScale;
}
