import { comparisonOf, netOf, rowsOf, type Figures, type Way } from './figures.js';

type Cell = string | number | undefined;

/** A spreadsheet runs text that starts so as a formula, even after spaces, and in full-width forms too. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@\uff1d\uff0b\uff0d\uff20])/;
/** A code that a spreadsheet would alter: 007 loses its zeros, 1E5 becomes a number, and 3-4 a date. */
const CODE = /^(?:0\d+|\d{12,}|\d+e\d+|\d*\.\d*0|\d+(?:[-/:]\d+)+)$/i;
/** Sums of fractions end in rounding errors beyond this. */
const DIGITS = 15;

function write(cell: Cell): string {
  if (cell === undefined || Number.isNaN(cell)) return '';
  if (typeof cell === 'number') return String(Number.isInteger(cell) ? cell : +cell.toPrecision(DIGITS));
  const text = FORMULA.test(cell) || CODE.test(cell) ? `'${cell}` : cell;
  return `"${text.replaceAll('"', '""')}"`;
}

/** Every partner of one way, in the table's order. Numbers are plain, whatever the locale. */
export function csvOf(figures: Figures | undefined, way: Way): string {
  const ways = way === 'both' ? (['outgoing', 'incoming'] as const) : [way];
  const isCompared = figures?.isCompared;
  const columns = isCompared
    ? ways.flatMap((own) => ['before', 'after', 'change'].map((part) => `${own}_${part}`))
    : [...ways, ...(way === 'both' ? ['net'] : []), 'share'];
  const rows = (figures ? rowsOf(figures, way) : []).map(({ partner, share }): Cell[] => {
    const net = way === 'both' ? [netOf(partner)] : [];
    const numbers = isCompared
      ? ways.flatMap((own) => Object.values(comparisonOf(partner, own)))
      : [...ways.map((own) => partner[own]), ...net, share];
    return [figures!.location.label, partner.id, partner.label, ...numbers];
  });
  const header = ['place', 'partner_id', 'partner', ...columns].join();
  return [header, ...rows.map((row) => row.map(write).join()), ''].join('\r\n');
}
