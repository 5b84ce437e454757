import { Gunzip, Inflate } from 'fflate';
import { fail, quote } from '../../util/messages.js';
import type { Pacer } from '../Pacer.js';
import { failTooLarge, inChunks, inMegabytes, joinChunks, MAX_BYTES } from './bytes.js';
import { crc32 } from './crc32.js';
import { zipEntriesOf, type ZipEntry } from './zipDirectory.js';

/** Deflate packs at most about a thousand bytes into one, so a piece of this size cannot unpack to much. */
const PIECE = 1 << 14;
const BEST_RATIO = 1040;
const IS_LITTER =
  /^$|\/$|(^|\/)(__MACOSX\/|\.(?!\.\/))|\.(pdf|png|jpe?g|emf|docx?|html?|md|sb[nx]|shx|qix)$/i;
const [STORED, DEFLATED] = [0, 8];
const OTHER_METHODS: Record<number, string> = {
  9: 'Deflate64',
  12: 'bzip2',
  14: 'LZMA',
  93: 'Zstandard',
  95: 'XZ',
};
/** A gzip file ends with a checksum and a size, of four bytes each. */
const TRAILER = 8;
/** fflate's code for that error. */
const NO_GZIP_HEADER = 6;

/** The trailers that a gzip file may have. Zeros may pad it, and the trailer itself may end in some. */
function trailersOf(packed: Uint8Array): { checksum: number; size: number }[] {
  const view = new DataView(packed.buffer);
  let first = packed.length;
  while (first > TRAILER && !packed[first - 1]) first--;
  const trailers = [];
  for (let end = first; end <= Math.min(packed.length, first + TRAILER + 1); end++)
    trailers.push({ checksum: view.getUint32(end - 8, true), size: view.getUint32(end - 4, true) });
  return trailers;
}

/** Unpacks the archives of one file, nested ones too, and stops once they exceed the size limit together. */
export class Unpacker {
  #unpacked = 0;

  constructor(readonly pacer: Pacer) {}

  async gunzip(chunks: Uint8Array[]): Promise<Uint8Array[]> {
    const packed = joinChunks(chunks);
    const declared = new DataView(packed.buffer).getUint32(packed.length - 4, true);
    if (declared > MAX_BYTES && declared < packed.length * BEST_RATIO)
      failTooLarge(`unpacks to ${inMegabytes(declared)}, unless it is cut short`);
    const pieces: Uint8Array[] = [];
    const stream = new Gunzip((piece) => this.#keep(piece, pieces));
    // The trailer at the end is of the last member alone.
    let lastMember = 0;
    stream.onmember = () => (lastMember = pieces.length);
    // fflate takes padding for one more member, and fails. The trailer tells whether all was there by then.
    const fault = await this.#feed(stream, packed).catch((error) => error);
    this.pacer.options.signal?.throwIfAborted();
    if (this.#unpacked > MAX_BYTES) throw fault;
    const last = pieces.slice(lastMember);
    const size = last.reduce((sum, piece) => sum + piece.length, 0);
    const checksum = await crc32(last, this.pacer);
    const isWhole = trailersOf(packed).some(
      (trailer) => trailer.checksum === checksum && trailer.size === size,
    );
    // Any zeros pass for the trailer of an empty member.
    if (!isWhole || (!size && fault && fault.code !== NO_GZIP_HEADER))
      throw fault ?? new Error('its checksum is wrong');
    return inChunks(joinChunks(pieces));
  }

  /** The files that may hold data, by their paths. */
  async unzip(chunks: Uint8Array[]): Promise<Map<string, Uint8Array<ArrayBuffer>>> {
    const entries = zipEntriesOf(joinChunks(chunks)).filter(({ path }) => !IS_LITTER.test(path));
    const declared = entries.reduce((sum, { size }) => sum + size, 0);
    if (declared > MAX_BYTES) failTooLarge(`unpacks to ${inMegabytes(declared)}`);
    if (entries.some(({ hasPassword }) => hasPassword))
      fail('this zip archive has a password. Unpack it first.');
    const files = new Map<string, Uint8Array<ArrayBuffer>>();
    for (const entry of entries) files.set(entry.path, await this.#unpack(entry));
    return files;
  }

  /** The size that an archive declares may be false, so the bytes are counted too. */
  async #unpack({ path, method, packed, checksum }: ZipEntry): Promise<Uint8Array<ArrayBuffer>> {
    const pieces: Uint8Array[] = [];
    if (method === STORED) for (const piece of inChunks(packed)) this.#keep(piece, pieces);
    else if (method === DEFLATED) await this.#feed(new Inflate((piece) => this.#keep(piece, pieces)), packed);
    else
      fail(
        `${quote(path)} in this zip archive is packed with ${OTHER_METHODS[method] ?? 'an unknown method'}, which cannot be read. Unpack it first.`,
      );
    if (checksum !== (await crc32(pieces, this.pacer))) throw new Error(`the checksum of ${path} is wrong`);
    return joinChunks(pieces);
  }

  #keep(piece: Uint8Array, pieces: Uint8Array[]): void {
    if ((this.#unpacked += piece.length) > MAX_BYTES) failTooLarge('unpacks to more than 256 MB');
    pieces.push(piece);
  }

  async #feed(stream: { push(piece: Uint8Array, isLast: boolean): void }, packed: Uint8Array): Promise<void> {
    const pieces = inChunks(packed, PIECE);
    for (const [number, piece] of pieces.entries()) {
      stream.push(piece, number === pieces.length - 1);
      await this.pacer.breathe(number / pieces.length);
    }
  }
}
