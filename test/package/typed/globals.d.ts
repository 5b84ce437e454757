// What the manual's examples take for granted.
declare const map: import('leaflet').Map;
declare const layer: import('leaflet-flowmap').CanvasFlowmapLayer;
declare const data: import('leaflet-flowmap').FlowData;
declare const file: File;
declare module '*.css';
