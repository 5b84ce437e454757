// Copies boxes, text and samples from the page into SVG, where the browser has laid them out.
import { element, escape, paint } from '../../paint/svg/markup.js';
import { parseColor } from '../../style/color.js';

/** Each line of a text, with its box. */
function linesOf(node: Text): { text: string; box: DOMRect }[] {
  const range = document.createRange();
  const boxOf = (from: number, to: number) => {
    range.setStart(node, from);
    range.setEnd(node, to);
    return range.getBoundingClientRect();
  };
  const starts: number[] = [];
  let bottom = -Infinity;
  for (const { index, 0: char } of node.data.matchAll(/\S/gu)) {
    const box = boxOf(index, index + char.length);
    if (box.top + box.height / 2 < bottom) continue;
    starts.push(index);
    bottom = box.bottom;
  }
  return starts.map((start, line) => {
    const text = node.data.slice(start, starts[line + 1]).trimEnd();
    return { text, box: boxOf(start, start + text.length) };
  });
}

class Copier {
  #gradients = 0;

  /** @param scale By which CSS has shrunk what is copied. */
  constructor(
    readonly origin: DOMRect,
    readonly scale: number,
  ) {}

  copy(node: Node): string {
    if (node instanceof Text) return this.#text(node);
    if (!(node instanceof Element)) return '';
    const { x, y, width, height } = this.#place(node.getBoundingClientRect());
    if (!width || !height)
      return node instanceof SVGElement || getComputedStyle(node).display === 'none'
        ? ''
        : this.#children(node);
    if (node instanceof SVGElement) {
      const content = [...node.children].map((child) => new XMLSerializer().serializeToString(child));
      return element(
        'g',
        { transform: `translate(${x} ${y}) scale(${this.scale})`, fill: 'none' },
        content.join(''),
      );
    }
    const { backgroundColor, backgroundImage, borderTopLeftRadius } = getComputedStyle(node);
    const box = { x, y, width, height, rx: parseFloat(borderTopLeftRadius) };
    const color = parseColor(backgroundColor);
    const fill = color[3] ? element('rect', { ...box, ...paint('fill', color) }) : '';
    return fill + this.#ramp(backgroundImage, box) + this.#children(node);
  }

  #children(node: Element): string {
    return [...node.childNodes].map((child) => this.copy(child)).join('');
  }

  #place({ x, y, width, height }: DOMRect) {
    return { x: +(x - this.origin.x).toFixed(2), y: +(y - this.origin.y).toFixed(2), width, height };
  }

  #ramp(image: string, box: object): string {
    const colors = image.match(/rgba?\([^)]*\)/g);
    if (!colors) return '';
    const id = `legend-ramp-${this.#gradients++}`;
    const stops = colors.map((color, i) =>
      element('stop', { offset: i / (colors.length - 1), ...paint('stop', parseColor(color), 'stop-color') }),
    );
    return (
      element('linearGradient', { id }, stops.join('')) + element('rect', { ...box, fill: `url(#${id})` })
    );
  }

  #text(node: Text): string {
    const { color, fontSize, fontWeight, fontFamily, direction } = getComputedStyle(node.parentElement!);
    const font = {
      'font-family': fontFamily,
      'font-size': parseFloat(fontSize) * this.scale,
      'font-weight': fontWeight,
    };
    const lines = linesOf(node).map(({ text, box }) => {
      const { x, y, width, height } = this.#place(box);
      const start = direction === 'rtl' ? { x: x + width, direction } : { x };
      return element(
        'text',
        { ...start, y: y + height * 0.8, ...font, ...paint('fill', parseColor(color)) },
        escape(text),
      );
    });
    return lines.join('');
  }
}

/** @param container What the positions are relative to. */
export function domToSvg(id: string, node: HTMLElement | null, container: HTMLElement): string {
  if (!node?.offsetWidth) return '';
  const scale = +(node.getBoundingClientRect().width / node.offsetWidth).toFixed(2);
  return element('g', { id }, new Copier(container.getBoundingClientRect(), scale).copy(node));
}
