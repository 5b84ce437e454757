import type { Pacer } from '../../Pacer.js';
import { storedDate } from './dates.js';
import { Grid, type Address } from './Grid.js';
import { visitXml, type Attributes, type XmlVisitor } from './xml.js';

/** What the sheets of a workbook have in common. */
export interface Shared {
  strings: string[];
  dateStyles: boolean[];
  dateOf(days: number): string;
}

const LAST_ROW = 2 ** 21;
const LAST_COLUMN = 2 ** 15;

function addressOf(reference: string): Address {
  let [column, at] = [0, 0];
  for (; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return [Number(reference.slice(at)) - 1, column - 1];
}

/** Gathers a value, or the runs of a rich text without the readings that Japanese ones carry. */
class TextReader implements XmlVisitor {
  #text = '';
  #isInText = false;
  #isInReading = false;

  open(name: string): void {
    if (name === 'rPh') this.#isInReading = true;
    this.#isInText = (name === 'v' || name === 't') && !this.#isInReading;
  }

  close(name: string): void {
    if (name === 'rPh') this.#isInReading = false;
    this.#isInText = false;
  }

  text(text: string): void {
    if (this.#isInText) this.#text += text;
  }

  /** Characters that XML cannot hold are spelt as _x000D_. */
  take(): string {
    const text = this.#text;
    this.#text = '';
    if (!text.includes('_x')) return text;
    return text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
  }
}

export async function readStrings(bytes: Uint8Array | undefined, pacer: Pacer): Promise<string[]> {
  const strings: string[] = [];
  const reader = new TextReader();
  const visitor: XmlVisitor = {
    open: (name) => reader.open(name),
    text: (text) => reader.text(text),
    close: (name) => (name === 'si' ? strings.push(reader.take()) : reader.close(name)),
  };
  if (bytes) await visitXml(bytes, visitor, pacer);
  return strings;
}

class SheetReader implements XmlVisitor {
  grid = new Grid();
  errors = 0;
  unsavedFormulas = 0;
  #reader = new TextReader();
  #row = -1;
  #column = -1;
  #cell: Attributes = {};
  #hasFormula = false;

  constructor(readonly shared: Shared) {}

  open(name: string, attributes: () => Attributes): void {
    if (name === 'c') this.#startCell(attributes());
    else if (name === 'row') this.#startRow(attributes());
    else if (name === 'f') this.#hasFormula = true;
    else if (name === 'mergeCell') this.#merge(attributes());
    else this.#reader.open(name);
  }

  text(text: string): void {
    this.#reader.text(text);
  }

  close(name: string): void {
    if (name !== 'c') return this.#reader.close(name);
    const text = this.#reader.take();
    if (!text && this.#hasFormula && this.#cell.t !== 'str') this.unsavedFormulas++;
    const value = text && this.#valueOf(text);
    if (value === '') return;
    const [row, column] = [this.#row, this.#column];
    if (!(row >= 0 && row < LAST_ROW && column >= 0 && column < LAST_COLUMN))
      throw new Error('a cell lies outside its sheet');
    this.grid.set(row, column, value);
  }

  /** Rows and cells need not say where they are. Then they follow the last. */
  #startRow({ r }: Attributes): void {
    this.#row = r ? Number(r) - 1 : this.#row + 1;
    this.#column = -1;
  }

  #startCell(cell: Attributes): void {
    this.#cell = cell;
    this.#hasFormula = false;
    if (cell.r) [this.#row, this.#column] = addressOf(cell.r);
    else this.#column++;
  }

  #merge({ ref = '' }: Attributes): void {
    const [first, last] = ref.split(':').map(addressOf);
    if (last && last[0] >= first[0] && last[1] >= first[1]) this.grid.merge(first, last);
  }

  #valueOf(text: string): unknown {
    const { strings, dateStyles, dateOf } = this.shared;
    const { t: type = 'n', s: style = 0 } = this.#cell;
    if (type === 'str' || type === 'inlineStr') return text;
    if (type === 'b') return text === '1' || text === 'true';
    if (type === 'd') return storedDate(text);
    if (type === 's') {
      if (!(Number(text) in strings)) throw new Error('a cell’s text is missing');
      return strings[Number(text)];
    }
    const number = Number(text);
    if (type !== 'e' && Number.isFinite(number)) return dateStyles[Number(style)] ? dateOf(number) : number;
    this.errors++;
    return '';
  }
}

/** A sheet's rows of cells, and what there is to say of them. */
export async function readSheet(bytes: Uint8Array, shared: Shared, pacer: Pacer) {
  const reader = new SheetReader(shared);
  await visitXml(bytes, reader, pacer);
  const { errors, unsavedFormulas, grid } = reader;
  const cells = (count: number) => (count === 1 ? 'one cell' : `${count.toLocaleString('en')} cells`);
  const notes = [];
  if (errors) notes.push(`An error such as #N/A stands in ${cells(errors)}, and counts as empty.`);
  if (unsavedFormulas)
    notes.push(
      `The formulas in ${cells(unsavedFormulas)} have no saved results, and count as empty. Open the workbook in a spreadsheet program and save it again.`,
    );
  return { rows: grid.toRows(notes), notes };
}
