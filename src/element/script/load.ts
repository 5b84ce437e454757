// In dist/flow-map.js this takes the place of read/extras/load.ts.
import { fetchedLoader } from '../../read/extras/fetched.js';

export const load = fetchedLoader(
  'leaflet-flowmap.places.js',
  'flow-map.js',
  'Put that file beside flow-map.js.',
);
