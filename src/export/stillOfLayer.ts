import type { Map as LeafletMap } from 'leaflet';
import type { LayerInternals } from '../leaflet/internals.js';
import { viewOf } from '../leaflet/view.js';
import { composeStill, type Still } from '../picture/Still.js';
import { fail } from '../util/messages.js';
import { layerFigures } from './layerFigures.js';

export function mapOf(internals: LayerInternals): LeafletMap {
  return internals.map ?? fail('the layer must be on a map to export its view.');
}

/** The layer's present state, composed afresh: what is on screen may still be an older picture. */
export function stillOfLayer(internals: LayerInternals, withAnimation: boolean, ratio?: number): Still {
  const map = mapOf(internals);
  const view = viewOf(map, ratio);
  return composeStill(internals.snapshot, {
    view,
    radii: internals.markerRadii(),
    layout: internals.layout(),
    figures: layerFigures(internals, map, view),
    measurer: internals.measurer,
    withAnimation,
  });
}
