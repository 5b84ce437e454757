import { gunzipSync } from 'fflate';
import { decompress } from 'fzstd';
import { parquetMetadata, parquetRead, parquetSchema, type Compressors } from 'hyparquet';
import { refuseIfTooMany } from '../../data/sources.js';
import { isoText } from '../dates.js';
import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';
import { failTooLarge, inMegabytes, MAX_BYTES } from './bytes.js';

/** hyparquet has Snappy itself. */
const COMPRESSORS: Compressors = {
  GZIP: (input, length) => gunzipSync(input, { out: new Uint8Array(length) }),
  ZSTD: (input, length) => decompress(input, new Uint8Array(length)),
};

function plain(cell: unknown): unknown {
  if (typeof cell === 'bigint') return Number.isSafeInteger(Number(cell)) ? Number(cell) : `${cell}`;
  return cell instanceof Date ? isoText(cell) : cell;
}

export async function readParquet({ buffer: file }: Uint8Array<ArrayBuffer>, pacer: Pacer): Promise<Table> {
  const metadata = parquetMetadata(file);
  const length = Number(metadata.num_rows);
  refuseIfTooMany(length);
  const names = parquetSchema(metadata).children.map(({ element }) => element.name);
  const declared = metadata.row_groups
    .flatMap((group) => group.columns)
    .reduce((sum, column) => sum + Number(column.meta_data?.total_uncompressed_size ?? 0), 0);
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
