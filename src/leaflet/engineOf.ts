import { fail } from '../util/messages.js';
import type { CanvasFlowmapLayer } from './CanvasFlowmapLayer.js';
import type { Engine } from './Engine.js';

/** The one door from the optional entry points to a layer's insides. */
export function engineOf(layer: CanvasFlowmapLayer): Engine {
  return layer?._engine ?? fail('the first argument must be a CanvasFlowmapLayer.');
}
