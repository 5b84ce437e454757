type Column = Int32Array | Uint8Array | Float32Array | Float64Array;

/** Room for 4,194,304 indices: two places for each flow of the largest table. */
const INDEX_BITS = 0x3fffff;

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

/** The items of a list that pass, in order. Several times faster than a typed array's own `filter`. */
export function itemsWhere(items: Int32Array, test: (item: number) => unknown): Int32Array {
  const found = new Int32Array(items.length);
  let count = 0;
  for (let i = 0; i < items.length; i++) if (test(items[i])) found[count++] = items[i];
  if (count === items.length) return items;
  // A copy of most of it would cost more time than it saves memory.
  return count * 2 > items.length ? found.subarray(0, count) : found.slice(0, count);
}

/** 0, 1, 2 and so on. */
export function sequence(count: number): Int32Array {
  const indices = new Int32Array(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}

/**
 * Indices from the smallest value to the largest: missing values first, and equal ones in order. Each index rides
 * in the last 22 bits of its value, which lets the native sort do what a comparator would be too slow for.
 */
export function ascendingOrder(values: ArrayLike<number>, count = values.length): Int32Array {
  const floats = new Float64Array(count);
  const words = new Int32Array(floats.buffer);
  // In a negative number greater bits sort first, so there the index is inverted.
  const flipAt = (i: number) => words[i * 2 + 1] >> 31;
  for (let i = 0; i < count; i++) {
    floats[i] = Number.isNaN(values[i]) ? -1e308 : values[i] + 0;
    words[i * 2] = (words[i * 2] & ~INDEX_BITS) | ((i ^ flipAt(i)) & INDEX_BITS);
  }
  floats.sort();
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[i] = (words[i * 2] ^ flipAt(i)) & INDEX_BITS;
  return order;
}
