export { getFlowPath, sampleFlow, type SampleOptions } from './flowPaths.js';
export { toFlowGeoJSON, type FlowGeoJSON, type FlowGeoJSONOptions } from './toFlowGeoJSON.js';
export { toGIF, type GifOptions } from './toGIF.js';
export { toPNG, type PngOptions } from './toPNG.js';
export { toSVG, type SvgOptions } from './toSVG.js';
