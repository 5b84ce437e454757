import type { Control, ControlOptions } from 'leaflet';
import { requireTime, type TimeWindow } from '../data/presence.js';
import type { TimeValue } from '../data/types.js';
import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { internalsOf } from '../leaflet/internals.js';
import { L } from '../leaflet/versions.js';
import { isCalendarText, spanOfCalendarText } from '../time/calendarText.js';
import type { Course } from '../time/Course.js';
import { Readout, type ReadoutMessages, type ReadoutOptions } from '../time/Readout.js';
import { checkTimeOptions, Timeline, type TimelineOptions } from '../time/Timeline.js';
import { bindMethods } from '../util/proxies.js';
import { clamp, requireNumber, withDefaults } from '../util/values.js';
import { applyTheme, make, panel, showWithLayer } from './dom.js';
import { Histogram } from './time/Histogram.js';
import { Player } from './time/Player.js';
import { PointSlider } from './time/PointSlider.js';
import type { Slider } from './time/Slider.js';
import { SpanSlider } from './time/SpanSlider.js';

export interface TimeMessages extends ReadoutMessages {
  /** The name of the control and of its slider. */
  time: string;
  play: string;
  pause: string;
  noTimes: string;
  /** The names of the two ends of a `window`. */
  from?: string;
  to?: string;
}

export interface TimeControlOptions extends ControlOptions, TimelineOptions, ReadoutOptions {
  /** Milliseconds to play from the first time to the last. Default 20,000. */
  duration?: number;
  /** Whether playing starts over at the end. Default true. */
  loop?: boolean;
  /** Whether to draw the value of each step behind the slider. */
  histogram?: boolean;
  messages?: Partial<TimeMessages>;
}

const MESSAGES = { time: 'Time', play: 'Play', pause: 'Pause', noTimes: 'No times', from: 'From', to: 'To' };
const ALL_TIMES: TimeWindow = { from: -Infinity, to: Infinity };
const Base: typeof Control = L.Control;

/** What the control goes by while its layer has times. */
interface Fitted {
  timeline: Timeline;
  course: Course;
}

