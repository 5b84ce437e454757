import { escape } from '../../paint/svg/markup.js';
import type { FlowMap } from '../map/FlowMap.js';
import { BASE_COLORS, captionOf, layerOptions, legendOptions, timeOptions } from '../map/look.js';
import { layerData } from '../map/shownFlows.js';
import { scriptJson } from './text.js';

/** An object with a member on each line, as someone would write it. */
function literal(object: object): string {
  const members = Object.entries(object).filter(([, value]) => value !== undefined);
  return `{\n${members.map(([name, value]) => `    ${name}: ${scriptJson(value)},\n`).join('')}  }`;
}

function baseOf({ data, settings: { theme } }: FlowMap): string {
  const { sea, land, border } = BASE_COLORS[theme];
  if (data.areas) {
    const style = { color: border, weight: 0.7, fillColor: land, fillOpacity: 1 };
    return `map.getContainer().style.background = '${sea}';
  L.geoJSON(areas, { pane: 'tilePane', interactive: false, style: ${scriptJson(style)} }).addTo(map);`;
  }
  const filter = theme === 'dark' ? 'grayscale(1) invert(1) brightness(0.7)' : 'saturate(0.3)';
  return `L.tileLayer('https://tile.openstreetmap.org/{z}/{x}/{y}.png', { attribution: '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors' }).addTo(map);
  map.getPane('tilePane').style.filter = '${filter}';`;
}

/** The map as HTML for the user's own page, with its data. */
export function codeOf(flowMap: FlowMap): string {
  const { data, settings, rows, map } = flowMap;
  const bounds = settings.bounds.map((corner) => corner.map((degrees) => +degrees.toFixed(4)));
  const time =
    settings.time === null || !data.times
      ? ''
      : `  new L.Flowmap.TimeControl(layer, { ...${scriptJson(timeOptions(data, settings))}, format: (step) => times[step] }).addTo(map).setTime(${settings.time});\n`;
  const constants = { flows: layerData(data, rows), areas: data.areas, times: time ? data.times : undefined };
  const caption = [settings.title, captionOf({ ...data, times: time ? undefined : data.times }, settings)]
    .filter(Boolean)
    .join(' · ');
  return `<!-- npm install leaflet leaflet-flowmap -->
<meta charset="utf-8">
<link rel="stylesheet" href="node_modules/leaflet/dist/leaflet.css">
<script src="node_modules/leaflet/dist/leaflet.js"></script>
<script src="node_modules/leaflet-flowmap/dist/leaflet-flowmap.full.js"></script>
<h2>${escape(caption)}</h2>
<div id="map" style="height: 600px"></div>
<script type="module">
${Object.entries(constants)
  .map(([name, value]) => (value ? `  const ${name} = ${scriptJson(value)};\n` : ''))
  .join('')}
  const map = L.map('map', { zoomSnap: 0 }).fitBounds(${scriptJson(bounds)});
  ${baseOf(flowMap)}
  const layer = L.canvasFlowmapLayer(flows, ${literal(layerOptions(data, settings, rows, map.getSize().x))}).addTo(map);
  layer.setOptions({ flowTooltip: ({ properties: p }) => p.origin_name + ' → ' + p.destination_name + ': ' + p.value });
  new L.Flowmap.LegendControl(layer, ${scriptJson(legendOptions(data))}).addTo(map);
${time}</script>
`;
}
