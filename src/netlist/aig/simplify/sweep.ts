import type { Budget } from './budget.js';
import { merge } from './merge.js';
import type { Problem, Reduction } from './reduction.js';
import { Refinement } from './refinement.js';

/** SAT sweeping: merges the gates that compute the same function. That holds in every state, so it needs no facts. */
export function sweep(problem: Problem, budget: Budget): Reduction | undefined {
  const refinement = new Refinement(problem.system, () => true, false, budget);
  return refinement.proveIn({ from: 'anywhere', cyclesBefore: 0 })
    ? merge(problem, refinement.leaders, false)
    : undefined;
}
