import type { TimeWindow } from '../../data/presence.js';
import type { Course } from '../../time/Course.js';
import type { Readout } from '../../time/Readout.js';
import { Spans, type Span } from '../../time/Spans.js';
import type { Timeline } from '../../time/Timeline.js';
import { make } from '../dom.js';
import { forwardOf, stepsOfKey } from './keys.js';
import type { Slider, SliderActions } from './Slider.js';

/** The whole span, or one of its ends. */
type Part = 'whole' | keyof Span;
const PARTS = ['whole', 'first', 'last'] as const;

/** In pixels. However short a span is, its thumb is wide enough to take hold of, and the ends lie outside it. */
const LEAST_THUMB = 20;
const HANDLE = 18;
const ACCENT = 'var(--flowmap-accent,#2f81d6)';
const FULL_HEIGHT = 'position:absolute;top:0;bottom:0';

const percent = (share: number) => `${+(share * 100).toFixed(4)}%`;

/** A handle is wider than the grip that shows, which lies against the thumb. */
function handle(side: 'start' | 'end'): HTMLElement {
  const grip = make(
    'div',
    `position:absolute;inset-inline-${side}:0;bottom:2px;width:7px;height:20px;box-sizing:border-box;` +
      `border:1px solid transparent;border-radius:3px;background:${ACCENT}`,
  );
  return make('div', `${FULL_HEIGHT};width:${HANDLE}px;cursor:ew-resize`, grip);
}

