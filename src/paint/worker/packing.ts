import type { Work } from '../../util/work.js';

/**
 * A copy of a job whose typed arrays can be transferred. Cloning them all with the message would be one long
 * task on each thread, and would take along all of a buffer that an array is only part of.
 */
export function* pack<Job>(job: Job): Work<{ job: Job; buffers: ArrayBuffer[] }> {
  const buffers: ArrayBuffer[] = [];
  const copies = new Map<object, unknown>();
  function* copyOf(value: unknown): Work<unknown> {
    if (typeof value !== 'object' || !value) return value;
    if (copies.has(value)) return copies.get(value);
    if (ArrayBuffer.isView(value)) {
      const copy = (value as Uint8Array).slice();
      buffers.push(copy.buffer);
      copies.set(value, copy);
      yield;
      return copy;
    }
    const copy = (Array.isArray(value) ? [] : {}) as Record<string, unknown>;
    copies.set(value, copy);
    for (const [key, part] of Object.entries(value)) copy[key] = key === 'looks' ? part : yield* copyOf(part);
    return copy;
  }
  return { job: (yield* copyOf(job)) as Job, buffers };
}
