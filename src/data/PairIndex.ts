/** A hash table from two integers to a third. A Map with 100,000 composite keys is several times slower. */
export class PairIndex {
  /** Triples of first, second and value + 1; a zero value marks a free slot. */
  #slots: Int32Array;
  #size = 0;

  constructor(expected = 0) {
    this.#slots = new Int32Array(3 << Math.ceil(Math.log2(expected * 2 + 16)));
  }

  /** The pair's value, or -1. */
  get(first: number, second: number): number {
    return this.#slots[this.#find(first, second) + 2] - 1;
  }

  /** Stores `value` unless the pair has one already. Returns the pair's value. */
  claim(first: number, second: number, value: number): number {
    const slots = this.#slots;
    const at = this.#find(first, second);
    if (slots[at + 2]) return slots[at + 2] - 1;
    slots[at] = first;
    slots[at + 1] = second;
    slots[at + 2] = value + 1;
    if (++this.#size * 6 > slots.length) {
      this.#slots = new Int32Array(slots.length * 2);
      this.#size = 0;
      for (let i = 0; i < slots.length; i += 3) {
        if (slots[i + 2]) this.claim(slots[i], slots[i + 1], slots[i + 2] - 1);
      }
    }
    return value;
  }

  #find(first: number, second: number): number {
    const slots = this.#slots;
    const mask = slots.length / 3 - 1;
    const hash = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      const at = (slot & mask) * 3;
      if (!slots[at + 2] || (slots[at] === first && slots[at + 1] === second)) return at;
    }
  }
}
