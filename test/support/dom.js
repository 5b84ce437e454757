// Leaflet and the layer's source in happy-dom, for tests of logic. Nothing is painted here.
import { Window } from 'happy-dom';

const window = new Window({ url: 'http://localhost/' });
const silent = new Proxy({}, { get: (own, name) => own[name] ?? (() => ({ width: 40, addColorStop() {} })) });
window.HTMLCanvasElement.prototype.getContext = function () {
  return Object.create(silent, { canvas: { value: this } });
};
for (const name of [
  'document',
  'navigator',
  'Element',
  'HTMLElement',
  'DOMParser',
  'requestAnimationFrame',
  'cancelAnimationFrame',
]) {
  globalThis[name] = /^[a-z].*Frame$/.test(name) ? window[name].bind(window) : window[name];
}
Object.assign(globalThis, { window, ImageData: class {} });

export const L = (await import('leaflet')).default;
export const flowmap = await import('../../src/index.ts');
export const { canvasFlowmapLayer } = flowmap;

const maps = [];
export function createMap(options, center = [0, 0], zoom = 3, [width, height] = [400, 300]) {
  const container = document.body.appendChild(document.createElement('div'));
  Object.defineProperties(container, { clientWidth: { value: width }, clientHeight: { value: height } });
  maps.push(L.map(container, options).setView(center, zoom));
  return maps.at(-1);
}

/** What the console was warned of during the current test. */
export const warnings = [];

export function useDom() {
  const { warn } = console;
  beforeEach(() => {
    warnings.length = 0;
    console.warn = (message) => warnings.push(message);
  });
  afterEach(() => {
    console.warn = warn;
    for (const map of maps.splice(0)) map.remove().getContainer().remove();
  });
}

/** The flows that the layer would draw, bottom first, each with its main stroke. */
export function drawn(layer) {
  const { graph, flows, styles, styleOf, alpha } = layer._flowmap().snapshot.scene;
  return [...flows].map((flow) => ({
    pair: graph.ends.map((sites) => graph.table.sites.id(sites[flow])).join(''),
    value: graph.values[flow],
    alpha: alpha?.[flow] ?? 1,
    ...styles[styleOf[flow]].main,
    animated: styles[styleOf[flow]].animated,
  }));
}
