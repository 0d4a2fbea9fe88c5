// Equal latches and signals, by induction (van Eijk's method): equalities that hold at the start, and that hold after
// any step from a state in which all of them do. The constraints are not assumed: an equality that rested on a
// constraint could turn that very constraint into `true`.
import { firstGate, firstLatch, variableCount } from '../system.js';
import type { Budget } from './budget.js';
import { markReaders } from './cone.js';
import { merge } from './merge.js';
import type { Problem, Reduction } from './reduction.js';
import { Refinement } from './refinement.js';

export function mergeEqualLatches(problem: Problem, budget: Budget, recordFacts: boolean): Reduction | undefined {
  const { system } = problem;
  const isLatch = (variable: number): boolean => variable >= firstLatch(system) && variable < firstGate(system);
  return mergeByInduction(problem, isLatch, budget, recordFacts);
}

/** An invariant speaks of latches alone, so with `recordFacts` the signals that read an input are left out. */
export function mergeEqualSignals(problem: Problem, budget: Budget, recordFacts: boolean): Reduction | undefined {
  const { system } = problem;
  const leftOut = new Uint8Array(variableCount(system));
  if (recordFacts) markReaders(system, leftOut.fill(1, 1, firstLatch(system)));
  return mergeByInduction(problem, (variable) => leftOut[variable] === 0, budget, recordFacts);
}

function mergeByInduction(
  problem: Problem,
  isCandidate: (variable: number) => boolean,
  budget: Budget,
  recordFacts: boolean,
): Reduction | undefined {
  const refinement = new Refinement(problem.system, isCandidate, true, budget);
  const proved = refinement.proveIn('start') && refinement.proveIn('successor');
  return proved ? merge(problem, refinement.leaders, recordFacts) : undefined;
}
