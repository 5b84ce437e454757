// Parsers of the options that take several forms, or have members.
import { endFields } from '../data/fields.js';
import type { FieldIds, FlowFeature } from '../data/types.js';
import { CURVE_NAMES, isLayout, type Curve } from '../geometry/curves.js';
import { LAYOUTS } from '../layout/layouts.js';
import type { LayoutTraits } from '../state/State.js';
import { parseColor, tryColor } from '../style/color.js';
import { colorList } from '../style/schemes.js';
import type { CategoryColors, Colors, FlowSymbol, HighlightStyle } from '../style/types.js';
import { fail, oneOf, quote } from '../util/messages.js';
import { requireFunction, requireNumber, toNumber } from '../util/values.js';
import { HIGHLIGHT_MEMBERS } from './doubts.js';
import { KEYBOARD_MESSAGES, type KeyboardMessages } from './keyboardMessages.js';
import type { Reading } from './option.js';
import { flag, fraction, membersOf, size } from './parsers.js';
import type { FlowContent, FlowLabelOptions, FlowLabelText, PlaceLabelOptions } from './types.js';

const LABEL_MEMBERS = ['font', 'color', 'haloColor', 'max'];
const FIELD_MEMBERS = ['UniqueIdField', 'NameField', 'Geometry'].flatMap((kind) => [
  `origin${kind}`,
  `destination${kind}`,
]);

const member = (reading: Reading, name: string): Reading => ({ ...reading, name });

export function fieldIds(ids: FieldIds, reading: Reading) {
  membersOf(ids, FIELD_MEMBERS, reading);
  return endFields(ids);
}

export function colors(
  value: Colors | CategoryColors,
  { name }: Reading,
): { ramp?: string[]; byCategory?: [string, string][] } {
  if (!value) return {};
  if (typeof value !== 'object' || ('length' in value && typeof value.length === 'number'))
    return { ramp: [...colorList(value as Colors)] };
  if (value instanceof Map) fail(`${name} cannot be a Map. Use Object.fromEntries(map).`);
  const byCategory = Object.entries(value as CategoryColors);
  for (const [category, color] of byCategory) {
    if (typeof color !== 'string' || !tryColor(color))
      fail(`${name} gives ${quote(category)} ${quote(color)}, which is not a CSS colour.`);
  }
  return { byCategory };
}

export function color(value: string, { name }: Reading): string {
  if (typeof value !== 'string' || !tryColor(value))
    fail(`${name} must be a CSS colour, not ${quote(value)}.`);
  return value;
}

export function arrow(value: NonNullable<FlowSymbol['arrow']>, reading: Reading): FlowSymbol['arrow'] {
  return typeof value === 'number'
    ? size(value, reading)
    : oneOf('arrow', value, [true, false, 'half'] as const);
}

export function curve<Row>(value: Curve<Row>, { isDefault }: Reading) {
  if (typeof value !== 'function') oneOf('curve', value, CURVE_NAMES);
  if (isLayout(value)) {
    const layout: LayoutTraits = LAYOUTS[value];
    return { layout, ofFlows: layout.fallback, ofTracks: 'straight' } as const;
  }
  return { ofFlows: value, ofTracks: isDefault ? 'straight' : value } as const;
}

export function bend<Row>(value: number | ((feature: FlowFeature<Row>) => number), { name }: Reading) {
  return typeof value === 'function' ? value : requireNumber(name, value);
}

export function positive(value: number, { name }: Reading): number {
  return toNumber(value) > 0
    ? toNumber(value)
    : fail(`${name} must be a number above 0, not ${quote(value)}.`);
}

export function scaleTo(value: 'data' | 'view' | number, reading: Reading): 'data' | 'view' | number {
  // Releases took 0, as anything else that is off, for the default.
  if (!value || value === 'data' || value === 'view') return value || 'data';
  if (!Number.isNaN(toNumber(value))) return positive(value, reading);
  return fail(`unknown scaleTo ${quote(value)}. Use one of "data", "view", or a number.`);
}

export const endsInView = (value: 0 | 1 | 2) => oneOf('endsInView', value, [0, 1, 2] as const);

