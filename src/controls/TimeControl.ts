import { bisectCenter, bisectLeft, bisectRight } from 'd3-array';
import type { Control, ControlOptions } from 'leaflet';
import { requireTime } from '../data/presence.js';
import type { TimeValue } from '../data/types.js';
import { clamp, mix, requireNumber, withDefaults } from '../util/values.js';
import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { internalsOf } from '../leaflet/internals.js';
import { L } from '../leaflet/versions.js';
import { bindMethods } from '../util/proxies.js';
import { applyTheme, make, panel, showWithLayer } from './dom.js';
import { formatDate, holdsDates, stepsOf, type TimeSteps } from './timeSteps.js';

export interface TimeMessages {
  /** The name of the control and of its slider. */
  time: string;
  play: string;
  pause: string;
  noTimes: string;
}

export interface TimeControlOptions extends ControlOptions {
  /** Passed to `setTime`. */
  decay?: number;
  /** Milliseconds to play from the first time to the last. Default 20,000. */
  duration?: number;
  /** How far an arrow key moves. Default: to the data's next year, month or day, or else a hundredth of the span. */
  step?: number;
  /** Whether playing starts over at the end. Default true. */
  loop?: boolean;
  locale?: string | string[];
  /** Options for Intl.DateTimeFormat, or with plain numbers for Intl.NumberFormat, or a formatter of your own. */
  format?: Intl.DateTimeFormatOptions | Intl.NumberFormatOptions | ((time: number) => string);
  messages?: Partial<TimeMessages>;
}

const MESSAGES: TimeMessages = { time: 'Time', play: 'Play', pause: 'Pause', noTimes: 'No times' };
/** Without steps, the last time stays for this share of the duration before playing starts over. */
const LAST_SHARE = 0.05;
const Base: typeof Control = L.Control;

