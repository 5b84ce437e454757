// d3's own composite has no position for Puerto Rico, Guam or any place abroad, and a layer needs one for each.
import { geoConicEqualArea } from 'd3-geo';
import type { LatLngLike } from '../../data/types.js';
import { nearestTurn } from '../../geometry/curves.js';
import { atZoomZero, RADIUS, WORLD_SIZE, type Plane } from './Plane.js';

interface Region {
  lats: [south: number, north: number];
  lngs: [west: number, east: number];
}

interface Inset extends Region {
  /** Where its middle goes, in radii of the globe from the middle of the map. */
  at: [x: number, y: number];
  scale: number;
  /** A territory is drawn only if it has a place. */
  isState?: boolean;
}

const MAINLAND: Region = { lats: [24, 50], lngs: [-125.5, -66] };
const ALASKA: Inset = {
  lats: [51, 72],
  lngs: [-188, -129.9],
  at: [-0.3, 0.19],
  scale: 0.35,
  isState: true,
};
const HAWAII: Inset = { lats: [18, 23], lngs: [-161, -154], at: [-0.18, 0.21], scale: 1, isState: true };
const PUERTO_RICO_AND_VIRGIN_ISLANDS: Inset = {
  lats: [17.5, 18.6],
  lngs: [-68, -64.5],
  at: [0.33, 0.235],
  scale: 1.3,
};
const GUAM_AND_MARIANAS: Inset = { lats: [13, 21], lngs: [144, 146.5], at: [-0.43, 0.09], scale: 0.7 };
const AMERICAN_SAMOA: Inset = { lats: [-15, -11], lngs: [-171.2, -168], at: [-0.11, 0.225], scale: 1 };
const INSETS = [ALASKA, HAWAII, PUERTO_RICO_AND_VIRGIN_ISLANDS, GUAM_AND_MARIANAS, AMERICAN_SAMOA];

const middleOf = ([least, most]: number[]) => (least + most) / 2;

function holds({ lats, lngs }: Region, { lat, lng }: LatLngLike): boolean {
  const turned = nearestTurn(lng, middleOf(lngs));
  return lat >= lats[0] && lat <= lats[1] && turned >= lngs[0] && turned <= lngs[1];
}

function projectionOf({ lats, lngs, at, scale }: Inset) {
  const [lat, spread] = [middleOf(lats), (lats[1] - lats[0]) / 4];
  return atZoomZero(geoConicEqualArea())
    .parallels([lat - spread, lat + spread])
    .rotate([-middleOf(lngs), 0])
    .center([0, lat])
    .scale(RADIUS * scale)
    .translate([WORLD_SIZE / 2 + at[0] * RADIUS, WORLD_SIZE / 2 + at[1] * RADIUS]);
}

export function albersUsa(): Plane {
  // The standard parallels of the US Geological Survey.
  const mainland = atZoomZero(geoConicEqualArea())
    .parallels([29.5, 45.5])
    .rotate([96, 0])
    .center([-0.6, 38.7]);
  const insets = INSETS.map(projectionOf);
  return {
    partAt: (position) => insets[INSETS.findIndex((inset) => holds(inset, position))] ?? mainland,
    parts: [...insets, mainland],
  };
}

export const isNearUsa = (position: LatLngLike) =>
  [MAINLAND, ...INSETS].some((region) => holds(region, position));

/** Whether a map of these places draws the land at a position. */
export function usaLandFor(places: readonly LatLngLike[]): (position: LatLngLike) => boolean {
  const drawn = INSETS.filter((inset) => inset.isState || places.some((place) => holds(inset, place)));
  return (position) => [MAINLAND, ...drawn].some((region) => holds(region, position));
}
