import { crc32Of } from '../../util/crc32.js';
import type { Pacer } from '../Pacer.js';

/** The checksum of gzip and zip, which fflate writes but does not check. */
export async function crc32(pieces: Uint8Array[], pacer: Pacer): Promise<number> {
  let crc = 0;
  for (const piece of pieces) {
    crc = crc32Of(piece, crc);
    await pacer.breathe(1);
  }
  return crc;
}
