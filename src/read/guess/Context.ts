import type { Pacer } from '../Pacer.js';
import type { PlacesTable } from '../places/PlacesTable.js';
import type { ReadFlowsOptions } from '../types.js';
import type { Findings } from './Findings.js';

/** What each step of reading one table of flows is given. */
export interface Context {
  options: ReadFlowsOptions;
  pacer: Pacer;
  /** The tables of places, from the locations file or from beside the flows. */
  places: PlacesTable[];
  findings: Findings;
}
