import type { FeatureCollection, MultiLineString } from 'geojson';
import { feature, mesh } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import { unpackArc } from './packedArcs.js';

/** A topology of one collection, with spaces between its packed arcs. */
interface Regions extends Pick<Topology, 'transform'>, Pick<GeometryCollection, 'geometries'> {
  arcs: string;
}

/** The built-in land, as plain JSON. */
export interface World {
  countries: Regions;
  states: Regions;
}

export async function loadWorld(): Promise<World> {
  return (await import('./tables/world.js')).default as World;
}

function unpacked({ transform, geometries, arcs }: Regions): [Topology, GeometryCollection] {
  return [
    { type: 'Topology', transform, objects: {}, arcs: arcs.split(' ').map(unpackArc) },
    { type: 'GeometryCollection', geometries },
  ];
}

export const shapesOf = (regions: Regions): FeatureCollection => feature(...unpacked(regions));

/** The lines between regions, without the coasts. */
export const bordersOf = (regions: Regions): MultiLineString => mesh(...unpacked(regions), (a, b) => a !== b);
