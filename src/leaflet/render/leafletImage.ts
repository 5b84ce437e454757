// The plugin leaflet-image takes the first canvas of the overlay pane for all that is drawn on the map, as the
// old plugin's first canvas was. Just before, it looks for Leaflet 0.7's `_pathRoot`, which is our cue.
import type { Map as LeafletMap } from 'leaflet';
import { L } from '../versions.js';

const CUE = '_pathRoot';
/** leaflet-image draws a heat layer by itself. */
const AT_REST =
  ':is(.leaflet-overlay-pane,.leaflet-flowmap)>canvas:not(.leaflet-flowmap-animation,.leaflet-heatmap-layer)';

/** The map's canvases as one, placed as leaflet-image expects. */
function flatten(map: LeafletMap): HTMLCanvasElement {
  const container = map.getContainer();
  const { x: width, y: height } = map.getSize();
  const flat = Object.assign(document.createElement('canvas'), { width, height });
  const context = flat.getContext('2d')!;
  // The page may have scaled the whole map.
  const frame = container.getBoundingClientRect();
  context.translate(-container.clientLeft, -container.clientTop);
  context.scale(container.offsetWidth / frame.width, container.offsetHeight / frame.height);
  for (const canvas of container.querySelectorAll<HTMLCanvasElement>(AT_REST)) {
    const box = canvas.getBoundingClientRect();
    if (!box.width || !canvas.width || !canvas.height) continue;
    context.globalAlpha = +getComputedStyle(canvas).opacity;
    context.drawImage(canvas, box.x - frame.x, box.y - frame.y, box.width, box.height);
  }
  L.DomUtil.setPosition(flat, map.containerPointToLayerPoint([0, 0]));
  return flat;
}

/** Puts the whole picture first in the pane for the moment in which leaflet-image looks. Nothing else sees it. */
export function serveLeafletImage(map: LeafletMap): void {
  if (CUE in map) return;
  Object.defineProperty(map, CUE, {
    configurable: true,
    get() {
      if (!map.getContainer().querySelector('.leaflet-flowmap')) return;
      const flat = flatten(map);
      flat.style.display = 'none';
      map.getPanes().overlayPane.prepend(flat);
      queueMicrotask(() => flat.remove());
    },
    set: (value) => void Object.defineProperty(map, CUE, { value, writable: true }),
  });
}
