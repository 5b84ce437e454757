import { gunzipSync } from 'fflate';
import { decompress } from 'fzstd';
import type { Geometry } from 'geojson';
import {
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type ColumnChunk,
  type Compressors,
  type FileMetaData,
} from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { markGeoColumns } from 'hyparquet/src/geoparquet.js';
import { refuseIfTooMany } from '../../../data/sources.js';
import { fail } from '../../../util/messages.js';
import { withoutBigInt } from '../../../util/values.js';
import { isoText } from '../../time/spellings.js';
import type { Pacer } from '../../Pacer.js';
import type { ReadFlowsOptions, Table } from '../../types.js';
import { failTooLarge, inMegabytes, MAX_BYTES } from '../bytes.js';
import { applySystem } from '../declaredSystem.js';
import { geoColumnOf } from './geometries.js';
import { timeConvertersOf } from './times.js';

/** hyparquet has Snappy itself. */
const COMPRESSORS: Compressors = {
  GZIP: (input, length) => gunzipSync(input, { out: new Uint8Array(length) }),
  ZSTD: (input, length) => decompress(input, new Uint8Array(length)),
};
const CODECS = ['UNCOMPRESSED', 'SNAPPY', ...Object.keys(COMPRESSORS)];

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
    const { num_values: count = 0 } = page.data_page_header ?? page.data_page_header_v2 ?? {};
    if (!(count >= 0 && count <= Number(column!.num_values))) throw new Error('a page has too many values');
    reader.offset += page.compressed_page_size;
    size += page.uncompressed_page_size;
  }
  return size;
}

/** Checks the schema before hyparquet looks in it for geometries, which never ends if a count is negative. */
function metadataOf(file: ArrayBuffer): FileMetaData {
  const metadata = parquetMetadata(file, { geoparquet: false });
  if (metadata.schema.some(({ num_children: count = 0 }) => !Number.isInteger(count) || count < 0))
    throw new Error('its schema is broken');
  markGeoColumns(metadata.schema, metadata.key_value_metadata);
  return metadata;
}

function refuseUnreadable(file: ArrayBuffer, metadata: FileMetaData, columnCount: number): void {
  const length = Number(metadata.num_rows);
  refuseIfTooMany(length);
  if (metadata.row_groups.reduce((sum, group) => sum + Math.abs(Number(group.num_rows)), 0) !== length)
    throw new Error('its counts of rows differ');
  const chunks = metadata.row_groups.flatMap((group) => group.columns);
  const codec = chunks.map((chunk) => chunk.meta_data!.codec).find((name) => !CODECS.includes(name));
  if (codec)
    fail(
      `this Parquet file is packed with ${codec}, which cannot be read. Save it with Snappy, gzip or Zstandard.`,
    );
  const declared = chunks.reduce((sum, chunk) => sum + unpackedSize(file, chunk), 0);
  // Runs of equal cells take next to no room in the file, but would take two bytes each even as CSV.
  const size = Math.max(declared, length * columnCount * 2);
  if (size > MAX_BYTES) failTooLarge(`unpacks to ${inMegabytes(size)}`);
}

export async function readParquet(
  { buffer: file }: Uint8Array<ArrayBuffer>,
  options: ReadFlowsOptions,
  pacer: Pacer,
): Promise<Table> {
  const metadata = metadataOf(file);
  const length = Number(metadata.num_rows);
  const elements = parquetSchema(metadata).children.map(({ element }) => element);
  refuseUnreadable(file, metadata, elements.length);
  const extras = new Map(metadata.key_value_metadata?.map(({ key, value }) => [key, value]));
  const notes: string[] = [];
  const converters = timeConvertersOf(extras, notes);

  const columns: Table['columns'] = new Map();
  for (const [number, element] of elements.entries()) {
    const { name } = element;
    const geo = geoColumnOf(element, extras);
    const convert = geo?.geometryOf ?? converters.get(name);
    const cells = new Array<unknown>(length);
    let rowStart = 0;
    for (const group of metadata.row_groups) {
      const rowEnd = rowStart + Number(group.num_rows);
      await parquetRead({
        ...{ file, metadata, rowStart, rowEnd, columns: [name], compressors: COMPRESSORS },
        onComplete: (rows: unknown[][]) =>
          rows.forEach(([cell], i) => (cells[rowStart + i] = plain(convert ? convert(cell) : cell))),
      });
      await pacer.breathe((number + rowEnd / length) / elements.length);
      rowStart = rowEnd;
    }
    if (geo?.system) await applySystem(cells as Geometry[], geo.system, options, pacer, notes);
    columns.set(name, cells);
  }
  return { columns, length, notes };
}
