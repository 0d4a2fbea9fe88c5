import { Budget } from '../../netlist/aig/simplify/budget.js';
import { removeConstantLatches } from '../../netlist/aig/simplify/constants.js';
import {
  mergeEqualLatches,
  mergeEqualSignals,
  mergeEqualSignalsDeeply,
} from '../../netlist/aig/simplify/correspondence.js';
import { simulateRandomly } from '../../netlist/aig/simplify/random-simulation.js';
import { weightOf, type Step } from '../../netlist/aig/simplify/reduction.js';
import { sweep } from '../../netlist/aig/simplify/sweep.js';
import { reduceBatch } from './batch.js';
import { Standing } from './board.js';
import type { Report, SimplifyTask } from './task.js';

/** Cheapest first, each with its budget for the quick pass. 10 million is some hundredths of a second. */
const STEPS: readonly (readonly [Step, number])[] = [
  [(problem, _, recordFacts) => removeConstantLatches(problem, recordFacts), Infinity],
  [mergeEqualLatches, 12e6],
  [sweep, 10e6],
  [mergeEqualSignals, 5e6],
  [mergeEqualSignalsDeeply, 8e6],
];
const SIMULATION_WORK = 2e6;
/** How many times larger the budgets of the thorough pass are. */
const THOROUGH = 25;

/** Reports each smaller form of the batch that it finds. */
export function runSimplifier(task: SimplifyTask, send: (report: Report) => void, poll: () => void): void {
  const budget = (work: number): Budget => new Budget(task.thorough ? THOROUGH * work : work, poll);
  if (task.simulate) simulate(task, budget(SIMULATION_WORK), send);
  let { batch } = task;
  for (const [step, work] of STEPS) {
    const reduction = step(batch, budget(work), task.wantInvariants);
    if (!reduction || weightOf(reduction.system) >= weightOf(batch.system)) continue;
    batch = reduceBatch(batch, reduction);
    send({ kind: 'reduced', batch });
  }
}

function simulate({ batch, board }: SimplifyTask, budget: Budget, send: (report: Report) => void): void {
  simulateRandomly(batch, budget, (goal, trace) => {
    const id = batch.ids[goal];
    if (board.standings[id] !== Standing.open) return;
    send({ kind: 'claim', id, verdict: { status: 'fails', trace, shortest: false }, solver: 'simulate' });
  });
}
