import { bisectCenter } from 'd3-array';
import type { TimeWindow } from '../../data/presence.js';
import type { Course } from '../../time/Course.js';
import { SoFar } from '../../time/SoFar.js';
import type { Timeline } from '../../time/Timeline.js';
import { clamp } from '../../util/values.js';
import { make } from '../dom.js';
import { stepsOfKey } from './keys.js';
import type { Slider, SliderActions } from './Slider.js';

/** Half the width of a browser's thumb, whose middle goes no nearer to the ends. */
const THUMB_INSET = '8px';
/** The widest bar of one moment, as a share of the slider. */
const WIDEST_BAR = 0.05;

/** The browser's own slider, for the time up to which flows show. */
export class PointSlider implements Slider {
  readonly element: HTMLElement;
  readonly backdrop = make('div', `position:absolute;inset:0 ${THUMB_INSET} 14px`);
  #input = make('input', 'width:min(260px,34vw);height:28px;margin:0;appearance:auto');
  #course!: SoFar;
  #time = 0;

  constructor(
    readonly actions: SliderActions,
    name: string,
    hasHistogram: boolean,
  ) {
    const input = Object.assign(this.#input, { type: 'range', step: 'any' });
    input.setAttribute('aria-label', name);
    input.oninput = () => {
      const [{ stops }, time] = [this.#course, input.valueAsNumber];
      actions.moveTo(stops ? stops[bisectCenter(stops, time)] : time);
    };
    input.onkeydown = (event) => this.#onKey(event);
    if (hasHistogram) input.style.cssText += ';position:relative;display:block;width:100%';
    this.element = hasHistogram
      ? make('div', 'position:relative;padding-top:18px', this.backdrop, input)
      : input;
  }

  fit(timeline: Timeline | undefined): Course | undefined {
    this.#input.disabled = !timeline;
    if (!timeline) return;
    Object.assign(this.#input, { min: timeline.span[0], max: timeline.span[1] });
    return (this.#course = new SoFar(timeline));
  }

  adopt({ to }: TimeWindow): [Course, number] {
    return [this.#course, clamp(to, ...this.#course.range)];
  }

  show(time: number, text: string): void {
    this.#input.value = `${(this.#time = time)}`;
    this.#input.setAttribute('aria-valuetext', text);
  }

  extentOf(step: number): [number, number] {
    const { steps, span } = this.#course.timeline;
    const shareOf = (time: number) => (time - span[0]) / (span[1] - span[0]) || 0;
    const [from, to] = [shareOf(steps.starts[step]), shareOf(steps.ends[step])];
    if (steps.ends !== steps.starts) return [clamp(from), clamp(to)];
    const gaps = [step - 1, step + 1]
      .map((other) => steps.starts[other])
      .filter((time) => time !== undefined);
    const half = Math.min(WIDEST_BAR, ...gaps.map((time) => Math.abs(shareOf(time) - from))) / 2;
    return [from - half, from + half];
  }

  #onKey(event: KeyboardEvent): void {
    const steps = stepsOfKey(event.key, this.#input);
    event.stopPropagation();
    if (steps) this.actions.moveTo(this.#course.stepped(this.#time, steps));
    else if (event.key === ' ') this.actions.togglePlaying();
    else return;
    event.preventDefault();
  }
}
