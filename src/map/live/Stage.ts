import type { Map as LeafletMap, TileLayer } from 'leaflet';
import { make } from '../../controls/dom.js';
import { L } from '../../leaflet/versions.js';
import { escape } from '../../paint/svg/markup.js';
import { equal } from '../../util/equality.js';
import { pensOf } from '../figure/pens.js';
import { BASE_COLORS, type ThemeName } from '../geography/BaseMap.js';
import type { Geography } from '../geography/Geography.js';
import { BaseLayer } from '../geography/leaflet/BaseLayer.js';
import { crsOf } from '../geography/leaflet/crs.js';
import type { MapProjection } from '../geography/projections.js';
import { positionOf } from '../look/edits.js';
import type { MapBase, MapView } from '../spec/types.js';

const ZOOMS = { minZoom: -2, maxZoom: 18, zoomSnap: 0, zoomDelta: 0.5 };

/** A Leaflet map in one projection, with its base map, tiles and view. */
export class Stage {
  readonly map: LeafletMap;
  #base: BaseLayer;
  #tiles?: { given: MapBase['tiles']; layer: TileLayer };
  #isAiming = false;

  /** @param onMove Hears of the views that the user goes to. */
  constructor(
    parent: HTMLElement,
    readonly projection: MapProjection,
    onMove: (view: MapView) => void,
  ) {
    const element = parent.appendChild(
      make('div', 'position:absolute;inset:0;direction:ltr;font-family:inherit'),
    );
    this.map = new L.Map(element, { ...ZOOMS, crs: crsOf(projection), trackResize: false }).setView(
      [0, 0],
      0,
    );
    this.map.attributionControl.setPrefix(false);
    this.#base = new BaseLayer(this.map);
    this.map.on('moveend', () => this.#isAiming || onMove(this.#view));
  }

  get #view(): MapView {
    const { x, y } = this.map.getSize();
    return {
      center: positionOf(this.map.getCenter()),
      zoom: +this.map.getZoom().toFixed(4),
      size: [x || 1, y || 1],
    };
  }

  get hasNewSize(): boolean {
    const { clientWidth, clientHeight } = this.map.getContainer();
    return !this.map.getSize().equals([clientWidth, clientHeight]);
  }

  /** Takes on the element's size, and shows a view in it. */
  aim(geography: Geography, view: MapView | undefined): void {
    const { map } = this;
    this.#isAiming = true;
    try {
      map.invalidateSize({ pan: false });
      const size = map.getSize();
      if (!size.x || !size.y) return;
      const { middle, zoom } = geography.aimFor(view, size);
      // Without `reset`, a move at the same zoom would be a pan that ends later, and pass for the user's.
      map.setView(map.unproject([middle.x, middle.y], 0), zoom, { animate: false, reset: true } as object);
    } finally {
      this.#isAiming = false;
    }
  }

  showBase({ base }: Geography, theme: ThemeName, tiles: MapBase['tiles']): void {
    this.#base.show(base, theme);
    const { paper, border } = BASE_COLORS[theme];
    const { smallPrint, title } = pensOf(theme);
    Object.assign(this.map.attributionControl.getContainer()!.style, {
      background: tiles ? `${paper}cc` : 'none',
      color: smallPrint.color,
      fontSize: '10px',
    });
    const buttonStyle = theme === 'dark' ? [paper, title.color, border] : ['', '', ''];
    for (const { style } of this.map.zoomControl.getContainer()!.querySelectorAll('a'))
      [style.background, style.color, style.borderColor] = buttonStyle;
    this.#showTiles(tiles);
  }

  remove(): void {
    const element = this.map.getContainer();
    this.#isAiming = true;
    this.#base.remove();
    this.map.remove();
    element.remove();
  }

  #showTiles(given: MapBase['tiles']): void {
    if (equal(given, this.#tiles?.given)) return;
    this.#tiles?.layer.remove();
    this.#tiles = undefined;
    if (!given) return;
    const { minZoom, maxZoom } = ZOOMS;
    const options = {
      minZoom,
      maxZoom,
      minNativeZoom: 0,
      maxNativeZoom: given.maxZoom,
      attribution: escape(given.credit),
    };
    this.#tiles = { given, layer: new L.TileLayer(given.url, options).addTo(this.map) };
  }
}
