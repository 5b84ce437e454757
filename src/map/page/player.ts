// The script of a saved page.
import { LiveMap } from '../live/LiveMap.js';
import { MAP_ID, WORLD_ID } from './format.js';

const jsonIn = (id: string) => JSON.parse(document.getElementById(id)?.textContent ?? 'null') ?? undefined;

const container = document.getElementById('map')!;
const land = jsonIn(WORLD_ID);

Object.assign(container, {
  flowMap: new LiveMap(container, jsonIn(MAP_ID).spec, {}, { loadWorld: async () => land }),
});
