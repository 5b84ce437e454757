import type { LeafletEvent, Map as LeafletMap, Tooltip, TooltipEvent, TooltipOptions } from 'leaflet';
import type { FlowContent } from '../../options/types.js';
import { clamp } from '../../util/values.js';
import { L } from '../versions.js';

/** Leaflet places a tooltip in this one method, after a change of content, position or zoom. */
type Placed = Tooltip & { _map?: LeafletMap; _updatePosition(): void };

/** Pixels that stay free between a tooltip and the map's edge. */
const MARGIN = 4;
const WIDEST_TEXT = 300;
/** Leaflet's padding and border, on both sides together. */
const FRAME = 14;
const SIDES = { top: [0, -1], bottom: [0, 1], right: [1, 0], left: [-1, 0] } as const;
const PANELS = '.leaflet-control[class*="leaflet-flowmap-"]';
const wrapped = new WeakSet<HTMLElement>();

/** A page's content as an element, in which a string stays text. */
export function toElement(content: ReturnType<FlowContent>, map: LeafletMap): HTMLElement | undefined {
  if (content == null || content === '') return;
  if (typeof content === 'object') return content;
  const element = document.createElement('div');
  const widest = Math.min(WIDEST_TEXT, map.getSize().x - 2 * MARGIN - FRAME);
  element.style.cssText = `white-space:pre-line;overflow-wrap:anywhere;width:max-content;max-width:${widest}px`;
  element.textContent = content;
  return element;
}

type Way = [right: number, down: number];

/** The shortest way from a box to where it lies inside a frame and under no panel; failing that, only inside. */
function wayClear(own: DOMRect, frame: DOMRect, panels: DOMRect[], margin: number): Way {
  const inside = ([x, y]: Way): Way => [
    clamp(x, frame.left - own.left + margin, frame.right - own.right - margin),
    clamp(y, frame.top - own.top + margin, frame.bottom - own.bottom - margin),
  ];
  const isClear = ([x, y]: Way) =>
    panels.every(
      ({ left, right, top, bottom }) =>
        own.right + x <= left || own.left + x >= right || own.bottom + y <= top || own.top + y >= bottom,
    );
  const besidePanels = panels.flatMap(({ left, right, top, bottom }): Way[] => [
    [left - own.right - margin, 0],
    [right - own.left + margin, 0],
    [0, top - own.bottom - margin],
    [0, bottom - own.top + margin],
  ]);
  const ways = [[0, 0] as Way, ...besidePanels].map(inside);
  return ways.filter(isClear).sort((a, b) => Math.hypot(...a) - Math.hypot(...b))[0] ?? ways[0];
}

/** How far an element has to move to lie inside the map and clear of our controls, in the map's own pixels. */
function wayInside(element: HTMLElement, map: LeafletMap): Way {
  const container = map.getContainer();
  const [own, frame, ...panels] = [element, container, ...container.querySelectorAll(PANELS)].map((each) =>
    each.getBoundingClientRect(),
  );
  const scale = frame.width / container.offsetWidth || 1;
  return wayClear(own, frame, panels, MARGIN * scale).map((length) => Math.round(length / scale)) as Way;
}

/** Leaflet keeps a tooltip on one line. A group's markers share one, so the last text may have been longer. */
function wrapWithin(element: HTMLElement, widest: number): void {
  const { style } = element;
  if (wrapped.delete(element)) style.width = style.whiteSpace = style.overflowWrap = style.boxSizing = '';
  if (element.offsetWidth <= widest) return;
  wrapped.add(element);
  const width = `${widest}px`;
  Object.assign(style, { width, whiteSpace: 'normal', overflowWrap: 'anywhere', boxSizing: 'border-box' });
}

/** Tries the tooltip's own side and then the others. If it fits on none, it slides inside, without its tip. */
function placeInside(tooltip: Placed, map: LeafletMap, place: () => void): void {
  const element = tooltip.getElement()!;
  wrapWithin(element, map.getSize().x - 2 * MARGIN);
  const { options } = tooltip;
  const fitsWith = (changes: TooltipOptions) => {
    tooltip.options = Object.assign(Object.create(options), changes);
    place();
    tooltip.options = options;
    return !wayInside(element, map).some(Boolean);
  };
  if (fitsWith({})) return;
  const { x, y } = new L.Point(0, 0).add(options.offset ?? [0, 0]);
  const gap = Math.hypot(x, y);
  for (const [direction, [right, down]] of Object.entries(SIDES)) {
    if (fitsWith({ direction: direction as keyof typeof SIDES, offset: [right * gap, down * gap] })) return;
  }
  const anchor = map.latLngToContainerPoint(tooltip.getLatLng()!);
  const towardsMiddle = anchor.y > map.getSize().y / 2 ? -1 : 1;
  // A centred tooltip has no tip, which would point at nothing after the slide.
  const down = towardsMiddle * (element.offsetHeight / 2 + gap + FRAME / 2);
  fitsWith({ direction: 'center', offset: [0, 0] });
  const nudge = (dx: number, dy: number) =>
    L.DomUtil.setPosition(element, L.DomUtil.getPosition(element).add([dx, dy]));
  nudge(0, Math.round(down));
  nudge(...wayInside(element, map));
}

/** From now on the tooltip lies inside the map whenever its anchor does. */
function keepInside(given: Tooltip): void {
  const tooltip = given as Placed;
  if (Object.hasOwn(tooltip, '_updatePosition')) return;
  const plain = tooltip._updatePosition.bind(tooltip);
  tooltip._updatePosition = () => {
    const map = tooltip._map!;
    const view = new L.Bounds([0, 0], map.getSize());
    if (view.contains(map.latLngToContainerPoint(tooltip.getLatLng()!))) placeInside(tooltip, map, plain);
    else plain();
  };
  if (tooltip._map) tooltip._updatePosition();
}

/** A listener for the layer's `tooltipopen`. Permanent tooltips are a page's labels, and stay where they are. */
export function keepMarkerTooltipInside(event: LeafletEvent): void {
  const { tooltip } = event as TooltipEvent;
  if (!tooltip.options.permanent) keepInside(tooltip);
}

/** A tooltip above its anchor, by `gap` pixels. */
export function makeTooltip(gap: number): Tooltip {
  // Leaflet closes any but a permanent tooltip on the tap that opens it.
  const tooltip = new L.Tooltip({ direction: 'top', offset: [0, -gap], permanent: true });
  keepInside(tooltip);
  return tooltip;
}