/** Plays and scrubs a flow layer through the times of its `timeField`. It starts at the last time. */
export class TimeControl extends Base {
  declare options: TimeControlOptions & Control['options'];
  #layer: CanvasFlowmapLayer;
  #button = make(
    'button',
    'width:34px;height:34px;flex:none;padding:0;border:1px solid #888;border-radius:50%;background:none;color:inherit;cursor:pointer;font-size:13px',
  );
  #slider = make('input', 'width:min(260px,34vw);height:28px;margin:0;appearance:auto');
  #readout = make('span', 'min-width:7em;font-variant-numeric:tabular-nums');
  #box?: HTMLElement;
  #span: [number, number] = [0, 0];
  #time = Infinity;
  #isDate = false;
  #steps: TimeSteps = {};
  #messages: TimeMessages;
  #frame = 0;
  /** Whether it was playing when its layer left the map. */
  #isInterrupted = false;

  constructor(layer: CanvasFlowmapLayer, options?: TimeControlOptions) {
    super(withDefaults<TimeControlOptions>({ position: 'bottomleft' }, options));
    internalsOf(layer);
    bindMethods(this, 'onAdd', 'onRemove', 'getTime', 'setTime', 'play', 'pause');
    requireNumber('duration', options?.duration ?? 1, 1);
    this.#layer = layer;
    this.#messages = withDefaults(MESSAGES, options?.messages);
    this.#button.type = 'button';
    this.#button.onclick = () => (this.#frame ? this.pause() : this.play());
    Object.assign(this.#slider, { type: 'range', step: 'any' });
    this.#slider.setAttribute('aria-label', this.#messages.time);
    this.#slider.oninput = () => {
      const [{ steps }, time] = [this.#steps, this.#slider.valueAsNumber];
      this.pause().setTime(steps ? steps[bisectCenter(steps, time)] : time);
    };
    this.#slider.onkeydown = (event) => this.#onKey(event);
  }

  override onAdd(): HTMLElement {
    const box = (this.#box = panel('leaflet-flowmap-time', this.#messages.time));
    box.append(
      make('div', 'display:flex;align-items:center;gap:10px', this.#button, this.#slider, this.#readout),
    );
    this.#layer.on('stylechange', this.#fit).on('timechange', this.#follow);
    this.#layer.on('add', this.#onLayerAdd).on('remove', this.#onLayerRemove);
    showWithLayer(box, this.#layer);
    this.pause();
    this.#fit();
    return box;
  }

  override onRemove(): void {
    this.pause();
    this.#box = undefined;
    this.#slider.max = '';
    this.#layer.off('add', this.#onLayerAdd).off('remove', this.#onLayerRemove);
    this.#layer.off('stylechange', this.#fit).off('timechange', this.#follow).setTime(null);
  }

  getTime(): number {
    return this.#time;
  }

  setTime(time: TimeValue): this {
    this.#time = requireTime(time, internalsOf(this.#layer).snapshot.state.table);
    if (this.#box && !this.#slider.disabled)
      this.#layer.setTime(clamp(this.#time, ...this.#span), { decay: this.options.decay });
    return this;
  }

  play(): this {
    if (this.#frame || !this.#box || this.#slider.disabled) return this;
    if (this.#time >= this.#span[1]) this.setTime(this.#span[0]);
    let last: number | undefined;
    let [share, shown] = [0, NaN];
    const step = (now: number) => {
      const { duration = 20_000, loop = true } = this.options;
      // The page may have set another time meanwhile.
      if (this.#time !== shown) share = this.#shareAt(this.#time);
      // A tab that was hidden must not leap ahead.
      share += Math.min(250, now - (last ?? now)) / duration;
      last = now;
      this.#frame = requestAnimationFrame(step);
      if (!loop && this.#time >= this.#span[1]) return void this.pause();
      if (share >= 1 + (this.#steps.steps ? 0 : LAST_SHARE) && this.#time >= this.#span[1]) share = 0;
      shown = this.#timeAt(share);
      if (shown !== this.#time) this.setTime(shown);
    };
    this.#frame = requestAnimationFrame(step);
    return this.#showState();
  }

  pause(): this {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#isInterrupted = false;
    return this.#showState();
  }

  #onLayerAdd = (): void => {
    showWithLayer(this.#box!, this.#layer);
    if (this.#isInterrupted) this.play();
  };

  #onLayerRemove = (): void => {
    showWithLayer(this.#box!, this.#layer);
    const wasPlaying = !!this.#frame;
    this.pause();
    this.#isInterrupted = wasPlaying;
  };

  /** The time at a share of the way through playing. Each step has an equal share. */
  #timeAt(share: number): number {
    const { steps } = this.#steps;
    if (steps) return steps[Math.min(steps.length - 1, Math.floor(share * steps.length + 1e-9))];
    return share < 1 ? mix(...this.#span, share) : this.#span[1];
  }

  #shareAt(time: number): number {
    const [{ steps }, [first, end]] = [this.#steps, this.#span];
    return steps
      ? Math.max(0, bisectRight(steps, time) - 1) / steps.length
      : (time - first) / (end - first) || 0;
  }

  #showState(): this {
    this.#button.textContent = this.#frame ? '❚❚' : '▶\ufe0e';
    this.#button.setAttribute('aria-label', this.#frame ? this.#messages.pause : this.#messages.play);
    return this;
  }

  #fit = (): void => {
    const span = this.#layer.getTimeExtent();
    const { table, time } = internalsOf(this.#layer).snapshot.state;
    applyTheme(this.#box!, this.#layer.options.theme);
    this.#slider.disabled = this.#button.disabled = !span;
    if (!span) return void (this.pause().#readout.textContent = this.#messages.noTimes);
    this.#isDate = holdsDates(table, span[1]);
    this.#steps = stepsOf(table.contents.times, this.#isDate);
    const isFirst = !this.#slider.max;
    const wasAtEnd = !isFirst && this.#time >= this.#span[1];
    this.#span = span;
    Object.assign(this.#slider, { min: span[0], max: span[1] });
    const { window } = time;
    const to = wasAtEnd ? span[1] : clamp(this.#time, ...span);
    if (!window || isFirst) this.setTime(to);
    // A window that the page has set keeps its start and its decay.
    else if (to === window.to || window.to === Infinity) this.#follow({ time: to });
    else if (window.from > -Infinity) this.#layer.setTimeRange(window.from, to);
    else this.#layer.setTime(to, { decay: window.decay });
  };

  /** Shows the layer's time, whoever set it. */
  #follow = (event: object): void => {
    this.#time = clamp((event as { time: number | null }).time ?? Infinity, ...this.#span);
    this.#slider.value = `${this.#time}`;
    this.#slider.setAttribute('aria-valuetext', (this.#readout.textContent = this.#format(this.#time)));
  };

  /** The time that is a number of steps from the present one. */
  #stepped(count: number): number {
    const [{ steps }, [first, end]] = [this.#steps, this.#span];
    if (steps && this.options.step === undefined) {
      const from = count > 0 ? bisectRight(steps, this.#time) - 1 : bisectLeft(steps, this.#time);
      return steps[clamp(from + count, 0, steps.length - 1)];
    }
    const isWhole = !this.#isDate && Number.isInteger(first) && Number.isInteger(end);
    return (
      this.#time +
      count * (this.options.step ?? (isWhole ? Math.ceil((end - first) / 100) : (end - first) / 100))
    );
  }

  #onKey(event: KeyboardEvent): void {
    // On a right-to-left page the slider starts at the right.
    const right = getComputedStyle(this.#slider).direction === 'rtl' ? -1 : 1;
    const steps = {
      ArrowLeft: -right,
      ArrowDown: -1,
      ArrowRight: right,
      ArrowUp: 1,
      PageDown: -10,
      PageUp: 10,
    }[event.key];
    event.stopPropagation();
    if (steps) this.pause().setTime(this.#stepped(steps));
    else if (event.key === ' ') this.#button.click();
    else return;
    event.preventDefault();
  }

  #format(time: number): string {
    const { format, locale } = this.options;
    const length = this.#span[1] - this.#span[0];
    if (typeof format === 'function') return format(time);
    if (format && this.#isDate) return new Date(time).toLocaleString(locale, { timeZone: 'UTC', ...format });
    if (format) return time.toLocaleString(locale, format);
    if (this.#isDate) return formatDate(time, locale, this.#steps.grain, length);
    const isWhole = !!this.#steps.steps || (length > 2 && this.#span.every(Number.isInteger));
    return (isWhole ? Math.floor(time) : time).toLocaleString(locale, {
      useGrouping: false,
      maximumFractionDigits: clamp(2 - Math.floor(Math.log10(length || 1)), 2, 20),
    });
  }
}
