// The public types of release 1.0.0. They are a record: do not edit them to follow the source.
import type { Feature, FeatureCollection, Geometry, LineString, Point } from 'geojson';
import type * as L from 'leaflet';
import type { FlowSymbol as PresentSymbol } from 'leaflet-flowmap';

export type Properties = Record<string, unknown>;
export type PlaceId = string | number;
export type TimeValue = number | string | Date;
export type SelectionMode = 'SELECTION_NEW' | 'SELECTION_ADD' | 'SELECTION_SUBTRACT';
export type XY = { x: number; y: number };
type LatLngLike = { lat: number; lng: number };
type MorphPosition = LatLngLike | { lat: number; lon: number } | readonly number[];
export type MorphTarget = ReadonlyMap<PlaceId, MorphPosition> | Readonly<Record<PlaceId, MorphPosition>>;

export type FlowData =
  | FeatureCollection<Geometry | null>
  | Feature<Geometry | null>
  | readonly object[]
  | {
      locations: readonly object[];
      flows: readonly object[];
      fields?: Partial<Record<'id' | 'name' | 'lat' | 'lon' | 'origin' | 'dest', string>>;
    }
  | { columns: Record<string, ArrayLike<unknown>> };

type GeometryFields = { x?: string; y?: string; spatialReference?: { wkid?: number } };
interface FieldIds {
  originUniqueIdField?: string;
  originNameField?: string;
  originGeometry?: GeometryFields;
  destinationUniqueIdField?: string;
  destinationNameField?: string;
  destinationGeometry?: GeometryFields;
}

export interface DataProblem {
  row: number;
  field: string;
  value: unknown;
  reason: string;
  skipped: boolean;
}

export interface FlowLocation {
  id: PlaceId;
  name: string;
  latlng: LatLngLike;
  incoming: number;
  outgoing: number;
  internal: number;
  members?: PlaceId[];
}

export interface FlowFeature extends Feature<Point, Properties> {
  properties: Properties & { isOrigin: boolean; _isSelectedForPathDisplay: boolean };
  readonly members?: FlowFeature[];
  readonly location?: FlowLocation;
}

