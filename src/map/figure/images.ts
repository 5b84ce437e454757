// The figure as PNG and GIF, which need a browser's canvas.
import { Easel } from '../../export/Easel.js';
import { animationFilm } from '../../export/gif/animationFilm.js';
import { encodeFilm, runnerFor } from '../../export/gif/encodeFilm.js';
import { SHORTEST_FRAME, type Film } from '../../export/gif/Film.js';
import { PAPER } from '../../export/gif/Palette.js';
import { parseColor } from '../../style/color.js';
import { fail } from '../../util/messages.js';
import { clamp } from '../../util/values.js';
import { nextTask } from '../../util/work.js';
import { BASE_COLORS } from '../geography/BaseMap.js';
import { atTime, type MapPlan } from '../look/plan.js';
import type { Figure } from './Figure.js';
import { figureOf, type FigureOptions } from './figureOf.js';

export interface FilmOptions extends FigureOptions {
  onProgress?: (share: number) => void;
  signal?: AbortSignal;
}

const PNG_SCALE = 2;
/** In milliseconds. The steps of time share this, as far as each gets no more than the second. */
const [USUAL_DURATION, LONGEST_FRAME] = [20_000, 1000];

/** An easel of the whole figure's size. */
function easelOf({ take, size, ratio }: Figure): Easel {
  const { view } = take.still.frame;
  return new Easel({ ...view, width: size.x, height: size.y, container: { ...view.container, size } }, ratio);
}

async function drawSvg(output: CanvasRenderingContext2D, svg: string, { size }: Figure): Promise<void> {
  const image = new Image();
  // Unlike a blob's URL, this one is allowed wherever a page's policy lets the density's own image show.
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  output.drawImage(image, 0, 0, size.x, size.y);
}

export async function figurePng(plan: MapPlan, options: FigureOptions = {}): Promise<Blob> {
  const figure = await figureOf(plan, { ...options, scale: options.scale ?? PNG_SCALE });
  const easel = easelOf(figure);
  const output = easel.blank();
  easel.release();
  await drawSvg(output, figure.svg(), figure);
  const blob = await new Promise<Blob | null>((resolve) => output.canvas.toBlob(resolve));
  return blob ?? fail('the browser could not encode the image.');
}

/** Each step has its own caption and legend, in the same places. */
async function filmOfSteps(figure: Figure, signal?: AbortSignal): Promise<Film> {
  const { plan } = figure;
  const plans: MapPlan[] = [];
  for (const step of plan.steps) {
    await nextTask();
    signal?.throwIfAborted();
    plans.push(atTime(plan, step));
    figure.makeRoomFor(plans.at(-1)!);
  }
  return {
    count: plans.length,
    duration: plans.length * clamp(USUAL_DURATION / plans.length, SHORTEST_FRAME, LONGEST_FRAME),
    paint: (output, step) => drawSvg(output, figure.svg(figure.takeAt(plans[step])), figure),
  };
}

async function filmOfAnimation(
  figure: Figure,
  whole: Easel,
  ofMap: Easel,
  signal?: AbortSignal,
): Promise<Film> {
  const { take, sheet, size } = figure;
  const film = await animationFilm(take.still, ofMap, runnerFor(signal));
  const [beneath, flows, above] = [whole.blank(), ofMap.blank(), whole.blank()];
  await drawSvg(beneath, figure.svg(take, ['base']), figure);
  await drawSvg(above, figure.svg(take, ['words']), figure);
  const { left, top, right, bottom } = sheet.map;
  const [x, y] = [left, top].map((side) => Math.round(side * ofMap.scale) / whole.scale);
  return {
    ...film,
    async paint(output, frame) {
      flows.clearRect(0, 0, right - left + 1, bottom - top + 1);
      await film.paint(flows, frame);
      output.drawImage(beneath.canvas, 0, 0, size.x, size.y);
      output.drawImage(flows.canvas, x, y, ofMap.width / whole.scale, ofMap.height / whole.scale);
      output.drawImage(above.canvas, 0, 0, size.x, size.y);
    },
  };
}

/** The steps of time if the map has a control for them and no animation, and otherwise a cycle of the animation. */
export async function figureGif(plan: MapPlan, options: FilmOptions = {}): Promise<Blob> {
  const figure = await figureOf(plan, options);
  const whole = easelOf(figure);
  const ofMap = new Easel(figure.take.still.frame.view, figure.sheetRatio);
  try {
    const isOfSteps = plan.steps.length > 1 && plan.spec.look.animation === 'none';
    const { signal } = options;
    const film = await (isOfSteps
      ? filmOfSteps(figure, signal)
      : filmOfAnimation(figure, whole, ofMap, signal));
    const paper = parseColor(BASE_COLORS[figure.theme].paper).slice(0, 3);
    return await encodeFilm(film, whole, { paper, blank: PAPER }, options);
  } finally {
    whole.release();
    ofMap.release();
  }
}
