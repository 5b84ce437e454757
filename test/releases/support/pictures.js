// Pictures as numbers that a person can read and that hold across browser versions. It runs in the page.
import { isSamePicture } from './compare.js';
import { cleanUp, makeMap, rendered, show } from './kit.js';

export const TILE = [240, 160];
const COLUMNS = 12;
const ROWS = 8;
/** A colour is given for each block of this many cells across and down. */
const BLOCK = 4;
/** The mean colour of less ink than this, in square pixels, is mostly rounding. */
const LEAST_INK = 12;

export async function pixelsOf(blob) {
  const image = await createImageBitmap(blob);
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

/** What is on the screen in each of these maps, whichever canvases or elements it is made of. */
export async function screensOf(...maps) {
  const boxes = maps.map((map) => map.getContainer().getBoundingClientRect());
  const width = Math.max(...boxes.map(({ right }) => right));
  const height = Math.max(...boxes.map(({ bottom }) => bottom));
  const png = Uint8Array.from(atob(await window.screenshot(width, height)), (byte) => byte.charCodeAt(0));
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  context.drawImage(await createImageBitmap(new Blob([png])), 0, 0);
  return boxes.map((box) => context.getImageData(box.x, box.y, box.width, box.height));
}

export const screenOf = async (map) => (await screensOf(map))[0];
export const isSameScreen = (a, b) => a.data.every((value, i) => value === b.data[i]);
export const pixel = ({ data, width }, x, y) => [...data.subarray((y * width + x) * 4).slice(0, 4)];

const hex = (channels) => channels.map((value) => Math.round(value).toString(16).padStart(2, 0)).join('');
export const colorAt = (screen, x, y) => `#${hex(pixel(screen, x, y))}`;

/** The ink in a box, in square pixels, with its mean colour and its centre. */
export function inkIn({ data, width }, left, top, across, down) {
  const sums = [0, 0, 0, 0, 0];
  let ink = 0;
  for (let y = top; y < top + down; y++) {
    for (let x = left; x < left + across; x++) {
      const at = (y * width + x) * 4;
      const alpha = data[at + 3] / 255;
      if (!alpha) continue;
      ink += alpha;
      [data[at], data[at + 1], data[at + 2], x, y].forEach((value, i) => (sums[i] += value * alpha));
    }
  }
  const means = sums.map((sum) => (ink ? sum / ink : 0));
  return { ink, color: means.slice(0, 3), center: means.slice(3) };
}

function grid(screen, columns, rows, describe) {
  const [across, down] = [Math.floor(screen.width / columns), Math.floor(screen.height / rows)];
  const cell = (column, row) => describe(inkIn(screen, column * across, row * down, across, down));
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => cell(column, row)).join(' '),
  );
}

/** The ink in each cell of a grid, the mean colour of each block of cells, and the centre of all ink. */
export function measure(screen) {
  const { center } = inkIn(screen, 0, 0, screen.width, screen.height);
  return {
    ink: grid(screen, COLUMNS, ROWS, ({ ink }) => `${Math.round(ink) || '.'}`.padStart(3)),
    colors: grid(screen, COLUMNS / BLOCK, ROWS / BLOCK, ({ ink, color }) =>
      ink < LEAST_INK ? '......' : hex(color),
    ),
    center: center.map((value) => value.toFixed(2)).join(' '),
  };
}

export const pictureOf = async (map) => measure(await screenOf(map));

/** Draws each variant of the options on a small map of its own. `after` is a call on the layer. */
async function drawAll(rows, base, variants) {
  cleanUp();
  const maps = variants.map(() => makeMap({ preferCanvas: true }, TILE));
  const draw = async (variant, i) => {
    const { after, ...options } = { ...base, ...variant };
    const layer = await show(rows, options, maps[i]);
    await after?.(layer, maps[i]);
    await rendered(layer);
  };
  await Promise.all(variants.map(draw));
  return screensOf(...maps);
}

/** The picture of each variant. One that looks like an earlier one says so, since it would prove nothing. */
export async function pictures(rows, base, variants) {
  const names = Object.keys(variants);
  const measured = (await drawAll(rows, base, Object.values(variants))).map(measure);
  const entries = measured.map((picture, i) => {
    const twin = measured.findIndex((other) => isSamePicture(picture, other));
    return [names[i], twin < i ? `looks like ${names[twin]}` : picture];
  });
  return Object.fromEntries(entries);
}

/** Only whether each variant has a picture of its own: for text, and for looks that are free to improve. */
export async function effects(rows, base, variants) {
  const names = [...Object.keys(variants), 'the first again'];
  const screens = await drawAll(rows, base, [...Object.values(variants), Object.values(variants)[0]]);
  const entries = screens.map((screen, i) => {
    const twin = screens.findIndex((other) => isSameScreen(screen, other));
    return [names[i], twin < i ? `looks like ${names[twin]}` : 'a picture of its own'];
  });
  return Object.fromEntries(entries);
}
