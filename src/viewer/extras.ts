// In the viewer this takes the place of read/extras/load.ts.
import { fetchedLoader } from '../read/extras/fetched.js';

export const load = fetchedLoader('places.js', 'viewer.js', 'Check the connection, and try again.');
