import { max } from 'd3-array';
import type { TimeWindow } from '../../data/presence.js';
import { element } from '../../paint/svg/markup.js';
import { valuesOfSteps } from '../../time/histogram.js';
import type { Timeline } from '../../time/Timeline.js';
import { rememberLast } from '../../util/Memo.js';
import { svgNodes } from '../svgNodes.js';
import { forwardOf } from './keys.js';
import type { Slider } from './Slider.js';

/** The drawing's own units, which are stretched to the slider. */
const [WIDTH, HEIGHT] = [1000, 100];
/** A step that has any value must not look empty. */
const LOWEST_BAR = 3;
/** Up to this many bars have air between them. */
const FEW_BARS = 60;
const AIR = 0.08;

/** A bar for the value of each step. Those of the steps that show are stronger. */
export class Histogram {
  #svg = svgNodes(
    element(
      'svg',
      {
        class: 'leaflet-flowmap-histogram',
        viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
        preserveAspectRatio: 'none',
        'aria-hidden': 'true',
        fill: 'currentColor',
        style: 'display:block;width:100%;height:100%;overflow:visible',
      },
      element('path', { opacity: 0.25 }) + element('path', { opacity: 0.6 }),
    ),
  );

  constructor(readonly slider: Slider) {
    slider.backdrop.append(this.#svg);
  }

  /** @param windows Those that the layer shows. */
  show(timeline: Timeline, passed: Uint8Array | undefined, windows: readonly TimeWindow[]): void {
    const bars = this.#barsOf(timeline, passed);
    const isShown = (step: number) => windows.some((window) => reaches(window, timeline, step));
    this.#svg.lastElementChild!.setAttribute('d', bars.filter((_, step) => isShown(step)).join(''));
    this.#svg.style.visibility = '';
    this.#svg.style.transform = `scaleX(${forwardOf(this.#svg)})`;
  }

  hide(): void {
    this.#svg.style.visibility = 'hidden';
  }

  /** Draws all bars when they have changed, and gives each one's path. */
  #barsOf = rememberLast((timeline: Timeline, passed: Uint8Array | undefined): string[] => {
    const values = valuesOfSteps(timeline, passed);
    const greatest = max(values)!;
    const bars = Array.from(values, (value, step) => {
      if (!value) return '';
      const [from, to] = this.slider.extentOf(step);
      const air = values.length <= FEW_BARS ? (to - from) * AIR : 0;
      const [left, right] = [from + air, to - air].map((share) => +(share * WIDTH).toFixed(3));
      const height = +Math.max(LOWEST_BAR, (value / greatest) * HEIGHT).toFixed(2);
      return `M${left} ${HEIGHT}v${-height}H${right}V${HEIGHT}z`;
    });
    this.#svg.firstElementChild!.setAttribute('d', bars.join(''));
    return bars;
  });
}

function reaches({ from, to, decay, folding }: TimeWindow, { steps }: Timeline, step: number): boolean {
  const isLate = steps.starts[step] > to;
  const isOpen = from === -Infinity && decay === undefined;
  if (isLate && (!folding || isOpen)) return false;
  const end = steps.ends[step] - (isLate ? folding!.period : 0);
  return end >= from && (decay === undefined || end > to - decay || end === to);
}
