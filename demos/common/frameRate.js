const SIDE = 128;

/**
 * Calls back each second with how many different pictures the layer's animation has shown.
 * A worker paints them, so the page's own frames say nothing: this compares a sample of the canvas's pixels.
 * That takes a few milliseconds of each frame, so the animation is, if anything, faster without it.
 */
export function watchFrameRate(callback) {
  const sample = new OffscreenCanvas(SIDE, SIDE).getContext('2d', { willReadFrequently: true });
  sample.imageSmoothingEnabled = false;
  let [before, pictures, since] = [new Int32Array(SIDE * SIDE), 0, performance.now()];

  requestAnimationFrame(function look(now) {
    const canvas = document.querySelector('.leaflet-flowmap-animation');
    sample.clearRect(0, 0, SIDE, SIDE);
    if (canvas?.width) sample.drawImage(canvas, 0, 0, SIDE, SIDE);
    const pixels = new Int32Array(sample.getImageData(0, 0, SIDE, SIDE).data.buffer);
    if (pixels.some((pixel, i) => pixel !== before[i])) pictures++;
    before = pixels;
    if (now - since >= 1000) {
      callback((1000 * pictures) / (now - since));
      [pictures, since] = [0, now];
    }
    requestAnimationFrame(look);
  });
}