export const parallelFlows = (value: 'stack' | 'fan') =>
  oneOf('parallelFlows', value || 'stack', ['stack', 'fan'] as const);

export function strength(value: number, reading: Reading): number {
  const given = size(value, reading);
  return given > 1 ? fail(`${reading.name} must lie between 0 and 1, not ${given}.`) : given;
}

export function wrapping(value: boolean | 'shortest', reading: Reading): 'ends' | 'shortest' | 'none' {
  if (typeof value !== 'string') return flag(value, reading) ? 'ends' : 'none';
  oneOf<unknown>(reading.name, value, [true, false, 'shortest']);
  return value;
}

export function placeLabels(value: boolean | PlaceLabelOptions, reading: Reading) {
  if (!value) return;
  const { max = 60, first = 'totals', ...pen } = membersOf(value, [...LABEL_MEMBERS, 'first'], reading);
  if (!(Number(max) >= 0))
    reading.doubt(`${reading.name}.max cannot be ${quote(max)}. Use a number of labels.`);
  return { max, pen, leadsWithFlows: oneOf(`${reading.name}.first`, first, ['totals', 'flows']) === 'flows' };
}

export function flowLabels<Row>(
  value: boolean | FlowLabelText<Row> | FlowLabelOptions<Row>,
  reading: Reading,
) {
  if (!value) return;
  if (typeof value === 'string')
    fail(
      'flowLabels takes true or a function, not text. For a field, use (feature) => feature.properties[name].',
    );
  const members = typeof value === 'function' ? { text: value } : value;
  const {
    text,
    max = 20,
    ...pen
  } = membersOf<FlowLabelOptions<Row>>(members, [...LABEL_MEMBERS, 'text'], reading);
  requireFunction('flowLabels.text', text);
  return { text, max: requireNumber('flowLabels.max', max, 0), pen };
}

export function displayMode(value: 'all' | 'selection', { name, doubt }: Reading): 'all' | 'selection' {
  if (value === 'all' || value === 'selection') return value;
  doubt(`${name} ${quote(value)} acts as "selection". Use "all" or "selection".`);
  return 'selection';
}

export function selectionMark(value: boolean, reading: Reading): 'halo' | 'outline' | 'none' {
  if (reading.isDefault) return 'halo';
  return flag(value, reading) ? 'outline' : 'none';
}

export function highlightStyle<Row>(value: HighlightStyle<Row>, reading: Reading) {
  const { raised = true, dimOpacity = 0.2, ...style } = membersOf(value, HIGHLIGHT_MEMBERS, reading);
  if (style.outlineColor) parseColor(style.outlineColor);
  if (style.outlineWeight !== undefined)
    style.outlineWeight = requireNumber('outlineWeight', style.outlineWeight, 0);
  return {
    ...style,
    raised: flag(raised, member(reading, 'raised')),
    dimOpacity: fraction(dimOpacity, member(reading, 'dimOpacity')),
    isSelectionQuiet: reading.isDefault || !value,
  };
}

export function content<Row>(value: FlowContent<Row> | null, { name }: Reading) {
  requireFunction(name, value || null);
  return value;
}

/** As in Leaflet, nothing but false turns it off. */
export function interactive(value: boolean, reading: Reading): boolean {
  flag(value, reading);
  return value !== false;
}

export function messages(value: Partial<KeyboardMessages>, reading: Reading): Required<KeyboardMessages> {
  return { ...KEYBOARD_MESSAGES, ...membersOf(value, Object.keys(KEYBOARD_MESSAGES), reading) };
}

export const DEFAULT_DURATION = 2000;

export function duration(value: number | string, { name, doubt }: Reading): number {
  if (toNumber(value) > 0) return toNumber(value);
  doubt(`${name} is ${quote(value)}, so the default is used. Use a number of milliseconds above 0.`);
  return DEFAULT_DURATION;
}

export function stagger(value: number | boolean, reading: Reading): number {
  return typeof value === 'boolean' ? Number(value) : fraction(value, reading, 0);
}
