import { gunzipSync } from 'fflate';
import { decompress } from 'fzstd';
import { parquetMetadata, parquetRead, parquetSchema, type ColumnChunk, type Compressors } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { refuseIfTooMany } from '../../data/sources.js';
import { withoutBigInt } from '../../util/values.js';
import { isoText } from '../time/spellings.js';
import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';
import { failTooLarge, inMegabytes, MAX_BYTES } from './bytes.js';

/** hyparquet has Snappy itself. */
const COMPRESSORS: Compressors = {
  GZIP: (input, length) => gunzipSync(input, { out: new Uint8Array(length) }),
  ZSTD: (input, length) => decompress(input, new Uint8Array(length)),
};

const plain = (cell: unknown) => (cell instanceof Date ? isoText(cell) : withoutBigInt(cell));

/** Goes by the headers of the pages, and checks them: hyparquet never returns from one that lacks its size. */
function unpackedSize(file: ArrayBuffer, { meta_data: column }: ColumnChunk): number {
  const start = Number(column!.dictionary_page_offset || column!.data_page_offset);
  const reader = { view: new DataView(file, start, Number(column!.total_compressed_size)), offset: 0 };
  let size = 0;
  while (reader.offset < reader.view.byteLength - 1) {
    const page = parquetHeader(reader);
    if (!(page.compressed_page_size >= 0 && page.uncompressed_page_size >= 0))
      throw new Error('a page has no size');
    reader.offset += page.compressed_page_size;
    size += page.uncompressed_page_size;
  }
  return size;
}

export async function readParquet({ buffer: file }: Uint8Array<ArrayBuffer>, pacer: Pacer): Promise<Table> {
  const metadata = parquetMetadata(file);
  const length = Number(metadata.num_rows);
  refuseIfTooMany(length);
  const names = parquetSchema(metadata).children.map(({ element }) => element.name);
  const declared = metadata.row_groups
    .flatMap((group) => group.columns)
    .reduce((sum, column) => sum + unpackedSize(file, column), 0);
  // Runs of equal cells take next to no room in the file, but would take two bytes each even as CSV.
  const size = Math.max(declared, length * names.length * 2);
  if (size > MAX_BYTES) failTooLarge(`unpacks to ${inMegabytes(size)}`);

  const columns: Table['columns'] = new Map();
  for (const [number, name] of names.entries()) {
    const cells = new Array<unknown>(length);
    let rowStart = 0;
    for (const group of metadata.row_groups) {
      const rowEnd = rowStart + Number(group.num_rows);
      await parquetRead({
        ...{ file, metadata, rowStart, rowEnd, columns: [name], compressors: COMPRESSORS },
        onComplete: (rows: unknown[][]) => rows.forEach(([cell], i) => (cells[rowStart + i] = plain(cell))),
      });
      await pacer.breathe((number + rowEnd / length) / names.length);
      rowStart = rowEnd;
    }
    columns.set(name, cells);
  }
  return { columns, length };
}
