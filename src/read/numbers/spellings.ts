// The ways in which people write numbers.

export type Decimal = '.' | ',';

const SPELLINGS: Record<Decimal, RegExp> = {
  '.': /^[-+]?((\d+|[1-9]\d{0,2}((,\d{3})+|(,\d\d)+,\d{3}|([ ']\d{3})+))(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i,
  ',': /^[-+]?((\d+|[1-9]\d{0,2}((\.\d{3})+|([ ']\d{3})+))(,\d*)?|,\d+)(e[-+]?\d+)?$/i,
};

/** Evens out typographic signs and spaces, drops a currency or a percent sign, and in a coordinate the degree sign and the hemisphere. */
export function normalise(text: string, isCoordinate: boolean): string {
  if (!/[^\d.,-]/.test(text)) return text;
  text = text
    .normalize('NFKC')
    .trim()
    .replace(/^[−–]/, '-')
    .replace(/\s/g, ' ')
    .replace(/’/g, "'")
    .replace(/^'/, '')
    .replace(/^(-?)\p{Sc} ?| ?[\p{Sc}%]$/u, '$1');
  const angle = isCoordinate && /^(-?[\d.,]+) ?°? ?([NSEW])?$/.exec(text);
  if (!angle || (angle[2] && angle[1][0] === '-')) return text;
  return (/[SW]/.test(angle[2] ?? '') ? '-' : '') + angle[1];
}

export function readWith(text: string, decimal: Decimal): number {
  if (!SPELLINGS[decimal].test(text)) return NaN;
  return +text.replace(decimal === '.' ? /[, ']/g : /[. ']/g, '').replace(',', '.');
}

/** A cell as a number under either convention, or NaN. It tells what a column holds, and may be a thousandfold off. */
export function looseNumber(cell: string): number {
  const text = normalise(cell, true);
  const number = readWith(text, '.');
  return isNaN(number) ? readWith(text, ',') : number;
}
