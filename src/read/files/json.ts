import { fail } from '../../util/messages.js';
import type { Pacer } from '../Pacer.js';

const BATCH = 1 << 18;
/** A polygon in GeoJSON lies eight deep. Far deeper lists overflow the stack of whatever walks them. */
const MAX_NESTING = 100;
/** Stands before each object in a sequence by RFC 7464. */
const RECORD_SEPARATOR = '\x1e';

function failTooDeep(): never {
  fail(`this JSON has lists or objects nested more than ${MAX_NESTING} deep, which is the limit.`);
}

export function refuseIfTooDeep<T>(value: T, depth = 1): T {
  if (typeof value !== 'object' || !value) return value;
  if (depth > MAX_NESTING) failTooDeep();
  for (const inner of Object.values(value)) refuseIfTooDeep(inner, depth + 1);
  return value;
}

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
  if (pieces.length === 1 && pieces[0].length < BATCH) return refuseIfTooDeep(parse(pieces[0]));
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
        if (++depth > MAX_NESTING) failTooDeep();
        if (depth !== arrayDepth || char === '{') continue;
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

/** Whether text starts as JSON that may hold a table does. */
export const startsAsJson = (text: string) => /^\s*(\{|\[\s*[{[\]])/.test(text.replace(RECORD_SEPARATOR, ''));

/** Makes a list of text that has one object after another, and leaves other JSON as it is. */
export function withBrackets(pieces: string[]): string[] {
  if (pieces[0].trimStart().startsWith(RECORD_SEPARATOR)) {
    const marked = [pieces[0].replace(RECORD_SEPARATOR, '['), ...pieces.slice(1)];
    return [...marked.map((piece) => piece.replaceAll(RECORD_SEPARATOR, ',')), ']'];
  }
  if (!/^\s*\{.*\}[ \t\r]*\n\{/.test(pieces[0])) return pieces;
  const listed = pieces.map((piece, i) => {
    const startsLine = pieces[i - 1]?.endsWith('\n') && piece[0] === '{';
    return (i ? (startsLine ? ',' : '') + piece : `[${piece.trimStart()}`).replaceAll('\n{', '\n,{');
  });
  return [...listed, ']'];
}
