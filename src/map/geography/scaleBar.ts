// A bar of a round length, for a view in which one length holds everywhere.
import { geoDistance } from 'd3-geo';
import type { XY } from '../../geometry/curves.js';
import type { Aim } from './camera.js';
import type { MapProjection } from './projections.js';

export interface ScaleBar {
  /** In pixels. */
  length: number;
  label: string;
}

/** In metres. */
const EARTH_RADIUS = 6_371_008;
const METRIC = { small: { name: 'm', metres: 1 }, large: { name: 'km', metres: 1000 } };
const IMPERIAL = { small: { name: 'ft', metres: 0.3048 }, large: { name: 'mi', metres: 1609.344 } };
/** The regions whose roads are signed in miles. */
const MILES = ['US', 'GB', 'LR', 'MM'];
/** By default there is a bar only if it is this true all over the view, in any direction. */
const MOST_ERROR = 0.08;
/** The longest bar, in pixels and as a share of the map's width. */
const LONGEST = { pixels: 120, share: 0.3 };
/** Where the scale is tested, as shares of the view's sides from its middle. */
const SAMPLES = [-0.45, -0.2, 0, 0.2, 0.45];

/** The metres in a pixel to the right of a point, and in one beneath it. */
function resolutionsAt(projection: MapProjection, { x, y }: XY, zoom: number): number[] {
  const [here, ...others] = [
    { x, y },
    { x: x + 1, y },
    { x, y: y + 1 },
  ].map((point): [number, number] => {
    const { lat, lng } = projection.pointToLatLng(point, zoom);
    return [lng, lat];
  });
  return others.map((other) => geoDistance(here, other) * EARTH_RADIUS);
}

/** The greatest of 1, 2, 5, 10, 20 and so on that is no more than a number. */
function roundDown(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
}

/** @param wanted The spec's `base.scaleBar`. A bar that is asked for holds for the middle of the view. */
export function scaleBarOf(
  projection: MapProjection,
  { middle, zoom }: Aim,
  size: XY,
  locale: string,
  wanted?: boolean,
): ScaleBar | undefined {
  if (wanted === false) return;
  const at = (across: number, down: number) => {
    const point = { x: middle.x * 2 ** zoom + across * size.x, y: middle.y * 2 ** zoom + down * size.y };
    return resolutionsAt(projection, point, zoom);
  };
  const [resolution] = at(0, 0);
  const isTrue = (other: number) => Math.abs(other / resolution - 1) <= MOST_ERROR;
  // Alaska's inset, which would stand right beside the bar, has a third of the scale.
  const isEven = () =>
    projection.name !== 'albersUsa' &&
    SAMPLES.every((across) => SAMPLES.every((down) => at(across, down).every(isTrue)));
  const metres = resolution * Math.min(LONGEST.pixels, size.x * LONGEST.share);
  if (!metres || !(wanted || isEven())) return;
  const { small, large } = MILES.includes(new Intl.Locale(locale).region ?? '') ? IMPERIAL : METRIC;
  const unit = metres >= large.metres ? large : small;
  const count = roundDown(metres / unit.metres);
  return {
    length: (count * unit.metres) / resolution,
    label: `${count.toLocaleString(locale)} ${unit.name}`,
  };
}
