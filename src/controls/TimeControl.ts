import type { Control, ControlOptions } from 'leaflet';
import { requireTime } from '../data/presence.js';
import type { TimeValue } from '../data/types.js';
import { clamp, requireNumber, toNumber } from '../util/values.js';
import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { internalsOf } from '../leaflet/internals.js';
import { L } from '../leaflet/versions.js';
import { applyTheme, make, panel } from './dom.js';

export interface TimeControlOptions extends ControlOptions {
  /** Passed to `setTime`. */
  decay?: number;
  /** Milliseconds to play from the first time to the last. Default 20,000. */
  duration?: number;
  /** How far an arrow key moves. Default: a hundredth of the span, in whole units if the times are whole numbers. */
  step?: number;
  /** Whether playing starts over at the end. Default true. */
  loop?: boolean;
  locale?: string | string[];
  format?: (time: number) => string;
}

const DAY = 86_400_000;
const Base: typeof Control = L.Control;

/** Plays and scrubs a flow layer through the times of its `timeField`. It starts at the last time. */
export class TimeControl extends Base {
  declare options: TimeControlOptions;
  #layer: CanvasFlowmapLayer;
  #button = make(
    'button',
    'width:34px;height:34px;flex:none;padding:0;border:1px solid #888;border-radius:50%;background:none;color:inherit;cursor:pointer;font-size:13px',
  );
  #slider = make('input', 'width:min(260px,34vw);height:28px;margin:0');
  #readout = make('span', 'min-width:7em;font-variant-numeric:tabular-nums');
  #box?: HTMLElement;
  #span: [number, number] = [0, 0];
  #time = Infinity;
  #isDate = false;
  #frame = 0;

  constructor(layer: CanvasFlowmapLayer, options?: TimeControlOptions) {
    super({ position: 'bottomleft', ...options });
    internalsOf(layer);
    requireNumber('duration', options?.duration ?? 1, 1);
    this.#layer = layer;
    this.#button.type = 'button';
    this.#button.onclick = () => (this.#frame ? this.pause() : this.play());
    Object.assign(this.#slider, { type: 'range', step: 'any' });
    this.#slider.setAttribute('aria-label', 'Time');
    this.#slider.oninput = () => this.pause().setTime(this.#slider.valueAsNumber);
    this.#slider.onkeydown = (event) => this.#onKey(event);
  }

  override onAdd(): HTMLElement {
    const box = (this.#box = panel('leaflet-flowmap-time', 'Time'));
    box.append(
      make('div', 'display:flex;align-items:center;gap:10px', this.#button, this.#slider, this.#readout),
    );
    this.#layer.on('stylechange', this.#fit).on('timechange', this.#follow);
    this.pause();
    this.#fit();
    return box;
  }

  override onRemove(): void {
    this.pause();
    this.#box = undefined;
    this.#layer.off('stylechange', this.#fit).off('timechange', this.#follow).setTime(null);
  }

  getTime(): number {
    return this.#time;
  }

  setTime(time: TimeValue): this {
    this.#time = requireTime(time);
    if (this.#box && !this.#slider.disabled)
      this.#layer.setTime(clamp(this.#time, ...this.#span), { decay: this.options.decay });
    return this;
  }

  play(): this {
    if (this.#frame || !this.#box || this.#slider.disabled) return this;
    if (this.#time >= this.#span[1]) this.setTime(this.#span[0]);
    let last: number | undefined;
    const step = (now: number) => {
      const [first, end] = this.#span;
      const { duration = 20_000, loop = true } = this.options;
      const hasEnded = this.#time >= end;
      // A tab that was hidden must not leap ahead.
      const time = this.#time + (Math.min(250, now - (last ?? now)) / duration) * (end - first);
      last = now;
      this.#frame = requestAnimationFrame(step);
      if (hasEnded && !loop) this.pause();
      else this.setTime(hasEnded ? first : time);
    };
    this.#frame = requestAnimationFrame(step);
    return this.#showState();
  }

  pause(): this {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    return this.#showState();
  }

  #showState(): this {
    this.#button.textContent = this.#frame ? '❚❚' : '▶\ufe0e';
    this.#button.setAttribute('aria-label', this.#frame ? 'Pause' : 'Play');
    return this;
  }

  #fit = (): void => {
    const span = this.#layer.getTimeExtent();
    const { table, time } = internalsOf(this.#layer).snapshot.state;
    applyTheme(this.#box!, this.#layer.options.theme);
    this.#slider.disabled = this.#button.disabled = !span;
    if (!span) return void (this.pause().#readout.textContent = 'No times');
    const sample = table.contents.times.findIndex((own) => !isNaN(own));
    // Numbers this large are taken to be milliseconds since 1970.
    this.#isDate = isNaN(toNumber(table.get(sample, table.rules.timeField!))) || span[1] > 1e11;
    const isNew = span.join() !== this.#span.join() || !this.#slider.max;
    this.#span = span;
    Object.assign(this.#slider, { min: span[0], max: span[1] });
    if (isNew || !time.window) this.setTime(clamp(this.#time, ...span));
  };

  /** Shows the layer's time, whoever set it. */
  #follow = (event: object): void => {
    this.#time = clamp((event as { time: number | null }).time ?? Infinity, ...this.#span);
    this.#slider.value = `${this.#time}`;
    this.#slider.setAttribute('aria-valuetext', (this.#readout.textContent = this.#format(this.#time)));
  };

  #onKey(event: KeyboardEvent): void {
    const [first, end] = this.#span;
    const isWhole = !this.#isDate && Number.isInteger(first) && Number.isInteger(end);
    const step = this.options.step ?? (isWhole ? Math.ceil((end - first) / 100) : (end - first) / 100);
    const steps = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10 }[
      event.key
    ];
    event.stopPropagation();
    if (steps) this.pause().setTime(this.#time + steps * step);
    else if (event.key === ' ') this.#button.click();
    else return;
    event.preventDefault();
  }

  #format(time: number): string {
    const { format, locale } = this.options;
    const length = this.#span[1] - this.#span[0];
    if (format) return format(time);
    if (this.#isDate) {
      return new Date(time).toLocaleString(locale, {
        dateStyle: 'medium',
        timeStyle: length < 14 * DAY ? 'short' : undefined,
        timeZone: 'UTC',
      });
    }
    const isWhole = length > 2 && this.#span.every(Number.isInteger);
    return (isWhole ? Math.floor(time) : time).toLocaleString(locale, {
      useGrouping: false,
      maximumFractionDigits: 2,
    });
  }
}
