// What is written inside the tag, for a page that has no URL to give.
import { oneOf } from '../util/messages.js';

const MEMBERS = ['data', 'locations', 'spec'] as const;

export type Content = Partial<Record<(typeof MEMBERS)[number], string>>;

/** Without the blank lines around it, and the indent that it has from the page. */
function unindented(text: string): string {
  const lines = text.split('\n');
  const isFilled = (line: string) => !!line.trim();
  const indentOf = (line: string) => /^[ \t]*/.exec(line)![0].length;
  const indent = lines.filter(isFilled).reduce((least, line) => Math.min(least, indentOf(line)), Infinity);
  while (lines.length && !isFilled(lines.at(-1)!)) lines.pop();
  return lines
    .slice(lines.findIndex(isFilled))
    .map((line) => line.slice(indent))
    .join('\n');
}

/** Other children are for a page on which the script does not run. */
export function contentOf(element: Element): Content {
  const holders = [...element.querySelectorAll<HTMLElement>('script[type], template')];
  return Object.fromEntries(
    holders.map((holder) => [
      oneOf('data-for', holder.dataset.for ?? 'data', MEMBERS),
      unindented((holder instanceof HTMLTemplateElement ? holder.content : holder).textContent!),
    ]),
  );
}
