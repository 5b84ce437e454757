import type { Layer } from 'leaflet';
import type { Given } from '../options/option.js';
import { parseOptions, readOptions } from '../options/readOptions.js';
import { settingsOf, type Settings } from '../options/settings.js';
import { OPTIONS, type FlowmapOptions } from '../options/table.js';
import { warn } from '../util/messages.js';
import { PageColors } from './PageColors.js';
import { L } from './versions.js';

/** The defaults that pages have always found on `layer.options`. */
const SHOWN_DEFAULTS = [
  ...['originAndDestinationFieldIds', 'theme', 'canvasBezierStyle', 'animatedCanvasBezierStyle', 'style'],
  ...['curve', 'curveBend', 'bundleStrength', 'wrapAroundCanvas'],
  ...['pathDisplayMode', 'highlightSelection', 'tolerance', 'animationStarted', 'animationDuration'],
  ...['animationEasingFamily', 'animationEasingType', 'animationMode', 'animationStagger'],
];

/** The options of the layer's class. */
export const DEFAULT_OPTIONS: FlowmapOptions = {
  ...Object.fromEntries(SHOWN_DEFAULTS.map((name) => [name, OPTIONS[name].default])),
  pointToLayer: (_, latlng) => new L.CircleMarker(latlng, { radius: 10 }),
};

const READ_ON_LOAD = Object.keys(OPTIONS).filter((name) => OPTIONS[name].follows === 'load');

/** The members of `highlightStyle` and `cluster` that are asked again. */
const FUNCTION_MEMBERS = ['generateStyles', 'by'];

export type PointerOptions = Pick<
  FlowmapOptions,
  'highlightOnHover' | 'flowTooltip' | 'flowPopup' | 'interactive'
>;

/** An option that is undefined is taken away, so that its default shows. */
function assign(options: FlowmapOptions, partial: FlowmapOptions): FlowmapOptions {
  for (const [name, value] of Object.entries(partial)) {
    if (value === undefined) Reflect.deleteProperty(options, name);
    else Reflect.set(options, name, value);
  }
  return options;
}

/**
 * Leaflet keeps a layer's own options and its classes' defaults in one chain of prototypes. A page that says
 * `curve: 'classic'` means it, while one that hands a default renderer back means the default.
 */
function isGiven(options: FlowmapOptions, name: keyof FlowmapOptions): boolean {
  const value = options[name];
  if (value !== DEFAULT_OPTIONS[name]) return value !== undefined;
  return Object.hasOwn(options, name) && ['string', 'number', 'boolean'].includes(typeof value);
}

/** Alone reads and writes `layer.options`, which pages treat as they do on any Leaflet layer. */
export class PageOptions {
  readonly colors = new PageColors();
  #standIns = new WeakMap<object, object>();
  #warned = new Set<string>();

  constructor(readonly layer: Layer & { options: FlowmapOptions }) {
    assign(layer.options, layer.options);
  }

  /** What the pointer goes by at this moment, since a page may assign these at any time. */
  get pointer(): PointerOptions {
    return this.layer.options;
  }

  get accepted(): FlowmapOptions {
    return this.layer.options;
  }

  /** Makes a function count as another from now on, so that all that follows from it is derived again. */
  renew(given: object): void {
    this.#standIns.set(given, (...args: unknown[]) => Reflect.apply(given as () => unknown, undefined, args));
  }

  showPlaying(isPlaying: boolean): void {
    this.layer.options.animationStarted = isPlaying;
  }

  /** The settings after a change, or an error. Nothing changes, and no warning is given, until `accept` is called. */
  propose(partial: FlowmapOptions): { settings: Settings; wantsAnimation: boolean; accept: () => void } {
    const { options } = this.layer;
    const next = assign(Object.assign(Object.create(Object.getPrototypeOf(options)), options), partial);
    const doubts: string[] = [];
    return {
      settings: settingsOf(readOptions(this.#givenIn(next), (doubt) => doubts.push(doubt))),
      wantsAnimation: !!next.animationStarted,
      accept: () => {
        assign(options, partial);
        for (const doubt of doubts) this.warnOnce(doubt);
      },
    };
  }

  /** As on any L.GeoJSON, a page may change a style or assign a callback in `options`, and then load data. */
  forLoading({ options }: Settings): Settings {
    const present = parseOptions(this.#givenIn(this.layer.options), READ_ON_LOAD, () => {});
    return settingsOf({ ...options, ...present });
  }

  /** @param topic Of warnings with one topic, only the first is given. */
  warnOnce(message: string, topic = message): void {
    if (!this.#warned.has(topic)) warn(message);
    this.#warned.add(topic);
  }

  #renewed(value: unknown): unknown {
    const standIn = (given: unknown) => this.#standIns.get(given as object);
    for (const name of FUNCTION_MEMBERS) {
      const member = standIn((value as Record<string, unknown> | null)?.[name]);
      if (member) return { ...(value as object), [name]: member };
    }
    return standIn(value) ?? value;
  }

  #givenIn(options: FlowmapOptions): Given {
    const given: Record<string, unknown> = {};
    let name: keyof FlowmapOptions;
    for (name in options) {
      if (!isGiven(options, name)) continue;
      const value = this.#renewed(options[name]);
      const hasColors = OPTIONS[name]?.hasColors;
      given[name] = hasColors ? this.colors.resolve(value, hasColors === 'only') : value;
    }
    return given;
  }
}
