// Sorts the options by the stage that reads them, so that a change reaches only the stages that it concerns.
import type { HighlightRules } from '../frame/drawLists.js';
import type { LabelRules } from '../frame/labelLayout.js';
import type { DensityRules } from '../paint/density/DensityJob.js';
import { DEFAULT_BEND } from '../geometry/curves.js';
import type { AnimationMode } from '../paint/motion.js';
import type { Rules, ShapeRules } from '../state/State.js';
import type { StyleRules } from '../style/Styling.js';
import { THEMES, type Theme } from '../style/themes.js';
import { DEFAULT_EASING, easingNamed } from '../util/easing.js';
import { markerRulesOf, type MarkerRules } from './markerRules.js';
import type { Options } from './table.js';
import type { LabelOptions } from './types.js';

export interface Settings extends Rules {
  /** For code that needs an option as it stands in the table. */
  options: Options;
  highlight: HighlightRules;
  /** Present if the flows at rest are summed instead of stacked. */
  density?: DensityRules;
  markers: MarkerRules;
  labels?: Required<LabelOptions> & LabelRules;
  motion: { mode: AnimationMode; stagger: number };
}

/** A circle's fill is tinted to match the theme's ink, and so goes with it. */
function themeOf({ theme: name, inkColor }: Options): Theme {
  const theme = THEMES[name];
  return inkColor ? { ...theme, ink: inkColor, place: theme.paper } : theme;
}

function styleRulesOf(options: Options): StyleRules {
  const { valueField, colorField, arrow, twoWayFlows, flowColors, curve } = options;
  const theme = themeOf(options);
  return {
    valueField,
    colorField,
    arrow,
    twoWayFlows,
    flowWidth: options.flowWidth,
    flowScale: options.flowScale,
    reference: typeof options.scaleTo === 'number' ? options.scaleTo : undefined,
    renderer: options.canvasBezierStyle ?? options.pathProperties,
    animatedRenderer: options.animatedCanvasBezierStyle ?? options.animatePathProperties,
    packing: curve.layout?.packing ?? 'overlapping',
    theme: { ...theme, flows: flowColors?.ramp ?? theme.flows },
    categoryColors: flowColors?.byCategory,
  };
}

function shapeRulesOf(options: Options, { valueField, renderer, packing }: StyleRules): ShapeRules {
  const { curve, curveBend, bundleStrength, selfLoops, maxFlows } = options;
  return {
    curve: curve.ofFlows,
    layout: curve.layout,
    trackCurve: curve.ofTracks,
    curveBend,
    // A bend that the page has chosen stays as it is.
    bowsOut:
      !!valueField &&
      !renderer &&
      curveBend === DEFAULT_BEND &&
      packing !== 'trunks' &&
      options.overlap === 'stack',
    bundleStrength,
    selfLoops,
    fans: options.parallelFlows === 'fan',
    // A great circle takes the short way by its nature.
    wrap: curve.ofFlows === 'greatCircle' ? 'shortest' : options.wrapAroundCanvas,
    maxFlows: maxFlows === Infinity ? undefined : maxFlows,
    endsInView: options.endsInView,
  };
}

function highlightRulesOf(
  { highlightStyle, highlightSelection, overlap }: Options,
  style: StyleRules,
): HighlightRules {
  const hasLook = style.valueField && !style.renderer;
  return {
    // The look's small flows are faint, and a contrasting outline would be all that showed of them.
    ...(hasLook && { outlineColor: style.theme.paper, minAlpha: 0.9 }),
    ...highlightStyle,
    // Sums have no order that a highlight could keep its place in.
    raised: highlightStyle.raised || overlap === 'density',
    isSelectionQuiet: highlightStyle.isSelectionQuiet && highlightSelection !== 'outline',
  };
}

function labelRulesOf({ locationLabels, flowLabels }: Options, { ink, paper }: Theme): Settings['labels'] {
  if (!locationLabels && !flowLabels) return;
  return {
    font: '600 12px sans-serif',
    color: ink,
    haloColor: paper,
    ...flowLabels?.pen,
    ...locationLabels?.pen,
    max: locationLabels?.max ?? 0,
    leadsWithFlows: !!locationLabels?.leadsWithFlows,
    flows: flowLabels && { text: flowLabels.text, max: flowLabels.max },
  };
}

export function settingsOf(options: Options): Settings {
  const { valueField, timeField, splitField, mergeDuplicates, coordsToLatLng } = options;
  const style = styleRulesOf(options);
  const density =
    options.overlap === 'density' ? { colors: style.theme.flows, greatest: style.reference } : undefined;
  return {
    options,
    table: {
      fields: options.originAndDestinationFieldIds,
      valueField,
      timeField,
      splitField,
      mergeDuplicates,
      coordsToLatLng,
    },
    style,
    shape: shapeRulesOf(options, style),
    showsAll: options.pathDisplayMode === 'all',
    selfLoops: options.selfLoops,
    scalesToView: options.scaleTo === 'view',
    density,
    // Only selected flows are drawn, so their halos would cover all of a density.
    highlightSelection: density
      ? options.highlightSelection === 'outline'
      : options.highlightSelection !== 'none',
    cluster: options.cluster,
    clusterLabel: options.messages.cluster,
    timing: {
      duration: options.animationDuration,
      easing: easingNamed(options.animationEasingFamily, options.animationEasingType) ?? DEFAULT_EASING,
    },
    highlight: highlightRulesOf(options, style),
    markers: markerRulesOf(options, themeOf(options)),
    labels: labelRulesOf(options, style.theme),
    motion: { mode: options.animationMode, stagger: options.animationStagger },
  };
}
