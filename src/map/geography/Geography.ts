import type { FeatureCollection } from 'geojson';
import type { LatLngLike } from '../../data/types.js';
import type { Box } from '../../geometry/Chain.js';
import type { XY } from '../../geometry/curves.js';
import { clamp } from '../../util/values.js';
import { BaseMap } from './BaseMap.js';
import { aimAt, boxAround, union, type Aim } from './camera.js';
import { projectionOf, type MapProjection, type ProjectionName } from './projections.js';
import type { World } from './world.js';

type Position = readonly [lat: number, lng: number];

export type WantedView =
  | { bounds: readonly [southWest: Position, northEast: Position] }
  | { center: Position; zoom: number; size?: readonly [width: number, height: number] };

export interface GeographyInputs {
  projection: ProjectionName;
  pacific?: boolean;
  /** The places that the first view holds. */
  fit: readonly LatLngLike[];
  /** All places, if those are not all. */
  places?: readonly LatLngLike[];
  polygons?: FeatureCollection;
  land?: boolean;
  borders?: boolean;
}

const NO_MARGIN: Box = { left: 0, top: 0, right: 0, bottom: 0 };
/** Each side of a box of degrees may be curved, so it is followed in this many steps. */
const STEPS = 8;

/** Room for the circles, labels and bows at the outermost places. */
function marginOf({ x, y }: XY): Box {
  const [across, down] = [clamp(x * 0.06, 16, 70), clamp(y * 0.06, 16, 44)];
  return { left: across, right: across, top: down, bottom: down };
}

/** A map's projection, base map and first view. A figure and a live map go by the same one. */
export class Geography {
  readonly projection: MapProjection;
  readonly base: BaseMap;
  #fit: readonly LatLngLike[];

  constructor(inputs: GeographyInputs, world: World | undefined) {
    const { projection, pacific, fit, places = fit, polygons, land = true, borders = true } = inputs;
    this.projection = projectionOf(projection, projection === 'albersUsa' ? places : fit, pacific);
    this.base = new BaseMap(this.projection, land ? world : undefined, polygons, borders);
    this.#fit = fit;
  }

  /** @param also A box at zoom 0 that the first view should hold too. */
  aimFor(view: WantedView | undefined, size: XY, also?: Box): Aim {
    if (!view) return this.#firstAim(size, also);
    if ('bounds' in view) return aimAt(this.#boxOf(view.bounds), size, NO_MARGIN);
    const [width, height] = view.size ?? [size.x, size.y];
    const middle = this.projection.latLngToPoint({ lat: view.center[0], lng: view.center[1] }, 0);
    return { middle, zoom: view.zoom + Math.log2(Math.min(size.x / width, size.y / height)) };
  }

  #firstAim(size: XY, also: Box | undefined): Aim {
    const { projection, base } = this;
    const margin = marginOf(size);
    const ofPlaces = boxAround(projection, this.#fit);
    const { zoom } = aimAt(ofPlaces, size, margin);
    // Land and curves have no labels, so they may reach into the margin.
    const shrunk = (box: Box): Box => {
      const [x, y] = [margin.left, margin.top].map((side) => (side * 0.85) / 2 ** zoom);
      return { left: box.left + x, right: box.right - x, top: box.top + y, bottom: box.bottom - y };
    };
    const land = base.boxAbout(ofPlaces);
    const box = [land, also].reduce<Box>((all, other) => (other ? union(all, shrunk(other)) : all), ofPlaces);
    return aimAt(box, size, margin);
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
