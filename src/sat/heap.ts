// Decisions by decaying activity. Each conflict adds to the scores of its variables, and a little more than the one
// before. It changes course more slowly than the queue does, which suits long searches.
import { UNASSIGNED } from './assignment.js';
import { grown, type IntStack } from './grow.js';
import type { DecisionOrder } from './order.js';

const DECAY = 0.95;
const CEILING = 1e100;

export class DecisionHeap implements DecisionOrder {
  private scores = new Float64Array(0);
  private increment = 1;
  /** A binary heap from place 1 on. */
  private heap = new Int32Array(0);
  private size = 0;
  /** 0 for a variable that is not in the heap. */
  private places = new Int32Array(0);

  reserve(variables: number): void {
    this.scores = grown(this.scores, variables);
    this.heap = grown(this.heap, variables + 1);
    this.places = grown(this.places, variables);
  }

  add(variable: number): void {
    if (this.places[variable] === 0) this.siftUp(variable, ++this.size);
  }

  reset({ items, size }: IntStack): void {
    for (; this.size > 0; this.size--) this.places[this.heap[this.size]] = 0;
    for (let i = 0; i < size; i++) this.add(items[i]);
  }

  bump({ items, size }: IntStack): void {
    const { scores, places } = this;
    for (let i = 0; i < size; i++) {
      const variable = items[i];
      scores[variable] += this.increment;
      if (places[variable] !== 0) this.siftUp(variable, places[variable]);
    }
    this.increment /= DECAY;
    if (this.increment < CEILING) return;
    for (let variable = 0; variable < scores.length; variable++) scores[variable] /= CEILING;
    this.increment /= CEILING;
  }

  release(trail: Int32Array, from: number, to: number): void {
    for (let i = from; i < to; i++) this.add(trail[i] >> 1);
  }

  next(values: Int8Array): number {
    while (this.size > 0) {
      const top = this.heap[1];
      this.siftDown(this.heap[this.size--]);
      this.places[top] = 0;
      if (values[2 * top] === UNASSIGNED) return top;
    }
    return 0;
  }

  private siftUp(variable: number, from: number): void {
    const { heap, places, scores } = this;
    const score = scores[variable];
    let place = from;
    for (; place > 1 && scores[heap[place >> 1]] < score; place >>= 1) {
      heap[place] = heap[place >> 1];
      places[heap[place]] = place;
    }
    heap[place] = variable;
    places[variable] = place;
  }

  private siftDown(variable: number): void {
    const { heap, places, scores, size } = this;
    const score = scores[variable];
    let place = 1;
    for (let child = 2; child <= size; child = 2 * place) {
      if (child < size && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= score) break;
      heap[place] = heap[child];
      places[heap[place]] = place;
      place = child;
    }
    heap[place] = variable;
    places[variable] = place;
  }
}
