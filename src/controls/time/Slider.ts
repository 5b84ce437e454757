import type { TimeWindow } from '../../data/presence.js';
import type { Course } from '../../time/Course.js';
import type { Readout } from '../../time/Readout.js';
import type { Timeline } from '../../time/Timeline.js';

/** What a reader can ask of the control through its slider. */
export interface SliderActions {
  /** @param course Takes the place of the present one. */
  moveTo(time: number, course?: Course): void;
  togglePlaying(): void;
}

/** The part of the time control that is dragged. There is one kind for each kind of course. */
export interface Slider {
  readonly element: HTMLElement;
  /** Where the histogram goes. Its width is that of the whole timeline. */
  readonly backdrop: HTMLElement;
  /** Starts on new data, or without a timeline is disabled. Gives the course, which keeps a span's size. */
  fit(timeline: Timeline | undefined): Course | undefined;
  /** Goes to a window that the page has set, and gives the course and position that come nearest. */
  adopt(window: TimeWindow): [Course, number];
  show(time: number, text: string, readout: Readout): void;
  /** The shares of the backdrop's width from and to which a step's bar stands. */
  extentOf(step: number): [number, number];
}
