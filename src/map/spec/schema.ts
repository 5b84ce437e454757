// The part of JSON Schema that the table is written in, and short ways to write it.

export interface Schema {
  type?: 'string' | 'number' | 'integer' | 'boolean' | 'null' | 'array' | 'object';
  enum?: readonly unknown[];
  anyOf?: Schema[];
  minimum?: number;
  exclusiveMinimum?: number;
  maximum?: number;
  minLength?: number;
  /** A list of schemas is one for each item. */
  items?: Schema | Schema[];
  minItems?: number;
  maxItems?: number;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  /** What errors and the reference call such a value, where its type does not say enough. */
  title?: string;
  description?: string;
  default?: unknown;
}

/** A schema for each member of a type, so that neither can gain one without the other. */
export type Members<T> = Record<keyof T, Schema>;

export const TEXT: Schema = { type: 'string' };
export const NAME: Schema = { type: 'string', minLength: 1 };
export const NUMBER: Schema = { type: 'number' };
export const POSITIVE: Schema = { type: 'number', exclusiveMinimum: 0 };
export const SWITCH: Schema = { type: 'boolean' };
export const NULL: Schema = { type: 'null' };

export const whole = (minimum: number): Schema => ({ type: 'integer', minimum });
export const between = (minimum: number, maximum: number): Schema => ({ type: 'number', minimum, maximum });
export const choice = (...values: unknown[]): Schema => ({ enum: values });
export const either = (...schemas: Schema[]): Schema => ({ anyOf: schemas });
export const listOf = (items: Schema): Schema => ({ type: 'array', items });
export const byName = (values: Schema): Schema => ({ type: 'object', additionalProperties: values });
export const called = (title: string, schema: Schema): Schema => ({ title, ...schema });

export function pair(title: string, first: Schema, second = first): Schema {
  return { title, type: 'array', items: [first, second], minItems: 2, maxItems: 2 };
}

export function object<T>(properties: Members<NoInfer<T>>, ...required: string[]): Schema {
  return {
    type: 'object',
    properties,
    ...(required.length > 0 && { required }),
    additionalProperties: false,
  };
}

/** An object that needs all its members, and is known by their names. */
export function form(properties: Record<string, Schema>, optional: Record<string, Schema> = {}): Schema {
  const all = { ...properties, ...optional };
  return called(`{${Object.keys(all).join(', ')}}`, object(all, ...Object.keys(properties)));
}

export function member(schema: Schema, description: string, fallback?: unknown): Schema {
  return { ...schema, description, ...(fallback !== undefined && { default: fallback }) };
}
