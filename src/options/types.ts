import type { Feature, Geometry } from 'geojson';
import type { GeoJSONOptions, LatLng, Layer, PathOptions, StyleFunction } from 'leaflet';
import type { AnimationMode } from '../paint/motion.js';
import type { FieldIds, FlowFeature, MarkerFeature } from '../data/types.js';
import { DEFAULT_BEND, type Curve } from '../geometry/curves.js';
import type { KeyboardMessages } from './keyboardMessages.js';
import { L } from '../leaflet/versions.js';
import { DEFAULT_ANIMATED_SYMBOL, DEFAULT_SYMBOL } from '../style/strokes.js';
import type { Colors, CircleSymbol, FlowSymbol, HighlightStyle, SymbolRenderer } from '../style/types.js';

export type MarkerStyle = Partial<PathOptions> & { radius?: number };
/** Leaflet 1.x's types let the feature be missing, and this has to pass for one of its style functions. */
export type MarkerStyleFunction<Row = unknown> = (
  feature:
    | (Feature<Geometry, MarkerFeature<Row>['properties']> & Pick<FlowFeature, 'location'>)
    | Extract<Parameters<StyleFunction>[0], undefined>,
) => MarkerStyle;
/** A string is shown as text, never as HTML. */
export type FlowContent<Row = unknown> = (
  feature: FlowFeature<Row>,
) => string | HTMLElement | null | undefined;

export type FlowLabelText<Row = unknown> = (feature: FlowFeature<Row>) => string | number | null | undefined;

export interface LabelOptions {
  /** A CSS font with a size in px. */
  font?: string;
  color?: string;
  haloColor?: string;
  /** The most labels to show at once. Default 60 for places and 20 for flows. */
  max?: number;
}

export interface FlowmapOptions<Row = unknown> extends GeoJSONOptions {
  style?: MarkerStyle | MarkerStyleFunction<Row>;
  pointToLayer?(feature: MarkerFeature<Row>, latlng: LatLng): Layer;
  onEachFeature?(feature: MarkerFeature<Row>, layer: Layer): void;
  filter?(feature: MarkerFeature<Row>): boolean;

  /** Where a row keeps its two ends. Default `origin_id`, `origin_lon`, `origin_lat` and the same for `destination`. */
  originAndDestinationFieldIds?: FieldIds;
  /** The field that holds each flow's size. On its own it gives a finished look. */
  valueField?: string;
  /** With `valueField`: the field whose categories or numbers give the flows their colours. */
  colorField?: string;
  /** With `valueField`: the colours from the smallest flow to the largest. Default: the theme's. */
  flowColors?: Colors;
  /** The field that `setTime` and `setTimeRange` go by. */
  timeField?: string;
  /** Folds rows with the same two ends into one flow. Default false. */
  mergeDuplicates?: boolean;
  /** Folds A→B and B→A into one flow, of their difference or their sum. */
  twoWayFlows?: 'net' | 'sum' | null;

  /** The base map that the `valueField` look and the labels suit. Default `'light'`. */
  theme?: 'light' | 'dark';
  canvasBezierStyle?: SymbolRenderer<FlowSymbol, Row>;
  animatedCanvasBezierStyle?: SymbolRenderer<FlowSymbol, Row>;
  /** The ArcGIS name of `canvasBezierStyle`. */
  pathProperties?: SymbolRenderer<FlowSymbol, Row>;
  /** The ArcGIS name of `animatedCanvasBezierStyle`. */
  animatePathProperties?: SymbolRenderer<FlowSymbol, Row>;
  originCircleProperties?: SymbolRenderer<CircleSymbol, Row>;
  destinationCircleProperties?: SymbolRenderer<CircleSymbol, Row>;
  /** Whether widths and colours are fitted to all the data, the default, or to the flows in view. */
  scaleTo?: 'data' | 'view';
  /** Colours each place by incoming against outgoing. Default false. */
  locationBalance?: boolean;
  /** Names places, largest first, without overlaps. Default false. */
  locationLabels?: boolean | LabelOptions;
  /** Writes the value, or a function's text, on the largest flows, without overlaps. Default false. */
  flowLabels?: boolean | FlowLabelText<Row> | (LabelOptions & { text?: FlowLabelText<Row> });

  /** Default `'classic'`; `'arc'` in the `valueField` look and `'straight'` for tracks. */
  curve?: Curve<Row>;
  /** How far an arc's middle lies to the left, as a share of its span. Default 0.12. */
  curveBend?: number | ((feature: FlowFeature<Row>) => number);
  /** How far the flows of `curve: 'bundled'` go out of their way to meet, from 0 to 1. Default 0.7. */
  bundleStrength?: number;
  /** Whether rows with the same two ends lie on top of each other, the default, or side by side. */
  parallelFlows?: 'stack' | 'fan';
  /** The arrowhead of the `valueField` look, and of any symbol that names none. */
  arrow?: FlowSymbol['arrow'];
  /** Draws a flow to its own origin as a loop. Default false. */
  selfLoops?: boolean;
  /** Default true: each end moves to the copy of the world nearest the centre. `'shortest'` in the `valueField` look. */
  wrapAroundCanvas?: boolean | 'shortest';
  /** Draws only this many of the flows that cross the view, the largest. */
  maxFlows?: number | null;
  /** Merges places within `radius` pixels (default 40) up to `maxZoom` (default 16). Default false. */
  cluster?: boolean | { radius?: number; maxZoom?: number };

