import type { Pacer } from '../Pacer.js';
import type { BuiltInPlaces, Gazetteer } from './types.js';

/** Undefined where the table is in dist/leaflet-flowmap.places.js and the page has not loaded that script. */
export async function gazetteerOf(kind: BuiltInPlaces, pacer: Pacer): Promise<Gazetteer | undefined> {
  if (kind === 'countries' || kind === 'usStates') return (await import('./states.js')).statesOf(kind, pacer);
}
