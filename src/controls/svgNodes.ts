import { SVG_NAMESPACE } from '../paint/svg/markup.js';

const TAG = /<(\/?)(\w+)([^>]*?)(\/?)>/g;
const ATTRIBUTE = /([\w-]+)="([^"]*)"/g;
const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"' };

function toElement(name: string, attributes: string): SVGElement {
  const node = document.createElementNS(SVG_NAMESPACE, name);
  for (const [, key, written] of attributes.matchAll(ATTRIBUTE)) {
    const value = written.replace(/&\w+;/g, (entity) => ENTITIES[entity]);
    // A strict policy refuses the attribute, but not the property.
    if (key === 'style') node.style.cssText = value;
    else node.setAttribute(key, value);
  }
  return node;
}

/**
 * The nodes of shapes that `element` has written, which hold no text. A page that requires Trusted Types
 * lets no string through the browser's own parsers.
 */
export function svgNodes(markup: string): SVGElement {
  const root = document.createDocumentFragment();
  let parent: Node = root;
  for (const [, closes, name, attributes, isEmpty] of markup.matchAll(TAG)) {
    if (closes) {
      parent = parent.parentNode!;
      continue;
    }
    const node = parent.appendChild(toElement(name, attributes));
    if (!isEmpty) parent = node;
  }
  return root.firstChild as SVGElement;
}
