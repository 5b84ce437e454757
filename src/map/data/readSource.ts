// All that a map takes from the reader. A saved page has its sums, and leaves this out.
import type { Feature, FeatureCollection } from 'geojson';
import { polygonsOf } from '../../data/innerPoint.js';
import { openFile } from '../../read/files/openFile.js';
import { Pacer } from '../../read/Pacer.js';
import { readFlows } from '../../read/readFlows.js';
import { fail } from '../../util/messages.js';
import { finishInSlices } from '../../util/work.js';
import type { Reader } from './input.js';
import { rowsOfResult } from './rowsOfResult.js';
import { selectionOf } from './selection.js';

/** Milliseconds of work before the page gets a turn. */
const SLICE = 12;

const isInDegrees = ({ geometry }: Feature) =>
  polygonsOf(geometry).every(([ring]) => ring.every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90.1));

export const readSource: Reader = {
  async flows(source, options) {
    const result = await readFlows(source, options);
    const rows = await finishInSlices(rowsOfResult(result), SLICE, () => !options.signal?.aborted);
    options.signal?.throwIfAborted();
    const selection = selectionOf(result.readOptions.where, options.where);
    return { rows: { ...rows!, selection }, result };
  },

  async polygons(source, signal): Promise<FeatureCollection> {
    const tables = await openFile(source, {}, new Pacer({ signal }), [], 1);
    const features = tables.flatMap(({ geometries = [], columns, geoJson }) =>
      geometries.flatMap((geometry, row): Feature[] => {
        if (!polygonsOf(geometry).length) return [];
        const properties = Object.fromEntries([...columns].map(([name, cells]) => [name, cells.at(row)]));
        return [{ type: 'Feature', id: geoJson?.features[row].id, properties, geometry: geometry! }];
      }),
    );
    if (!features.length) fail('this file has no polygons.');
    if (!features.every(isInDegrees)) fail('these polygons are not in degrees. Save them in WGS 84.');
    return { type: 'FeatureCollection', features };
  },
};
