import { fail } from '../../util/messages.js';
import type { Pacer } from '../Pacer.js';
import { parseJson, refuseIfTooDeep } from './json.js';

const COMMENT = /^\s*(\/\/.*|\/\*[^]*?\*\/|["']use strict["'];?)/;
const OPENING = /^\s*((export\s+)?((var|let|const)\s+)?[\p{L}\d_$.]+\s*[=(]|export\s+default)\s*(?=[[{])/u;
/** JSON5 takes the text in one piece, and is slow. */
const MAX_LOOSE = 32 * 2 ** 20;

/** The data in a script such as `var flows = […];`, or undefined for other text. Nothing is run. */
export async function parseScript(pieces: string[], pacer: Pacer): Promise<unknown> {
  let [head] = pieces;
  for (let comment; (comment = COMMENT.exec(head));) head = head.slice(comment[0].length);
  const opening = OPENING.exec(head);
  if (!opening) return;
  const inner = [head.slice(opening[0].length), ...pieces.slice(1)];
  const tail = inner.splice(-2).join('');
  const end = Math.max(tail.lastIndexOf(']'), tail.lastIndexOf('}')) + 1;
  const refuse = (cause: string) =>
    fail(`this script holds more than one plain list or object, and code is never run (${cause}).`);
  if (/[^\s);]/.test(tail.slice(end).replace(/\/\/.*/g, ''))) refuse('something follows the data');
  inner.push(tail.slice(0, end));
  try {
    return await parseJson(inner, pacer);
  } catch (error) {
    pacer.options.signal?.throwIfAborted();
    if (inner.reduce((sum, piece) => sum + piece.length, 0) > MAX_LOOSE) throw error;
  }
  // Scripts often have bare keys, single quotes or a comma too many.
  const { default: JSON5 } = await import('json5');
  let data;
  try {
    data = JSON5.parse(inner.join(''));
  } catch (error) {
    refuse((error as Error).message);
  }
  return refuseIfTooDeep(data);
}
