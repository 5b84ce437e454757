import { copiesOf, type View } from '../frame/View.js';
import { nearestTurn, type XY } from '../geometry/curves.js';
import { projectSites, type WorldPoints } from '../layout/worldPoints.js';
import type { Circles } from '../paint/Circles.js';
import { inBatches, type Work } from '../util/work.js';
import type { CircleList } from './CircleList.js';
import { CirclePick } from './CirclePick.js';
import { siteOfKey } from './keys.js';

export interface CirclesInView extends Circles {
  list: CircleList;
  view: View;
  world: WorldPoints;
}

const BATCH = 8192;

/** Puts each circle on a whole pixel of the world, as Leaflet does. What `last` has projected is used again. */
export function* placeCircles(list: CircleList, view: View, last?: CirclesInView): Work<CirclesInView> {
  const { table, keys, looks, positions, wrap, moved } = list;
  const world = yield* projectSites(last?.world, positions, view.projection);
  const points = new Float32Array(keys.length * 2);
  const put = (i: number, x: number, y: number) => {
    points[i * 2] = Math.round(x) - view.origin.x;
    points[i * 2 + 1] = Math.round(y) - view.origin.y;
  };
  yield* inBatches(keys.length, BATCH, (first, stop) => {
    for (let i = first; i < stop; i++) {
      const movedTo = moved?.get(keys[i]);
      if (movedTo) {
        const { x, y } = view.projection.latLngToPoint(movedTo, view.zoom);
        put(i, x, y);
        continue;
      }
      const site = siteOfKey(table, keys[i]);
      const lng = positions.lngs[site];
      const turns = wrap === 'none' ? 0 : (nearestTurn(lng, view.centreLng) - lng) / 360;
      const x = world.points[site * 2] * view.scale + turns * view.worldWidth;
      put(i, x, world.points[site * 2 + 1] * view.scale);
    }
  });
  return { list, view, world, looks, points, shifts: copiesOf(view, wrap === 'shortest') };
}

/** The key of the circle that a point of the view picks. */
export function circleAt(
  { list, points, shifts }: CirclesInView,
  { x, y }: XY,
  slack: number,
): number | undefined {
  const pick = new CirclePick<number>(slack);
  for (let i = list.keys.length - 1; i >= 0; i--) {
    const look = list.looks[i];
    if (!look?.radius || !look.interactive) continue;
    const reach = look.radius + look.weight / 2;
    const down = points[i * 2 + 1] - y;
    if (Math.abs(down) > reach + slack) continue;
    for (const shift of shifts) pick.offer(list.keys[i], Math.hypot(points[i * 2] + shift - x, down), reach);
  }
  return pick.best;
}
