import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { element, escape, SVG_NAMESPACE } from '../paint/svg/markup.js';

const FAMILY = 'Arimo';
const FACES = ['400Regular', '700Bold', '400Regular_Italic'];
/** No font has this character, so it is drawn as the sign for a missing one. */
const NO_CHARACTER = '\u{10fffd}';

const readInstalled = (path: string) => readFile(createRequire(import.meta.url).resolve(path));
let started: Promise<void> | undefined;

/** Turns SVG into PNG with the fonts that it is given, and no others. */
export class Rasteriser {
  constructor(readonly fonts: Uint8Array[]) {}

  png(svg: string, scale: number): Uint8Array {
    return this.#with(svg, (drawing) => drawing.render().asPng(), scale);
  }

  widthOf(text: string, size: number, weight: number): number {
    return this.#with(drawingOf(lineOf(text, size, weight)), (drawing) => drawing.getBBox()?.width ?? 0);
  }

  /** Those of some characters that no font has. */
  missing(characters: string[]): string[] {
    // They share one drawing, since each drawing copies the fonts.
    const lines = [NO_CHARACTER, ...characters].map((own, i) => lineOf(own, 10, 400, `c${i}`));
    const drawn = this.#with(drawingOf(lines.join('')), (drawing) => drawing.toString());
    const found = [...drawn.matchAll(/<g id="c(\d+)">\s*<path [^>]*\bd="([^"]*)"/g)];
    const outlines = new Map(found.map(([, i, outline]) => [+i, outline]));
    return characters.filter((_, i) => outlines.get(i + 1) === outlines.get(0));
  }

  #with<T>(svg: string, use: (drawing: InstanceType<typeof Resvg>) => T, scale = 1): T {
    const font = { fontBuffers: this.fonts, defaultFontFamily: FAMILY, sansSerifFamily: FAMILY };
    const drawing = new Resvg(svg, { font, fitTo: { mode: 'zoom', value: scale } });
    try {
      return use(drawing);
    } finally {
      drawing.free();
    }
  }
}

const drawingOf = (lines: string) => element('svg', { xmlns: SVG_NAMESPACE, width: 1, height: 1 }, lines);

function lineOf(text: string, size: number, weight: number, id?: string): string {
  const font = { 'font-family': FAMILY, 'font-size': size, 'font-weight': weight, 'xml:space': 'preserve' };
  return element('text', { id, y: size, ...font }, escape(text));
}

/** @param further Fonts for the characters that Arimo lacks. */
export async function openRasteriser(further: Uint8Array[]): Promise<Rasteriser> {
  await (started ??= initWasm(readInstalled('@resvg/resvg-wasm/index_bg.wasm')));
  const own = FACES.map((face) => readInstalled(`@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`));
  return new Rasteriser([...(await Promise.all(own)), ...further]);
}
