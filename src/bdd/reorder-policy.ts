import type { Sifted } from './sift.js';

/** What any one sifting may take, on top of as many steps as all operations have. */
const FREE_STEPS = 3_000_000;

/** Says when sifting is likely to repay its cost. Steps are those of operations, without sifting. */
export class ReorderPolicy {
  private dueStep = Infinity;

  /** `threshold` is the number of live nodes at which to sift. */
  constructor(public threshold: number) {}

  /** Long work on few nodes calls for sifting too: what is large then is the products in between. */
  isDue(live: number, steps: number): boolean {
    return live > this.threshold || (steps > this.dueStep && 4 * live > this.threshold);
  }

  budget(steps: number): number {
    return FREE_STEPS + steps;
  }

  /** The threshold must rise after an `interrupted` operation, or it might never get to its end. */
  record({ before, after, cost }: Sifted, steps: number, interrupted: boolean): void {
    // Where sifting gains little, the functions are large in any order that it can find.
    const patience = after > 0.8 * before ? 4 : 2;
    this.threshold = Math.max(patience * after, (interrupted ? 1.5 : 1) * this.threshold);
    this.dueStep = steps + (after > 0.9 * before ? 4 : 1) * cost;
  }
}
