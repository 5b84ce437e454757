// What the viewer saves beside the figure and the page, which are the map's own.
import { toFlowGeoJSON } from '../export/toFlowGeoJSON.js';
import type { CanvasFlowmapLayer } from '../index.js';
import type { MapPlan } from '../map/look/plan.js';
import { storedSpec } from '../map/page/storedSpec.js';

const LONGEST_NAME = 80;
const USUAL_HEIGHT = 600;

/** A title as the name of a file. */
export function fileName(title: string, ending: string): string {
  const words = title.match(/[\p{L}\p{M}\d]+/gu) ?? ['flows'];
  return `${words.join('-').slice(0, LONGEST_NAME).toLowerCase()}.${ending}`;
}

/** JSON that cannot end the script that it stands in, or open a comment there. */
const scriptJson = (value: unknown) => JSON.stringify(value).replaceAll('<', '\\u003c');

/** The map as HTML for the user's own page: the spec of a saved page, with a member on each line. */
export function codeOf(
  plan: MapPlan,
  { width, height = USUAL_HEIGHT }: { width?: number; height?: number },
): string {
  const members = Object.entries(storedSpec(plan)).filter(([, value]) => value !== undefined && value !== '');
  const lines = members.map(([name, value]) => `      "${name}": ${scriptJson(value)}`);
  return `<!-- npm install leaflet-flowmap -->
<meta charset="utf-8">
<script src="node_modules/leaflet-flowmap/dist/flow-map.js"></script>
<flow-map height="${height}"${width ? ` style="max-width: ${width}px"` : ''}>
  <script type="application/json" data-for="spec">
    {
${lines.join(',\n')}
    }
  </script>
</flow-map>
`;
}

/** Times are written as text. Those of a page of format 1 are only counted, and have labels. */
export function geoJsonOf(layer: CanvasFlowmapLayer, { sums, zoning }: MapPlan): string {
  const geoJson = toFlowGeoJSON(layer);
  for (const { properties } of geoJson.features) {
    if ('time' in properties)
      properties.time = sums.time?.labels?.[properties.time as number] ?? `${properties.time}`;
    for (const end of zoning ? [] : ['origin', 'destination']) delete properties[`${end}_zone`];
  }
  return JSON.stringify(geoJson);
}
