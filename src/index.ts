import { flowsFromTracks } from './flows/tracks.js';
import { CanvasFlowmapLayer, canvasFlowmapLayer } from './layer/CanvasFlowmapLayer.js';
import { register } from './layer/leaflet.js';
import { getBrightness, isBright } from './symbols/color.js';

export { CanvasFlowmapLayer, canvasFlowmapLayer, flowsFromTracks, getBrightness, isBright };
export default CanvasFlowmapLayer;

export type { TrackOptions } from './flows/tracks.js';
export type { DataProblem, FlowData, FlowFeature, FlowLocation, SelectionMode } from './flows/types.js';
export type { FlowEvent, FlowmapMarkerEvent } from './layer/events.js';
export type { FlowmapOptions } from './layer/options.js';
export type { CircleSymbol, FlowSymbol, HighlightStyle, SymbolRenderer } from './symbols/types.js';

type LayerClass = typeof CanvasFlowmapLayer;
type LayerInstance = CanvasFlowmapLayer;

declare module 'leaflet' {
  export const CanvasFlowmapLayer: LayerClass;
  export type CanvasFlowmapLayer = LayerInstance;
  export function canvasFlowmapLayer(...args: ConstructorParameters<LayerClass>): LayerInstance;
}

register({ CanvasFlowmapLayer, canvasFlowmapLayer });
