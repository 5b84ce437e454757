import type { LayerInternals } from '../../leaflet/internals.js';
import type { Course } from '../../time/Course.js';
import { Readout } from '../../time/Readout.js';
import { SoFar } from '../../time/SoFar.js';
import { Spans } from '../../time/Spans.js';
import { checkTimeOptions, Timeline } from '../../time/Timeline.js';
import { fail } from '../../util/messages.js';
import { clamp } from '../../util/values.js';
import type { Easel } from '../Easel.js';
import { drawPlaces, warnOfOmitted } from '../placesCanvas.js';
import { drawCaption } from './caption.js';
import { SHORTEST_FRAME, type Film, type FilmedTime, type Run } from './Film.js';
import { Understudy } from './Understudy.js';

const MOST_FRAMES = 1000;
/** In milliseconds. The steps share this, as far as each gets no more than the second. */
const [USUAL_DURATION, LONGEST_FRAME] = [20_000, 1000];

export const hasTimes = ({ snapshot }: LayerInternals) =>
  snapshot.state.table.contents.times.some((time) => !Number.isNaN(time));

/** A frame for each step that the arrow key of a time control with these options would take. */
export function timeFilm(
  internals: LayerInternals,
  options: FilmedTime,
  easel: Easel,
  run: Run,
  given?: number,
): Film {
  if (!hasTimes(internals)) fail('a GIF of the steps of time needs a timeField that holds times.');
  checkTimeOptions(options);
  const { table, timeZone } = internals.snapshot.state;
  const timeline = new Timeline(table, { ...options, timeZone: options.timeZone ?? timeZone });
  const course = options.window ? new Spans(timeline) : new SoFar(timeline);
  const windows = positionsOf(course).map((time) => course.windowAt(time));
  const readout = new Readout(timeline, options);
  const understudy = new Understudy(internals, easel.view);
  let hasWarned = false;
  return {
    count: windows.length,
    duration: given ?? windows.length * clamp(USUAL_DURATION / windows.length, SHORTEST_FRAME, LONGEST_FRAME),
    async paint(output, index) {
      const still = await run(understudy.stillAt(windows[index]));
      await run(easel.paint(output, still.passes));
      const omitted = await drawPlaces(output, still);
      if (!hasWarned) warnOfOmitted('GIF', omitted);
      hasWarned = true;
      drawCaption(output, readout.window(windows[index]), easel, still.state.settings.style.theme);
    },
  };
}

function positionsOf(course: Course): number[] {
  const [first, last] = course.range;
  const positions = [first];
  while (positions.at(-1)! < last) {
    if (positions.length === MOST_FRAMES)
      fail(
        `the times have more than ${MOST_FRAMES} steps, which is too many for a GIF. Give time a longer step.`,
      );
    positions.push(course.stepped(positions.at(-1)!, 1));
  }
  return positions;
}
