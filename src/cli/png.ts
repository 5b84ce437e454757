import { readdir, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { fail } from '../util/messages.js';
import { aboutFile } from './errors.js';
import { bytesAt } from './files.js';
import { openRasteriser, Rasteriser } from './Rasteriser.js';

const FONT_FOLDERS = [
  '/usr/share/fonts',
  '/usr/local/share/fonts',
  '/System/Library/Fonts',
  '/Library/Fonts',
  join(homedir(), '.local/share/fonts'),
  join(process.env.WINDIR ?? 'C:\\Windows', 'Fonts'),
];
/** Fonts that many machines have, and that hold many scripts between them. */
const BROAD_FONTS =
  /^(DejaVuSans|Arial Unicode|NotoSans(CJK|Arabic|Thai|Devanagari|Bengali|Tamil|Ethiopic)\w*-Regular|wqy-\w+|DroidSansFallback\w*|msyh|malgun|segoeui|Nirmala|LeelawUI)\.(ttf|ttc|otf)$/i;
/** How TrueType, OpenType, their collections and WOFF2 begin. */
const FONT_SIGNATURES = ['\0\x01\0\0', 'true', 'OTTO', 'ttcf', 'wOF2'];
const MOST_SHOWN = 12;

/** Those beyond ASCII that a drawing shows. A title element is a tooltip. */
function charactersIn(svg: string): string[] {
  const shown = svg.replace(/<title>[^<]*|<[^>]*>/g, '');
  return [...new Set(shown.match(/[^\p{ASCII}\p{Z}\p{Cf}\p{M}]/gu))];
}

async function broadFonts(): Promise<string[]> {
  const within = async (folder: string) =>
    (await readdir(folder, { recursive: true }).catch(() => [])).map((name) => join(folder, name));
  const paths = (await Promise.all(FONT_FOLDERS.map(within))).flat();
  return paths.filter((path) => BROAD_FONTS.test(basename(path))).sort();
}

function readFont(path: string): Promise<Uint8Array> {
  return aboutFile(path, async () => {
    const bytes = await bytesAt(path);
    if (!FONT_SIGNATURES.includes(String.fromCharCode(...bytes.subarray(0, 4))))
      fail('this is no TrueType, OpenType or WOFF2 font.');
    return bytes;
  });
}

export async function pngOf(svg: string, scale: number, fontFiles: string[]) {
  let rasteriser = await openRasteriser(await Promise.all(fontFiles.map(readFont)));
  let missing = rasteriser.missing(charactersIn(svg));
  for (const path of missing.length ? await broadFonts() : []) {
    const font = await readFile(path).catch(() => undefined);
    if (!font || !missing.length) continue;
    const wider = new Rasteriser([...rasteriser.fonts, font]);
    const left = wider.missing(missing);
    if (left.length < missing.length) [rasteriser, missing] = [wider, left];
  }
  const shown = missing.slice(0, MOST_SHOWN).join(' ') + (missing.length > MOST_SHOWN ? ' and more' : '');
  const warning = `No font at hand has ${shown}, so the PNG shows boxes there. Name one with --font, or write SVG.`;
  return { content: rasteriser.png(svg, scale), warnings: missing.length ? [warning] : [] };
}
