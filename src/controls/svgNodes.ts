import { SVG_NAMESPACE } from '../paint/svg/markup.js';

const TAG = /<(\/?)(\w+)([^>]*?)(\/?)>([^<]*)/g;
const ATTRIBUTE = /([\w-]+)="([^"]*)"/g;
const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"' };

const unescaped = (written: string) => written.replace(/&\w+;/g, (entity) => ENTITIES[entity]);

function toElement(name: string, attributes: string): SVGElement {
  const node = document.createElementNS(SVG_NAMESPACE, name);
  for (const [, key, written] of attributes.matchAll(ATTRIBUTE)) {
    const value = unescaped(written);
    // A strict policy refuses the attribute, but not the property.
    if (key === 'style') node.style.cssText = value;
    else node.setAttribute(key, value);
  }
  return node;
}

/**
 * The nodes of what `element` has written. A page that requires Trusted Types
 * lets no string through the browser's own parsers.
 */
export function svgNodes(markup: string): SVGElement {
  const root = document.createDocumentFragment();
  let parent: Node = root;
  for (const [, closes, name, attributes, isEmpty, text] of markup.matchAll(TAG)) {
    if (closes) {
      parent = parent.parentNode!;
      continue;
    }
    const node = parent.appendChild(toElement(name, attributes));
    if (!isEmpty) parent = node;
    if (text.trim()) parent.appendChild(document.createTextNode(unescaped(text)));
  }
  return root.firstChild as SVGElement;
}
