import { flowsFromTracks } from './data/tracks.js';
import { CanvasFlowmapLayer, canvasFlowmapLayer } from './leaflet/CanvasFlowmapLayer.js';
import { register } from './leaflet/versions.js';
import { getBrightness, isBright } from './style/color.js';

export { CanvasFlowmapLayer, canvasFlowmapLayer, flowsFromTracks, getBrightness, isBright };
export default CanvasFlowmapLayer;

export type { TrackOptions } from './data/tracks.js';
export type { DataProblem, FlowData, FlowFeature, FlowLocation, SelectionMode } from './data/types.js';
export type { FlowEvent, FlowmapMarkerEvent } from './leaflet/events.js';
export type { KeyboardMessages } from './leaflet/input/keyboardMessages.js';
export type { FlowmapOptions } from './leaflet/options.js';
export type { CircleSymbol, FlowSymbol, HighlightStyle, SymbolRenderer } from './style/types.js';

type LayerClass = typeof CanvasFlowmapLayer;
type LayerInstance = CanvasFlowmapLayer;

declare module 'leaflet' {
  export const CanvasFlowmapLayer: LayerClass;
  export type CanvasFlowmapLayer = LayerInstance;
  export function canvasFlowmapLayer(...args: ConstructorParameters<LayerClass>): LayerInstance;
}

register({ CanvasFlowmapLayer, canvasFlowmapLayer });
