import { fail, quote } from '../../util/messages.js';
import { failOver, REMEDIES } from '../../util/remedies.js';
import type { Pacer } from '../Pacer.js';
import { CHUNK, startsWith } from './bytes.js';

export function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, '\xff\xfe\0\0') || startsWith(bytes, '\0\0\xfe\xff'))
    fail('this file is UTF-32 text. Save it as UTF-8.');
  if (startsWith(bytes, '\xef\xbb\xbf')) return 'utf-8';
  if (startsWith(bytes, '\xff\xfe')) return 'utf-16le';
  if (startsWith(bytes, '\xfe\xff')) return 'utf-16be';
  // Without a mark, UTF-16 shows as a zero in every other byte of digits and separators.
  const head = bytes.subarray(0, 2000);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, i) => !byte && i % 2 === parity).length);
  if (odd > head.length / 8 && even < odd / 8) return 'utf-16le';
  if (even > head.length / 8 && odd < even / 8) return 'utf-16be';
}

/** Accents in a legacy code page are almost never valid UTF-8, so more good ones than bad mean UTF-8. */
export async function isMostlyUtf8(pieces: string[], pacer: Pacer): Promise<boolean> {
  let balance = 0;
  for (const piece of pieces) {
    for (const [accent] of piece.matchAll(/\P{ASCII}/gu)) balance += accent === '\ufffd' ? -1 : 1;
    await pacer.breathe(1);
  }
  return balance > 0;
}

function decoderOf(encoding: string, fatal: boolean): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal });
  } catch {
    return failOver(
      { option: 'encoding' },
      `there is no encoding ${quote(encoding)}. Use one such as "utf-8" or "windows-1252".`,
    );
  }
}

/** The text in pieces, or undefined if the bytes are not in that encoding. */
async function decodeAs(
  encoding: string,
  chunks: Uint8Array[],
  pacer: Pacer,
  fatal = true,
): Promise<string[] | undefined> {
  const decoder = decoderOf(encoding, fatal);
  const pieces = [];
  for (const [number, chunk] of chunks.entries()) {
    try {
      pieces.push(decoder.decode(chunk, { stream: true }));
      if (number === chunks.length - 1) pieces.push(decoder.decode());
    } catch {
      return;
    }
    await pacer.breathe(number / chunks.length);
  }
  return pieces;
}

/** The source's text, in pieces: joining a large file's would stall the page. */
export async function decode(
  source: string | Uint8Array[],
  pacer: Pacer,
  notes: string[],
  encoding?: string,
): Promise<string[]> {
  let pieces: string[] | undefined;
  if (typeof source === 'string') {
    pieces = Array.from({ length: Math.ceil(source.length / CHUNK) }, (_, i) =>
      source.slice(i * CHUNK, (i + 1) * CHUNK),
    );
  } else {
    const chunks = source;
    const [head = new Uint8Array()] = chunks;
    const marked = markedEncoding(head);
    const known = encoding ?? marked;
    pieces = await decodeAs(known ?? 'utf-8', chunks, pacer);
    if (!pieces && known)
      fail(`this file is not valid ${known}. Save it again as UTF-8, or ${REMEDIES.encoding}`);
    const damaged = pieces ? undefined : (await decodeAs('utf-8', chunks, pacer, false))!;
    if (damaged && (await isMostlyUtf8(damaged, pacer))) {
      pieces = damaged;
      notes.push('The file is UTF-8 with some damaged bytes, which show as \ufffd.');
    }
    if (!pieces) {
      const { guessCodePage } = await import('./codePage.js');
      const codePage = await guessCodePage(chunks, pacer);
      pieces = (await decodeAs(codePage, chunks, pacer, false))!;
      notes.push(
        `The file is not UTF-8, so it was read as ${codePage}. If names look wrong, ${REMEDIES.encoding}`,
      );
    }
  }
  // A DOS end-of-file mark may trail the text, and a byte-order mark, even a doubled one, may lead it.
  pieces = pieces.filter(Boolean);
  if (pieces.at(-1)?.endsWith('\x1a')) pieces.push(pieces.pop()!.slice(0, -1));
  if (pieces.length) pieces[0] = pieces[0].replace(/^(\ufeff|ï»¿)+/, '');
  if (!pieces.some((piece) => /\S/.test(piece))) fail('this file is empty.');
  if (pieces[0].includes('\0'))
    fail('this file is not text, nor any other format that can be read. Save it as CSV.');
  return pieces;
}
