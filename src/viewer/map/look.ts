// The options of the layer and its controls. They are plain data, so that they can also be written out as code.
import type { FlowmapOptions } from '../../index.js';
import { THEMES } from '../../style/themes.js';
import { clamp, mix } from '../../util/values.js';
import { colorsByCategory, type Row } from './shownFlows.js';
import type { MapData, MapSettings } from './types.js';

/** From the smallest flow to the largest, which stands out most from the base map. */
const RAMPS = {
  warm: { light: THEMES.light.positive, dark: ['#c2452d', '#f07a2e', '#ffc45c', '#fff6d8'] },
  blue: { light: THEMES.light.negative, dark: THEMES.dark.negative },
  green: {
    light: ['#6cba8c', '#2c9a62', '#0f6e46', '#04402a'],
    dark: ['#2d8a5a', '#4fc071', '#b0e87c', '#f6ffd6'],
  },
  pink: {
    light: ['#e58bb4', '#d6478d', '#a5176b', '#5e0746'],
    dark: ['#9c4bb0', '#e0589f', '#ff9db0', '#ffeae4'],
  },
};

export const BASE_COLORS = {
  dark: { sea: '#0b1118', land: '#1b2530', border: '#34424f' },
  light: { sea: '#dde7ee', land: '#f7f6f2', border: '#c9ccd0' },
};

/** 0 for a handful of flows, 1 for so many that they must be thin and faint to be read. */
const crowding = (count: number) => clamp(Math.log10(count / 20) / 3);

export function layerOptions(
  data: MapData,
  settings: MapSettings,
  rows: Row[],
  width: number,
): FlowmapOptions {
  const { theme, curve, colors, motion, top, cluster, labels, loops, time } = settings;
  const flowColors = colors === 'theme' ? undefined : RAMPS[colors][theme];
  const hasColors = colorsByCategory(data, settings);
  // By their size, flows that are all alike would all be the widest.
  const isFlat =
    !cluster &&
    !hasColors &&
    curve !== 'tree' &&
    rows.length > 5 &&
    rows.every(({ value }) => value === rows[0].value);
  const crowd = crowding(top ? Math.min(top, rows.length) : rows.length);
  const symbol = {
    strokeStyle: (flowColors ?? THEMES[theme].flows)[theme === 'dark' ? 2 : 1],
    lineWidth: +mix(2, 0.6, crowd).toFixed(1),
    opacity: +mix(0.9, 0.15, crowd).toFixed(2),
    arrow: crowd < 0.4,
  };
  const dash = { strokeStyle: THEMES[theme].dash, lineWidth: 1.5 };
  return {
    valueField: 'value',
    timeField: time !== null && data.times ? 'time' : undefined,
    colorField: hasColors ? 'category' : undefined,
    parallelFlows: hasColors ? 'fan' : undefined,
    theme,
    flowColors,
    canvasBezierStyle: isFlat ? { type: 'simple', symbol } : undefined,
    animatedCanvasBezierStyle: isFlat ? { type: 'simple', symbol: dash } : undefined,
    curve,
    arrow: curve === 'auto' ? 'half' : undefined,
    wrapAroundCanvas: 'shortest',
    maxFlows: top || undefined,
    cluster,
    selfLoops: loops,
    locationLabels: labels && { max: Math.max(3, Math.round((width - 150) / 45)) },
    animationStarted: motion !== 'none',
    animationMode: motion === 'none' ? undefined : motion,
    ...{
      animationStagger: true,
      animationDuration: 5000,
      animationEasingFamily: 'Linear',
      animationEasingType: 'None',
    },
    ...{ selectOn: 'click', highlightOnHover: true, keyboard: true },
  };
}

export const legendOptions = ({ valueName, categoryName }: MapData) => ({
  title: valueName,
  colorTitle: categoryName,
  placesTitle: false as const,
});

/** With a decay of one step, each step shows its own flows alone. Clusters are scaled to all times, so they grow instead. */
export const timeOptions = ({ times = [] }: MapData, { cluster }: MapSettings) => ({
  decay: cluster ? undefined : 1,
  duration: Math.min(30_000, times.length * 1200),
});

/** What part of the data is shown, in words. */
export function captionOf(
  { categories, categoryName, places, times }: MapData,
  { category, place, time, cluster }: MapSettings,
): string {
  const span = (last: number) => (last ? `${times![0]} to ${times![last]}` : times![0]);
  const parts = [
    category !== null && `${categoryName}: ${categories?.[category]}`,
    place !== null && `To and from ${places.name[place]}`,
    cluster && 'Nearby places are merged',
    times && (time === null || cluster ? span(time ?? times.length - 1) : times[time]),
  ];
  return parts.filter(Boolean).join(' · ');
}
