import type { MarkerStyleFunction } from './types.js';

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

/** The markers of Leaflet.Canvas-Flowmap-Layer. */
export const defaultMarkerStyle: MarkerStyleFunction = (feature) => ({
  ...(feature?.properties.isOrigin ? ORIGIN_STYLE : DESTINATION_STYLE),
});
