import Papa from 'papaparse';
import { failOver } from '../../util/remedies.js';
import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';
import { findHeader, type HeaderRow } from './header.js';
import { TableBuilder } from './TableBuilder.js';

const DELIMITERS = [',', ';', '\t', '|'];
const CHUNK = 1 << 17;

interface Parsed {
  data: string[][];
  errors: { row?: number }[];
  meta: { cursor: number };
}

/** Papa's core parser, which can leave an unfinished last row for the next piece of text. */
function parse(text: string, delimiter: string, hasMore: boolean): Parsed {
  const parser = new Papa.Parser({ delimiter, newline: '\n' }) as unknown as {
    parse(text: string, base: number, ignoreLastRow: boolean): Parsed;
  };
  const parsed = parser.parse(text, 0, hasMore);
  // Columns are lined up with runs of spaces.
  return delimiter === ' ' ? { ...parsed, data: parsed.data.map((cells) => cells.filter(Boolean)) } : parsed;
}

const withPlainNewlines = (text: string) => (text.includes('\r') ? text.replace(/\r*\n|\r/g, '\n') : text);

/** Eurostat's TSV parts its first columns by commas, and has a letter after a number that is provisional. */
function withoutEurostatForm(pieces: string[]): string[] {
  if (!/^\w+(,\w+)+\\\w+\t/.test(pieces[0])) return pieces;
  const plain = pieces.map((piece) =>
    piece.replaceAll(',', '\t').replace(/(?<=[\d:]) [a-z]+(?=[\t\r\n]|$)/g, ''),
  );
  plain[0] = plain[0].replace(/\\\w+/, '');
  return plain;
}

/** Spaces part cells only where the first row has nothing else that could, and the rows line up and have numbers. */
function isPartedBySpaces(sample: string, isCut: boolean): boolean {
  const rows = parse(sample, ' ', isCut).data.filter(({ length }) => length);
  const [first, ...rest] = rows.filter(([cell]) => !/^[#%]/.test(cell));
  const fitting = rest.filter(
    (cells) => cells.length === rest[0].length && cells.some((cell) => /^-?[\d.,]+$/.test(cell)),
  );
  const isBare = (line: string) => !/[,;\t|]/.test(line.replace(/"[^"]*"/g, ''));
  const lines = sample.split('\n').filter((line) => line.trim());
  const hasNoOther = lines.slice(1).every((line) => isBare(line.replace(/\d,\d/g, '')));
  return (
    rest[0]?.length > 2 &&
    fitting.length >= rest.length * 0.9 &&
    isBare(first.join(' ').replace(/,(?= )/g, '')) &&
    hasNoOther
  );
}

export async function readDelimited(
  text: string[],
  pacer: Pacer,
  delimiter?: string,
  headerRow?: HeaderRow,
): Promise<Table> {
  const pieces = delimiter ? text : withoutEurostatForm(text);
  const declared = /^"?sep=(.)"?\1*(\r*\n|\r)/i.exec(pieces[0]);
  pieces[0] = pieces[0].slice(declared?.[0].length ?? 0);
  const sample = withPlainNewlines(pieces[0].slice(0, CHUNK));
  const isCut = pieces[0].length > CHUNK;
  const trials = [];
  const stated = delimiter ?? declared?.[1] ?? (isPartedBySpaces(sample, isCut) ? ' ' : undefined);
  for (const candidate of stated ? [stated] : DELIMITERS) {
    trials.push({ delimiter: candidate, ...findHeader(parse(sample, candidate, isCut).data, headerRow) });
    await pacer.breathe(0);
  }
  const [best] = trials.sort((a, b) => b.score - a.score);
  if (best.index < 0 && headerRow)
    failOver({ option: 'headerRow' }, `there is no row ${headerRow} with several cells to be the header.`);
  if (best.index < 0)
    failOver(
      { option: 'delimiter' },
      'no columns were found: the file has no commas, semicolons or tabs between its values.',
    );

  const reader = new TableBuilder(best, declared ? 2 : 1);
  let rest = '';
  for (const [number, piece] of pieces.entries()) {
    for (let at = 0; at < piece.length;) {
      // A row longer than a chunk doubles the next one, which keeps the work linear.
      const size = Math.max(CHUNK, rest.length);
      const text = rest + piece.slice(at, (at += size));
      const hasMore = at < piece.length || number < pieces.length - 1;
      const heldBack = hasMore && text.endsWith('\r') ? '\r' : '';
      const whole = withPlainNewlines(heldBack ? text.slice(0, -1) : text);
      const { data, errors, meta } = parse(whole, best.delimiter, hasMore);
      data.forEach((cells, row) =>
        reader.add(cells, errors.length > 0 && errors.some((error) => error.row === row)),
      );
      rest = whole.slice(meta.cursor) + heldBack;
      await pacer.breathe((number + Math.min(1, at / piece.length)) / pieces.length);
    }
  }
  return { ...(await reader.table(pacer)), delimiter: best.delimiter };
}
