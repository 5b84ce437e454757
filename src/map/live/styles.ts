/** Leaflet's stylesheet, which the build defines. */
declare const LEAFLET_CSS: string;

/** Gives a document or a shadow root Leaflet's styles, unless it has them. */
export function requireStyles(element: HTMLElement): void {
  if (!element.isConnected) return;
  const { ownerDocument } = element;
  const probe = element.appendChild(ownerDocument.createElement('div'));
  probe.className = 'leaflet-pane';
  const hasStyles = getComputedStyle(probe).position === 'absolute';
  probe.remove();
  if (hasStyles) return;
  // Unlike a style element, this passes a strict content security policy.
  const sheet = new ownerDocument.defaultView!.CSSStyleSheet();
  sheet.replaceSync(LEAFLET_CSS);
  const root = element.getRootNode() as Document | ShadowRoot;
  root.adoptedStyleSheets = [sheet, ...root.adoptedStyleSheets];
}
