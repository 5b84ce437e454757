import type { GeoJSON, Map as LeafletMap } from 'leaflet';
import type { Picture } from '../frame/drawLists.js';
import { viewpointOf } from '../frame/View.js';
import type { Store } from '../state/Store.js';
import { equal } from '../util/equality.js';
import { fail, quote } from '../util/messages.js';
import { Keyboard } from './input/Keyboard.js';
import { Picking } from './input/Picking.js';
import type { Selector } from './input/Selector.js';
import { Labels } from './Labels.js';
import { beforeEachLayer } from './markers/eachLayer.js';
import type { Markers } from './markers/Markers.js';
import type { FlowmapOptions } from '../options/table.js';
import type { PageOptions } from './PageOptions.js';
import type { PaneOrder } from './PaneOrder.js';
import { RenderLoop } from './render/RenderLoop.js';
import type { Settings } from '../options/settings.js';
import type { Tweens } from './Tweens.js';
import { isHeard } from './versions.js';
import { viewOf } from './view.js';

/** The parts of a layer that exist on and off the map. */
export interface LayerParts {
  readonly layer: GeoJSON & { options: FlowmapOptions };
  readonly page: PageOptions;
  readonly store: Store<Settings>;
  readonly markers: Markers;
  readonly selector: Selector;
  readonly tweens: Tweens;
}

export function requirePane(map: LeafletMap, name: string): HTMLElement {
  return map.getPane(name) ?? fail(`the map has no pane ${quote(name)}. Call map.createPane first.`);
}

/** The parts that exist while a layer is in one pane of one map. */
export class MapBinding {
  readonly loop: RenderLoop;
  readonly picking: Picking;
  labels?: Labels;
  #keyboard?: Keyboard;
  #paneOrder: PaneOrder;
  #unhook: () => void;

  constructor(
    readonly map: LeafletMap,
    readonly parts: LayerParts,
  ) {
    const { layer, store, markers, selector, tweens } = parts;
    const pane = requirePane(map, markers.paneOrder.pane);
    this.#paneOrder = markers.paneOrder;
    this.loop = new RenderLoop(map, {
      store,
      tweens,
      markers,
      viewChanged: (isSettled) => this.viewChanged(isSettled),
      drawLabels: (picture) => this.#drawLabels(picture),
      presented: () => this.#presented(),
      fire: (type) => layer.fire(type),
      isHeard: (type) => isHeard(layer, type),
    });
    this.#paneOrder.mount(pane, this.loop.canvases.element);
    this.picking = new Picking(layer, parts.page, store, this.loop, selector);
    map.on('click', selector.onMapClick);
    this.#unhook = beforeEachLayer(map, () => markers.makeAll());
    this.follow();
  }

  remove(): void {
    this.#unhook();
    this.map.off('click', this.parts.selector.onMapClick);
    for (const part of [this.picking, this.labels, this.#keyboard]) part?.remove();
    this.#paneOrder.unmount();
    this.loop.remove();
  }

  /** Catches up with the store. */
  follow(): void {
    const { store, selector } = this.parts;
    const { labels, options } = store.state.settings;
    if (!labels) this.labels = void this.labels?.remove();
    else this.labels ??= new Labels(this.loop.canvases, this.#paneOrder);
    if (!options.keyboard) this.#keyboard = void this.#keyboard?.remove();
    else this.#keyboard ??= new Keyboard(this.loop, this.parts.page, store, selector);
    this.#keyboard?.follow();
    this.loop.update();
  }

  /** @param isSettled False in the middle of a gesture, when clusters stay as they are. */
  viewChanged(isSettled: boolean): void {
    const { store, markers } = this.parts;
    markers.place();
    if (!isSettled) return this.#paneOrder.follow();
    const viewpoint = viewpointOf(viewOf(this.map));
    store.update(({ map }) => (equal(map, viewpoint) ? {} : { map: viewpoint }));
  }

  #drawLabels(picture: Picture): void {
    const { snapshot } = this.parts.store;
    if (picture.frame.main.scene.graph.table.lineage === snapshot.state.table.lineage)
      this.labels?.draw(picture, snapshot);
  }

  #presented(): void {
    this.#paneOrder.arrange();
    this.#keyboard?.place();
    this.picking.refresh();
  }
}
