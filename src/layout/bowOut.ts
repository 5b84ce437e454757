import { bowOf, lengthToShow } from '../geometry/bowing.js';
import { DEFAULT_BEND } from '../geometry/curves.js';
import type { Ground } from './Ground.js';
import type { Layout } from './Layout.js';
import type { Place } from './links.js';

/** Gives a bow to each flow whose cubic its own circles would hide. Being seen comes before keeping apart. */
export function bowOut(ground: Ground, layout: Layout, placeOf: (index: number) => Place): void {
  const { untimed, sizes } = ground.plan;
  for (const flow of ground.flows) {
    if (layout.starts[flow] < 0) continue;
    const radii =
      placeOf(untimed.flows.placeAt(flow, 0)).radius + placeOf(untimed.flows.placeAt(flow, 1)).radius;
    const detour = lengthToShow(sizes.halfWidths[flow] * 2, sizes.heads[flow], radii) / ground.length(flow);
    if (detour <= 1) continue;
    // On a chord from 0 to 1 along x, the left of travel is up.
    const controls = bowOf({ x: 0, y: 0 }, { x: 1, y: 0 }, detour, DEFAULT_BEND);
    layout.add(
      [flow],
      controls.flatMap(({ x, y }) => [x, -y]),
    );
  }
}
