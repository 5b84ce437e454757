// The script of a saved page.
import { LiveMap } from '../live/LiveMap.js';
import { shareTouch, shareWheel, TOUCH_STYLE } from '../live/touch.js';
import { MAP_ID, WORLD_ID } from './format.js';

const jsonIn = (id: string) => JSON.parse(document.getElementById(id)?.textContent ?? 'null') ?? undefined;

const container = document.getElementById('map')!;
const land = jsonIn(WORLD_ID);

const flowMap = new LiveMap(container, jsonIn(MAP_ID).spec, {}, { loadWorld: async () => land });

Object.assign(container, { flowMap });

// In a frame, the page stands in an article as the tag does.
if (window !== top) {
  document.head.append(Object.assign(document.createElement('style'), { textContent: TOUCH_STYLE }));
  shareTouch(container, container, () => flowMap.leafletMap);
  shareWheel(container, () => document.hasFocus() && container.contains(document.activeElement));
}
