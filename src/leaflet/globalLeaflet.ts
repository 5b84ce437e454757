// The script builds import this file in place of the `leaflet` package.
import { fail } from '../util/messages.js';

export default (globalThis as { L?: unknown }).L ?? fail('load Leaflet first.');
