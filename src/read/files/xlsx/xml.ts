import { Parser } from 'saxen';
import type { Pacer } from '../../Pacer.js';
import { inChunks } from '../bytes.js';
import { markedEncoding } from '../decode.js';

export type Attributes = Record<string, string | undefined>;

/** Elements go by their names without a prefix. */
export interface XmlVisitor {
  /** Attributes are parsed only on request. Their entities are left as they are: see `unescaped`. */
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const PIECE = 1 << 16;
const localName = (name: string) => name.slice(name.indexOf(':') + 1);

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** saxen's own garbles the characters past U+FFFF, which some Chinese and Japanese names have. */
export function unescaped(text = ''): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (_, name, code) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** Streams through a document, so that only what the visitor keeps takes memory. */
export async function visitXml(bytes: Uint8Array, visitor: XmlVisitor, pacer: Pacer): Promise<void> {
  const parser = new Parser();
  parser.on('openTag', (name, attributes) => visitor.open(localName(name), attributes));
  parser.on('closeTag', (name) => visitor.close?.(localName(name)));
  parser.on('text', (text) => visitor.text?.(unescaped(text)));
  parser.on('cdata', (text) => visitor.text?.(text));
  const decoder = new TextDecoder(markedEncoding(bytes));
  const pieces = inChunks(bytes, PIECE);
  for (const [number, piece] of pieces.entries()) {
    parser.write(decoder.decode(piece, { stream: true }));
    await pacer.breathe(number / pieces.length);
  }
  parser.end();
}

/** The elements of a small document, in order. */
export async function elementsOf(bytes: Uint8Array | undefined, pacer: Pacer) {
  const elements: { name: string; parent?: string; attributes: Attributes }[] = [];
  const path: string[] = [];
  const visitor: XmlVisitor = {
    open(name, attributes) {
      elements.push({ name, parent: path.at(-1), attributes: attributes() });
      path.push(name);
    },
    close: () => path.pop(),
  };
  if (bytes) await visitXml(bytes, visitor, pacer);
  return elements;
}
