import type { Feature, FeatureCollection } from 'geojson';
import { Areas } from '../data/Areas.js';
import type { ClusterRules } from '../state/State.js';
import { rememberEach } from '../util/Memo.js';
import { fail, quote } from '../util/messages.js';
import { requireNumber } from '../util/values.js';
import type { Reading } from './option.js';
import { membersOf } from './parsers.js';
import type { ClusterOptions } from './types.js';

/** The same GeoJSON object gives the same areas, so that setting another option finds no zones anew. */
const areasOf = rememberEach((given: object) => {
  const { type, features = given } = given as FeatureCollection | { type?: string; features?: unknown };
  if (type === 'Topology') fail('cluster.by is TopoJSON. Turn it into GeoJSON with topojson.feature().');
  const items = (Array.isArray(features) ? features : [given]) as (Feature | null)[];
  const found = new Areas(items);
  if (!found.areas.length)
    fail('cluster.by has no features with polygons. Give GeoJSON, the name of a column, or a function.');
  return found;
});

function zones(by: ClusterOptions['by']): ClusterRules['by'] {
  if (!by) return;
  if (typeof by === 'string' || typeof by === 'function') return by;
  if (typeof by === 'object') return areasOf(by);
  return fail(
    `cluster.by cannot be ${quote(by)}. Give the name of a column, a function, or GeoJSON polygons.`,
  );
}

export function cluster(value: boolean | ClusterOptions, reading: Reading): ClusterRules | undefined {
  if (!value) return;
  const given = membersOf(value, ['radius', 'maxZoom', 'by'], reading);
  const by = zones(given.by);
  if (by && given.radius !== undefined) reading.doubt('cluster.radius has no effect beside cluster.by.');
  const { radius = 40, maxZoom = 16 } = given;
  const holdsAtAnyZoom = by && (given.maxZoom ?? Infinity) === Infinity;
  return {
    by,
    radius: requireNumber('cluster.radius', radius, 0),
    maxZoom: holdsAtAnyZoom ? Infinity : requireNumber('cluster.maxZoom', maxZoom),
  };
}
