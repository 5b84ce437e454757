// The scene, the map and the layer of this page.
import { createMap, loadScene, symbolOptions } from './scenes.js';
import { presented, sleep } from './timing.js';

export let scene, map, layer;

/** Fitting a file's view takes a layer, which warms the code up. With `knownView` the page stays fresh. */
export async function prepare(name, knownView) {
  scene = await loadScene(name);
  map = createMap({ ...scene, view: knownView ?? scene.view });
}

/** The scene and its view as JSON, for a page that has no reader of files. */
export function sceneAsText() {
  const plain = (_, value) => (ArrayBuffer.isView(value) ? [...value] : value);
  return JSON.stringify({ ...scene, view: view() }, plain);
}

export function prepareFromText(text) {
  scene = JSON.parse(text);
  map = createMap(scene);
}

/** Milliseconds from the request for the page until its scripts have run. */
export const startUp = () => performance.getEntriesByType('navigation')[0].domInteractive;

export const view = () => ({ center: map.getCenter(), zoom: map.getZoom() });

/** From the constructor until the whole picture is on screen. */
export async function load(symbols, options) {
  await sleep(0);
  const start = performance.now();
  layer = L.canvasFlowmapLayer(scene.data, { ...symbolOptions(symbols, scene), ...options });
  performance.mark('constructed');
  await layer.addTo(map).whenRendered();
  return (await presented()) - start;
}

export function mouse(type, x, y) {
  const event = { clientX: x, clientY: y, bubbles: true, button: 0, buttons: type === 'mouseup' ? 0 : 1 };
  map.getContainer().dispatchEvent(new MouseEvent(type, event));
}
