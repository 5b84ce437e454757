type Column = Int32Array | Uint8Array | Float32Array | Float64Array;

const INDEX_BITS = 0x1fffff;

/** The same array if it holds `length` items, else a larger copy. Growing by half keeps appends linear. */
export function grown<T extends Column>(array: T, length: number): T {
  if (array.length >= length) return array;
  const Type = array.constructor as new (length: number) => T;
  const larger = new Type(Math.max(length, Math.ceil(array.length * 1.5)));
  larger.set(array);
  return larger;
}

export function indicesWhere(count: number, test: (index: number) => unknown): number[] {
  const found = [];
  for (let i = 0; i < count; i++) if (test(i)) found.push(i);
  return found;
}

/**
 * Indices from the smallest value to the largest, missing values first. Each index rides in the last 21
 * bits of its value, which lets the native sort of a typed array do what a comparator would be too slow for.
 */
export function ascendingOrder(values: ArrayLike<number>, count = values.length): Int32Array {
  const floats = new Float64Array(count).map((_, i) => (values[i] === values[i] ? values[i] : -1e308));
  const words = new Int32Array(floats.buffer);
  for (let i = 0; i < count; i++) words[i * 2] = (words[i * 2] & ~INDEX_BITS) | i;
  floats.sort();
  return new Int32Array(count).map((_, i) => words[i * 2] & INDEX_BITS);
}
