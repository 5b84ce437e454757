// Every option of the layer. A row gives its type, its check and its default, and `npm run reference` writes the
// manual's table from the rows and their comments.
import type { GeoJSONOptions, LatLng, Layer } from 'leaflet';
import { DEFAULT_FIELD_IDS } from '../data/fields.js';
import type { MarkerFeature } from '../data/types.js';
import { DEFAULT_BEND } from '../geometry/curves.js';
import { ANIMATION_MODES } from '../paint/motion.js';
import { DEFAULT_ANIMATED_SYMBOL, DEFAULT_SYMBOL } from '../style/strokes.js';
import { WIDTH_SCALES } from '../style/widthScale.js';
import { DEFAULT_EASING } from '../util/easing.js';
import { circleRenderer, lineRenderer } from './arcgis/renderers.js';
import { cluster } from './cluster.js';
import * as compound from './compound.js';
import { defaultMarkerStyle } from './defaultMarkerStyle.js';
import { option, type Given, type Option } from './option.js';
import {
  asGiven,
  callback,
  field,
  flag,
  limit,
  markerCallback,
  markerStyle,
  size,
  word,
  wordOrOff,
} from './parsers.js';
import type { MarkerStyle, MarkerStyleFunction } from './types.js';

/** Whether the layer chooses the flows' symbols itself. */
const hasLook = (given: Given) =>
  (!!given.valueField || given.overlap === 'density') && !(given.canvasBezierStyle ?? given.pathProperties);

const RENDERER = { hasColors: true, follows: 'load' } as const;

/** A class, since only that can pass the type of the page's rows on to its members. */
export class OptionTable<Row = unknown> {
  // Data

  /**
   * Where a row keeps its two ends.
   * @default `origin_id`, `origin_lon`, `origin_lat`, and the same for `destination`
   * @see data.md#field-names
   */
  originAndDestinationFieldIds = option({ parse: compound.fieldIds, default: DEFAULT_FIELD_IDS });
  /**
   * Converts a row's two coordinates to a position.
   * @see data.md#field-names
   */
  coordsToLatLng = option({ parse: callback<GeoJSONOptions['coordsToLatLng']> });
  /**
   * The field that holds each flow's size. Alone, it gives a finished look.
   * @see styling.md#one-value
   */
  valueField = option({ parse: field });
  /**
   * The field that `setTime`, `setTimeRange` and `setComparison` go by.
   * @see dashboards.md#time
   */
  timeField = option({ parse: field });
  /**
   * Folds rows with the same two ends into one flow.
   * @see data.md#totals-and-duplicates
   */
  mergeDuplicates = option({ parse: flag, default: false });
  /**
   * The field whose categories are summed apart wherever rows are merged.
   * @see data.md#totals-and-duplicates
   */
  splitField = option({ parse: field });
  /**
   * Folds A→B and B→A into one flow: `'net'` for their difference, or `'sum'`.
   * @see layout.md#several-flows-between-two-places
   */
  twoWayFlows = option({ parse: wordOrOff(['net', 'sum']) });
  /**
   * Draws only this many of the flows that cross the view, the largest.
   * @see dashboards.md#less-at-once
   */
  maxFlows = option({ parse: limit, default: Infinity });
  /**
   * Draws only the flows that have at least this many ends in view: 0, 1 or 2.
   * @see dashboards.md#less-at-once
   */
  endsInView = option({ parse: compound.endsInView, default: 0 });
  /**
   * Merges places that are close on screen: `true`, or `{radius, maxZoom}`. `{by}` merges your own zones.
   * @see dashboards.md#clusters-and-zones
   */
  cluster = option({ parse: cluster, default: false });

  // The look of flows

  /** The base map that the `valueField` look, the labels and the controls suit: `'light'` or `'dark'`. */
  theme = option({ parse: word(['light', 'dark']), default: 'light' });
  /**
   * With `valueField`: the colours from the smallest flow to the largest, or an object with one for each category.
   * @default the theme's
   * @see styling.md#one-value
   */
  flowColors = option({ parse: compound.colors, hasColors: 'only' });
  /**
   * With `valueField`: the colour of the circles' outlines and of the labels.
   * @default the theme's
   * @see styling.md#one-value
   */
  inkColor = option({ parse: compound.color, hasColors: 'only' });
  /**
   * With `valueField`: the field whose categories or numbers give the flows their colours.
   * @see styling.md#one-value
   */
  colorField = option({ parse: field });
  /**
   * The arrowhead of the `valueField` look, and of any symbol that names none.
   * @see styling.md#one-value
   */
  arrow = option({ parse: compound.arrow });
  /**
   * What widths and colours are fitted to: all the `'data'`, the flows in `'view'`, or a number, which is the value that gets the full width.
   * @see styling.md#one-value
   */
  scaleTo = option({ parse: compound.scaleTo, default: 'data' });
  /**
   * With `valueField`: the full width, which the largest flow gets, in pixels.
   * @default up to 16, by the room that the data leaves
   * @see styling.md#one-value
   */
  flowWidth = option({ parse: compound.positive });
  /**
   * With `valueField`: how width follows the value, `'linear'`, `'sqrt'` or `'log'`.
   * @see styling.md#one-value
   */
  flowScale = option({ parse: word(WIDTH_SCALES), default: 'linear' });
  /**
   * Whether flows that overlap `'stack'`, or are summed for each pixel and shaded as a `'density'`.
   * @see large-data.md#density
   */
  overlap = option({ parse: word(['stack', 'density']), default: 'stack' });
  /**
   * The renderer of the curves.
   * @default a red hairline
   * @see styling.md#renderers
   */
  canvasBezierStyle = option({
    ...RENDERER,
    parse: lineRenderer<Row>,
    default: { type: 'simple', symbol: DEFAULT_SYMBOL },
  });
  /** The ArcGIS name of `canvasBezierStyle`. */
  pathProperties = option({ ...RENDERER, parse: lineRenderer<Row> });
  /**
   * Writes on the largest flows, without overlaps: `true` for the value, a function, or `{text, max}`.
   * @see dashboards.md#less-at-once
   */
  flowLabels = option({ parse: compound.flowLabels<Row>, default: false, hasColors: true });

