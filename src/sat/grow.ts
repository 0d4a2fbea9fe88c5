type Numbers = Int8Array | Uint8Array | Int32Array | Float64Array;

/** A copy of `array` with `length` entries; the new ones are 0. */
export function grown<T extends Numbers>(array: T, length: number): T {
  // TypeScript types every `constructor` as a bare Function.
  const copy = new (array.constructor as new (length: number) => T)(length);
  copy.set(array);
  return copy;
}

/** A stack of integers that allocates only to grow. Hot loops read `items` directly. */
export class IntStack {
  items = new Int32Array(16);
  size = 0;

  push(item: number): void {
    if (this.size === this.items.length) this.items = grown(this.items, 2 * this.size);
    this.items[this.size++] = item;
  }

  pop(): number {
    return this.items[--this.size];
  }

  /** Shares the stack's memory, so it is good until the next change. */
  view(): Int32Array {
    return this.items.subarray(0, this.size);
  }
}
