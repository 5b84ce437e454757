// The entry point of dist/leaflet-flowmap.js.
import { CanvasFlowmapLayer, canvasFlowmapLayer, getBrightness, isBright } from './index.js';
import { register } from './leaflet/versions.js';

export const Flowmap = { CanvasFlowmapLayer, canvasFlowmapLayer, getBrightness, isBright };

register({ Flowmap });
