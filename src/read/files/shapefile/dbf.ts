// The dBASE table that holds a shapefile's attributes.
import { REMEDIES } from '../../../util/remedies.js';
import { refuseIfTooMany } from '../../../data/sources.js';
import type { Properties } from '../../../data/types.js';
import type { Pacer } from '../../Pacer.js';
import { inChunks } from '../bytes.js';
import { guessCodePage } from '../codePage.js';
import { isMostlyUtf8 } from '../decode.js';
import { codePageOfLanguage, decoderOf, type Decode } from './codePages.js';

interface Field {
  name: string;
  type: string;
  start: number;
  end: number;
}

const FIELD_SIZE = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;
const LANGUAGE_BYTE = 29;

/** Its text may be UTF-8 though a name was cut in the middle of a letter. */
async function looksLikeUtf8(records: Uint8Array, pacer: Pacer): Promise<boolean> {
  const pieces = [];
  const decoder = new TextDecoder();
  for (const chunk of inChunks(records)) {
    pieces.push(decoder.decode(chunk, { stream: true }));
    await pacer.breathe(0);
  }
  return !pieces.some((piece) => piece.includes('\ufffd')) || isMostlyUtf8(pieces, pacer);
}

/** @param declared By the caller or the .cpg file. */
async function findDecoder(
  records: Uint8Array,
  declared: string | undefined,
  language: number,
  pacer: Pacer,
  notes: string[],
): Promise<Decode> {
  const stated = /utf-?8|65001/i.test(declared ?? '') ? undefined : decoderOf(declared);
  if (stated) return stated;
  if (await looksLikeUtf8(records, pacer)) return decoderOf('utf-8')!;
  const byLanguage = codePageOfLanguage(language);
  const codePage = byLanguage ?? (await guessCodePage(inChunks(records), pacer));
  notes.push(
    `The shapefile is not UTF-8, so it was read as ${byLanguage ? 'code page ' : ''}${codePage}. If names look wrong, ${REMEDIES.encoding}`,
  );
  return decoderOf(codePage)!;
}

function fieldsOf(header: Uint8Array, decode: Decode): Field[] {
  const fields: Field[] = [];
  for (
    let at = FIELD_SIZE;
    at + FIELD_SIZE <= header.length && header[at] !== END_OF_FIELDS;
    at += FIELD_SIZE
  ) {
    const [name] = decode(header.subarray(at, at + 11)).split('\0');
    // A record's first byte says whether it is deleted.
    const start = fields.at(-1)?.end ?? 1;
    fields.push({
      name: name.trim(),
      type: String.fromCharCode(header[at + 11]),
      start,
      end: start + header[at + 16],
    });
  }
  return fields;
}

function valueOf(type: string, text: string): unknown {
  if (type === 'N' || type === 'F') return parseFloat(text);
  if (type === 'L') return /^[ty]$/i.test(text);
  if (type === 'D') return /^(?!0000)(\d{4})(\d\d)(\d\d)$/.exec(text)?.slice(1).join('-') ?? '';
  return text;
}

/** The attributes of each shape, or null for one that is marked as deleted. */
export async function readDbf(
  bytes: Uint8Array,
  encoding: string | undefined,
  pacer: Pacer,
  notes: string[],
): Promise<(Properties | null)[]> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [count, headerSize, recordSize] = [
    view.getUint32(4, true),
    view.getUint16(8, true),
    view.getUint16(10, true),
  ];
  const records = bytes.subarray(headerSize, headerSize + count * recordSize);
  // Some programs leave the blanks off the end of the last record.
  if (count && records.length <= (count - 1) * recordSize) throw new Error('its .dbf file lacks records');
  refuseIfTooMany(count);
  const decode = await findDecoder(records, encoding, bytes[LANGUAGE_BYTE], pacer, notes);
  const fields = fieldsOf(bytes.subarray(0, headerSize), decode);
  if (fields.length > recordSize || (fields.at(-1)?.end ?? 0) > recordSize)
    throw new Error('the fields of its .dbf file are longer than a record');
  const rows: (Properties | null)[] = [];
  await pacer.each(count, (row) => {
    const record = records.subarray(row * recordSize, (row + 1) * recordSize);
    const properties: Properties = {};
    for (const { name, type, start, end } of fields)
      properties[name] = valueOf(type, decode(record.subarray(start, end)).replaceAll('\0', '').trim());
    rows.push(record[0] === DELETED ? null : properties);
  });
  return rows;
}
