import { Gunzip, Unzip, UnzipInflate, unzipSync } from 'fflate';
import { fail } from '../../util/messages.js';
import type { Pacer } from '../Pacer.js';
import { failTooLarge, inChunks, inMegabytes, joinChunks, MAX_BYTES } from './bytes.js';
import { crc32 } from './crc32.js';

/** Deflate packs at most about a thousand bytes into one, so a piece of this size cannot unpack to much. */
const PIECE = 1 << 14;
const BEST_RATIO = 1040;
const IS_LITTER = /\/$|(^|\/)(__MACOSX\/|\.)|\.(pdf|png|jpe?g|emf|docx?|html?|md|sb[nx]|shx|qix)$/i;

/** The checksums in the directory at the end of a zip archive. */
function checksumsOf(packed: Uint8Array, count: number): Set<number> {
  const view = new DataView(packed.buffer);
  const checksums = new Set<number>();
  for (let at = packed.length - 46; count && at >= 0; at--) {
    if (view.getUint32(at, true) !== 0x02014b50) continue;
    checksums.add(view.getUint32(at + 16, true));
    count--;
  }
  return checksums;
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
    // The checksum at the end is of the last member alone.
    let hasOneMember = true;
    stream.onmember = () => (hasOneMember = false);
    await this.#feed(stream, packed);
    const checksum = new DataView(packed.buffer).getUint32(packed.length - 8, true);
    if (hasOneMember && checksum !== (await crc32(pieces, this.pacer)))
      throw new Error('its checksum is wrong');
    return inChunks(joinChunks(pieces));
  }

  /** The files that may hold data, by their paths. */
  async unzip(chunks: Uint8Array[]): Promise<Map<string, Uint8Array<ArrayBuffer>>> {
    const packed = joinChunks(chunks);
    const files = new Map<string, Uint8Array[]>();
    let [declared, count] = [0, 0];
    unzipSync(packed, {
      filter({ name, originalSize }) {
        count++;
        if (IS_LITTER.test(name)) return false;
        files.set(name, []);
        declared += originalSize;
        return false;
      },
    });
    if (declared > MAX_BYTES) failTooLarge(`unpacks to ${inMegabytes(declared)}`);
    if (packed[6] & 1) fail('this zip archive has a password. Unpack it first.');
    // The sizes that an archive declares may be false, so the bytes are counted too.
    const stream = new Unzip((file) => {
      const pieces = files.get(file.name);
      if (!pieces) return;
      file.ondata = (error, piece) => {
        if (error) throw error;
        this.#keep(piece, pieces);
      };
      file.start();
    });
    stream.register(UnzipInflate);
    await this.#feed(stream, packed);
    const checksums = checksumsOf(packed, count);
    for (const [name, pieces] of files)
      if (!checksums.has(await crc32(pieces, this.pacer)))
        throw new Error(`the checksum of ${name} is wrong`);
    return new Map([...files].map(([name, pieces]) => [name, joinChunks(pieces)]));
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
