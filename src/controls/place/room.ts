// How the control shares the map with the place that it shows, and with other controls.
import type { LatLngExpression, Map as LeafletMap } from 'leaflet';
import { isSmall } from '../Fold.js';

/** The most of the map's height that it takes, and what it prefers on a phone. */
const SHARE = { most: 0.56, small: 0.42 };
/** In pixels: enough for three partners, and for the name and the totals. */
const [USEFUL_HEIGHT, LEAST_HEIGHT] = [250, 120];
/** Pixels that a place should have around it, to be seen with its circle. */
const ROOM = 12;
/** A strip beside the panel that is narrower than this shows nothing of a place's flows. */
const STRIP = 80;

/** The CSS property by which a finished map gives the panel a place of its own, and says how high it may be there. */
export const DOCK_HEIGHT = '--leaflet-flowmap-dock-height';

export const isDocked = (panel: HTMLElement) => !!panel.parentElement?.style.getPropertyValue(DOCK_HEIGHT);

/** The height of the map's foot that a time control takes where it is wide, as on a phone. */
function footOf(map: LeafletMap): number {
  const container = map.getContainer();
  const frame = container.getBoundingClientRect();
  const heights = [...container.querySelectorAll('.leaflet-bottom > .leaflet-flowmap-time')]
    .map((control) => control.getBoundingClientRect())
    .filter(({ width }) => width > frame.width / 2)
    .map(({ top }) => frame.bottom - top);
  return Math.max(0, ...heights);
}

/** Pans a position that is out of view, or beneath a panel, to the middle of the most room that the panel leaves. */
export function reveal(map: LeafletMap, position: LatLngExpression, panel: HTMLElement): void {
  const size = map.getSize().subtract([0, footOf(map)]);
  const point = map.latLngToContainerPoint(position);
  const [frame, box] = [map.getContainer(), panel].map((element) => element.getBoundingClientRect());
  const [left, right] = [box.left - frame.left, box.right - frame.left];
  const [top, bottom] = [box.top - frame.top, box.bottom - frame.top];
  // A page may have moved the panel out of the map.
  const isOnMap = left < size.x && right > 0 && top < size.y && bottom > 0;
  const isInView = point.x >= 0 && point.x <= size.x && point.y >= 0 && point.y <= size.y;
  const isAlongside = (at: number, start: number, end: number, length: number) =>
    (start < STRIP || at > start - ROOM) && (length - end < STRIP || at < end + ROOM);
  const isCovered = isAlongside(point.x, left, right, size.x) && isAlongside(point.y, top, bottom, size.y);
  if (isInView && !(isOnMap && isCovered)) return;
  const rooms = [
    { area: left * size.y, middle: [left / 2, size.y / 2] },
    { area: (size.x - right) * size.y, middle: [(size.x + right) / 2, size.y / 2] },
    { area: top * size.x, middle: [size.x / 2, top / 2] },
    { area: (size.y - bottom) * size.x, middle: [size.x / 2, (size.y + bottom) / 2] },
  ];
  const [x, y] = isOnMap ? rooms.sort((a, b) => b.area - a.area)[0].middle : [size.x / 2, size.y / 2];
  map.panBy(point.subtract([x, y]));
}

/** The greatest height of its content. @param room What the other controls leave. */
export function heightFor(map: LeafletMap, room: number): number {
  const { y } = map.getSize();
  const wanted = isSmall(map) ? Math.max(y * SHARE.small, USEFUL_HEIGHT) : y;
  return Math.min(wanted, Math.max(room, LEAST_HEIGHT), y * SHARE.most);
}
