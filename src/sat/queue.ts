// Decisions by "variable move to front": those of the latest conflicts come first, which keeps the search on one part
// of the problem. No step costs a logarithm, and a queue for a new domain is made in linear time.
import { UNASSIGNED } from './assignment.js';
import { grown, IntStack } from './grow.js';
import type { DecisionOrder } from './order.js';

const AGE_CLASSES = 33;

export class DecisionQueue implements DecisionOrder {
  /** The front is the end. A variable that moves leaves 0, which is always assigned, in its old place. */
  private order = new Int32Array(0);
  private size = 0;
  private places = new Int32Array(0);
  /** No variable past this place is unassigned. */
  private cursor = -1;
  /** The number of the last conflict in which each variable took part. */
  private lastConflict = new Int32Array(0);
  private conflicts = 0;
  private readonly moving = new IntStack();
  private readonly classStarts = new Int32Array(AGE_CLASSES + 1);

  reserve(variables: number): void {
    this.order = grown(this.order, 3 * variables);
    this.places = grown(this.places, variables);
    this.lastConflict = grown(this.lastConflict, variables);
  }

  /** Puts a variable that is not in the queue at its front. */
  add(variable: number): void {
    if (this.size === this.order.length) this.compact();
    this.cursor = this.places[variable] = this.size;
    this.order[this.size++] = variable;
  }

  /** Starts again with these variables, sorted by the logarithm of the time since their last conflict. */
  reset({ items, size }: IntStack): void {
    const { classStarts, lastConflict, conflicts, order, places } = this;
    for (let i = 0; i <= AGE_CLASSES; i++) classStarts[i] = 0;
    for (let i = 0; i < size; i++) classStarts[Math.clz32(conflicts - lastConflict[items[i]]) + 1]++;
    for (let i = 1; i < AGE_CLASSES; i++) classStarts[i] += classStarts[i - 1];
    for (let i = 0; i < size; i++) {
      const variable = items[i];
      const place = classStarts[Math.clz32(conflicts - lastConflict[variable])]++;
      order[place] = variable;
      places[variable] = place;
    }
    this.size = size;
    this.cursor = size - 1;
  }

  /** Moves the variables of a conflict to the front, keeping their order. */
  bump({ items, size }: IntStack): void {
    if (this.size + size > this.order.length) this.compact();
    const { order, places, lastConflict, moving } = this;
    this.conflicts = (this.conflicts + 1) | 0;
    moving.size = 0;
    for (let i = 0; i < size; i++) moving.push(places[items[i]]);
    moving.sort();
    for (let i = 0; i < size; i++) {
      const variable = order[moving.items[i]];
      order[moving.items[i]] = 0;
      places[variable] = this.size;
      order[this.size++] = variable;
      lastConflict[variable] = this.conflicts;
    }
  }

  release(trail: Int32Array, from: number, to: number): void {
    const { places } = this;
    let { cursor } = this;
    for (let i = from; i < to; i++) cursor = Math.max(cursor, places[trail[i] >> 1]);
    this.cursor = cursor;
  }

  next(values: Int8Array): number {
    const { order } = this;
    let { cursor } = this;
    while (cursor >= 0 && values[2 * order[cursor]] !== UNASSIGNED) cursor--;
    this.cursor = cursor;
    return cursor < 0 ? 0 : order[cursor];
  }

  private compact(): void {
    const { order, places } = this;
    let size = 0;
    for (let i = 0; i < this.size; i++) {
      if (order[i] === 0) continue;
      places[order[i]] = size;
      order[size++] = order[i];
    }
    this.size = size;
    this.cursor = size - 1;
  }
}
