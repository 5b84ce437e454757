import { escape } from '../../paint/svg/markup.js';
import { requireNumber } from '../../util/values.js';
import { loadWorld, type World } from '../geography/world.js';
import type { MapPlan } from '../look/plan.js';
import type { FlowMapSpec } from '../spec/types.js';
import { MAP_ID, WORLD_ID, type StoredMap } from './format.js';
import { loadPlayer } from './loadPlayer.js';
import { storedSpec } from './storedSpec.js';

const LEAST_SIDE = 100;
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; worker-src blob:; img-src data:";

/** JSON that cannot end the script that it stands in, or open a comment there. */
function jsonScript(id: string, value: unknown): string {
  return `<script type="application/json" id="${id}">${JSON.stringify(value).replaceAll('<', '\\u003c')}</script>\n`;
}

async function landFor({ base, projection }: FlowMapSpec): Promise<Partial<World> | undefined> {
  if (!base?.land || base.polygons) return;
  const world = await loadWorld();
  return projection === 'albersUsa' ? { states: world.states } : world;
}

/** In pixels. Without either, the map fills the window that way. A narrower window makes it narrower. */
export interface PageSize {
  width?: number;
  height?: number;
}

function sizeStyle({ width, height }: PageSize): string {
  const rule = (name: string, property: string, pixels?: number) =>
    pixels === undefined ? '' : ` main { ${property}: ${requireNumber(name, pixels, LEAST_SIDE)}px }`;
  return rule('width', 'margin: auto; max-width', width) + rule('height', 'height', height);
}

/** @param script The player, where it is at hand already. */
export async function writePage(plan: MapPlan, script?: string, size: PageSize = {}): Promise<string> {
  const stored: StoredMap = { version: 2, spec: storedSpec(plan) };
  const land = await landFor(stored.spec);
  const player = script ?? (await loadPlayer());
  return `<!doctype html>
<html lang="${escape(plan.spec.locale)}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${escape(plan.spec.title || 'Flow map')}</title>
<link rel="icon" href="data:,">
${jsonScript(MAP_ID, stored)}<style>html, body, main { height: 100%; margin: 0 }${sizeStyle(size)}</style>
<main id="map"></main>
${land ? jsonScript(WORLD_ID, land) : ''}<script>${player}</script>
</html>
`;
}
