import type { Box } from '../geometry/Chain.js';
import type { XY } from '../geometry/curves.js';
import { Discs } from '../geometry/Discs.js';
import { distanceTo } from '../geometry/LabelPlacer.js';
import type { Frame } from './Frame.js';
import { walkFlows } from './walkFlows.js';

/** The smaller flows of a crowded map are a haze, which nobody takes a label to mean. */
const MOST_RIVALS = 100;
/** In pixels. */
const STEP = 3;

/** The flows that a label could be taken to mean in place of its own. */
export class Rivals {
  #ink: Discs;

  /** @param flows Widest first. */
  constructor(
    readonly frame: Frame,
    flows: Int32Array,
  ) {
    const { x, y } = frame.view.container.size;
    this.#ink = new Discs(x, y);
    const courses = new Map<number, XY[]>();
    walkFlows(frame, flows.subarray(0, MOST_RIVALS), STEP, (point, _reach, _share, flow) => {
      if (!courses.has(flow)) courses.set(flow, []);
      courses.get(flow)!.push(point);
    });
    const taken = new Set<string>();
    for (const [flow, points] of courses) {
      // Rows that repeat a course show as one flow, which is the widest.
      const course = JSON.stringify([points[0], points[points.length >> 1], points.at(-1)]);
      if (taken.has(course)) continue;
      taken.add(course);
      for (const point of points) this.#ink.add(point.x, point.y, this.halfWidthOf(flow), flow);
    }
  }

  halfWidthOf(flow: number): number {
    const { styles, styleOf } = this.frame.main.scene;
    return styles[styleOf[flow]].halfWidth;
  }

  /** Whether another flow, with at least `share` of this one's width, comes within `gap` pixels of a box. */
  reach(box: Box, gap: number, flow: number, share: number): boolean {
    const least = this.halfWidthOf(flow) * share;
    return this.#ink.some(
      box,
      gap,
      (ink, owner) => owner !== flow && ink.radius >= least && distanceTo(box, ink) < ink.radius + gap,
    );
  }
}