  // Shapes

  /**
   * The shape of the flows, by name or as a function.
   * @default `'classic'`; `'arc'` in the `valueField` look, and `'straight'` for tracks
   * @see styling.md#shapes
   */
  curve = option({
    parse: compound.curve<Row>,
    default: 'classic',
    defaultWith: (given) => (hasLook(given) || typeof given.curveBend === 'function' ? 'arc' : undefined),
  });
  /**
   * How far an arc's middle lies to the left, as a share of its span.
   * @see styling.md#shapes
   */
  curveBend = option({ parse: compound.bend<Row>, default: DEFAULT_BEND });
  /**
   * How far the flows of `curve: 'bundled'` go out of their way to meet, from 0 to 1.
   * @see layout.md#bundled
   */
  bundleStrength = option({ parse: compound.strength, default: 0.7 });
  /**
   * Whether rows with the same two ends `'stack'`, or `'fan'` out side by side.
   * @see layout.md#several-flows-between-two-places
   */
  parallelFlows = option({ parse: compound.parallelFlows, default: 'stack' });
  /** Draws a flow to its own origin as a loop. */
  selfLoops = option({ parse: flag, default: false });
  /**
   * Moves each end to the copy of the world nearest the centre, or with `'shortest'` takes the short way.
   * @default `true`; `'shortest'` in the `valueField` look
   * @see styling.md#shapes
   */
  wrapAroundCanvas = option({
    parse: compound.wrapping,
    default: true,
    defaultWith: (given) => (hasLook(given) ? 'shortest' : undefined),
  });

  // Places

  /**
   * Leaflet's path options for the markers, or a function that gives them.
   * @default green origins and blue destinations
   * @see styling.md#markers
   */
  style = option({
    parse: markerStyle<MarkerStyle | MarkerStyleFunction<Row>>,
    default: defaultMarkerStyle,
    follows: 'load',
  });
  /**
   * Makes a marker, as on any `L.GeoJSON`.
   * @default a circle marker
   */
  pointToLayer = option({ parse: markerCallback<FlowmapOptions['pointToLayer']>, follows: 'load' });
  /** Is called with each new marker and its feature. */
  onEachFeature = option({ parse: markerCallback<FlowmapOptions['onEachFeature']>, follows: 'load' });
  /** Decides which markers exist. To hide flows, use `setFilter`. */
  filter = option({ parse: markerCallback<FlowmapOptions['filter']>, follows: 'load' });
  /**
   * The renderer of the origins' circles.
   * @see styling.md#markers
   */
  originCircleProperties = option({ ...RENDERER, parse: circleRenderer<Row> });
  /** The same for destinations. */
  destinationCircleProperties = option({ ...RENDERER, parse: circleRenderer<Row> });
  /**
   * Colours each place by incoming against outgoing.
   * @see dashboards.md#less-at-once
   */
  locationBalance = option({ parse: flag, default: false, follows: 'load' });
  /**
   * Names places, largest first, without overlaps: `true`, or `{font, color, haloColor, max, first}`.
   * @see dashboards.md#less-at-once
   */
  locationLabels = option({ parse: compound.placeLabels, default: false, hasColors: true });

  // Selection and input

