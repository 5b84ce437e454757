import { flowsFromTracks } from './data/tracks.js';
import { CanvasFlowmapLayer, canvasFlowmapLayer } from './leaflet/CanvasFlowmapLayer.js';
import { register } from './leaflet/versions.js';
import { getBrightness, isBright } from './leaflet/brightness.js';

export { CanvasFlowmapLayer, canvasFlowmapLayer, flowsFromTracks, getBrightness, isBright };
export default CanvasFlowmapLayer;

export type { TrackOptions } from './data/tracks.js';
export type {
  DataProblem,
  FieldIds,
  FlowData,
  FlowFeature,
  FlowLocation,
  MarkerFeature,
  PlaceId,
  SelectionMode,
  ShownShare,
  TimeValue,
  TypedFlowData,
} from './data/types.js';
export type { Curve } from './geometry/curves.js';
export type { FlowEvent, FlowmapEvents, FlowmapMarkerEvent } from './leaflet/events.js';
export type { ArcGISRenderer } from './options/arcgis/types.js';
export type { KeyboardMessages } from './options/keyboardMessages.js';
export type {
  FlowContent,
  FlowLabelText,
  LabelOptions,
  MarkerStyle,
  MarkerStyleFunction,
} from './options/types.js';
export type { FlowmapOptions } from './options/table.js';
export type { AnimationMode } from './paint/motion.js';
export type { MorphTarget } from './state/positions.js';
export type { CircleSymbol, FlowSymbol, HighlightStyle, SymbolRenderer } from './style/types.js';

type LayerClass = typeof CanvasFlowmapLayer;
type LayerFactory = typeof canvasFlowmapLayer;
type LayerInstance<Row> = CanvasFlowmapLayer<Row>;

declare module 'leaflet' {
  export const CanvasFlowmapLayer: LayerClass;
  export type CanvasFlowmapLayer<Row = unknown> = LayerInstance<Row>;
  export const canvasFlowmapLayer: LayerFactory;
}

register({ CanvasFlowmapLayer, canvasFlowmapLayer });
