import type { Pacer } from '../Pacer.js';

const TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function extend(crc: number, bytes: Uint8Array): number {
  for (let i = 0; i < bytes.length; i++) crc = TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return crc;
}

/** The checksum of gzip and zip, which fflate writes but does not check. */
export async function crc32(pieces: Uint8Array[], pacer: Pacer): Promise<number> {
  let crc = -1;
  for (const piece of pieces) {
    crc = extend(crc, piece);
    await pacer.breathe(1);
  }
  return ~crc >>> 0;
}
