import { expect } from 'chai';
import { gzipSync, strToU8, Zip, ZipPassThrough } from 'fflate';
import { useDom } from '../support/dom.js';
import { open, zip } from '../support/files.js';
import { itReads, refusal, WITH_PLACES as P } from '../support/reading.js';

const CSV = 'from,to,count\n1,2,5\n';
const gzip = (text) => gzipSync(strToU8(text));
const ENTRY = 'PK\x01\x02';

/** Its sizes follow each file, so that only the directory says where a stored one ends. */
function streamed(name, bytes) {
  const pieces = [];
  const archive = new Zip((error, piece) => pieces.push(piece));
  const file = new ZipPassThrough(name);
  archive.add(file);
  file.push(bytes, true);
  archive.end();
  return Buffer.concat(pieces);
}

/** Moves the sizes of an archive's only file, and the place of its directory, to their 64-bit fields. */
function asZip64(packed) {
  const bytes = Buffer.from(packed);
  const [start, end] = [bytes.indexOf(ENTRY), bytes.length - 22];
  const u64 = (...values) => Buffer.from(BigUint64Array.from(values, BigInt).buffer);
  const extra = Buffer.concat([
    Buffer.of(1, 0, 16, 0),
    u64(bytes.readUInt32LE(start + 24), bytes.readUInt32LE(start + 20)),
  ]);
  bytes.fill(0xff, start + 20, start + 28).fill(0xff, end + 8, end + 20);
  bytes.writeUInt16LE(extra.length, start + 30);
  return Buffer.concat([
    ...[bytes.subarray(0, end), extra],
    ...[Buffer.from('PK\x06\x06'), u64(44), Buffer.alloc(12), u64(1, 1, end + extra.length - start, start)],
    ...[
      Buffer.from('PK\x06\x07\0\0\0\0'),
      u64(end + extra.length),
      Buffer.of(1, 0, 0, 0),
      bytes.subarray(end),
    ],
  ]);
}

describe('archives', () => {
  useDom();
  itReads([
    ['a streamed zip that stores another', streamed('a.zip', streamed('a.csv', strToU8(CSV))), 'A>B 5', P],
    ['Zip64', asZip64(zip({ 'a.csv': CSV })), 'A>B 5', P],
    ...[1, 3, 4, 512].map((size) => [
      `gzip with ${size} bytes of padding`,
      Buffer.concat([gzip(CSV), Buffer.alloc(size)]),
      'A>B 5',
      P,
    ]),
    ['gzip with several members', Buffer.concat([gzip(CSV), gzip('2,3,6'), gzip('')]), 'A>B 5, B>C 6', P],
    [
      'padded gzip with several members',
      Buffer.concat([gzip(CSV), gzip('2,3,6'), gzip(''), Buffer.alloc(99)]),
      'A>B 5, B>C 6',
      P,
    ],
  ]);

  it('have paths without a leading dot or slash', async () => {
    const tables = await open(zip({ './': '', './a.csv': CSV, '/b/c.csv': CSV, './.hidden': CSV }));
    expect(tables.map(({ name }) => name)).to.deep.equal(['a.csv', 'b/c.csv']);
  });

  it('are refused if zeros stand for their end', async () => {
    const cut = Buffer.concat([gzip(CSV.repeat(9)).slice(0, -11), Buffer.alloc(99)]);
    expect((await refusal(cut, P)).message).to.include('gzip file is damaged');
  });

  it('are refused by the name of their method, or for a password', async () => {
    const altered = (offset, value) => {
      const bytes = Buffer.from(zip({ 'a.csv': CSV }));
      bytes[bytes.indexOf(ENTRY) + offset] = value;
      return bytes;
    };
    expect((await refusal(altered(10, 9))).message).to.include(
      '"a.csv" in this zip archive is packed with Deflate64',
    );
    expect((await refusal(altered(8, 1))).message).to.include('has a password');
  });
});
