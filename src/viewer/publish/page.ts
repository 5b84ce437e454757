// A saved page is the live map in one file. Its data is a stored format, which docs/viewer.md describes.
import { escape } from '../../paint/svg/markup.js';
import { fail, oneOf, quote } from '../../util/messages.js';
import { DEFAULT_SETTINGS } from '../data/firstLook.js';
import { MAP_ID, WORLD_ID, type MapData, type StoredMap } from '../map/types.js';
import { scriptJson } from './text.js';

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; worker-src blob:; img-src data:";

/** What the build hands over to put into a page. */
export interface PageParts {
  script: string;
  style: string;
  world: unknown;
}

export function writePage(stored: StoredMap, { script, style, world }: PageParts): string {
  const json = (id: string, value: unknown) =>
    `<script type="application/json" id="${id}">${scriptJson(value)}</script>\n`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${escape(stored.settings.title || 'Flow map')}</title>
<link rel="icon" href="data:,">
${json(MAP_ID, stored)}<style>html, body { height: 100%; margin: 0 } ${style}</style>
<main id="map"></main>
${stored.data.areas ? '' : json(WORLD_ID, world)}<script>${script}</script>
</html>
`;
}

function isWhole({ places, flows, times, categories, waypoints, valueName }: MapData): boolean {
  const holds = (column: unknown, like: unknown[], test: (cell: never) => boolean) =>
    Array.isArray(column) && column.length === like.length && column.every((cell) => test(cell as never));
  const isText = (cell: unknown) => typeof cell === 'string';
  const isIn = (list: unknown[]) => (index: number) => Number.isInteger(index) && index in list;
  return (
    [places.id, places.name].every((column) => holds(column, places.id, isText)) &&
    [places.lat, places.lon].every((column) => holds(column, places.id, Number.isFinite)) &&
    [flows.origin, flows.dest].every((column) => holds(column, flows.origin, isIn(places.id))) &&
    holds(flows.value, flows.origin, (value) => value === null || Number.isFinite(value)) &&
    (!times || holds(flows.time, flows.origin, (step) => step === null || isIn(times)(step))) &&
    (!categories || holds(flows.category, flows.origin, isIn(categories))) &&
    Object.values(waypoints).every(Array.isArray) &&
    isText(valueName)
  );
}

/** The map in a saved page, or undefined for any other file. The page's scripts are not run. */
export async function readPage(file: Blob): Promise<StoredMap | undefined> {
  if (!/^\s*<(!|html)/i.test(await file.slice(0, 200).text())) return;
  const text = new DOMParser()
    .parseFromString(await file.text(), 'text/html')
    .getElementById(MAP_ID)?.textContent;
  if (!text) return;
  const attempt = <T>(step: () => T) => {
    try {
      return step() || undefined;
    } catch {
      return undefined;
    }
  };
  const damaged = () => fail('this saved map is damaged or cut short.');
  const { version, settings, data }: StoredMap = attempt(() => JSON.parse(text)) ?? damaged();
  if (version !== 1)
    fail(
      `this map was saved in format ${quote(version)}, and this viewer reads format 1. Use a newer viewer.`,
    );
  if (!attempt(() => isWhole(data) && settings.bounds.flat().every(Number.isFinite))) damaged();
  oneOf('colours', settings.colors, ['theme', 'warm', 'blue', 'green', 'pink']);
  return { version, settings: { ...DEFAULT_SETTINGS, ...settings }, data };
}
