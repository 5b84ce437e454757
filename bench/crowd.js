// The layer's measures, for a scene that is drawn both stacked and as a density.
import { layer } from './stage.js';

export * from './layer.js';

/** Returns false in a build that can only stack. */
export async function showDensity() {
  await layer.setOptions({ overlap: 'density' }).whenRendered();
  return !!layer._flowmap().shownPicture?.densityScale;
}
