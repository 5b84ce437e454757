import { fail, quote } from '../../util/messages.js';
import type { Pacer } from '../Pacer.js';
import type { FlowSource } from '../types.js';

const MAX_BYTES = 256 * 2 ** 20;
const CHUNK = 1 << 20;

const NOT_TEXT: [signature: number[], what: string][] = [
  [[0x50, 0x4b, 3, 4], 'an Excel workbook or a zip archive. Save the sheet as CSV'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'an Excel workbook. Save the sheet as CSV'],
  [[0x1f, 0x8b], 'compressed with gzip. Unpack it first'],
  [[0xff, 0xfe, 0, 0], 'UTF-32 text. Save it as UTF-8'],
  [[0, 0, 0xfe, 0xff], 'UTF-32 text. Save it as UTF-8'],
];

export function checkSource(source: FlowSource): void {
  const size =
    typeof source === 'string'
      ? source.length
      : ((source as Blob)?.size ?? (source as ArrayBuffer)?.byteLength);
  if (typeof size !== 'number') fail(`readFlows takes text, a Blob or an ArrayBuffer, not ${quote(source)}.`);
  if (size > MAX_BYTES) {
    fail(
      `this file has ${Math.ceil(size / 2 ** 20)} MB, and the limit is 256 MB. Aggregate it or drop columns first.`,
    );
  }
}

/** A Blob is read piece by piece, since copying a large one out in one go stalls the page. */
async function chunksOf(source: Exclude<FlowSource, string>, pacer: Pacer): Promise<Uint8Array[]> {
  const chunks: Uint8Array[] = [];
  if ('arrayBuffer' in source) {
    for (let at = 0; at < source.size; at += CHUNK) {
      chunks.push(new Uint8Array(await source.slice(at, at + CHUNK).arrayBuffer()));
      await pacer.breathe(0);
    }
    return chunks;
  }
  const bytes = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
  for (let at = 0; at < bytes.length; at += CHUNK) chunks.push(bytes.subarray(at, at + CHUNK));
  return chunks;
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  const startsWith = (signature: number[]) => signature.every((byte, i) => bytes[i] === byte);
  for (const [signature, what] of NOT_TEXT) if (startsWith(signature)) fail(`this file is ${what}.`);
  if (startsWith([0xef, 0xbb, 0xbf])) return 'utf-8';
  if (startsWith([0xff, 0xfe])) return 'utf-16le';
  if (startsWith([0xfe, 0xff])) return 'utf-16be';
  // Without a mark, UTF-16 shows as a zero in every other byte of digits and separators.
  const head = bytes.subarray(0, 2000);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, i) => !byte && i % 2 === parity).length);
  if (odd > head.length / 8 && even < odd / 8) return 'utf-16le';
  if (even > head.length / 8 && odd < even / 8) return 'utf-16be';
}

/** Accents in a legacy code page are almost never valid UTF-8, so more good ones than bad mean UTF-8. */
async function isMostlyUtf8(pieces: string[], pacer: Pacer): Promise<boolean> {
  let balance = 0;
  for (const piece of pieces) {
    for (const [accent] of piece.matchAll(/\P{ASCII}/gu)) balance += accent === '\ufffd' ? -1 : 1;
    await pacer.breathe(1);
  }
  return balance > 0;
}

/** The text in pieces, or undefined if the bytes are not in that encoding. */
async function decodeAs(
  encoding: string,
  chunks: Uint8Array[],
  pacer: Pacer,
  fatal = true,
): Promise<string[] | undefined> {
  const decoder = new TextDecoder(encoding, { fatal });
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
  source: FlowSource,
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
    const chunks = await chunksOf(source, pacer);
    const [head = new Uint8Array()] = chunks;
    const marked = markedEncoding(head);
    const known = encoding ?? marked;
    pieces = await decodeAs(known ?? 'utf-8', chunks, pacer);
    if (!pieces && known)
      fail(`this file is not valid ${known}. Save it again as UTF-8, or set the encoding option.`);
    const damaged = pieces ? undefined : (await decodeAs('utf-8', chunks, pacer, false))!;
    if (damaged && (await isMostlyUtf8(damaged, pacer))) {
      pieces = damaged;
      notes.push('The file is UTF-8 with some damaged bytes, which show as \ufffd.');
    }
    if (!pieces) {
      pieces = (await decodeAs('windows-1252', chunks, pacer))!;
      notes.push(
        'The file is not UTF-8, so it was read as Windows-1252. If names look wrong, set the encoding option.',
      );
    }
  }
  // A DOS end-of-file mark may trail the text, and a byte-order mark, even a doubled one, may lead it.
  pieces = pieces.filter(Boolean);
  if (pieces.at(-1)?.endsWith('\x1a')) pieces.push(pieces.pop()!.slice(0, -1));
  if (pieces.length) pieces[0] = pieces[0].replace(/^(\ufeff|ï»¿)+/, '');
  if (!pieces.some((piece) => /\S/.test(piece))) fail('this file is empty.');
  if (pieces[0].includes('\0')) fail('this file is not text. Use CSV, TSV, JSON or GeoJSON.');
  return pieces;
}
