// Reads whole tables of an SQLite file, by https://www.sqlite.org/fileformat.html. It runs no SQL.
import { withoutBigInt } from '../../util/values.js';
import { columnsOf } from './sqliteColumns.js';

export type SqliteRow = Record<string, unknown>;

const FILE_HEADER = 100;
const INTERIOR_PAGE = 5;
const LEAF_PAGE = 13;
const ENCODINGS = ['utf-8', 'utf-8', 'utf-16le', 'utf-16be'];
/** The bytes that a value takes, by its serial type. Types from 12 are blobs and texts of any size. */
const VALUE_SIZES = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0];
const SCHEMA = 'CREATE TABLE schema (type, name, tbl_name, rootpage, sql)';

class Cursor {
  constructor(
    readonly bytes: Uint8Array,
    public at = 0,
  ) {}

  take(size: number): Uint8Array {
    if (!(size >= 0 && this.at + size <= this.bytes.length)) throw new Error('a record runs past its end');
    return this.bytes.subarray(this.at, (this.at += size));
  }

  unsigned(size: number): number {
    let value = 0;
    for (let i = 0; i < size; i++) value = value * 256 + this.#byte();
    return value;
  }

  /** Seven bits in each of up to eight bytes. A ninth byte makes a number that may be negative. */
  varint(): number {
    const start = this.at;
    let value = 0;
    for (let i = 0; i < 8; i++) {
      const byte = this.#byte();
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
    const high = this.bytes
      .subarray(start, this.at)
      .reduce((sum, byte) => sum * BigInt(128) + BigInt(byte & 127), BigInt(0));
    return Number(BigInt.asIntN(64, high * BigInt(256) + BigInt(this.#byte())));
  }

  #byte(): number {
    if (this.at >= this.bytes.length) throw new Error('a record runs past its end');
    return this.bytes[this.at++];
  }
}

function numberOf(type: number, bytes: Uint8Array): unknown {
  if (type === 8 || type === 9) return type - 8;
  if (bytes.length < 8) return bytes.reduce((sum, byte) => sum * 256 + byte, bytes[0] < 128 ? 0 : -1);
  const view = new DataView(bytes.buffer, bytes.byteOffset, 8);
  return type === 7 ? view.getFloat64(0) : withoutBigInt(view.getBigInt64(0));
}

export class SqliteFile {
  #pageSize: number;
  /** Extensions may keep the end of each page for themselves. */
  #usableSize: number;
  #decoder: TextDecoder;
  /** No page belongs to two tables, or to one twice. In a damaged file that could go on for ever. */
  #visited = new Set<number>();
  #payloadBytes = 0;
  #tables = new Map<string, SqliteRow>();

  constructor(readonly bytes: Uint8Array) {
    const header = new Cursor(bytes, 16);
    const pageSize = header.unsigned(2);
    this.#pageSize = pageSize === 1 ? 65536 : pageSize;
    if (this.#pageSize < 512) throw new Error('its pages have no size');
    this.#usableSize = this.#pageSize - bytes[20];
    this.#decoder = new TextDecoder(ENCODINGS[bytes[59]]);
    for (const entry of this.#rowsAt(1, SCHEMA)) {
      const isPlain =
        entry.type === 'table' && entry.rootpage && !/\bWITHOUT\s+ROWID[^)]*$/i.test(`${entry.sql}`);
      if (isPlain) this.#tables.set(`${entry.name}`.toLowerCase(), entry);
    }
  }

  /** Views and virtual tables are not stored as rows, and do not count. */
  has(table: string): boolean {
    return this.#tables.has(table.toLowerCase());
  }

  /** Each table can be read once. One that is not there has no rows. */
  rows(table: string): Iterable<SqliteRow> {
    const entry = this.#tables.get(table.toLowerCase());
    return entry ? this.#rowsAt(Number(entry.rootpage), `${entry.sql}`) : [];
  }

  *#rowsAt(root: number, sql: string): Generator<SqliteRow> {
    const columns = columnsOf(sql);
    for (const cell of this.#cellsUnder(root)) {
      const size = cell.varint();
      const rowId = cell.varint();
      const values = this.#valuesOf(this.#payloadOf(cell, size));
      const row: SqliteRow = {};
      columns.forEach(({ name, isRowId, fallback }, i) => {
        if (isRowId) row[name] = rowId;
        else row[name] = i < values.length ? values[i] : fallback;
      });
      yield row;
    }
  }

  #page(number: number): Uint8Array {
    const start = (number - 1) * this.#pageSize;
    if (!(start >= 0 && start + this.#pageSize <= this.bytes.length)) throw new Error('a page is missing');
    if (this.#visited.has(number)) throw new Error('a page is used twice');
    this.#visited.add(number);
    return this.bytes.subarray(start, start + this.#usableSize);
  }

  /** The cells of a b-tree's leaves, in the order of their row ids. */
  *#cellsUnder(root: number): Generator<Cursor> {
    const pending = [root];
    while (pending.length) {
      const number = pending.pop()!;
      const page = this.#page(number);
      const header = new Cursor(page, number === 1 ? FILE_HEADER : 0);
      const kind = header.unsigned(1);
      if (kind !== LEAF_PAGE && kind !== INTERIOR_PAGE) throw new Error('a page is not of a table');
      header.take(2);
      const count = header.unsigned(2);
      header.take(3);
      const lastChild = kind === INTERIOR_PAGE ? header.unsigned(4) : 0;
      const cells = Array.from({ length: count }, () => new Cursor(page, header.unsigned(2)));
      if (kind === LEAF_PAGE) yield* cells;
      else pending.push(lastChild, ...cells.reverse().map((cell) => cell.unsigned(4)));
    }
  }

  /** A record that is too long for its page goes on in a chain of others. */
  #payloadOf(cell: Cursor, size: number): Uint8Array {
    this.#payloadBytes += size;
    if (this.#payloadBytes > this.bytes.length) throw new Error('its records are longer than the file');
    const usable = this.#usableSize;
    const most = usable - 35;
    if (size <= most) return cell.take(size);
    const least = Math.floor(((usable - 12) * 32) / 255) - 23;
    const fitted = least + ((size - least) % (usable - 4));
    const head = cell.take(fitted <= most ? fitted : least);
    const payload = new Uint8Array(size);
    payload.set(head);
    let next = cell.unsigned(4);
    for (let at = head.length; at < size; at += usable - 4) {
      const page = new Cursor(this.#page(next));
      next = page.unsigned(4);
      payload.set(page.take(Math.min(usable - 4, size - at)), at);
    }
    return payload;
  }

  #valuesOf(payload: Uint8Array): unknown[] {
    const types = new Cursor(payload);
    const typesEnd = types.varint();
    const body = new Cursor(payload, typesEnd);
    const values = [];
    while (types.at < typesEnd) {
      const type = types.varint();
      const bytes = body.take(type < 12 ? VALUE_SIZES[type] : Math.floor((type - 12) / 2));
      if (type === 0) values.push(null);
      else if (type < 12) values.push(numberOf(type, bytes));
      else values.push(type % 2 ? this.#decoder.decode(bytes) : bytes);
    }
    return values;
  }
}
