import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { internalsOf } from '../leaflet/internals.js';
import { stillSvg } from '../picture/stillSvg.js';
import { withDefaults } from '../util/values.js';
import { stillOfLayer } from './stillOfLayer.js';

export interface SvgOptions {
  /** A CSS colour behind everything. Default: none. */
  background?: string;
  /** Whether to include the animation's present frame, if one is showing. Default true. */
  animation?: boolean;
}

/** The layer's present view as an SVG document, without the base map. */
export function toSVG(layer: CanvasFlowmapLayer, options?: SvgOptions): string {
  const { background, animation } = withDefaults<SvgOptions>({}, options);
  const internals = internalsOf(layer);
  const still = stillOfLayer(internals, animation ?? true);
  return stillSvg(still, background && internals.withColors({ color: background }).color);
}
