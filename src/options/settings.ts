import { endFields } from '../data/fields.js';
import type { HighlightRules } from '../frame/drawLists.js';
import type { FlowLabelRules } from '../frame/flowLabels.js';
import { ANIMATION_MODES, type AnimationMode } from '../paint/motion.js';
import { CURVE_NAMES, isLayout } from '../geometry/curves.js';
import type { Rules, ShapeRules } from '../state/State.js';
import { parseColor } from '../style/color.js';
import { colorList } from '../style/schemes.js';
import { THEMES, type Theme } from '../style/themes.js';
import { easingNamed } from '../util/easing.js';
import { fail, oneOf } from '../util/messages.js';
import { clamp, requireFunction, requireNumber, toNumber, withDefaults } from '../util/values.js';
import { KEYBOARD_MESSAGES, type KeyboardMessages } from './keyboardMessages.js';
import { readMarkerRules, type MarkerRules } from './markerRules.js';
import {
  DEFAULT_OPTIONS,
  givenOption,
  optionOf,
  ownOption,
  type FlowmapOptions,
  type LabelOptions,
} from './types.js';
import type { HighlightStyle } from '../style/types.js';

export interface Settings extends Rules {
  pane: string;
  highlight: HighlightRules;
  markers: MarkerRules;
  labels?: Required<LabelOptions> & { flows?: FlowLabelRules };
  keyboard: boolean;
  messages: KeyboardMessages;
  worker: boolean;
  selectOn?: 'click' | 'mouseover';
  tolerance: number;
  motion: { mode: AnimationMode; stagger: number };
  /** Absent for the default budget. */
  maxAnimatedFlows?: number;
  /** A `pathDisplayMode` that is neither of the two, to be warned of. */
  strangeDisplayMode?: unknown;
}

export function readRenderers(
  options: FlowmapOptions,
): Pick<Rules['style'], 'renderer' | 'animatedRenderer'> {
  return {
    renderer: ownOption(options, 'canvasBezierStyle') ?? options.pathProperties ?? undefined,
    animatedRenderer:
      ownOption(options, 'animatedCanvasBezierStyle') ?? options.animatePathProperties ?? undefined,
  };
}

/** An option that is off, or one of a few words. */
function choice<const T extends string>(
  options: FlowmapOptions,
  name: keyof FlowmapOptions,
  words: T[],
): T | undefined {
  return options[name] ? oneOf(name, options[name], words) : undefined;
}

function readArrow({ arrow }: FlowmapOptions): FlowmapOptions['arrow'] {
  if (typeof arrow === 'number') return requireNumber('arrow', arrow, 0);
  return arrow == null ? undefined : oneOf('arrow', arrow, [true, false, 'half'] as const);
}

function readTheme(options: FlowmapOptions): Theme {
  const theme = THEMES[oneOf('theme', optionOf(options, 'theme'), ['light', 'dark'] as const)];
  return options.flowColors ? { ...theme, flows: [...colorList(options.flowColors)] } : theme;
}

function readRules(options: FlowmapOptions): Rules {
  const valueField = options.valueField || undefined;
  const colorField = options.colorField || undefined;
  if (colorField && !valueField)
    fail('colorField needs a valueField. For colours alone, use a renderer as canvasBezierStyle.');
  const { radius, maxZoom } = withDefaults(
    { radius: 40, maxZoom: 16 },
    typeof options.cluster === 'object' ? options.cluster : {},
  );
  const duration = toNumber(options.animationDuration);
  return {
    table: {
      fields: endFields(optionOf(options, 'originAndDestinationFieldIds')),
      valueField,
      timeField: options.timeField || undefined,
      mergeDuplicates: !!options.mergeDuplicates,
      coordsToLatLng: options.coordsToLatLng,
    },
    style: {
      valueField,
      colorField,
      ...readRenderers(options),
      layout: isLayout(options.curve) ? options.curve : undefined,
      arrow: readArrow(options),
      twoWayFlows: choice(options, 'twoWayFlows', ['net', 'sum']),
      theme: readTheme(options),
    },
    shape: readShape(options, !!valueField && !readRenderers(options).renderer),
    showsAll: optionOf(options, 'pathDisplayMode') === 'all',
    selfLoops: !!options.selfLoops,
    scalesToView: choice(options, 'scaleTo', ['data', 'view']) === 'view',
    highlightSelection: !!optionOf(options, 'highlightSelection'),
    cluster: options.cluster
      ? {
          radius: requireNumber('cluster.radius', radius, 0),
          maxZoom: requireNumber('cluster.maxZoom', maxZoom),
        }
      : undefined,
    timing: {
      duration: duration > 0 ? duration : toNumber(DEFAULT_OPTIONS.animationDuration),
      easing: easingNamed(options.animationEasingFamily, options.animationEasingType) ?? ['Cubic', 'In'],
    },
  };
}

