// Watches, from outside, the canvas that holds the still picture.

const CLASS = 'leaflet-flowmap-flows';
const waiting = [];
let count = 0;
let isCounted = false;

for (const method of ['putImageData', 'drawImage']) {
  const original = CanvasRenderingContext2D.prototype[method];
  CanvasRenderingContext2D.prototype[method] = function (...args) {
    if (this.canvas.classList.contains(CLASS)) countPicture();
    return original.apply(this, args);
  };
}

/** All that arrives before the browser next renders is one picture. */
function countPicture() {
  for (const resolve of waiting.splice(0)) resolve();
  if (isCounted) return;
  isCounted = true;
  count++;
  new ResizeObserver((_, observer) => {
    isCounted = false;
    observer.disconnect();
  }).observe(document.body);
}

export const pictureCount = () => count;
export const nextPicture = () => new Promise((resolve) => waiting.push(resolve));

/** A copy of the flows in a rectangle of the window, wherever their canvas stands now. */
export function snapshot({ x, y, width, height }) {
  const copy = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  for (const canvas of document.getElementsByClassName(CLASS)) {
    const box = canvas.getBoundingClientRect();
    if (box.width) copy.drawImage(canvas, box.x - x, box.y - y, box.width, box.height);
  }
  // Reading a pixel makes the copy now, and lets go of the source.
  copy.getImageData(0, 0, 1, 1);
  return copy;
}

/** The share of a snapshot's pixels that hold visible ink. */
export function inkedShare(copy, { x = 0, y = 0, width, height } = copy.canvas) {
  const { data } = copy.getImageData(x, y, width, height);
  let inked = 0;
  for (let alpha = 3; alpha < data.length; alpha += 4) if (data[alpha] > 16) inked++;
  return inked / (width * height);
}
