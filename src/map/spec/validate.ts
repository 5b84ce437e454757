// Holds a value to a schema, and says what is wrong in the words of the spec.
import { list, quote } from '../../util/messages.js';
import { nearMatch } from '../../util/nearMatch.js';
import type { Schema } from './schema.js';

type Path = (string | number)[];

export interface Fault {
  /** From the value that was checked. */
  path: Path;
  /** Follows the member's name. */
  complaint: string;
}

const LONGEST_QUOTE = 60;

const isObject = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

const TYPES = {
  string: { words: 'text', has: (value: unknown) => typeof value === 'string' },
  number: { words: 'a number', has: Number.isFinite },
  integer: { words: 'a whole number', has: Number.isInteger },
  boolean: { words: 'true or false', has: (value: unknown) => typeof value === 'boolean' },
  null: { words: 'null', has: (value: unknown) => value === null },
  array: { words: 'a list', has: Array.isArray },
  object: { words: 'an object', has: isObject },
};

/** As in `look.width`, `notes[0].text` and `filter.where["Item code"]`. */
export function nameOf(path: Path): string {
  const parts = path.map((key) => (/^[a-z_$][\w$]*$/i.test(`${key}`) ? `.${key}` : `[${quote(key)}]`));
  return parts.join('').replace(/^\./, '') || 'the spec';
}

function limitsOf({ minimum, maximum, exclusiveMinimum, minLength }: Schema): string {
  if (maximum !== undefined) return ` from ${minimum} to ${maximum}`;
  if (minimum !== undefined) return ` of at least ${minimum}`;
  if (exclusiveMinimum !== undefined) return ` above ${exclusiveMinimum}`;
  return minLength ? ' that is not empty' : '';
}

/** What a schema takes, in words. */
export function kindsOf(schema: Schema): string[] {
  if (schema.title) return [schema.title];
  if (schema.enum) return schema.enum.map(quote);
  return schema.anyOf?.flatMap(kindsOf) ?? [TYPES[schema.type!].words + limitsOf(schema)];
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (isObject(value)) return `{${Object.keys(value).join(', ').slice(0, LONGEST_QUOTE)}}`;
  if (Object(value) === value) return `a ${(value as object).constructor?.name}`;
  return quote(typeof value === 'string' ? value.slice(0, LONGEST_QUOTE) : value);
}

const choicesOf = (schema: Schema): readonly unknown[] =>
  schema.enum ?? schema.anyOf?.flatMap(choicesOf) ?? [];

function mismatch(schema: Schema, value: unknown): Fault {
  const kinds = kindsOf(schema);
  const wanted = kinds.length > 1 ? `${kinds.slice(0, -1).join(', ')} or ${kinds.at(-1)}` : kinds[0];
  const meant = typeof value === 'string' && nearMatch(value, choicesOf(schema).map(String));
  const hint = meant ? ` Did you mean ${quote(meant)}?` : '';
  return { path: [], complaint: `must be ${wanted}, not ${describe(value)}.${hint}` };
}

const within = (key: string | number, fault?: Fault) => fault && { ...fault, path: [key, ...fault.path] };

function isInLimits(schema: Schema, value: unknown): boolean {
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity } = schema;
  if (typeof value === 'number') return value >= minimum && value <= maximum && value > exclusiveMinimum;
  if (typeof value === 'string') return value.length >= (schema.minLength ?? 0);
  if (!Array.isArray(value)) return true;
  return value.length >= (schema.minItems ?? 0) && value.length <= (schema.maxItems ?? Infinity);
}

function faultInItems({ items }: Schema, values: unknown[]): Fault | undefined {
  for (let i = 0; items && i < values.length; i++) {
    const fault = faultIn(Array.isArray(items) ? items[i] : items, values[i]);
    if (fault) return within(i, fault);
  }
}

/** The nearest name, also among the members of members: `theme` is meant as `look.theme`. */
function meantBy(name: string, properties: Record<string, Schema>): string | undefined {
  const inner = Object.entries(properties).find(([, own]) => Object.hasOwn(own.properties ?? {}, name));
  return nearMatch(name, Object.keys(properties)) ?? (inner && `${inner[0]}.${name}`);
}

function unknownMember(name: string, properties: Record<string, Schema>): Fault {
  const meant = meantBy(name, properties);
  const remedy = meant ? `Did you mean ${quote(meant)}?` : `Use one of ${list(Object.keys(properties))}.`;
  return { path: [name], complaint: `is unknown. ${remedy}` };
}

/** A member that is undefined is absent, as it would be in JSON. */
function faultInMembers(schema: Schema, value: Record<string, unknown>): Fault | undefined {
  const { properties = {}, required = [], additionalProperties = true } = schema;
  if (!schema.properties && additionalProperties === true) return;
  for (const [name, own] of Object.entries(value)) {
    const rule = Object.hasOwn(properties, name) ? properties[name] : additionalProperties;
    if (own === undefined || rule === true) continue;
    const fault = rule ? within(name, faultIn(rule, own)) : unknownMember(name, properties);
    if (fault) return fault;
  }
  const missing = required.find((name) => value[name] === undefined);
  return missing ? { path: [missing], complaint: 'is missing.' } : undefined;
}

/** How well a value fits a form, by the names of its members; -1 if it is of another type. */
function likeness({ type, properties }: Schema, value: unknown): number {
  if (!type || !TYPES[type].has(value) || Object(value) !== value) return -1;
  if (!properties) return 0;
  const names = Object.keys(properties);
  const known = Object.keys(value as object).filter((name) => names.includes(name) || nearMatch(name, names));
  return known.length || -1;
}

/** Of several forms, the fault is that of the one that was most likely meant. */
function faultInAll(schema: Schema, forms: Schema[], value: unknown): Fault | undefined {
  if (forms.some((form) => fitsAtAll(form, value) && !faultIn(form, value))) return;
  const [likeliest] = [...forms].sort((a, b) => likeness(b, value) - likeness(a, value));
  return likeness(likeliest, value) < 0 ? mismatch(schema, value) : faultIn(likeliest, value);
}

function fitsAtAll(schema: Schema, value: unknown): boolean {
  if (schema.enum) return schema.enum.includes(value);
  return !schema.type || (TYPES[schema.type].has(value) && isInLimits(schema, value));
}

/** The first thing that is wrong with a value, if anything is. */
export function faultIn(schema: Schema, value: unknown): Fault | undefined {
  if (schema.anyOf) return faultInAll(schema, schema.anyOf, value);
  if (!fitsAtAll(schema, value)) return mismatch(schema, value);
  if (schema.type === 'array') return faultInItems(schema, value as unknown[]);
  if (schema.type === 'object') return faultInMembers(schema, value as Record<string, unknown>);
}