  /** Whether all flows start selected, the default, or none. */
  pathDisplayMode?: 'all' | 'selection';
  /** Selects, or in `'all'` mode highlights, a place's flows on this event. */
  selectOn?: 'click' | 'mouseover' | null;
  /** By default flows that are selected by name get a quiet halo. `true` gives them an outline, and `false` neither. */
  highlightSelection?: boolean;
  highlightStyle?: HighlightStyle<Row>;
  originHighlightStyle?: MarkerStyle;
  destinationHighlightStyle?: MarkerStyle;
  /** Outlines the flow under the pointer. Default false. */
  highlightOnHover?: boolean;
  /** How many pixels from a flow still count as on it. Default 10. */
  tolerance?: number;
  flowTooltip?: FlowContent<Row> | null;
  flowPopup?: FlowContent<Row> | null;
  /** Makes places and flows reachable by keyboard and screen reader. Default false. */
  keyboard?: boolean;
  /** What the keyboard's live region says, for other languages. */
  messages?: Partial<KeyboardMessages>;

  /** Default false. Yields to `prefers-reduced-motion`. */
  animationStarted?: boolean;
  /** Default 2000 ms. */
  animationDuration?: number | string;
  /** Default `'Cubic'`. */
  animationEasingFamily?: string;
  /** Default `'In'`. */
  animationEasingType?: string;
  /** Default `'dash'`. */
  animationMode?: AnimationMode;
  /** The share of a cycle over which the flows' phases are spread; `true` is 1. Default 0. */
  animationStagger?: number | boolean;
  /** The most flows in view to animate, beside the highlighted ones. Default: a budget of up to 40,000. */
  maxAnimatedFlows?: number | null;
  /** Whether large scenes may be painted in a worker. Default true. */
  worker?: boolean;
}

const ORIGIN_STYLE = {
  radius: 5,
  weight: 1,
  color: 'rgb(195, 255, 62)',
  fillColor: 'rgba(195, 255, 62, 0.6)',
  fillOpacity: 0.6,
};
const DESTINATION_STYLE = {
  radius: 2.5,
  weight: 0.25,
  color: 'rgb(17, 142, 170)',
  fillColor: 'rgb(17, 142, 170)',
  fillOpacity: 0.7,
};

/** @internal */
export const DEFAULT_OPTIONS: FlowmapOptions = {
  originAndDestinationFieldIds: {
    originUniqueIdField: 'origin_id',
    originGeometry: { x: 'origin_lon', y: 'origin_lat' },
    destinationUniqueIdField: 'destination_id',
    destinationGeometry: { x: 'destination_lon', y: 'destination_lat' },
  },
  theme: 'light',
  canvasBezierStyle: { type: 'simple', symbol: DEFAULT_SYMBOL },
  animatedCanvasBezierStyle: { type: 'simple', symbol: DEFAULT_ANIMATED_SYMBOL },
  pointToLayer: (_, latlng) => new L.CircleMarker(latlng, { radius: 10 }),
  style: (feature) => ({ ...(feature?.properties.isOrigin ? ORIGIN_STYLE : DESTINATION_STYLE) }),
  curve: 'classic',
  curveBend: DEFAULT_BEND,
  bundleStrength: 0.7,
  wrapAroundCanvas: true,
  pathDisplayMode: 'all',
  highlightSelection: true,
  tolerance: 10,
  animationStarted: false,
  animationDuration: 2000,
  animationEasingFamily: 'Cubic',
  animationEasingType: 'In',
  animationMode: 'dash',
  animationStagger: 0,
};

/** @internal */
export function optionOf<K extends keyof FlowmapOptions>(
  options: FlowmapOptions,
  name: K,
): NonNullable<FlowmapOptions[K]> {
  return (options[name] ?? DEFAULT_OPTIONS[name])!;
}

/** An option, unless it is the default. @internal */
export function ownOption<K extends keyof FlowmapOptions>(
  options: FlowmapOptions,
  name: K,
): FlowmapOptions[K] {
  return optionOf(options, name) === DEFAULT_OPTIONS[name] ? undefined : options[name];
}

/** An option that the page has set, even to the default's value, which shows only as the layer's own property. @internal */
export function givenOption<K extends keyof FlowmapOptions>(
  options: FlowmapOptions,
  name: K,
): FlowmapOptions[K] {
  return (Object.hasOwn(options, name) ? options[name] : ownOption(options, name)) ?? undefined;
}

/** Assigns options. One that is undefined is taken away, so that its default shows. @internal */
export function assignOptions(options: FlowmapOptions, partial: FlowmapOptions): FlowmapOptions {
  for (const [name, value] of Object.entries(partial)) {
    if (value === undefined) Reflect.deleteProperty(options, name);
    else Reflect.set(options, name, value);
  }
  return options;
}
