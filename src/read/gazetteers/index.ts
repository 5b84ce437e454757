import { loadExtra } from '../extras.js';
import type { Pacer } from '../Pacer.js';
import type { TableName } from './TableGazetteer.js';
import type { BuiltInPlaces, Gazetteer } from './types.js';

/** Holds results and not promises, so that a read which is stopped spoils no other. */
const opened = new Map<TableName, Gazetteer>();

async function openTable(name: TableName, pacer: Pacer): Promise<Gazetteer | undefined> {
  if (opened.has(name)) return opened.get(name);
  const extra = await loadExtra(name);
  if (!extra) return;
  const { TableGazetteer } = await import('./TableGazetteer.js');
  const gazetteer = await TableGazetteer.open(name, extra.TABLE, pacer);
  // Another read may have been quicker, and a place has to stay one object.
  if (!opened.has(name)) opened.set(name, gazetteer);
  return opened.get(name);
}

/** Undefined where the table is in dist/leaflet-flowmap.places.js and the page has not loaded that script. */
export async function gazetteerOf(kind: BuiltInPlaces, pacer: Pacer): Promise<Gazetteer | undefined> {
  if (kind !== 'countries' && kind !== 'usStates') return openTable(kind, pacer);
  const { statesOf } = await import('./states.js');
  return statesOf(kind, pacer);
}
