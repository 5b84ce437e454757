import type { Map as LeafletMap, TileLayer } from 'leaflet';
import { make } from '../../controls/dom.js';
import type { Box } from '../../geometry/Chain.js';
import type { XY } from '../../geometry/curves.js';
import { L } from '../../leaflet/versions.js';
import type { CoveredMap } from '../../leaflet/view.js';
import { escape } from '../../paint/svg/markup.js';
import { equal } from '../../util/equality.js';
import { pensOf } from '../figure/pens.js';
import { BASE_COLORS } from '../geography/BaseMap.js';
import type { Geography } from '../geography/Geography.js';
import { BaseLayer } from '../geography/leaflet/BaseLayer.js';
import { crsOf } from '../geography/leaflet/crs.js';
import { WORLD_SIZE } from '../geography/Plane.js';
import type { MapProjection } from '../geography/projections.js';
import type { CompleteSpec } from '../look/complete.js';
import { positionOf } from '../look/edits.js';
import type { MapBase, MapView } from '../spec/types.js';
import { ScaleControl } from './ScaleControl.js';

const ZOOMS = { minZoom: -2, maxZoom: 18, zoomSnap: 0, zoomDelta: 0.5 };
/** In pixels: the zoom buttons, with room for a place's circle beside them. */
const BUTTONS = { x: 58, y: 88 };
/** Pixels that labels and notes leave around a control. */
const AIR = 2;
const DARK_EDGE = '#5d6b79';

const sizeOf = ({ clientWidth, clientHeight }: HTMLElement) => ({ x: clientWidth, y: clientHeight });

function controlBoxes(container: HTMLElement): Box[] {
  const { x, y, width } = container.getBoundingClientRect();
  // The page may be scaled.
  const scale = width / container.offsetWidth || 1;
  const controls = [...container.querySelectorAll('.leaflet-control')];
  return controls
    .map((control) => control.getBoundingClientRect())
    .filter(({ height }) => height)
    .map(({ left, top, right, bottom }) => ({
      left: (left - x) / scale - AIR,
      top: (top - y) / scale - AIR,
      right: (right - x) / scale + AIR,
      bottom: (bottom - y) / scale + AIR,
    }));
}

/** A Leaflet map in one projection, with its base map, tiles and view. */
export class Stage {
  readonly map: LeafletMap;
  #base: BaseLayer;
  #scale: ScaleControl;
  #tiles?: { given: MapBase['tiles']; layer: TileLayer };
  #isAiming = false;
  /** The parent's size at the last aim. */
  #room?: XY;

  /** @param onMove Hears of the views that the user goes to. */
  constructor(
    readonly parent: HTMLElement,
    readonly projection: MapProjection,
    onMove: (view: MapView) => void,
  ) {
    const element = parent.appendChild(
      make('div', 'position:absolute;inset:0;margin:0 auto;direction:ltr;font-family:inherit'),
    );
    this.map = new L.Map(element, { ...ZOOMS, crs: crsOf(projection), trackResize: false }).setView(
      [0, 0],
      0,
    );
    this.map.attributionControl.setPrefix(false);
    this.#base = new BaseLayer(this.map);
    this.#scale = new ScaleControl(this.map, projection);
    this.map.on('moveend', this.#noteControls);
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
    return !equal(this.#room, sizeOf(this.parent));
  }

  /** Takes on the parent's size, and shows a view in it. Neither that nor any zoom shows the world twice. */
  aim(geography: Geography, view: MapView | undefined): void {
    const { map } = this;
    this.#isAiming = true;
    try {
      const room = (this.#room = sizeOf(this.parent));
      if (!room.x || !room.y) return void map.invalidateSize({ pan: false });
      const { middle, zoom } = geography.aimFor(view, room, { corner: BUTTONS, isOnScreen: true });
      const width = geography.widthAt(zoom, room.x);
      map.getContainer().style.maxWidth = width < room.x ? `${width}px` : '';
      map.invalidateSize({ pan: false });
      // `setMinZoom` would start a zoom of its own.
      if (this.projection.wraps) map.options.minZoom = Math.min(zoom, Math.log2(width / WORLD_SIZE));
      // Without `reset`, a move at the same zoom would be a pan that ends later, and pass for the user's.
      map.setView(map.unproject([middle.x, middle.y], 0), zoom, { animate: false, reset: true } as object);
    } finally {
      this.#isAiming = false;
    }
  }

  showBase({ base }: Geography, spec: CompleteSpec): void {
    const [{ theme }, { tiles }] = [spec.look, spec.base];
    this.#scale.show(spec);
    this.#base.show(base, theme);
    const { paper, land } = BASE_COLORS[theme];
    const { smallPrint, title } = pensOf(theme);
    Object.assign(this.map.attributionControl.getContainer()!.style, {
      background: tiles ? `${paper}cc` : 'none',
      color: smallPrint.color,
      fontSize: '10px',
    });
    const buttons = this.map.zoomControl.getContainer()!;
    const buttonStyle = theme === 'dark' ? [land, title.color, DARK_EDGE] : ['', '', ''];
    buttons.style.outline = theme === 'dark' ? `1px solid ${DARK_EDGE}` : '';
    buttons.style.border = theme === 'dark' ? 'none' : '';
    for (const { style } of buttons.querySelectorAll('a'))
      [style.background, style.color, style.borderColor] = buttonStyle;
    this.#showTiles(tiles);
    this.#noteControls();
  }

  remove(): void {
    const element = this.map.getContainer();
    this.#isAiming = true;
    this.#base.remove();
    this.map.remove();
    element.remove();
  }

  #noteControls = (): void => {
    (this.map as CoveredMap)._flowmapCovered = controlBoxes(this.map.getContainer());
  };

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
