import { ANIMATION_MODES } from '../frame/motion.js';
import { endFields } from '../data/fields.js';
import { oneOf } from '../util/messages.js';
import { clamp, requireFunction, requireNumber } from '../util/values.js';
import { CURVE_NAMES } from '../geometry/curves.js';
import type { ModelRules } from '../state/FlowModel.js';
import type { HighlightRules } from '../frame/DrawList.js';
import type { ShapeRules } from '../frame/CurveBuilder.js';
import { parseColor } from '../style/color.js';
import { THEMES } from '../style/look.js';
import { DEFAULT_OPTIONS, type FlowmapOptions } from './options.js';

export type Settings = ReturnType<typeof readOptions>;

/** Checks the options and settles what depends on what, once, so that no later stage has to. */
export function readOptions(options: FlowmapOptions, geographic: boolean) {
  const get = <K extends keyof FlowmapOptions>(name: K) => (options[name] ?? DEFAULT_OPTIONS[name])!;
  const own = <K extends keyof FlowmapOptions>(name: K) =>
    get(name) === DEFAULT_OPTIONS[name] ? undefined : options[name];
  for (const name of ['flowTooltip', 'flowPopup'] as const) requireFunction(name, options[name] || null);

  const valueField = options.valueField || undefined;
  const renderer = own('canvasBezierStyle') ?? options.pathProperties ?? undefined;
  const hasLook = !!valueField && !renderer;
  const theme = THEMES[oneOf('theme', get('theme'), ['light', 'dark'] as const)];
  const { radius = 40, maxZoom = 16 } = typeof options.cluster === 'object' ? (options.cluster ?? {}) : {};
  const model: ModelRules = {
    table: {
      fields: endFields(get('originAndDestinationFieldIds')),
      valueField,
      timeField: options.timeField || undefined,
      mergeDuplicates: !!options.mergeDuplicates,
      coordsToLatLng: options.coordsToLatLng,
      geographic,
    },
    valueField,
    renderer,
    animatedRenderer: own('animatedCanvasBezierStyle') ?? options.animatePathProperties ?? undefined,
    theme,
    showsAll: get('pathDisplayMode') === 'all',
    selfLoops: !!options.selfLoops,
    highlightSelection: !!get('highlightSelection'),
    cluster: options.cluster
      ? {
          radius: requireNumber('cluster.radius', radius, 0),
          maxZoom: requireNumber('cluster.maxZoom', maxZoom),
        }
      : undefined,
  };

  // 'classic' is the default, so asking for it shows only as the layer's own property.
  const givenCurve = Object.hasOwn(options, 'curve') ? options.curve : own('curve');
  const curve = givenCurve ?? (hasLook ? 'arc' : 'classic');
  const wrap = get('wrapAroundCanvas');
  if (typeof curve !== 'function') oneOf('curve', curve, CURVE_NAMES);
  if (typeof wrap === 'string') oneOf<unknown>('wrapAroundCanvas', wrap, [true, false, 'shortest']);
  const shape: ShapeRules = {
    curve,
    trackCurve: givenCurve ?? 'straight',
    curveBend: requireNumber('curveBend', get('curveBend')),
    selfLoops: model.selfLoops,
    // A great circle takes the short way by its nature.
    wrap: wrap === 'shortest' || curve === 'greatCircle' ? 'shortest' : wrap ? 'ends' : 'none',
    maxFlows:
      (options.maxFlows ?? Infinity) === Infinity
        ? undefined
        : requireNumber('maxFlows', options.maxFlows, 0),
  };

  const { raised = true, dimOpacity = 0.2, ...style } = options.highlightStyle ?? {};
  if (style.outlineColor) parseColor(style.outlineColor);
  if (style.outlineWeight != null)
    style.outlineWeight = requireNumber('outlineWeight', style.outlineWeight, 0);
  const highlight: HighlightRules = {
    // The look's small flows are faint, and a contrasting outline would be all that showed of them.
    ...(hasLook && { outlineColor: theme.paper, minAlpha: 0.9 }),
    ...style,
    raised,
    dimOpacity: clamp(requireNumber('dimOpacity', dimOpacity)),
  };

  const circles = [options.originCircleProperties, options.destinationCircleProperties];
  const hasOwnMarkerStyle = !!own('style') || circles.some(Boolean);
  const sized = !!(valueField || options.locationBalance) && !hasOwnMarkerStyle;
  const stagger = get('animationStagger');
  return {
    model,
    shape,
    highlight,
    markers: {
      circles,
      /** Circles sized by their totals. */
      sized,
      onePerPlace: sized || !!model.cluster || !!options.locationBalance,
      balance: !!options.locationBalance,
      hasOwnStyle: !!own('style'),
      hasOwnLayers: !!own('pointToLayer'),
    },
    selectOn: options.selectOn ? oneOf('selectOn', options.selectOn, ['click', 'mouseover']) : undefined,
    tolerance: requireNumber('tolerance', get('tolerance'), 0),
    animationMode: oneOf('animationMode', get('animationMode'), ANIMATION_MODES),
    stagger: typeof stagger === 'boolean' ? +stagger : clamp(requireNumber('animationStagger', stagger, 0)),
  };
}
