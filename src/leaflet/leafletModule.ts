import * as namespace from 'leaflet';

/**
 * Leaflet 1.x arrives as a default export and 2.x as named ones; Reflect keeps bundlers from warning of either.
 */
export const L: Omit<typeof namespace, 'default'> = Reflect.get(namespace, 'default') ?? namespace;
