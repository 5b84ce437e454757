import { zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';
import { tableOfGrid } from './TableBuilder.js';

/** A table for each sheet that holds one. */
export async function readWorkbook(files: Map<string, Uint8Array>, pacer: Pacer): Promise<Table[]> {
  // Packed again without compression, it is no larger than was measured, and the reader starts no worker.
  const sheets = await readXlsxFile(new Blob([zipSync(Object.fromEntries(files), { level: 0 }) as BlobPart]));
  const tables: Table[] = [];
  for (const { sheet, data } of sheets) {
    const table = await tableOfGrid(data, pacer);
    if (table) tables.push({ ...table, name: sheet });
  }
  return tables;
}