function readShape(options: FlowmapOptions, hasLook: boolean): ShapeRules {
  const givenCurve = givenOption(options, 'curve');
  const curve = givenCurve ?? (hasLook || typeof options.curveBend === 'function' ? 'arc' : 'classic');
  const wrap = givenOption(options, 'wrapAroundCanvas') ?? (hasLook ? 'shortest' : true);
  if (typeof curve !== 'function') oneOf('curve', curve, CURVE_NAMES);
  if (typeof wrap === 'string') oneOf<unknown>('wrapAroundCanvas', wrap, [true, false, 'shortest']);
  const bundleStrength = requireNumber('bundleStrength', optionOf(options, 'bundleStrength'), 0);
  if (bundleStrength > 1) fail(`bundleStrength must lie between 0 and 1, not ${bundleStrength}.`);
  const bend = optionOf(options, 'curveBend');
  const maxFlows = options.maxFlows ?? Infinity;
  return {
    curve,
    trackCurve: givenCurve && !isLayout(givenCurve) ? givenCurve : 'straight',
    bundleStrength,
    fans: choice(options, 'parallelFlows', ['stack', 'fan']) === 'fan',
    curveBend: typeof bend === 'function' ? bend : requireNumber('curveBend', bend),
    selfLoops: !!options.selfLoops,
    // A great circle takes the short way by its nature.
    wrap: wrap === 'shortest' || curve === 'greatCircle' ? 'shortest' : wrap ? 'ends' : 'none',
    maxFlows: maxFlows === Infinity ? undefined : requireNumber('maxFlows', maxFlows, 0),
  };
}

function readHighlight(options: FlowmapOptions, look: Theme | undefined): HighlightRules {
  const {
    raised = true,
    dimOpacity = 0.2,
    ...style
  } = withDefaults<HighlightStyle>({}, options.highlightStyle);
  if (style.outlineColor) parseColor(style.outlineColor);
  if (style.outlineWeight != null)
    style.outlineWeight = requireNumber('outlineWeight', style.outlineWeight, 0);
  return {
    // The look's small flows are faint, and a contrasting outline would be all that showed of them.
    ...(look && { outlineColor: look.paper, minAlpha: 0.9 }),
    ...style,
    raised,
    isSelectionQuiet: !givenOption(options, 'highlightSelection') && !options.highlightStyle,
    dimOpacity: clamp(requireNumber('dimOpacity', dimOpacity)),
  };
}

function readLabels(
  { locationLabels, flowLabels }: FlowmapOptions,
  { ink, paper }: Theme,
): Settings['labels'] {
  if (!locationLabels && !flowLabels) return;
  if (flowLabels && typeof flowLabels === 'string')
    fail(
      'flowLabels takes true or a function, not text. For a field, use (feature) => feature.properties[name].',
    );
  const ofPlaces = typeof locationLabels === 'object' ? (locationLabels ?? {}) : {};
  const ofFlows =
    typeof flowLabels === 'function'
      ? { text: flowLabels }
      : typeof flowLabels === 'object'
        ? (flowLabels ?? {})
        : {};
  const { text, max: mostFlows, ...pen } = ofFlows;
  requireFunction('flowLabels.text', text);
  const defaults = {
    font: '600 12px sans-serif',
    color: ink,
    haloColor: paper,
    max: locationLabels ? 60 : 0,
  };
  return {
    ...withDefaults(withDefaults(defaults, pen), ofPlaces),
    flows: flowLabels ? { text, max: requireNumber('flowLabels.max', mostFlows ?? 20, 0) } : undefined,
  };
}

/** Checks the options and settles what depends on what, once, so that no later stage has to. */
export function readOptions(options: FlowmapOptions): Settings {
  for (const name of ['flowTooltip', 'flowPopup'] as const) requireFunction(name, options[name] || null);
  const rules = readRules(options);
  const { valueField, renderer, theme } = rules.style;
  const hasLook = !!valueField && !renderer;
  const selectOn = options.selectOn === undefined && rules.cluster ? 'click' : options.selectOn;
  const stagger = optionOf(options, 'animationStagger');
  const limit = options.maxAnimatedFlows;
  const displayMode: unknown = optionOf(options, 'pathDisplayMode');
  return {
    ...rules,
    pane: options.pane ?? 'overlayPane',
    highlight: readHighlight(options, hasLook ? theme : undefined),
    markers: readMarkerRules(options, theme),
    labels: readLabels(options, theme),
    keyboard: !!options.keyboard,
    messages: withDefaults(KEYBOARD_MESSAGES, options.messages),
    worker: !!(options.worker ?? true),
    selectOn: selectOn ? oneOf('selectOn', selectOn, ['click', 'mouseover'] as const) : undefined,
    tolerance: requireNumber('tolerance', optionOf(options, 'tolerance'), 0),
    motion: {
      mode: oneOf('animationMode', optionOf(options, 'animationMode'), ANIMATION_MODES),
      stagger: typeof stagger === 'boolean' ? +stagger : clamp(requireNumber('animationStagger', stagger, 0)),
    },
    maxAnimatedFlows:
      limit == null || limit === Infinity
        ? (limit ?? undefined)
        : requireNumber('maxAnimatedFlows', limit, 0),
    strangeDisplayMode: displayMode === 'all' || displayMode === 'selection' ? undefined : displayMode,
  };
}
