// The script of a saved page.
import { byId } from './map/dom.js';
import { FlowMap } from './map/FlowMap.js';
import { MAP_ID, WORLD_ID } from './map/types.js';

const dataOf = (id: string) => JSON.parse(byId(id)?.textContent ?? 'null') ?? undefined;

new FlowMap(byId('map'), dataOf(WORLD_ID)).show(dataOf(MAP_ID));
