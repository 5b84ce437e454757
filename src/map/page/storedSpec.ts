// A plan as a spec that needs no file, and holds nothing that the map does not use.
import { group } from 'd3-array';
import type { FeatureCollection } from 'geojson';
import { findPlace } from '../data/placeNames.js';
import { Numbering } from '../data/sums.js';
import type { MapPlan } from '../look/plan.js';
import type { Bend, FlowMapSpec, MapZones, SummedColumn, Sums } from '../spec/types.js';

/** About ten centimetres. */
const DECIMALS = 6;

/** Without the cells that only rows which a filter has left out had. */
function withUsedCells<Column extends SummedColumn>(column: Column): Column {
  const used = new Set(column.indices);
  const numbering = new Numbering();
  const cells = column.cells.filter((_, index) => used.has(index) && numbering.of(index) >= 0);
  return { ...column, cells, indices: column.indices.map((index) => numbering.of(index)) };
}

function storedSums({ sums, spec, input, addedUp }: MapPlan): Sums {
  const { places, flows, columns, time, routes = [], selection } = sums;
  const isOnMap = ({ origin, dest }: Bend) =>
    [origin, dest].every((end) => findPlace(places, end) !== undefined);
  return {
    valueName: input.rows.valueName,
    places,
    flows,
    // The rank of a category among all of them gives it its colour.
    columns: columns.map((column) => (column.name === spec.look.colorField ? column : withUsedCells(column))),
    time: time && withUsedCells(time),
    selection,
    ...(!time && addedUp && { addedUp }),
    ...(routes.length > 0 && { routes: routes.filter(isOnMap) }),
  };
}

function storedZones({ sums, zoning }: MapPlan): MapZones | undefined {
  if (!zoning) return;
  const groups = group(sums.places.id, (_, place) => zoning[place]);
  groups.delete(undefined);
  return { groups: Object.fromEntries(groups) };
}

function bareShapes({ features }: FeatureCollection): FeatureCollection {
  const rounded = (_: string, value: unknown) =>
    typeof value === 'number' ? +value.toFixed(DECIMALS) : value;
  const shapes = features.map(({ geometry }) => ({ type: 'Feature', properties: {}, geometry }));
  return JSON.parse(JSON.stringify({ type: 'FeatureCollection', features: shapes }, rounded));
}

/** The first look is written out, so that a later release opens the same map. */
export function storedSpec(plan: MapPlan): FlowMapSpec {
  const { spec, polygons, words, timing, given } = plan;
  const { land, borders, scaleBar, tiles } = spec.base;
  return {
    ...spec,
    $schema: undefined,
    locations: undefined,
    read: undefined,
    source: words.source,
    valueName: given.valueName,
    time: timing && spec.time,
    zones: storedZones(plan),
    base: {
      land: land || (!!tiles && !polygons),
      borders,
      scaleBar,
      polygons: polygons && bareShapes(polygons),
    },
    data: { sums: storedSums(plan) },
  };
}
