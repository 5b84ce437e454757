/** Options are no deeper than this, so anything below may be a cycle and is taken by identity. */
const MAX_DEPTH = 8;

function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || !value) return false;
  return Array.isArray(value) || (Object.getPrototypeOf(value) ?? Object.prototype) === Object.prototype;
}

/** Whether the first `length` items of two lists are the same. */
export function sameStart(a: ArrayLike<unknown>, b: ArrayLike<unknown>, length: number): boolean {
  if (a.length < length || b.length < length) return false;
  if (a === b) return true;
  for (let i = 0; i < length; i++) if (a[i] !== b[i] && !Object.is(a[i], b[i])) return false;
  return true;
}

export function sameItems(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  return a.length === b.length && sameStart(a, b, a.length);
}

/** Compares plain objects, arrays and typed arrays by content, and all else by identity. */
export function equal(a: unknown, b: unknown, depth = 0): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (ArrayBuffer.isView(a) && ArrayBuffer.isView(b)) return sameItems(a as Uint8Array, b as Uint8Array);
  if (depth > MAX_DEPTH || !isPlain(a) || !isPlain(b) || Array.isArray(a) !== Array.isArray(b)) return false;
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  return keys.every((key) => key in b && equal(a[key], b[key], depth + 1));
}

/** A copy of `next` in which every part that equals its counterpart in `previous` is that counterpart. */
export function share<T>(previous: unknown, next: T, depth = 0): T {
  if (equal(previous, next, depth)) return previous as T;
  if (depth > MAX_DEPTH || !isPlain(next)) return next;
  const part = (key: string | number) =>
    share(isPlain(previous) ? previous[key] : undefined, next[key], depth + 1);
  if (Array.isArray(next)) return next.map((_, index) => part(index)) as T;
  return Object.fromEntries(Object.keys(next).map((key) => [key, part(key)])) as T;
}
