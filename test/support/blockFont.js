// A TrueType font in which every Chinese, Japanese and Korean character is a solid block.
const EM = 1000;
const [FIRST, LAST] = [0x3000, 0xd7a3];

const shorts = (...values) => Buffer.from(values.flatMap((value) => [(value >> 8) & 255, value & 255]));
const longs = (...values) => shorts(...values.flatMap((value) => [value >>> 16, value]));

function namesOf(family) {
  const text = Buffer.from(family, 'utf16le').swap16();
  const records = [1, 6].flatMap((id) => [3, 1, 0x409, id, text.length, 0]);
  return Buffer.concat([shorts(0, 2, 30, ...records), text]);
}

/** @param height That of the block, in thousandths of the size. It is as wide as the size. */
export function blockFont(family, weight, height) {
  const block = shorts(1, 0, 0, EM, height, 3, 0, 0x101, 0x101, 0, 0, EM, 0, 0, height, 0, -height);
  const tables = Object.entries({
    'OS/2': Buffer.concat([shorts(0, EM, weight, 5)], 78),
    cmap: Buffer.concat([shorts(0, 1, 0, 6, 0, 12, 13, 0), longs(28, 0, 1, FIRST, LAST, 1)]),
    glyf: block,
    head: Buffer.concat([longs(0x10000, 0, 0, 0x5f0f3cf5), shorts(0, EM)], 54),
    hhea: Buffer.concat([Buffer.concat([shorts(1, 0, 800, -200)], 34), shorts(2)]),
    hmtx: shorts(EM, 0, EM, 0),
    loca: shorts(0, 0, block.length / 2),
    maxp: shorts(0, 0x5000, 2),
    name: namesOf(family),
  });
  let offset = 12 + 16 * tables.length;
  const entries = tables.flatMap(([tag, { length }]) => [
    Buffer.from(tag),
    longs(0, (offset += length) - length, length),
  ]);
  return Buffer.concat([shorts(1, 0, tables.length, 0, 0, 0), ...entries, ...tables.map(([, own]) => own)]);
}

export function collectionOf(fonts) {
  let offset = 12 + 4 * fonts.length;
  const starts = fonts.map(({ length }) => (offset += length) - length);
  const moved = fonts.map((font, i) => {
    const copy = Buffer.from(font);
    for (let at = 20; at < 12 + 16 * font.readUInt16BE(4); at += 16)
      copy.writeUInt32BE(font.readUInt32BE(at) + starts[i], at);
    return copy;
  });
  return Buffer.concat([Buffer.from('ttcf'), longs(0x10000, fonts.length, ...starts), ...moved]);
}
