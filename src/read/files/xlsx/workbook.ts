// By ECMA-376, part 1.
import type { Pacer } from '../../Pacer.js';
import type { Table } from '../../types.js';
import type { HeaderRow } from '../header.js';
import { tableOfGrid } from '../TableBuilder.js';
import { calendarOf, readDateStyles } from './dates.js';
import { readSheet, readStrings } from './sheet.js';
import { elementsOf, unescaped } from './xml.js';

/** The files that a workbook refers to, each with its id and a kind such as "worksheet". */
async function partsOf(files: Map<string, Uint8Array>, pacer: Pacer) {
  const byPath = new Map([...files].map(([path, bytes]) => [path.toLowerCase(), bytes]));
  const relations = await elementsOf(byPath.get('xl/_rels/workbook.xml.rels'), pacer);
  return relations.map(({ attributes: { Id: id, Type: type = '', Target: target } }) => {
    const path = unescaped(target).toLowerCase().replace(/^\.\//, '');
    const fromTop = /^(\.\.)?\/(.*)/.exec(path)?.[2];
    return { id, kind: type.split('/').at(-1), bytes: byPath.get(fromTop ?? `xl/${path}`) };
  });
}

/** A table for each sheet that holds one, the hidden ones last. */
export async function readWorkbook(
  files: Map<string, Uint8Array>,
  pacer: Pacer,
  headerRowOf: (sheet: string) => HeaderRow,
): Promise<Table[]> {
  const book = await elementsOf(files.get('xl/workbook.xml'), pacer);
  const parts = await partsOf(files, pacer);
  const partOf = (kind: string) =>
    parts.find((part) => part.kind === kind)?.bytes ?? files.get(`xl/${kind}.xml`);
  const properties = book.find(({ name, parent }) => name === 'workbookPr' && parent === 'workbook');
  const shared = {
    strings: await readStrings(partOf('sharedStrings'), pacer),
    dateStyles: await readDateStyles(partOf('styles'), pacer),
    dateOf: calendarOf(properties?.attributes),
  };
  const tables: Table[] = [];
  for (const { attributes } of book.filter(({ parent }) => parent === 'sheets')) {
    const name = unescaped(attributes.name);
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const part = parts.find((other) => other.id === id);
    // Charts, dialogs and macros have sheets of their own kinds.
    if (part && part.kind !== 'worksheet') continue;
    if (!part?.bytes) throw new Error(`the sheet ${name} is missing`);
    const { rows, notes } = await readSheet(part.bytes, shared, pacer);
    const table = await tableOfGrid(rows, pacer, headerRowOf(name));
    const isHidden = /hidden/i.test(attributes.state ?? '');
    if (table) tables.push({ ...table, name, isHidden, notes: [...(table.notes ?? []), ...notes] });
  }
  return tables.sort((a, b) => Number(a.isHidden) - Number(b.isHidden));
}
