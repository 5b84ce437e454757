type Column = Int32Array | Uint8Array | Float32Array | Float64Array;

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
 * Indices from the smallest value to the largest, missing values first and equal ones in order.
 * A radix sort, because a comparison sort of 100,000 values alone takes longer than a frame.
 */
export function ascendingOrder(values: ArrayLike<number>, count = values.length): Int32Array {
  const floats = new Float64Array(count);
  for (let i = 0; i < count; i++) floats[i] = values[i] === values[i] ? values[i] + 0 : -Infinity;
  const digits = new Uint16Array(floats.buffer);
  let order = new Int32Array(count).map((_, i) => i);
  let next = new Int32Array(count);
  const starts = new Int32Array(0x10001);
  for (let place = 0; place < 4; place++) {
    // Flipping a negative number's bits, and a positive one's sign, makes floats sort as integers.
    const digit = (i: number) => digits[i * 4 + place] ^ (floats[i] < 0 ? 0xffff : place === 3 ? 0x8000 : 0);
    starts.fill(0);
    for (let i = 0; i < count; i++) starts[digit(i) + 1]++;
    for (let d = 0; d < 0xffff; d++) starts[d + 1] += starts[d];
    for (let i = 0; i < count; i++) next[starts[digit(order[i])]++] = order[i];
    [order, next] = [next, order];
  }
  return order;
}
