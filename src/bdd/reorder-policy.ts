import type { Sifted, SiftLimits } from './sift.js';

/** What any one sifting may take, on top of as many steps as all operations have. */
const FREE_STEPS = { perNode: 60, atMost: 3_000_000 };

/**
 * Sifting sees only the functions that exist so far, and for a small gain on those will wreck an order that suits the
 * ones to come. So a trusted order is tried later and for less long, and gives way only to one that is far better.
 */
const TRUSTED = { patience: 8, freeSteps: 200_000, share: 1 / 4, maxRatio: 0.4 };

/** Says when sifting is likely to repay its cost. Steps are those of operations, without sifting. */
export class ReorderPolicy {
  /** The number of live nodes at which to sift. */
  threshold: number;
  private dueStep = Infinity;

  constructor(
    threshold: number,
    private trustsOrder: boolean,
  ) {
    this.threshold = trustsOrder ? TRUSTED.patience * threshold : threshold;
  }

  /** Long work on few nodes calls for sifting too: what is large then is the products in between. */
  isDue(live: number, steps: number): boolean {
    return live > this.threshold || (steps > this.dueStep && 4 * live > this.threshold);
  }

  limits(steps: number): SiftLimits {
    if (this.trustsOrder) return { maxSteps: TRUSTED.freeSteps + TRUSTED.share * steps, maxRatio: TRUSTED.maxRatio };
    return { maxSteps: Math.min(FREE_STEPS.perNode * this.threshold, FREE_STEPS.atMost) + steps, maxRatio: 1 };
  }

  /** The threshold must rise after an `interrupted` operation, or it might never get to its end. */
  record({ before, after, cost }: Sifted, steps: number, interrupted: boolean): void {
    // Where sifting gains little, the functions are large in any order that it can find.
    const patience = after > 0.8 * before ? 4 : 2;
    this.threshold = Math.max(patience * after, (interrupted ? 1.5 : 1) * this.threshold);
    this.dueStep = steps + (after > 0.9 * before ? 4 : 1) * cost;
    this.trustsOrder &&= after === before;
  }
}
