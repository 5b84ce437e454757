import type { FeatureCollection, Position } from 'geojson';
import { polygonsOf } from '../../data/innerPoint.js';
import type { Box } from '../../geometry/Chain.js';
import { union } from './camera.js';
import { onSphere, outlineOf, trace, type Outline, type Tracer, type Window } from './outlines.js';
import { WORLD_SIZE } from './Plane.js';
import type { MapProjection } from './projections.js';
import { bordersOf, shapesOf, type World } from './world.js';

export const BASE_COLORS = {
  light: { paper: '#ffffff', sea: '#f5f8fa', land: '#e6e3dc', border: '#ffffff' },
  dark: { paper: '#0d141c', sea: '#0a1016', land: '#1c2631', border: '#36434f' },
};
export type ThemeName = keyof typeof BASE_COLORS;

export const BORDER_WIDTH = 0.7;
const CREDIT = 'Natural Earth';
/** Closer than this, the world's coasts would put a city's streets in the sea. */
const COAST_ZOOM = 9.5;
/** Further out than this, the states would crowd a map of countries. */
const STATES_ZOOM = 3;
const MOST_OF_LAND = 0.7;
/** An island that is less than this share of the map's breadth may be out of view. */
const SPECK = 0.004;

/** One thing to paint. */
export interface Coat {
  name: 'sea' | 'land' | 'states' | 'areas';
  fill?: string;
  stroke?: string;
  trace(tracer: Tracer): void;
}

const breadthOf = ({ left, top, right, bottom }: Box) => Math.hypot(right - left, bottom - top);
const positionOf = ([lng, lat]: Position) => ({ lat, lng });
const polygonsIn = ({ features }: FeatureCollection) =>
  features.flatMap(({ geometry }) => polygonsOf(geometry));

/** A base map that asks nothing of any server: the user's polygons, or else the land and its borders. */
export class BaseMap {
  #land?: Outline[];
  #states?: Outline[];

  constructor(
    readonly projection: MapProjection,
    readonly world: World | undefined,
    readonly areas?: FeatureCollection,
    readonly hasBorders = true,
  ) {}

  /** Whether the land ends at a border, with no sea around it. */
  get #isCutOut(): boolean {
    return !!this.areas || this.projection.name === 'albersUsa';
  }

  /** The box around all the land, if a view of the places would show most of it anyway. Both are at zoom 0. */
  boxAbout(places: Box): Box | undefined {
    if (this.projection.wraps && !this.areas) return;
    const boxes = this.#landOutlines().map(({ box }) => box);
    if (!boxes.length) return;
    const whole = breadthOf(boxes.reduce(union));
    const main = boxes.filter((box) => breadthOf(box) > whole * SPECK);
    const land = (main.length ? main : boxes).reduce(union);
    if (breadthOf(places) < breadthOf(union(land, places)) * MOST_OF_LAND) return;
    if (this.#isCutOut) return land;
    const { left, right } = this.#globe().box;
    return { ...land, left, right };
  }

  #globe(): Outline {
    return outlineOf({ type: 'Sphere' }, this.projection.plane.parts[0]);
  }

  creditAt(zoom: number): string | undefined {
    return this.#isCutOut || !this.world || zoom > COAST_ZOOM ? undefined : CREDIT;
  }

  backgroundAt(zoom: number, theme: ThemeName): string {
    const { paper, sea, land } = BASE_COLORS[theme];
    if (!this.areas && !this.world) return paper;
    if (!this.areas && zoom > COAST_ZOOM) return land;
    return this.projection.wraps && !this.#isCutOut ? sea : paper;
  }

  /** What goes on the background, bottom first. */
  coatsIn(window: Window, theme: ThemeName): Coat[] {
    const { sea, land } = BASE_COLORS[theme];
    // Without a stroke, the seams between polygons would show.
    const border = this.hasBorders ? BASE_COLORS[theme].border : land;
    const zoom = Math.log2(window.scale);
    const coat = (name: Coat['name'], outlines: Outline[], fill?: string, stroke?: string): Coat => ({
      name,
      fill,
      stroke,
      trace: (tracer) => this.#copiesOf(window).forEach((copy) => trace(outlines, !!fill, copy, tracer)),
    });
    if (this.areas) return [coat('areas', this.#landOutlines(), land, border)];
    if (!this.world || zoom > COAST_ZOOM) return [];
    const coats = [coat('land', this.#landOutlines(), land, border)];
    if (this.#isCutOut) return coats;
    if (!this.projection.wraps) coats.unshift(coat('sea', [this.#globe()], sea));
    if (this.hasBorders && zoom >= STATES_ZOOM)
      coats.push(coat('states', this.#stateBorders(), undefined, border));
    return coats;
  }

  /** The window as it lies on each copy of the world that it shows. */
  #copiesOf(window: Window): Window[] {
    if (!this.projection.wraps) return [window];
    const { origin, size, scale } = window;
    const width = WORLD_SIZE * scale;
    const [first, last] = [Math.floor(origin.x / width), Math.floor((origin.x + size.x) / width)];
    return Array.from({ length: last - first + 1 }, (_, i) => ({
      ...window,
      origin: { x: origin.x - (first + i) * width, y: origin.y },
    }));
  }

  #polygons(): Position[][][] {
    const { areas, world, projection } = this;
    if (areas)
      return polygonsIn(areas)
        .map(onSphere)
        .filter((rings) => rings.length);
    if (!world) return [];
    if (!this.#isCutOut) return polygonsIn(shapesOf(world.countries));
    const states = polygonsIn(shapesOf(world.states));
    return states
      .filter(([ring]) => projection.covers(positionOf(ring[0])))
      .map(onSphere)
      .filter((rings) => rings.length);
  }

  #landOutlines(): Outline[] {
    const { partAt } = this.projection.plane;
    return (this.#land ??= this.#polygons().map((coordinates) =>
      outlineOf({ type: 'Polygon', coordinates }, partAt(positionOf(coordinates[0][0]))),
    ));
  }

  #stateBorders(): Outline[] {
    if (!this.world) return [];
    return (this.#states ??= [outlineOf(bordersOf(this.world.states), this.projection.plane.parts[0])]);
  }
}
