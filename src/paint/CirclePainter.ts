import { rememberEach } from '../util/Memo.js';
import { inBatches, type Work } from '../util/work.js';
import { drawCircle } from './canvas/circles.js';
import { clear } from './canvas/clear.js';
import { visitCircles, type CircleLook, type Circles } from './Circles.js';
import type { Content, Sheet } from './Painter.js';
import { sheetOf } from './PaintJob.js';
import { CircleStamps, stampOf } from './raster/CircleStamps.js';

/** Canvas 2D draws this many circles in less time than a bitmap takes to set up. */
const FEW = 200;
/** It draws up to this many if some have no stamp, which keeps their order. Among more, those go on top. */
const MIXED = 5000;
const BATCH = 2048;

/** Paints circles from stamps, and with Canvas 2D if they are few, dashed or large. */
export class CirclePainter {
  #stamps?: CircleStamps;
  #inkOf = rememberEach((given: CircleLook) => {
    const look = { ...given, color: this.colorOf(given.color!), fillColor: this.colorOf(given.fillColor!) };
    return { look, stamp: stampOf(look) };
  });

  /** @param colorOf Resolves CSS variables. Its answers are kept. */
  constructor(readonly colorOf: (css: string) => string) {}

  *paint(circles: Circles, area: Sheet): Work<Content> {
    const { looks } = circles;
    const isMixed = () => looks.some((look) => look && !this.#inkOf(look).stamp);
    const isStamped = looks.length > MIXED || (looks.length > FEW && !isMixed());
    const stamps = isStamped ? (this.#stamps ??= new CircleStamps()) : undefined;
    const unstamped: [x: number, y: number, look: CircleLook][] = [];
    const add = (x: number, y: number, given: CircleLook) => {
      const { look, stamp } = this.#inkOf(given);
      if (stamps && stamp) stamps.press(x, y, stamp);
      else unstamped.push([x, y, look]);
    };
    stamps?.begin(sheetOf(area));
    yield;
    yield* inBatches(looks.length, BATCH, (first, stop) => visitCircles(circles, area, add, first, stop));
    return {
      present(context) {
        if (stamps) stamps.present(context);
        else clear(context);
        context.setTransform(area.ratio, 0, 0, area.ratio, 0, 0);
        for (const circle of unstamped) drawCircle(context, ...circle);
      },
    };
  }

  release(): void {
    this.#stamps?.release();
  }
}
