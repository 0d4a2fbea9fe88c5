// Two designs that are meant to agree mostly agree inside as well. Simulation guesses at which points, induction proves
// it, and merging them often leaves the engines nothing to do. The portfolio tries the same, but with little patience.
import { Budget } from '../../netlist/aig/simplify/budget.js';
import { Cones } from '../../netlist/aig/simplify/cone.js';
import {
  mergeEqualLatches,
  mergeEqualSignals,
  mergeEqualSignalsDeeply,
} from '../../netlist/aig/simplify/correspondence.js';
import { compose, type Problem, type Reduction } from '../../netlist/aig/simplify/reduction.js';
import { FALSE, goalAtoms, variableCount } from '../../netlist/aig/system.js';
import { Interrupted } from '../engine.js';

/** Cheapest first, each with its budget for a variable of the system. */
const STEPS = [
  [mergeEqualLatches, 10_000],
  [mergeEqualSignals, 40_000],
  [mergeEqualSignalsDeeply, 10_000],
] as const;
/** A smaller system gets the budget of one this large. */
const LEAST_VARIABLES = 5000;

/** The problem with its matching points merged, as far as that is done before `mustStop`. */
export function mergeInnerPoints({ system, goals }: Problem, mustStop: () => boolean): Reduction {
  const poll = (): void => {
    if (mustStop()) throw new Interrupted();
  };
  let merged = new Cones(system).of(goals);
  try {
    for (const [step, work] of STEPS) {
      if (merged.goals.flatMap(goalAtoms).every((bad) => bad === FALSE)) break;
      const budget = new Budget(work * Math.max(LEAST_VARIABLES, variableCount(merged.system)), poll);
      const further = step(merged, budget, false);
      if (further) merged = compose(merged, further);
    }
  } catch (thrown) {
    if (!(thrown instanceof Interrupted)) throw thrown;
  }
  return merged;
}
