import { bisectRight } from 'd3-array';
import type { Course } from '../../time/Course.js';
import { mix } from '../../util/values.js';

/** Where time runs evenly, the last time stays for this share of the duration before playing starts over. */
const LAST_SHARE = 0.05;
/** In milliseconds. A tab that was hidden must not leap ahead. */
const LONGEST_FRAME = 250;

/** What is played. It is read anew for each frame, since the page may change any of it. */
export interface Played {
  course: Course;
  time: number;
  duration: number;
  loops: boolean;
  /** Whether the last time would be gone before it is seen. */
  rests: boolean;
}

/** Moves a position along a course, frame by frame. */
export class Player {
  #frame = 0;

  constructor(
    readonly read: () => Played,
    readonly moveTo: (time: number) => void,
    readonly onEnd: () => void,
  ) {}

  get isPlaying(): boolean {
    return !!this.#frame;
  }

  start(): void {
    let last: number | undefined;
    let [share, shown] = [0, NaN];
    const step = (now: number) => {
      const { course, time, duration, loops, rests } = this.read();
      if (time !== shown) share = shareAt(course, time);
      share += Math.min(LONGEST_FRAME, now - (last ?? now)) / duration;
      last = now;
      this.#frame = requestAnimationFrame(step);
      const isAtEnd = time >= course.range[1];
      if (isAtEnd && !loops) return this.onEnd();
      if (isAtEnd && share >= 1 + (rests ? LAST_SHARE : 0)) share = 0;
      shown = timeAt(course, share);
      if (shown !== time) this.moveTo(shown);
    };
    this.#frame = requestAnimationFrame(step);
  }

  stop(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
  }
}

/** The time at a share of the way through playing. Each stop has an equal share. */
function timeAt({ stops, range }: Course, share: number): number {
  if (stops) return stops[Math.min(stops.length - 1, Math.floor(share * stops.length + 1e-9))];
  return share < 1 ? mix(...range, share) : range[1];
}

function shareAt({ stops, range: [first, last] }: Course, time: number): number {
  if (stops) return Math.max(0, bisectRight(stops, time) - 1) / stops.length;
  return (time - first) / (last - first) || 0;
}