  /** Whether `'all'` flows start selected, or with `'selection'` none. Only selected flows are drawn. */
  pathDisplayMode = option({ parse: compound.displayMode, default: 'all' });
  /**
   * `'click'` or `'mouseover'` on a marker selects its flows in `'selection'` mode, and highlights them in `'all'`
   * mode. A click on the empty map or a dimmed flow, or leaving the marker, clears. If only origins have a
   * renderer, the default dot in the middle of one counts as that origin.
   * @default off; `'click'` with `cluster`, unless it is null
   */
  selectOn = option({
    parse: wordOrOff(['click', 'mouseover']),
    defaultWith: (given) => (given.cluster ? 'click' : undefined),
    isOffByNull: true,
  });
  /**
   * How flows that were selected by name are marked: `true` outlines them, and `false` leaves them plain.
   * @default a halo
   * @see styling.md#highlights
   */
  highlightSelection = option({ parse: compound.selectionMark, default: true });
  /**
   * The look of a highlighted flow, and how much the others dim.
   * @default an outline
   * @see styling.md#highlights
   */
  highlightStyle = option({ parse: compound.highlightStyle<Row>, default: {}, hasColors: true });
  /** Leaflet's path options for the origin of a highlighted flow. */
  originHighlightStyle = option({ ...RENDERER, parse: asGiven<MarkerStyle> });
  /** The same for its destination. */
  destinationHighlightStyle = option({ ...RENDERER, parse: asGiven<MarkerStyle> });
  /** Outlines the flow under the pointer, without dimming the rest. */
  highlightOnHover = option({ parse: flag, default: false, follows: 'always' });
  /** How many pixels from a flow's painted edge still count as on it. */
  tolerance = option({ parse: size, default: 10 });
  /**
   * Gives a flow's tooltip as an element, or as a string, which is shown as text. On a touch screen a tap shows it
   * until the next tap. It stays inside the map, as do the tooltips of markers unless they are `permanent`.
   */
  flowTooltip = option({ parse: compound.content<Row>, follows: 'always' });
  /** The same for a popup, which a click opens. */
  flowPopup = option({ parse: compound.content<Row>, follows: 'always' });
  /** Whether curves and markers take the pointer's events. */
  interactive = option({ parse: compound.interactive, default: true, follows: 'load' });
  /**
   * Makes places and flows reachable by keyboard and screen reader.
   * @see api.md#keyboard
   */
  keyboard = option({ parse: flag, default: false });
  /**
   * What the keyboard's live region says.
   * @default English
   * @see frameworks.md#other-languages
   */
  messages = option({ parse: compound.messages, default: {} });

  // Animation

  /** Plays from the start, unless the user prefers reduced motion. Play, pause and stop keep it current. */
  animationStarted = option({ parse: flag, default: false, follows: 'always' });
  /**
   * The renderer of the animation.
   * @default red dashes
   * @see styling.md#renderers
   */
  animatedCanvasBezierStyle = option({
    ...RENDERER,
    parse: lineRenderer<Row>,
    default: { type: 'simple', symbol: DEFAULT_ANIMATED_SYMBOL },
  });
  /** The ArcGIS name of `animatedCanvasBezierStyle`. */
  animatePathProperties = option({ ...RENDERER, parse: lineRenderer<Row> });
  /** Milliseconds in a cycle. */
  animationDuration = option({ parse: compound.duration, default: compound.DEFAULT_DURATION });
  /** A family of tween.js's easings, as `getAnimationEasingOptions()` lists them. */
  animationEasingFamily = option({ parse: asGiven<string>, default: DEFAULT_EASING[0] });
  /** One of that family's types. */
  animationEasingType = option({ parse: asGiven<string>, default: DEFAULT_EASING[1] });
  /**
   * What moves: a `'dash'`, a `'reveal'` or a `'traveller'`.
   * @see styling.md#motion
   */
  animationMode = option({ parse: word(ANIMATION_MODES), default: 'dash' });
  /** The share of a cycle over which the flows' phases are spread. `true` is all of it. */
  animationStagger = option({ parse: compound.stagger, default: 0 });
  /**
   * The most flows in view to animate, beside the highlighted ones. `Infinity` animates all.
   * @default a budget
   * @see large-data.md#the-animation-budget
   */
  maxAnimatedFlows = option({ parse: limit });

  // On the page

  /** The map pane of curves and markers. */
  pane = option({ parse: asGiven<string>, default: 'overlayPane' });
  /**
   * Whether large scenes may be painted in a worker.
   * @see large-data.md#workers
   */
  worker = option({ parse: flag, default: true });
}

/** @internal */
export const OPTIONS = new OptionTable() as unknown as Record<string, Option<unknown, unknown>>;

/** Leaflet declares these, or the layer below in the forms that Leaflet's two versions take. */
type LeafletOption =
  'style' | 'pointToLayer' | 'onEachFeature' | 'filter' | 'coordsToLatLng' | 'pane' | 'interactive';

type OwnOptions<Table> = {
  [Name in keyof Table as Exclude<Name, LeafletOption>]?: Table[Name] extends Option<infer Input, unknown>
    ? Input
    : never;
};

export interface FlowmapOptions<Row = unknown> extends GeoJSONOptions, OwnOptions<OptionTable<Row>> {
  style?: MarkerStyle | MarkerStyleFunction<Row>;
  pointToLayer?(feature: MarkerFeature<Row>, latlng: LatLng): Layer;
  onEachFeature?(feature: MarkerFeature<Row>, layer: Layer): void;
  filter?(feature: MarkerFeature<Row>): boolean;
}

/** Every option, checked and with its default filled in. @internal */
export type Options = { [Name in keyof OptionTable]: ReturnType<OptionTable[Name]['parse']> };
