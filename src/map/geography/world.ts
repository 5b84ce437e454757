import type { feature } from 'topojson-client';

type Topology = Parameters<typeof feature>[0];

/** The built-in land, as plain JSON. */
export interface World {
  countries: Topology;
  states: Topology;
}

export async function loadWorld(): Promise<World> {
  return (await import('./tables/world.js')).default as World;
}
