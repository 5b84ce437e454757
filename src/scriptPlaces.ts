// The entry point of dist/leaflet-flowmap.places.js.
import { load } from './read/extras/load.js';
import { offer } from './read/extras/page.js';

offer(load);
