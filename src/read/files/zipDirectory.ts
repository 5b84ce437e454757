// By PKWARE's APPNOTE. Only the directory at the end of an archive says for sure where each file ends.
import { strFromU8 } from 'fflate';

export interface ZipEntry {
  path: string;
  method: number;
  hasPassword: boolean;
  checksum: number;
  /** What it claims to unpack to. */
  size: number;
  packed: Uint8Array;
}

const END = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const ENTRY = 0x02014b50;
const END_SIZE = 22;
const IS_UTF8 = 0x800;
/** Stands for a number that is given in 64 bits elsewhere. */
const SEE_ZIP64 = 0xffffffff;

export function zipEntriesOf(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);
  const u64 = (at: number) => u32(at) + u32(at + 4) * 2 ** 32;

  function findDirectory(): [start: number, count: number] {
    let end = bytes.length - END_SIZE;
    while (end >= 0 && u32(end) !== END) end--;
    if (end < 0) throw new Error('its directory is missing');
    if (end < 20 || u32(end - 20) !== ZIP64_LOCATOR) return [u32(end + 16), u16(end + 10)];
    const record = u64(end - 12);
    return [u64(record + 48), u64(record + 32)];
  }

  /** Takes the numbers that did not fit from the Zip64 field, among the extra fields between two offsets. */
  function widened(numbers: number[], from: number, to: number): number[] {
    if (!numbers.includes(SEE_ZIP64)) return numbers;
    let at = from;
    while (at < to && u16(at) !== 1) at += 4 + u16(at + 2);
    at -= 4;
    return numbers.map((number) => (number === SEE_ZIP64 ? u64((at += 8)) : number));
  }

  const entries: ZipEntry[] = [];
  const [start, count] = findDirectory();
  for (let at = start; entries.length < count;) {
    if (u32(at) !== ENTRY) throw new Error('its directory is broken');
    const nameEnd = at + 46 + u16(at + 28);
    const extraEnd = nameEnd + u16(at + 30);
    const [size, packedSize, header] = widened([u32(at + 24), u32(at + 20), u32(at + 42)], nameEnd, extraEnd);
    const data = header + 30 + u16(header + 26) + u16(header + 28);
    const flags = u16(at + 8);
    entries.push({
      path: strFromU8(bytes.subarray(at + 46, nameEnd), !(flags & IS_UTF8)).replace(/^(\.?\/)+/, ''),
      method: u16(at + 10),
      hasPassword: !!(flags & 1),
      checksum: u32(at + 16),
      size,
      packed: bytes.subarray(data, data + packedSize),
    });
    at = extraEnd + u16(at + 32);
  }
  if (entries.reduce((sum, { packed }) => sum + packed.length, 0) > bytes.length)
    throw new Error('its files overlap');
  return entries;
}
