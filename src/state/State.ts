import type { Areas } from '../data/Areas.js';
import type { Comparison } from '../data/ComparedFlows.js';
import type { Filter, TimeWindow } from '../data/presence.js';
import type { RowTable, TableRules } from '../data/RowTable.js';
import type { FlowFeature, FlowLocation, LatLngLike } from '../data/types.js';
import type { Box } from '../geometry/Chain.js';
import type { Curve, LayoutName, XY } from '../geometry/curves.js';
import type { Packing, StyleRules } from '../style/Styling.js';
import type { Cue } from '../util/Clock.js';
import type { EasingName } from '../util/easing.js';
import type { Transition } from './dataTransition.js';
import type { Edits, PositionsByKey } from './positions.js';

/** What sets one kind of layout apart, other than how it finds its routes. */
export interface LayoutTraits {
  name: LayoutName;
  /** The shape of the flows that it has no route for. */
  fallback: 'arc' | 'straight';
  /** The zoom that it works at. When that changes, the routes are found again. */
  zoomOf(map: Viewpoint): number;
  avoidsMarkers: boolean;
  /** Whether a route is the two control points of one cubic, or else the points of a spline. */
  isCubic: boolean;
  packing: Packing;
}

export interface ShapeRules {
  /** With a layout, its fallback. */
  curve: Curve;
  layout?: LayoutTraits;
  /** Replaces `curve` for the legs of tracks. */
  trackCurve: Curve;
  /** Whether flows between the same two places lie side by side. */
  fans: boolean;
  curveBend: number | ((feature: FlowFeature) => number);
  /** Whether a flow that its circles would hide takes a longer way. */
  bowsOut: boolean;
  bundleStrength: number;
  selfLoops: boolean;
  /** 'ends' moves each end to the copy of the world nearest the centre. */
  wrap: 'ends' | 'shortest' | 'none';
  maxFlows?: number;
  endsInView: 0 | 1 | 2;
}

export interface ClusterRules {
  radius: number;
  maxZoom: number;
  /** The page's own zones, in place of the radius: a column's stem, polygons or a function. */
  by?: string | Areas | ((location: FlowLocation) => unknown);
}

/** The options that the derivation goes by, checked. Parts that are equal from one state to the next are identical. */
export interface Rules {
  table: Omit<TableRules, 'geographic'>;
  style: StyleRules;
  shape: ShapeRules;
  /** Of the other rules of the markers, only the identity counts here. */
  markers: { making: object; symbols: { sizesCircles: boolean; balance: boolean }; style?: object };
  density?: object;
  showsAll: boolean;
  selfLoops: boolean;
  scalesToView: boolean;
  highlightSelection: boolean;
  cluster?: ClusterRules;
  /** Words a cluster's label. */
  clusterLabel: (cluster: { name: string; others: number }) => string;
  /** What the animation starts with, and goes back to. */
  timing: { duration: number; easing: EasingName };
}

/** As much of a map's coordinate system as the layer needs. */
export interface Projection {
  latLngToPoint(position: LatLngLike, zoom: number): XY;
  scale(zoom: number): number;
  /** Whether a point at zoom 0 is within the rim of a map of the world. Only a finished map's have one. */
  isWithinRim?: (x: number, y: number) => boolean;
}

/** The map as it stood at the end of the last gesture. */
export interface Viewpoint {
  projection: Projection;
  /** The whole zoom level. */
  zoom: number;
  exactZoom: number;
  /** What is in view, in pixels of the whole world at zoom 0. */
  box: Box;
}

export interface Playback extends Cue {
  easing: EasingName;
}

/** All that a layer has been told. Neither it nor any part of it is ever changed. */
export interface State<R extends Rules = Rules> {
  readonly settings: R;
  /** False once the layer has been on a flat map, where any position exists. */
  readonly isGeographic: boolean;
  /** Whether the last map repeated from east to west. */
  readonly wraps: boolean;
  /** Present on a map. */
  readonly map?: Viewpoint;
  readonly table: RowTable;
  /** Flags by flow of the table. */
  readonly selection: Uint8Array;
  readonly highlight: Uint8Array;
  /** Whether flows that arrive later start selected. */
  readonly admitsNew: boolean;
  /** The table's flows under the pointer or the keyboard's focus. */
  readonly hovered: readonly number[];
  /** Unlike the pointer, the keyboard can reach flows that `maxFlows` hides. */
  readonly isHoverByKeyboard?: boolean;
  readonly filter?: Filter;
  /** `time` and `morph` are new objects for each call that sets them, as each such call has an event. */
  readonly time: { window?: TimeWindow; comparison?: Comparison };
  /** That of the layer's time control. All that names a time goes by it, and so do the dates of a comparison. */
  readonly timeZone?: string;
  readonly morph: { factor: number };
  readonly morphTarget: PositionsByKey;
  readonly edits: Edits;
  readonly transition?: Transition;
  readonly playback: Playback;
}
