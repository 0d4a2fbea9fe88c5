import type { Goal, TransitionSystem } from '../netlist/aig/system.js';
import type { Outcome, SolveOptions } from './portfolio/options.js';

export type { Outcome, Progress, SolveOptions, Solver } from './portfolio/options.js';

/** Decides each goal, as far as the limits allow. The outcomes are in the order of the goals. */
export async function solve(
  _system: TransitionSystem,
  goals: readonly Goal[],
  options: SolveOptions,
): Promise<Outcome[]> {
  const outcomes = goals.map((): Outcome => ({ status: 'unknown', reason: 'no engine is built in' }));
  outcomes.forEach((outcome, goal) => options.onOutcome?.(goal, outcome));
  return outcomes;
}
