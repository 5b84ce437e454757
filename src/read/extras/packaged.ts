// The modules' build puts this in the place of list.ts, so that the package holds the tables of places only once.
import { load } from './page.js';
import type { ExtraName } from './types.js';

/** This stays an import of dist/leaflet-flowmap.places.js, which offers the tables as it does on a page. */
const fromScript = (name: ExtraName) => () => import('../../scriptPlaces.js').then(() => load(name));

export const EXTRAS: Record<ExtraName, () => Promise<unknown>> = {
  cities: fromScript('cities'),
  airports: fromScript('airports'),
  regions: fromScript('regions'),
  usCounties: fromScript('usCounties'),
  land: fromScript('land'),
  geoPackage: () => import('../files/geoPackage.js'),
};
