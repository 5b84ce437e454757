// A row of the benchmark is {name, figure, target, detail}: what was measured, and what it is held against.
import { number } from './markdown.mjs';
import { median } from './timing.js';

/** Builds differ beyond noise if no samples overlap and the medians are this far apart. */
const NOISE = 1.1;
/** A single timing says nothing of its own spread, so it is given more. */
const NOISE_OF_ONE_SAMPLE = 1.4;

/** Yielded in place of a row, to let the other build take its next sample. */
export const TURN = {};

class Figure {
  constructor(samples, unit, { moreIsBetter = false, isSteady = false } = {}) {
    this.samples = [samples].flat();
    Object.assign(this, { value: median(this.samples), unit, moreIsBetter, isSteady });
  }

  /** Above 1 if this figure is the better one. */
  gainOver(other) {
    if (this.value === other.value) return 1;
    return this.moreIsBetter ? this.value / other.value : other.value / this.value;
  }

  isWorseThan(other) {
    const [low, high] = this.moreIsBetter ? [this, other] : [other, this];
    const noise = this.samples.length > 1 || this.isSteady ? NOISE : NOISE_OF_ONE_SAMPLE;
    return Math.max(...low.samples) < Math.min(...high.samples) && this.gainOver(other) < 1 / noise;
  }

  toString() {
    return `${number(this.value)} ${this.unit}`;
  }
}

export const time = (ms) => new Figure(ms, 'ms');
export const rate = (perSecond) => new Figure(perSecond, '/s', { moreIsBetter: true });
export const size = (bytes) => new Figure(bytes / 2 ** 20, 'MB', { isSteady: true });
export const count = (value, unit) => new Figure(value, unit, { moreIsBetter: true });
export const lowerIsBetter = (value, unit) => new Figure(value, unit, { isSteady: true });
export const percent = (shares, options) =>
  new Figure(
    [shares].flat().map((share) => share * 100),
    '%',
    options,
  );

/** `result` gets the row's figure and, if `needsEarlier`, that of the earlier build. */
const target =
  (relation) =>
  (limit, unit, result = (figure) => figure.value) => ({ relation, limit, unit, result });
export const atLeast = target('≥');
export const atMost = target('≤');

export const shareOf = (limit, idle) => atLeast(limit, 'of idle', ({ value }) => value / idle);
export const frames = (limit, idle) => atMost(limit, 'frames', ({ value }) => (value * idle) / 1000);
export const growth = (small) => atMost(12, '× growth', ({ value }) => value / small.value);
export const gain = (limit) => ({
  ...atLeast(limit, '× earlier build', (figure, earlier) => figure.gainOver(earlier)),
  needsEarlier: true,
});
