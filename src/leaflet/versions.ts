import type * as namespace from 'leaflet';
import { L } from './leafletModule.js';

export { L };

export const isLeaflet1 = L.version.startsWith('1.');

/** Leaflet 2 fires pointer events where 1.x fires mouse events. */
export const OVER = isLeaflet1 ? 'mouseover' : 'pointerover';
export const OUT = isLeaflet1 ? 'mouseout' : 'pointerout';

/** Whether the layer or a group above it listens. Leaflet's typings lack this form. */
export function isHeard(layer: namespace.Layer, type: string): boolean {
  return (layer.listens as (type: string, propagate: boolean) => boolean)(type, true);
}

/** Whether anybody but Leaflet's own attribution control listens for a map's new layers. */
export function watchesLayers(map: namespace.Map): boolean {
  const { _events: listeners } = map as { _events?: Record<string, { ctx?: object }[] | undefined> };
  return !!listeners?.layeradd?.some(({ ctx }) => !ctx || ctx !== map.attributionControl);
}

export function containerPointOf(map: namespace.Map, event: MouseEvent): namespace.Point {
  const method = isLeaflet1 ? 'mouseEventToContainerPoint' : 'pointerEventToContainerPoint';
  return map[method as 'mouseEventToContainerPoint'](event);
}

/** Leaflet 2's canvas renderers, which take no events themselves. */
type CanvasList = { _canvases?: { _container: HTMLElement; _layerAt(event: MouseEvent): unknown }[] };

/**
 * Has Leaflet 2 ask `find` for the layer of an event that has hit no layer's element, as it asks its own canvases,
 * until the function that this returns is called.
 */
export function joinCanvases(
  map: namespace.Map,
  canvas: HTMLElement,
  find: (event: MouseEvent) => unknown,
): () => void {
  const list = map as CanvasList;
  list._canvases?.unshift({ _container: canvas, _layerAt: find });
  return () => void (list._canvases &&= list._canvases.filter(({ _container }) => _container !== canvas));
}

/** Whether a path on a canvas in a higher pane is under the pointer, which on Leaflet 2 the browser cannot tell. */
export function isUnderCanvas(map: namespace.Map, pane: HTMLElement, event: MouseEvent): boolean {
  const height = (element: HTMLElement) => +getComputedStyle(element).zIndex;
  return !!(map as CanvasList)._canvases?.some(
    (canvas) => height(canvas._container.parentElement!) > height(pane) && canvas._layerAt(event),
  );
}

/** An L.Circle is a kind of circle marker, but its radius is not in pixels. */
export function isInMetres(layer: object): boolean {
  return layer instanceof L.Circle;
}

/** Whether this is Leaflet going through a group's DOM elements for a tooltip. A canvas marker has none. */
export function visitsElements(visit: unknown): boolean {
  const own = L.Layer.prototype as unknown as Record<string, unknown>;
  return visit === own._addFocusListenersOnLayer || visit === own._setAriaDescribedByOnLayer;
}

/** A base class with its own defaults, so that `mergeOptions` and `addInitHook` on a subclass stay off L.GeoJSON. */
export function geoJsonWithDefaults(defaults: object): typeof namespace.GeoJSON {
  if (isLeaflet1) return L.GeoJSON.extend({ options: { ...defaults } }) as unknown as typeof L.GeoJSON;
  const Base = class extends L.GeoJSON {};
  Base.mergeOptions(defaults);
  return Base as typeof L.GeoJSON;
}

/** Makes an ES class work with the class system of either Leaflet. */
export function adoptClass(
  Class: { prototype: object },
  initialize: (this: never, ...args: never[]) => void,
): void {
  if (!isLeaflet1) return void Object.assign(Class, { initHooks: true });
  // On 1.x `extend` copies only own statics, and its classes run `initialize` but no ES constructor.
  Object.assign(Class, Object.getPrototypeOf(Class));
  Object.assign(Class.prototype, { initialize });
}

/** Adds names to Leaflet's namespace where it can take them: everywhere but 2.x as a module. */
export function register(members: object): void {
  if (Object.isExtensible(L)) Object.assign(L, members);
}
