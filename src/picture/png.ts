// Writes a PNG without a canvas.
import { zlibSync } from 'fflate';
import { crc32Of } from '../util/crc32.js';

const SIGNATURE = '\x89PNG\r\n\x1a\n';
/** Eight bits for each of red, green, blue and alpha, with the only compression and filtering, not interlaced. */
const FORMAT = '\x08\x06\0\0\0';
/** The filter that stores each byte as its difference from the pixel to the left. */
const SUB = 1;
/** A density is too grainy to shrink much. More effort takes twice as long, and saves 2%. */
const QUICKLY = { level: 1, mem: 4 } as const;
/** Few enough bytes to be the arguments of one call. */
const PIECE = 8192;

// The file is put together as text with a character for each byte, which is what `btoa` takes.
const word = (value: number) =>
  String.fromCharCode(...[24, 16, 8, 0].map((shift) => (value >>> shift) & 255));
const bytesOf = (text: string) => Uint8Array.from(text, (char) => char.charCodeAt(0));

function chunk(type: string, data: Uint8Array): string {
  let text = word(data.length) + type;
  for (let at = 0; at < data.length; at += PIECE)
    text += String.fromCharCode(...data.subarray(at, at + PIECE));
  return text + word(crc32Of(data, crc32Of(bytesOf(type))));
}

function filteredRows(pixels: Uint8ClampedArray, width: number, height: number): Uint8Array {
  const rows = new Uint8Array(pixels.length + height);
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    rows[to++] = SUB;
    for (let x = 0; x < width * 4; x++, from++) rows[to++] = pixels[from] - (x < 4 ? 0 : pixels[from - 4]);
  }
  return rows;
}

/** @param pixels As ImageData holds them. */
export function pngUrl(pixels: Uint8ClampedArray, width: number, height: number): string {
  const chunks = [
    chunk('IHDR', bytesOf(word(width) + word(height) + FORMAT)),
    chunk('IDAT', zlibSync(filteredRows(pixels, width, height), QUICKLY)),
    chunk('IEND', new Uint8Array(0)),
  ];
  return `data:image/png;base64,${btoa(SIGNATURE + chunks.join(''))}`;
}
