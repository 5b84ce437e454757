import type { Radii } from '../../frame/CurvePlacer.js';
import type { Reshaping } from '../../frame/reshaping.js';
import type { View } from '../../frame/View.js';
import type { Layout } from '../../layout/Layout.js';
import type { Snapshot } from '../../state/deriveScenes.js';
import type { Settings } from '../../options/settings.js';

/** All that decides what the canvases should show. */
export interface Wanted {
  snapshot: Snapshot<Settings>;
  view: View;
  radii?: Radii;
  layout?: Layout;
  reshaping?: Reshaping;
  /** Whether the animation should run. */
  isInSight: boolean;
  mayUseWorker: boolean;
}

/** Arrowheads, loops and labels keep clear of the markers. */
export function needsRadii({ scenes, state: { settings } }: Snapshot<Settings>): boolean {
  if (settings.labels || settings.selfLoops || settings.highlight.generateStyles) return true;
  return scenes.some(({ styles }) =>
    styles.some(({ strokes, animated }) => [...strokes, ...animated].some(({ arrow }) => arrow)),
  );
}