export interface FlowSymbol {
  strokeStyle?: string | CanvasGradient | CanvasPattern;
  lineWidth?: number;
  lineCap?: CanvasLineCap;
  shadowBlur?: number;
  shadowColor?: string;
  globalCompositeOperation?: GlobalCompositeOperation;
  lineDashOffsetSize?: number;
  gradient?: readonly (string | { color: string; pos?: number })[];
  arrow?: boolean | number;
  taper?: boolean | number | readonly [number, number];
  lineDash?: readonly number[];
  opacity?: number;
  outlineColor?: string;
  outlineWeight?: number;
  extraStyles?: readonly (FlowSymbol & { offset?: number })[];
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

interface ByField<S> {
  field: string;
  defaultSymbol?: S;
  defaultLabel?: string;
  colors?: 'viridis' | 'magma' | 'cividis' | 'blues' | 'oranges' | 'okabeIto' | readonly string[];
  lineWidth?: number | readonly number[];
  radius?: number | readonly number[];
  symbol?: S;
}
interface UniqueValue<S> extends ByField<S> {
  type: 'uniqueValue';
  uniqueValueInfos?: readonly { value: unknown; symbol: S; label?: string }[];
}
interface ClassBreaks<S> extends ByField<S> {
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
interface Continuous<S> extends ByField<S> {
  type: 'continuous';
  scale?: 'linear' | 'sqrt' | 'log';
  domain?: readonly [number, number];
}
export type SymbolRenderer<S = FlowSymbol> =
  | { type: 'simple'; symbol?: S }
  | UniqueValue<S>
  | ClassBreaks<S>
  | Continuous<S>
  | ((feature: FlowFeature) => S | null | undefined);

export interface HighlightStyle {
  outlineColor?: string;
  outlineWeight?: number;
  raised?: boolean;
  dimOpacity?: number;
  /** It is handed the caller's own symbol, so that may be of any type that symbols have gained since. */
  generateStyles?: (symbol: PresentSymbol, feature: FlowFeature) => readonly FlowSymbol[];
}

type MarkerStyle = L.PathOptions & { radius?: number };
type FlowContent = (feature: FlowFeature) => string | HTMLElement | null | undefined;

export interface FlowmapOptions extends L.GeoJSONOptions {
  originAndDestinationFieldIds?: FieldIds;
  valueField?: string;
  timeField?: string;
  mergeDuplicates?: boolean;
  theme?: 'light' | 'dark';
  canvasBezierStyle?: SymbolRenderer;
  animatedCanvasBezierStyle?: SymbolRenderer;
  pathProperties?: SymbolRenderer;
  animatePathProperties?: SymbolRenderer;
  originCircleProperties?: SymbolRenderer<CircleSymbol>;
  destinationCircleProperties?: SymbolRenderer<CircleSymbol>;
  locationBalance?: boolean;
  locationLabels?: boolean | { font?: string; color?: string; haloColor?: string; max?: number };
  curve?:
    | 'classic'
    | 'arc'
    | 'straight'
    | 'greatCircle'
    | ((origin: XY, destination: XY) => readonly (XY | readonly [number, number])[]);
  curveBend?: number;
  selfLoops?: boolean;
  wrapAroundCanvas?: boolean | 'shortest';
  maxFlows?: number | null;
  cluster?: boolean | { radius?: number; maxZoom?: number };
  pathDisplayMode?: 'all' | 'selection';
  selectOn?: 'click' | 'mouseover' | null;
  highlightSelection?: boolean;
  highlightStyle?: HighlightStyle;
  originHighlightStyle?: MarkerStyle;
  destinationHighlightStyle?: MarkerStyle;
  highlightOnHover?: boolean;
  tolerance?: number;
  flowTooltip?: FlowContent | null;
  flowPopup?: FlowContent | null;
  keyboard?: boolean;
  animationStarted?: boolean;
  animationDuration?: number | string;
  animationEasingFamily?: string;
  animationEasingType?: string;
  animationMode?: 'dash' | 'reveal' | 'traveller';
  animationStagger?: number | boolean;
}

export interface FlowmapMarkerEvent extends L.LeafletMouseEvent {
  isOriginFeature: boolean;
  sharedOriginFeatures: FlowFeature[];
  sharedDestinationFeatures: FlowFeature[];
  location: FlowLocation;
}

export interface FlowEvent extends L.LeafletEvent {
  feature: FlowFeature;
  latlng: L.LatLng;
  containerPoint: L.Point;
  originalEvent: MouseEvent;
}

export interface TrackOptions {
  groupBy?: string;
  time?: string;
  lon?: string;
  lat?: string;
}

// leaflet-flowmap/csv

export type FlowSource = string | Blob | ArrayBuffer | ArrayBufferView;

export interface ReadFlowsOptions {
  locations?: FlowSource;
  originAndDestinationFieldIds?: FieldIds;
  valueField?: string | null;
  timeField?: string | null;
  locationFields?: Partial<Record<'id' | 'name' | 'lat' | 'lon', string>>;
  encoding?: string;
  delimiter?: string;
  decimal?: '.' | ',';
  dateOrder?: 'dmy' | 'mdy';
  onProgress?: (fraction: number) => void;
  signal?: AbortSignal;
}

type GuessedOptions = { originAndDestinationFieldIds: FieldIds; valueField?: string; timeField?: string };

export interface FileProblem extends DataProblem {
  line?: number;
}

/** Without `data`, which is whatever the layer takes. */
export interface ReadFlowsResult {
  layerOptions: GuessedOptions;
  problems: FileProblem[];
  columns: string[];
  notes: string[];
}

export interface ReadFlowsError extends Error {
  columns?: string[];
  layerOptions?: GuessedOptions;
}

// leaflet-flowmap/controls

export interface LegendOptions extends L.ControlOptions {
  title?: string;
  placesTitle?: string | false;
  locale?: string | string[];
  format?: Intl.NumberFormatOptions | ((value: number) => string);
}

export interface TimeControlOptions extends L.ControlOptions {
  decay?: number;
  duration?: number;
  step?: number;
  loop?: boolean;
  locale?: string | string[];
  format?: (time: number) => string;
}

// leaflet-flowmap/edit

export interface FlowEditorOptions {
  enableForFlow?: (feature: FlowFeature) => unknown;
  removeOnClick?: boolean;
  handleStyle?: CircleSymbol;
  waypointStyle?: CircleSymbol;
}

export interface FlowEditorEvent extends L.LeafletEvent {
  feature?: FlowFeature;
  waypointIndex?: number;
  location?: FlowLocation;
  from: L.LatLng;
  to: L.LatLng;
}

// leaflet-flowmap/export

export interface SampleOptions {
  minDistance?: number;
  roundToNearest?: number;
}
export interface SvgOptions {
  background?: string;
  animation?: boolean;
}
export interface PngOptions extends SvgOptions {
  scale?: number;
}

export interface FlowGeoJSON extends FeatureCollection<LineString, Properties> {
  flowmap: { version: number; fields: [{ id: string; name: string }, { id: string; name: string }] };
}
