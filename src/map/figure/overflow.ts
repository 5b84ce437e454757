import type { Frame } from '../../frame/Frame.js';
import { toContainer } from '../../frame/View.js';
import { walkFlows } from '../../frame/walkFlows.js';
import type { Box } from '../../geometry/Chain.js';
import { union } from '../geography/camera.js';
import { boxAbout } from './Ink.js';

/** The smaller flows of a crowded map are a haze, whose edge may be cut. */
const MOST_FLOWS = 400;
const STEP = 8;
/** In pixels, for the circle at a flow's end. */
const CLEARANCE = 4;
/** How far the view may grow for a curve or its end, as a share of its longer side. */
const BEYOND = 0.3;

/** The box at zoom 0 around the curves between places in view or near it, and whether the map's edge cuts it. */
export function extentOfFlows(frame: Frame): { box?: Box; isCut: boolean } {
  const { view, main } = frame;
  const { size } = view.container;
  const { points, ends } = main.curves;
  const beyond = Math.max(size.x, size.y) * BEYOND;
  const isNear = (site: number) => {
    const { x, y } = toContainer(view, points[site * 2], points[site * 2 + 1]);
    return Math.min(x, y, size.x - x, size.y - y) > -beyond;
  };
  const flows = main.flows.subarray(-MOST_FLOWS).filter((flow) => ends.every((sites) => isNear(sites[flow])));
  let ink: Box | undefined;
  const add = (box: Box) => (ink = ink ? union(ink, box) : box);
  walkFlows(frame, flows, STEP, (point, reach) => add(boxAbout(point, reach + CLEARANCE)), beyond);
  if (!ink) return { isCut: false };
  // On a map of the world that wraps, flows leave at one side and come back at the other.
  if (view.worldWidth && view.worldWidth < 2 * size.x) ink = { ...ink, left: size.x / 2, right: size.x / 2 };
  const { left, top, right, bottom } = ink;
  const [x, y] = [
    (own: number) => (view.origin.x + own) / view.scale,
    (own: number) => (view.origin.y + own) / view.scale,
  ];
  return {
    box: { left: x(left), top: y(top), right: x(right), bottom: y(bottom) },
    isCut: left < 0 || top < 0 || right > size.x || bottom > size.y,
  };
}
