import { max } from 'd3-array';
import type { FeatureCollection } from 'geojson';
import type { LatLngLike } from '../../data/types.js';
import type { Box } from '../../geometry/Chain.js';
import type { XY } from '../../geometry/curves.js';
import { clamp } from '../../util/values.js';
import { BaseMap } from './BaseMap.js';
import { aimAt, boxAround, pointAtZoomZero, union, type Aim } from './camera.js';
import { WORLD_SIZE } from './Plane.js';
import { projectionOf, type Centring, type MapProjection, type ProjectionName } from './projections.js';
import type { World } from './world.js';

type Position = readonly [lat: number, lng: number];

export type WantedView =
  | { bounds: readonly [southWest: Position, northEast: Position] }
  | { center: Position; zoom: number; size?: readonly [width: number, height: number] };

export interface GeographyInputs extends Centring {
  projection: ProjectionName;
  /** The places that the first view holds. */
  fit: readonly (LatLngLike & { weight?: number })[];
  /** All places, if those are not all. */
  places?: readonly LatLngLike[];
  polygons?: FeatureCollection;
  land?: boolean;
  borders?: boolean;
}

const NO_MARGIN: Box = { left: 0, top: 0, right: 0, bottom: 0 };
/** Each side of a box of degrees may be curved, so it is followed in this many steps. */
const STEPS = 8;
/** Places with this share of the busiest one's weight have wide flows. */
const BUSY_SHARE = 0.3;
/** What their bows need at each side, and the most of a map's width that they get. */
const BOW_ROOM = { pixels: 46, share: 0.13 };

/** Room for the circles, labels and bows at the outermost places. */
function marginOf({ x, y }: XY): Box {
  const [across, down] = [clamp(x * 0.06, 16, 70), clamp(y * 0.06, 16, 44)];
  return { left: across, right: across, top: down, bottom: down };
}

/** What a first view has to respect beside its places. */
export interface Needs {
  /** A box at zoom 0 that it should hold too. */
  also?: Box;
  /** The size in pixels of the top left corner, where no place may lie. */
  corner?: XY;
  /** On a screen the view comes before the curves, so it leaves room for them beforehand. */
  isOnScreen?: boolean;
}

/** A map's projection, base map and first view. A figure and a live map go by the same one. */
export class Geography {
  readonly projection: MapProjection;
  readonly base: BaseMap;
  #fit: readonly LatLngLike[];
  #busiest: readonly LatLngLike[];

  constructor(inputs: GeographyInputs, world: World | undefined) {
    const { projection, fit, places = fit, polygons, land = true, borders = true } = inputs;
    this.projection = projectionOf(projection, projection === 'albersUsa' ? places : fit, inputs);
    this.base = new BaseMap(this.projection, land ? world : undefined, polygons, borders);
    this.#fit = fit;
    const least = max(fit, ({ weight }) => weight)! * BUSY_SHARE;
    this.#busiest = fit.filter(({ weight = 0 }) => weight > least);
  }

  aimFor(view: WantedView | undefined, size: XY, needs: Needs = {}): Aim {
    if (!view) return this.#firstAim(size, needs);
    if ('bounds' in view) return aimAt(this.#boxOf(view.bounds), size, NO_MARGIN);
    const [width, height] = view.size ?? [size.x, size.y];
    const middle = this.projection.latLngToPoint({ lat: view.center[0], lng: view.center[1] }, 0);
    const shown = this.widthAt(view.zoom, width);
    return { middle, zoom: view.zoom + Math.log2(Math.min(size.x / shown, size.y / height)) };
  }

  /** How much of some width a map may take, so that it shows the world only once. */
  widthAt(zoom: number, room: number): number {
    return this.projection.wraps ? Math.min(room, Math.round(WORLD_SIZE * 2 ** zoom)) : room;
  }

  #firstAim(size: XY, needs: Needs): Aim {
    const { corner } = needs;
    const margin = marginOf(size);
    const aim = this.#aimWithin(size, margin, needs);
    if (!corner || !this.#hasPlaceIn(corner, aim, size)) return aim;
    const [beside, beneath] = [{ left: corner.x }, { top: corner.y }].map((side) =>
      this.#aimWithin(size, { ...margin, ...side }, needs),
    );
    return beside.zoom >= beneath.zoom && !this.#hasPlaceIn(corner, beside, size) ? beside : beneath;
  }

  #hasPlaceIn(corner: XY, { middle, zoom }: Aim, size: XY): boolean {
    const width = this.widthAt(zoom, size.x);
    return this.#fit.some((place) => {
      const { x, y } = pointAtZoomZero(this.projection, place);
      const [left, top] = [(x - middle.x) * 2 ** zoom + width / 2, (y - middle.y) * 2 ** zoom + size.y / 2];
      return Math.round(left) < corner.x && Math.round(top) < corner.y;
    });
  }

  #aimWithin(size: XY, margin: Box, { also, isOnScreen }: Needs): Aim {
    const { projection, base } = this;
    const ofPlaces = boxAround(projection, this.#fit);
    const { zoom } = aimAt(ofPlaces, size, margin);
    // Land and curves have no labels, so they may reach into the margin.
    const shrunk = (box: Box): Box => {
      const [x, y] = [margin.right, margin.bottom].map((side) => (side * 0.85) / 2 ** zoom);
      return { left: box.left + x, right: box.right - x, top: box.top + y, bottom: box.bottom - y };
    };
    const land = base.boxAbout(ofPlaces);
    const box = [land, also].reduce<Box>(
      (all, other) => (other ? union(all, shrunk(other)) : all),
      isOnScreen ? this.#widened(ofPlaces, size, margin, zoom) : ofPlaces,
    );
    const aim = aimAt(box, size, margin);
    if (this.widthAt(aim.zoom, size.x) === size.x) return aim;
    // Margins at the sides would only show the world again, so it is as large as the height allows.
    const { middle, zoom: byHeight } = aimAt(box, { ...size, x: Infinity }, { ...margin, left: 0, right: 0 });
    return { middle, zoom: Math.min(byHeight, Math.log2(size.x / WORLD_SIZE)) };
  }

  /** A narrow map's margin is too small for the widest flows. */
  #widened(box: Box, size: XY, margin: Box, zoom: number): Box {
    if (!this.#busiest.length) return box;
    const { left, right } = boxAround(this.projection, this.#busiest);
    const room = Math.min(BOW_ROOM.pixels, size.x * BOW_ROOM.share);
    const lack = (side: number) => (room - side) / 2 ** zoom;
    return union(box, { ...box, left: left - lack(margin.left), right: right + lack(margin.right) });
  }

  #boxOf([[south, west], [north, givenEast]]: readonly [Position, Position]): Box {
    const east = givenEast < west ? givenEast + 360 : givenEast;
    const shares = Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS);
    const points = shares.flatMap((up) =>
      shares.map((along) =>
        this.projection.latLngToPoint(
          { lat: south + (north - south) * up, lng: west + (east - west) * along },
          0,
        ),
      ),
    );
    return points.map(({ x, y }) => ({ left: x, right: x, top: y, bottom: y })).reduce(union);
  }
}
