const PREFIX = 'leaflet-flowmap: ';

export function errorOf(message: string): Error {
  return new Error(PREFIX + message);
}

export function fail(message: string): never {
  throw errorOf(message);
}

/** An error's message, to stand inside another sentence. */
export function reasonOf(error: unknown): string {
  return String((error as Error)?.message ?? error).replace(PREFIX, '');
}

export function warn(message: string): void {
  console.warn(PREFIX + message);
}

/** Reports an error as uncaught, without stopping the code that met it. */
export function throwLater(error: unknown): void {
  setTimeout(() => {
    throw error;
  });
}

/** Visits every item, even if some visits throw. Then throws the first error, and reports the others. */
export function visitAll<T>(items: Iterable<T>, visit: (item: T) => void): void {
  const errors = [];
  for (const item of items) {
    try {
      visit(item);
    } catch (error) {
      errors.push(error);
    }
  }
  errors.slice(1).forEach(throwLater);
  if (errors.length) throw errors[0];
}

export function quote(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

export function list(values: readonly unknown[]): string {
  return values.map(quote).join(', ');
}

export function oneOf<T>(what: string, value: unknown, valid: readonly T[]): T {
  if (!valid.includes(value as T)) fail(`unknown ${what} ${quote(value)}. Use one of ${list(valid)}.`);
  return value as T;
}

export function failMissingField(what: string, field: string, fields: string[]): never {
  fail(`no row has the field ${quote(field)} (${what}). The data has ${list(fields) || 'no fields'}.`);
}