/** Three sliders on one track, on which all steps are equally wide: for a span, its start and its end. */
export class SpanSlider implements Slider {
  readonly element: HTMLElement;
  readonly backdrop = make('div', 'position:absolute;inset:0 0 13px');
  #track = make('div', 'position:relative');
  #parts: Record<Part, HTMLElement> = {
    whole: make('div', `${FULL_HEIGHT};cursor:grab`),
    first: handle('end'),
    last: handle('start'),
  };
  /** The second is for the part of a span that reaches back over the start of a cycle. */
  #fills = [0, 1].map(() =>
    make(
      'div',
      `position:absolute;bottom:8px;height:8px;min-width:3px;border-radius:2px;background:${ACCENT}`,
    ),
  );
  #course?: Spans;
  #time = 0;

  constructor(
    readonly actions: SliderActions,
    names: Record<Part, string>,
    hasHistogram: boolean,
  ) {
    const rail = make('div', 'position:absolute;inset:auto 0 11px;height:2px;background:#888');
    this.#track.style.height = hasHistogram ? '48px' : '28px';
    this.#track.append(this.backdrop, rail, ...this.#fills, ...PARTS.map((part) => this.#parts[part]));
    this.element = make(
      'div',
      `padding:0 ${HANDLE + LEAST_THUMB / 2 - 4}px;touch-action:none;user-select:none;-webkit-user-select:none;cursor:pointer`,
      this.#track,
    );
    this.element.onpointerdown = (event) => this.#drag(event);
    for (const part of PARTS) {
      const slider = this.#parts[part];
      slider.tabIndex = 0;
      slider.setAttribute('role', 'slider');
      slider.setAttribute('aria-label', names[part]);
      slider.onkeydown = (event) => this.#onKey(event, part);
    }
  }

  fit(timeline: Timeline | undefined): Course | undefined {
    for (const part of [...Object.values(this.#parts), ...this.#fills])
      part.style.visibility = timeline ? '' : 'hidden';
    return (this.#course = timeline && new Spans(timeline, this.#course?.size));
  }

  adopt(window: TimeWindow): [Course, number] {
    const { timeline } = this.#course!;
    const { first, last } = this.#course!.spanOf(window);
    this.#course = new Spans(timeline, { count: last - first + 1 });
    return [this.#course, timeline.steps.starts[last]];
  }

  show(time: number, text: string, readout: Readout): void {
    const course = this.#course!;
    const { count } = course.timeline.steps;
    const span = course.spanAt((this.#time = time));
    const { from, to } = course.windowAt(time);
    const texts = { whole: text, first: readout.time(from), last: readout.end(to) };
    for (const part of PARTS) {
      const step = part === 'first' ? (span.first + count) % count : span.last;
      const values = { valuemin: 1, valuemax: count, valuenow: step + 1, valuetext: texts[part] };
      for (const [name, value] of Object.entries(values))
        this.#parts[part].setAttribute(`aria-${name}`, `${value}`);
    }
    this.#place(span.first / count, (span.last + 1) / count);
  }

  extentOf(step: number): [number, number] {
    const { count } = this.#course!.timeline.steps;
    return [step / count, (step + 1) / count];
  }

  /** @param from A share of the track, which is negative for a span that wraps. */
  #place(from: number, to: number): void {
    const { whole, first, last } = this.#parts;
    const [start, end] = [percent(Math.max(0, from)), percent(to)];
    const middle = percent((Math.max(0, from) + to) / 2);
    const [before, after] = [
      `min(${start}, ${middle} - ${LEAST_THUMB / 2}px)`,
      `max(${end}, ${middle} + ${LEAST_THUMB / 2}px)`,
    ];
    const put = (element: HTMLElement, at: string, width?: string) =>
      Object.assign(element.style, { insetInlineStart: `calc(${at})` }, width && { width: `calc(${width})` });
    put(whole, before, `${after} - ${before}`);
    put(first, `${from < 0 ? percent(1 + from) : before} - ${HANDLE}px`);
    put(last, after);
    put(this.#fills[0], start, `${end} - ${start}`);
    put(this.#fills[1], percent(1 + Math.min(0, from)), percent(Math.max(0, -from)));
    this.#fills[1].style.display = from < 0 ? '' : 'none';
  }

  /** Gives a function that moves a part by some steps from where it is now. */
  #moverOf(part: Part): (steps: number) => void {
    const [course, time] = [this.#course!, this.#time];
    return (steps) => {
      // New data may have come during a drag.
      if (course.timeline !== this.#course?.timeline) return;
      const [next, position] =
        part === 'whole'
          ? [course, course.stepped(time, steps)]
          : course.resized(course.spanAt(time), part, steps);
      this.actions.moveTo(position, (this.#course = next));
    };
  }

  #drag(down: PointerEvent): void {
    const { element } = this;
    if (!this.#course || down.button || !down.isPrimary) return;
    const held = PARTS.find((part) => this.#parts[part].contains(down.target as Node));
    const part = held ?? 'whole';
    const { first, last } = this.#course.spanAt(this.#time);
    // A press beside the span brings its middle there.
    const isOnWrappedPart = down.target === this.#fills[1];
    const origin = held || isOnWrappedPart ? this.#stepAt(down) : (first + last + 1) / 2;
    const move = this.#moverOf(part);
    let moved: number | undefined;
    const follow = (event: PointerEvent) => {
      const steps = Math.round(this.#stepAt(event) - origin);
      if (event.pointerId === down.pointerId && steps !== moved) move((moved = steps));
    };
    down.preventDefault();
    this.#parts[part].focus({ preventScroll: true });
    element.setPointerCapture(down.pointerId);
    element.onpointermove = follow;
    element.onlostpointercapture = () => (element.onpointermove = null);
    follow(down);
  }

  /** How many steps from the start of the track a pointer is. */
  #stepAt({ clientX }: PointerEvent): number {
    const { left, right, width } = this.#track.getBoundingClientRect();
    const along = forwardOf(this.#track) > 0 ? clientX - left : right - clientX;
    return (along / width) * this.#course!.timeline.steps.count;
  }

  #onKey(event: KeyboardEvent, part: Part): void {
    const { count } = this.#course!.timeline.steps;
    const { first, last } = this.#course!.spanAt(this.#time);
    const toEnds: Record<string, number> = {
      Home: part === 'last' ? first - last : -first,
      End: part === 'first' ? last - first : count - 1 - last,
    };
    const steps = stepsOfKey(event.key, this.#track) ?? toEnds[event.key];
    event.stopPropagation();
    if (steps !== undefined) this.#moverOf(part)(steps);
    else if (event.key === ' ') this.actions.togglePlaying();
    else return;
    event.preventDefault();
  }
}
