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
    .replace(/^('|\+\/- ?|± ?)/, '')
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

/** Statistics mark a number as provisional or estimated: "1500 [p]", "440 e", "12*". */
const FLAG = /(?<=\d)(\s*\[[a-z]{1,3}\]|\s*\([a-z]\)|\s[bcdefprsu]|\s*[*†]+)$/;
const MONEY = /^(\p{Sc} ?\d+(?:\.\d+)?) ?(k|m|bn)$/iu;
const EXPONENTS: Record<string, number> = { k: 3, m: 6, bn: 9 };

/** A cell that has to be a number, without its flag, and with "€1.2bn" spelt out. */
export function bareAmount(text: string): string {
  const [, amount, unit] = MONEY.exec(text) ?? [];
  return amount ? `${amount}e${EXPONENTS[unit.toLowerCase()]}` : text.replace(FLAG, '');
}
