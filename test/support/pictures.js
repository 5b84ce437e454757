// Pictures in plain Node: neither Leaflet nor a DOM is loaded here.
import { toSource } from '../../src/data/sources.ts';
import { readOptions } from '../../src/options/readOptions.ts';
import { settingsOf } from '../../src/options/settings.ts';
import { plainView } from '../../src/picture/plainView.ts';
import { stillOfState } from '../../src/picture/stillOfState.ts';
import { initialState, replaceRows } from '../../src/state/changes.ts';

const scale = (zoom) => 256 * 2 ** zoom;

export const MERCATOR = {
  scale,
  latLngToPoint: ({ lat, lng }, zoom) => ({
    x: (0.5 + lng / 360) * scale(zoom),
    y: (0.5 - Math.atanh(Math.sin((lat * Math.PI) / 180)) / (2 * Math.PI)) * scale(zoom),
  }),
};

/** About what a bold sans-serif of 12 pixels takes, and the same on every machine. */
const measurer = () => ({ height: 12, measure: (text) => text.length * 6.8 });

/** @param change Gives the members of the state that differ, such as a selection. */
export function stillOf(
  rows,
  options,
  { centre: [lat, lng], zoom, size: [x, y], change, measure = measurer },
) {
  const refuse = (doubt) => {
    throw new Error(doubt);
  };
  const empty = initialState(settingsOf(readOptions(options, refuse)));
  const state = { ...empty, ...replaceRows(empty, toSource(rows)) };
  const view = plainView({ projection: MERCATOR, wraps: true, centre: { lat, lng }, zoom, size: { x, y } });
  return stillOfState({ ...state, ...change?.(state) }, view, measure);
}
