type Numbers = Int8Array | Uint8Array | Int32Array | Float64Array;

/** A copy of `array` with `length` entries; the new ones are 0. */
export function grown<T extends Numbers>(array: T, length: number): T {
  // TypeScript types every `constructor` as a bare Function.
  const copy = new (array.constructor as new (length: number) => T)(length);
  copy.set(array);
  return copy;
}

/** The next length for an array that needs `needed`. Small arrays grow faster, as it is allocating that costs. */
export const roomFor = (needed: number): number => (needed < 0x4000 ? 4 : 2) * needed;

const SHORT = 100;

/** A stack of integers that allocates only to grow. Hot loops read `items` directly. */
export class IntStack {
  items = new Int32Array(16);
  size = 0;

  push(item: number): void {
    if (this.size === this.items.length) this.items = grown(this.items, roomFor(this.size));
    this.items[this.size++] = item;
  }

  append({ items, size }: IntStack): void {
    for (let i = 0; i < size; i++) this.push(items[i]);
  }

  pop(): number {
    return this.items[--this.size];
  }

  indexOf(item: number): number {
    let at = this.size - 1;
    while (at >= 0 && this.items[at] !== item) at--;
    return at;
  }

  /** Rising. Most stacks are short, and for those Shell's method beats making a view for the built-in sort. */
  sort(): void {
    const { items, size } = this;
    if (size > SHORT) {
      items.subarray(0, size).sort();
      return;
    }
    for (let gap = size > 12 ? 13 : 1; gap > 0; gap = (gap / 3) | 0) {
      for (let i = gap; i < size; i++) {
        const item = items[i];
        let j = i;
        for (; j >= gap && items[j - gap] > item; j -= gap) items[j] = items[j - gap];
        items[j] = item;
      }
    }
  }
}