/** Plays and scrubs a flow layer through the times of its `timeField`. It starts at the last time. */
export class TimeControl extends Base {
  declare options: TimeControlOptions & Control['options'];
  #layer: CanvasFlowmapLayer;
  #messages: typeof MESSAGES;
  #button = make(
    'button',
    'width:34px;height:34px;flex:none;padding:0;border:1px solid #888;border-radius:50%;background:none;color:inherit;cursor:pointer;font-size:13px',
  );
  #text = make('span', 'min-width:7em;font-variant-numeric:tabular-nums');
  #slider: Slider;
  #histogram?: Histogram;
  #box?: HTMLElement;
  #fitted?: Fitted;
  #time = Infinity;
  /** The window that it has last given the layer. */
  #applied?: TimeWindow;
  /** Whether it was playing when its layer left the map. */
  #isInterrupted = false;
  #player = new Player(
    () => {
      const { course, timeline } = this.#fitted!;
      const { duration = 20_000, loop = true, window } = this.options;
      const rests = !timeline.own && !timeline.cycle && !window;
      return { course, time: this.#time, duration, loops: loop, rests };
    },
    (time) => this.setTime(time),
    () => this.pause(),
  );

  constructor(layer: CanvasFlowmapLayer, options?: TimeControlOptions) {
    super(withDefaults<TimeControlOptions>({ position: 'bottomleft' }, options));
    internalsOf(layer);
    bindMethods(this, 'onAdd', 'onRemove', 'getTime', 'setTime', 'play', 'pause');
    requireNumber('duration', options?.duration ?? 1, 1);
    checkTimeOptions(this.options);
    this.#layer = layer;
    this.#messages = withDefaults<typeof MESSAGES>(MESSAGES, options?.messages);
    this.#button.type = 'button';
    this.#button.onclick = () => (this.#player.isPlaying ? this.pause() : this.play());
    this.#text.dir = 'auto';
    this.#slider = this.#makeSlider();
    if (this.options.histogram) this.#histogram = new Histogram(this.#slider);
  }

  override onAdd(): HTMLElement {
    internalsOf(this.#layer).setTimeZone(this.options.timeZone);
    const box = (this.#box = panel('leaflet-flowmap-time', this.#messages.time));
    box.append(
      make('div', 'display:flex;align-items:center;gap:10px', this.#button, ...this.#sliderWithText()),
    );
    this.#layer.on('stylechange', this.#fit).on('timechange', this.#follow);
    this.#layer.on('add', this.#onLayerAdd).on('remove', this.#onLayerRemove);
    // No other event tells of a new filter.
    if (this.#histogram) this.#layer.on('renderend', this.#showHistogram);
    showWithLayer(box, this.#layer);
    this.pause();
    this.#fit();
    return box;
  }

  override onRemove(): void {
    this.pause();
    this.#box = this.#fitted = undefined;
    this.#layer.off('add', this.#onLayerAdd).off('remove', this.#onLayerRemove);
    this.#layer.off('stylechange', this.#fit).off('timechange', this.#follow);
    this.#layer.off('renderend', this.#showHistogram);
    internalsOf(this.#layer).setTimeZone(undefined);
    if (!this.#state.time.comparison) this.#layer.setTime(null);
  }

  /** Under `window` it is the start of the span's last step, and under `cycle` a time in the first cycle of 2024. */
  getTime(): number {
    return this.#time;
  }

  setTime(time: TimeValue): this {
    this.#time = requireTime(time, this.#state.table);
    if (!this.#fitted) return this;
    const { course, timeline } = this.#fitted;
    if (this.#goesByZone && timeline.isDate && isCalendarText(time))
      [this.#time] = spanOfCalendarText(time, timeline.zone);
    this.#time = timeline.cycle?.fold(this.#time) ?? this.#time;
    this.#apply(course.windowAt(this.#time));
    return this;
  }

  play(): this {
    if (this.#player.isPlaying || !this.#fitted) return this;
    const [first, last] = this.#fitted.course.range;
    if (this.#time >= last) this.setTime(first);
    else if (this.#isAside) this.setTime(this.#time);
    this.#player.start();
    return this.#showButton();
  }

  pause(): this {
    this.#player.stop();
    this.#isInterrupted = false;
    return this.#showButton();
  }

  get #state() {
    return internalsOf(this.#layer).snapshot.state;
  }

  /** Whether a date without a clock starts by the timeline's zone. Otherwise it starts by UTC, as in the layer's `setTime`. */
  get #goesByZone(): boolean {
    const { timeZone, window, cycle } = this.options;
    return !!(timeZone || window || cycle);
  }

  /** Whether the page has set what the slider has no position for. Moving it or playing ends that. */
  get #isAside(): boolean {
    const { window = ALL_TIMES, comparison } = this.#state.time;
    if (this.#fitted?.timeline.cycle) return !window.folding;
    return !!comparison || (!!this.options.window && window.from === -Infinity);
  }

  #makeSlider(): Slider {
    const actions = {
      moveTo: (time: number, course?: Course) => {
        this.#fitted!.course = course ?? this.#fitted!.course;
        this.pause().setTime(clamp(time, ...this.#fitted!.course.range));
      },
      togglePlaying: () => this.#button.click(),
    };
    const { time, from, to } = this.#messages;
    const { window, histogram = false } = this.options;
    if (window) return new SpanSlider(actions, { whole: time, first: from, last: to }, histogram);
    return new PointSlider(actions, time, histogram);
  }

  /** The text of a span is long, and would push the slider from under the pointer if it stood beside it. */
  #sliderWithText(): HTMLElement[] {
    const { element } = this.#slider;
    if (!this.options.window && !this.#histogram) return [element, this.#text];
    this.#text.style.textAlign = 'center';
    // On a phone it fills the map's width, and Leaflet gives it a margin on one side only.
    this.#box!.style.marginInline = '10px';
    return [make('div', 'display:grid;gap:2px;grid-template-columns:minmax(0,340px)', this.#text, element)];
  }

  #onLayerAdd = (): void => {
    showWithLayer(this.#box!, this.#layer);
    if (this.#isInterrupted) this.play();
  };

  #onLayerRemove = (): void => {
    showWithLayer(this.#box!, this.#layer);
    const wasPlaying = this.#player.isPlaying;
    this.pause();
    this.#isInterrupted = wasPlaying;
  };

  #showButton(): this {
    const { isPlaying } = this.#player;
    this.#button.textContent = isPlaying ? '❚❚' : '▶\ufe0e';
    this.#button.setAttribute('aria-label', isPlaying ? this.#messages.pause : this.#messages.play);
    return this;
  }

  #apply(window: TimeWindow): void {
    const { from, to, decay, folding } = (this.#applied = window);
    if (folding) internalsOf(this.#layer).setWindow(window);
    else if (from > -Infinity) this.#layer.setTimeRange(from, to);
    else this.#layer.setTime(to, { decay });
  }

  #isOwn({ from, to, decay, folding }: TimeWindow): boolean {
    const own = this.#applied;
    return from === own?.from && to === own.to && decay === own.decay && folding === own.folding;
  }

  #fit = (): void => {
    const { table } = this.#state;
    const before = this.#fitted;
    applyTheme(this.#box!, this.#layer.options.theme);
    if (table === before?.timeline.table) return;
    const hasTimes = !!this.#layer.getTimeExtent();
    const timeline = hasTimes ? new Timeline(table, this.options, before?.timeline) : undefined;
    const course = this.#slider.fit(timeline);
    this.#fitted = timeline && { timeline, course: course! };
    this.#button.disabled = !timeline;
    if (timeline) return this.#resume(before);
    this.#histogram?.hide();
    this.pause().#text.textContent = this.#messages.noTimes;
  };

  /** Goes on with new data from where it was. A slider at the end stays there. */
  #resume(before: Fitted | undefined): void {
    const { course, timeline } = this.#fitted!;
    const { window, comparison } = this.#state.time;
    const isAtEnd = this.#time >= (before?.course.range[1] ?? Infinity);
    const time = timeline.cycle && !isAtEnd ? timeline.cycle.fold(this.#time) : this.#time;
    this.#time = isAtEnd ? course.range[1] : clamp(time, ...course.range);
    if (comparison) return this.#follow();
    if (!window || !before || this.#isOwn(window)) return this.#apply(course.windowAt(this.#time));
    // A window that the page has set keeps its start and its decay.
    const to = isAtEnd ? timeline.span[1] : clamp(window.to, ...timeline.span);
    if (to === window.to || window.to === Infinity || timeline.cycle || this.options.window) this.#follow();
    else if (window.from > -Infinity) this.#layer.setTimeRange(window.from, to);
    else this.#layer.setTime(to, { decay: window.decay });
  }

  /** Shows the layer's time, whoever set it. */
  #follow = (): void => {
    const fitted = this.#fitted;
    if (!fitted) return;
    const { window = ALL_TIMES, comparison } = this.#state.time;
    const readout = new Readout(fitted.timeline, this.options);
    if (comparison) this.pause();
    else if (this.options.window && window.from > -Infinity) internalsOf(this.#layer).warnOfRepeats();
    if (!this.#isOwn(window)) this.#applied = undefined;
    if (this.#applied || this.#isAside) this.#time = fitted.course.nearest(this.#time);
    else [fitted.course, this.#time] = this.#slider.adopt(window);
    const text = comparison ? readout.comparison(comparison) : readout.window(window);
    this.#slider.show(this.#time, (this.#text.textContent = text), readout);
    this.#slider.element.style.opacity = this.#isAside ? '0.5' : '';
    this.#showHistogram();
  };

  #showHistogram = (): void => {
    const { state, passed } = internalsOf(this.#layer).snapshot;
    const { window = ALL_TIMES, comparison = [window] } = state.time;
    if (state.table === this.#fitted?.timeline.table)
      this.#histogram?.show(this.#fitted.timeline, passed, comparison);
  };
}
