// Fonts for the letters that Arimo lacks: those that the user names, and those of the machine.
import { readdir, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { fail } from '../util/messages.js';
import { aboutFile } from './errors.js';
import { bytesAt } from './files.js';

export interface Font {
  path: string;
  bytes: Uint8Array;
}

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
const REGULAR = /Regular(?=\.\w+$)/;

export async function broadFonts(): Promise<string[]> {
  const within = async (folder: string) =>
    (await readdir(folder, { recursive: true }).catch(() => [])).map((name) => join(folder, name));
  const paths = (await Promise.all(FONT_FOLDERS.map(within))).flat();
  return paths.filter((path) => BROAD_FONTS.test(basename(path))).sort();
}

export function readFont(path: string): Promise<Font> {
  return aboutFile(path, async () => {
    const bytes = await bytesAt(path);
    if (!FONT_SIGNATURES.includes(String.fromCharCode(...bytes.subarray(0, 4))))
      fail('this is no TrueType, OpenType or WOFF2 font.');
    return { path, bytes };
  });
}

/** The bold face that lies beside a regular one, if there is one. */
export async function boldOf({ path }: Font): Promise<Uint8Array[]> {
  if (!REGULAR.test(path)) return [];
  return readFile(path.replace(REGULAR, 'Bold')).then(
    (bytes) => [bytes],
    () => [],
  );
}
