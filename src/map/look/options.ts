// The look of a spec as the options of a layer.
import type { FlowFeature } from '../../data/types.js';
import type { XY } from '../../geometry/curves.js';
import type { FlowmapOptions } from '../../options/table.js';
import { rememberLast } from '../../util/Memo.js';
import { clamp } from '../../util/values.js';
import { NEUTRAL_INKS, rampOf } from './colors.js';
import type { CompleteSpec } from './complete.js';
import { say } from './phrasing.js';
import { shortWriter } from './shortNumbers.js';
import { numberWriter } from './words.js';

/** In pixels of a map's width: what the first labels need, and each further one. */
const LABEL_ROOM = { first: 150, each: 36 };
/** The places seldom fill more of a strip than this many times its height. */
const WIDEST_ASPECT = 2;
/** On a map that is lower than this, in pixels, it counts more and more how wide the places really lie. */
const LOW_MAP = 450;
const FEWEST_LABELS = 6;
/** From which width in pixels a map has room for all of `maxFlows`, and the steps in which a narrower one has fewer. */
const FLOW_ROOM = { width: 700, step: 10, fewest: 30 };
/** A map that is smaller than any phone has this many pixels of its width for each of the fewest flows. */
const LEAST_FLOW_ROOM = 10;
/** The long arcs of a density are many, and at the usual bend the frame cuts them. */
const DENSITY_BEND = 0.06;
const FLOW_LABELS = 5;
/** An even flow, as of traffic, with no beat. */
const MOTION = {
  animationStagger: true,
  animationDuration: 5000,
  animationEasingFamily: 'Linear',
  animationEasingType: 'None',
} as const;

/** What the options go by beside the spec. */
export interface LayerFacts {
  /** Whether the rows have times, so that several of one pair may show at once. */
  isTimed: boolean;
  shortensNumbers: boolean;
  categoryColors?: Record<string, string>;
}

const labelWriter = rememberLast((locale: string, isSigned: boolean, isShort: boolean) => {
  const write = isShort ? shortWriter(locale, 'short', isSigned) : numberWriter(locale, isSigned);
  return ({ properties: { value } }: FlowFeature) => (Number.isFinite(value) ? write(value as number) : '');
});

/** The same for the same words, so that the layer sees no change. */
const clusterMessages = rememberLast((locale: string, more?: string): FlowmapOptions['messages'] => ({
  cluster: ({ name, others }) =>
    `${name} ${say({ legendWords: { more } }, 'more', { count: others.toLocaleString(locale) })}`,
}));

function clusterOf({ zones, look: { cluster } }: CompleteSpec): FlowmapOptions['cluster'] {
  if (zones) return { by: 'zone' };
  return typeof cluster === 'number' ? { radius: cluster } : cluster;
}

/** Every option is named, so that setting them undoes those of an earlier spec. */
export function layerOptions(
  spec: CompleteSpec,
  { isTimed, shortensNumbers, categoryColors }: LayerFacts,
): FlowmapOptions {
  const { look, locale, time } = spec;
  const { theme, flowLabels, animation } = look;
  const mostFlowLabels = flowLabels === true ? FLOW_LABELS : +flowLabels;
  const flowColors = categoryColors ?? rampOf(look.colors, theme);
  return {
    valueField: 'value',
    timeField: isTimed ? 'time' : undefined,
    mergeDuplicates: isTimed,
    splitField: categoryColors && 'category',
    twoWayFlows: look.twoWayFlows === 'both' ? undefined : look.twoWayFlows,
    maxFlows: look.maxFlows === 'all' ? undefined : look.maxFlows,
    cluster: clusterOf(spec),
    messages: clusterMessages(locale, spec.legendWords?.more),
    theme,
    colorField: categoryColors && 'category',
    flowColors,
    inkColor: flowColors || time?.compare ? NEUTRAL_INKS[theme] : undefined,
    parallelFlows: categoryColors && 'fan',
    arrow: look.arrow,
    scaleTo: look.scaleTo,
    flowWidth: look.width,
    flowScale: look.scale,
    overlap: look.density ? 'density' : 'stack',
    flowLabels: mostFlowLabels > 0 && {
      max: mostFlowLabels,
      text: labelWriter(locale, !!time?.compare, shortensNumbers),
    },
    curve: look.curve === 'greatCircle' && spec.projection !== 'mercator' ? 'arc' : look.curve,
    curveBend: look.density ? DENSITY_BEND : undefined,
    selfLoops: look.selfLoops,
    wrapAroundCanvas: 'shortest',
    locationBalance: look.balance,
    animationStarted: animation !== 'none',
    animationMode: animation === 'none' ? undefined : animation,
    ...MOTION,
  };
}

/** Lines do not get thinner with the map, so the room for them shrinks faster than its width. */
function mostFlowsAt({ maxFlows, fewerWhenSmall }: CompleteSpec['look'], width: number): number | undefined {
  if (maxFlows === 'all') return;
  if (!fewerWhenSmall || !width) return maxFlows;
  const { step, fewest } = FLOW_ROOM;
  const suiting = Math.ceil((maxFlows * (width / FLOW_ROOM.width) ** 1.7) / step) * step;
  const least = Math.min(fewest, Math.floor(width / LEAST_FLOW_ROOM / step) * step);
  return Math.min(maxFlows, Math.max(least, suiting));
}

/** The width that the numbers of flows and labels go by. */
export function usefulWidth({ x, y }: XY, { aspect }: { aspect: number }): number {
  const least = clamp((y / LOW_MAP) * WIDEST_ASPECT, 1, WIDEST_ASPECT);
  return Math.min(x, y * clamp(aspect, least, WIDEST_ASPECT));
}

/** A plan's options, with as many flows and labels as suit a map of this width. */
export function optionsFor(
  plan: { spec: CompleteSpec; options: FlowmapOptions },
  width: number,
): FlowmapOptions {
  const { labels, density } = plan.spec.look;
  // A density has no gaps for them to stand in.
  const each = density ? 3 * LABEL_ROOM.each : LABEL_ROOM.each;
  const suiting = Math.max(FEWEST_LABELS, Math.round((width - LABEL_ROOM.first) / each));
  const max = labels === true ? suiting : +labels;
  return {
    ...plan.options,
    maxFlows: mostFlowsAt(plan.spec.look, width),
    locationLabels: max > 0 && { max, first: 'flows' },
  };
}
