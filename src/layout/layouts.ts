import type { LayoutName } from '../geometry/curves.js';
import type { LayoutTraits } from '../state/State.js';
import type { Work } from '../util/work.js';
import { untangle } from './auto/untangle.js';
import { bundle } from './bundled/bundle.js';
import type { Ground } from './Ground.js';
import type { Layout } from './Layout.js';
import type { Place } from './links.js';
import { growTrees } from './tree/growTrees.js';

interface LayoutKind extends LayoutTraits {
  /** Adds the routes to `layout`. */
  find(ground: Ground, layout: Layout, placeOf: (index: number) => Place): Work;
}

/** All that differs between the layouts. No other code asks for their names. */
export const LAYOUTS: Record<LayoutName, LayoutKind> = {
  auto: {
    name: 'auto',
    find: untangle,
    fallback: 'arc',
    // Between whole levels, short flows would bow out for circles that are up to twice too large.
    zoomOf: (map) => Math.floor(map.exactZoom * 4) / 4,
    avoidsMarkers: true,
    isCubic: true,
    packing: 'apart',
  },
  bundled: {
    name: 'bundled',
    find: bundle,
    fallback: 'straight',
    // Bundles go by the size of the data alone.
    zoomOf: () => 0,
    avoidsMarkers: false,
    isCubic: false,
    packing: 'overlapping',
  },
  tree: {
    name: 'tree',
    find: growTrees,
    fallback: 'arc',
    // The strands of a trunk must touch at any zoom.
    zoomOf: (map) => map.exactZoom,
    avoidsMarkers: true,
    isCubic: false,
    packing: 'trunks',
  },
};
