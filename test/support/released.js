/** What each entry point of release 1.0.0 exports at run time. All are functions or classes. */
export const EXPORTS = {
  index: ['CanvasFlowmapLayer', 'canvasFlowmapLayer', 'flowsFromTracks', 'getBrightness', 'isBright'],
  csv: ['readFlows'],
  controls: ['LegendControl', 'TimeControl'],
  edit: ['FlowEditor'],
  export: ['getFlowPath', 'sampleFlow', 'toFlowGeoJSON', 'toPNG', 'toSVG'],
};
