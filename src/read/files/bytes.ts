import { fail, quote } from '../../util/messages.js';
import type { Pacer } from '../Pacer.js';
import type { FlowSource } from '../types.js';

export const MAX_BYTES = 256 * 2 ** 20;
export const CHUNK = 1 << 20;

/** @param size In words, as in "this file has 300 MB". */
export function failTooLarge(size: string): never {
  fail(`this file ${size}, and the limit is 256 MB. Aggregate it or drop columns first.`);
}

export const inMegabytes = (bytes: number) => `${Math.ceil(bytes / 2 ** 20)} MB`;

export function checkSource(source: FlowSource): void {
  const size =
    typeof source === 'string'
      ? source.length
      : ((source as Blob)?.size ?? (source as ArrayBuffer)?.byteLength);
  if (typeof size !== 'number') fail(`readFlows takes text, a Blob or an ArrayBuffer, not ${quote(source)}.`);
  if (size > MAX_BYTES) failTooLarge(`has ${inMegabytes(size)}`);
}

export function inChunks(bytes: Uint8Array, size = CHUNK): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  );
}

/** A Blob is read piece by piece, since copying a large one out in one go stalls the page. */
export async function chunksOf(source: Exclude<FlowSource, string>, pacer: Pacer): Promise<Uint8Array[]> {
  if (ArrayBuffer.isView(source))
    return inChunks(new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
  if (!('arrayBuffer' in source)) return inChunks(new Uint8Array(source));
  const chunks: Uint8Array[] = [];
  for (let at = 0; at < source.size; at += CHUNK) {
    chunks.push(new Uint8Array(await source.slice(at, at + CHUNK).arrayBuffer()));
    await pacer.breathe(0);
  }
  return chunks;
}

export function joinChunks(chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((char, i) => bytes[i] === char.charCodeAt(0));
}

/** Runs a library's reader, and words its failure as one of the file. */
export async function asFormat<T>(format: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    const { name, message = String(error) } = error as Error;
    if (name === 'AbortError' || message.startsWith('leaflet-flowmap')) throw error;
    fail(`this ${format} is damaged, cut short or of a kind that cannot be read (${message}).`);
  }
}
