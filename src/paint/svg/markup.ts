import type { Rgba } from '../../style/rgba.js';

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

/** Makes any text safe in XML, which cannot hold control characters or half a surrogate pair at all. */
export function escape(text: unknown): string {
  return String(text)
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[&<>"]/g, (char) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' }[char]};`);
}

export function numbers(values: number[]): string {
  return values.map((value) => +value.toFixed(2)).join(' ');
}

/** `content` is markup; attribute values are escaped, and undefined ones left out. */
export function element(name: string, attributes: object, content = ''): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? +value.toFixed(3) : escape(value)}"`);
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}\n`;
}

/** A colour as hex and a separate opacity, since drawing programs do not all read rgba(). */
export function paint(name: string, [r, g, b, a]: Rgba, colorAttribute = name): object {
  const hex = [r, g, b].map((channel) => Math.round(channel).toString(16).padStart(2, '0'));
  return { [colorAttribute]: `#${hex.join('')}`, [`${name}-opacity`]: a < 1 ? a : undefined };
}
