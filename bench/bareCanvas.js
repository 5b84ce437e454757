// What the browser can present with no layer at all.
import { medianOf, rate, sleep } from './timing.js';

let frame;

export const idle = () => medianOf(3, () => rate(500));

/** Wholly repaints a canvas in every frame. By default it covers the map at the screen's resolution. */
export async function play({ width = innerWidth, height = innerHeight, resolution = 1 } = {}) {
  const canvas = document.createElement('canvas');
  canvas.width = width * devicePixelRatio * resolution;
  canvas.height = height * devicePixelRatio * resolution;
  canvas.style.cssText = `width:${width}px;height:${height}px;transform:translate3d(0,0,0)`;
  document.querySelector('#map').replaceChildren(canvas);
  const context = canvas.getContext('2d');
  (function paint(now) {
    context.clearRect(0, 0, canvas.width, canvas.height);
    context.fillStyle = `hsl(${now % 360} 100% 50% / 0.5)`;
    context.fillRect(0, 0, canvas.width, canvas.height);
    frame = requestAnimationFrame(paint);
  })(0);
  await sleep(500);
}

export const stop = () => cancelAnimationFrame(frame);
