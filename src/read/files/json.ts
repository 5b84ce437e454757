import { fail } from '../../util/messages.js';
import { propertiesOf, refuseIfTooMany } from '../../data/sources.js';
import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';

const BATCH = 1 << 18;

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    fail(`this file is not valid JSON: ${(error as Error).message}`);
  }
}

/**
 * JSON.parse of a large file would freeze the page. So the arrays at the top of the document, or directly
 * under it, are cut at their commas and parsed batch by batch; what remains is parsed with holes for them.
 */
export async function parseJson(pieces: string[], pacer: Pacer): Promise<unknown> {
  if (pieces.length === 1 && pieces[0].length < BATCH) return parse(pieces[0]);
  const arrays: unknown[][] = [];
  const arrayDepth = pieces[0].trimStart()[0] === '[' ? 1 : 2;
  let [outer, batch, depth] = ['', '', 0];
  let [isInString, isEscaped, isInArray] = [false, false, false];
  const flush = () => {
    for (const item of parse(`[${batch}]`) as unknown[]) arrays.at(-1)!.push(item);
    batch = '';
  };
  for (const [number, piece] of pieces.entries()) {
    let start = 0;
    const take = (end: number) => piece.slice(start, (start = end + 1) - 1);
    for (let i = 0; i < piece.length; i++) {
      const char = piece[i];
      if (isInString) {
        isInString = isEscaped || char !== '"';
        isEscaped = !isEscaped && char === '\\';
      } else if (char === '"') {
        isInString = true;
      } else if (char === '[' || char === '{') {
        if (++depth !== arrayDepth || char === '{') continue;
        outer += `${take(i)}[${arrays.push([]) - 1}]`;
        isInArray = true;
      } else if (char === ']' || char === '}') {
        if (depth-- !== arrayDepth || !isInArray) continue;
        batch += take(i);
        flush();
        isInArray = false;
      } else if (char === ',' && isInArray && depth === arrayDepth && batch.length + i - start > BATCH) {
        batch += take(i);
        flush();
        await pacer.breathe((number + i / piece.length) / pieces.length);
      }
    }
    if (isInArray) batch += piece.slice(start);
    else outer += piece.slice(start);
  }
  if (isInArray) fail('this file is not valid JSON: it ends in the middle of a list.');
  const top = parse(outer) as object;
  const filled = (value: unknown) => (Array.isArray(value) ? arrays[value[0]] : value);
  return Array.isArray(top)
    ? filled(top)
    : Object.fromEntries(Object.entries(top).map(([key, value]) => [key, filled(value)]));
}

/** Makes a list of text that has one object a line, and leaves other JSON as it is. */
export function withBrackets(pieces: string[]): string[] {
  if (!/^\s*\{.*\}[ \t\r]*\n\{/.test(pieces[0])) return pieces;
  const listed = pieces.map((piece, i) => {
    const startsLine = pieces[i - 1]?.endsWith('\n') && piece[0] === '{';
    return (i ? (startsLine ? ',' : '') + piece : `[${piece.trimStart()}`).replaceAll('\n{', '\n,{');
  });
  return [...listed, ']'];
}

/** Rows or features as columns. They are allocated one at a time, since all at once stalls the page. */
export async function tableOf(rows: readonly unknown[], pacer: Pacer): Promise<Table> {
  refuseIfTooMany(rows.length);
  const names = new Set<string>();
  await pacer.each(rows.length, (row) => {
    for (const name in propertiesOf(rows[row])) names.add(name);
  });
  const columns = new Map<string, unknown[]>();
  const first = propertiesOf(rows[0]);
  for (const name of names) {
    const cells = new Array(rows.length);
    columns.set(name, cells);
    await pacer.breathe(1);
    // A first cell that is a fraction makes the engine allocate the array again.
    if (Object.hasOwn(first, name)) cells[0] = first[name];
    await pacer.breathe(1);
  }
  await pacer.each(rows.length, (row) => {
    const properties = propertiesOf(rows[row]);
    for (const name in properties) columns.get(name)![row] = properties[name];
  });
  return { columns, length: rows.length };
}
