// TopoJSON's arcs are small whole steps. Each is written in base 32, low digits first, with its sign as the lowest bit.
const BASE = 32;
/** The first half are a number's last digit, and the second half say that more follow. */
const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';

function packNumber(number: number): string {
  let [rest, text] = [number < 0 ? -2 * number - 1 : 2 * number, ''];
  for (; rest >= BASE; rest = Math.floor(rest / BASE)) text += DIGITS[BASE + (rest % BASE)];
  return text + DIGITS[rest];
}

export const packArc = (arc: number[][]) => arc.flat().map(packNumber).join('');

export function unpackArc(text: string): number[][] {
  const numbers: number[] = [];
  let [sum, weight] = [0, 1];
  for (const character of text) {
    const digit = DIGITS.indexOf(character);
    sum += (digit % BASE) * weight;
    weight *= BASE;
    if (digit >= BASE) continue;
    numbers.push(sum % 2 ? -(sum + 1) / 2 : sum / 2);
    [sum, weight] = [0, 1];
  }
  return Array.from({ length: numbers.length / 2 }, (_, i) => [numbers[i * 2], numbers[i * 2 + 1]]);
}
