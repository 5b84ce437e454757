import type { XY } from '../../geometry/curves.js';
import { requireNumber } from '../../util/values.js';
import { Geography } from '../geography/Geography.js';
import { loadWorld, type World } from '../geography/world.js';
import type { MapPlan } from '../look/plan.js';
import { Figure } from './Figure.js';
import type { Screen } from './sheet.js';

export interface FigureOptions {
  /** In CSS pixels. Default 1200. */
  width?: number;
  /** Default: two thirds of the width. */
  height?: number;
  /** Image pixels for each CSS pixel. In SVG it counts only for a density. */
  scale?: number;
  /** The built-in land, where it is at hand already. */
  world?: World;
  /** The live map's layout, if it has this size. */
  screen?: Screen;
}

const USUAL_WIDTH = 1200;
const LEAST_SIDE = 100;

export function figureSize(options: FigureOptions): XY {
  const x = Math.round(requireNumber('width', options.width ?? USUAL_WIDTH, LEAST_SIDE));
  const y = Math.round(
    requireNumber('height', options.height ?? Math.max(LEAST_SIDE, (x * 2) / 3), LEAST_SIDE),
  );
  return { x, y };
}

export async function figureOf(plan: MapPlan, options: FigureOptions = {}): Promise<Figure> {
  const size = figureSize(options);
  const scale = requireNumber('scale', options.scale ?? 1, 0.1);
  const { spec, fit, places, polygons } = plan;
  const { projection, pacific, meridian, base } = spec;
  // Tiles are for the screen.
  const land = base.land || !!base.tiles;
  const world = land ? (options.world ?? (await loadWorld())) : undefined;
  const geography = new Geography(
    { projection, pacific, meridian, fit, places, polygons, land, borders: base.borders },
    world,
  );
  return new Figure(plan, geography, size, scale, options.screen);
}
