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

/** Cheapest first, each with its budget: 100 million is a few tenths of a second. */
const STEPS: readonly (readonly [Step, number])[] = [
  [(problem, _, recordFacts) => removeConstantLatches(problem, recordFacts), Infinity],
  [mergeEqualLatches, 100e6],
  [sweep, 50e6],
  [mergeEqualSignals, 100e6],
  [mergeEqualSignalsDeeply, 50e6],
];

const SIMULATION_WORK = 10e6;

/** Runs beside the engines, and reports each smaller form of the batch that it finds. */
export function runSimplifier(task: SimplifyTask, send: (report: Report) => void, poll: () => void): void {
  if (task.simulate) simulate(task, send, poll);
  let { batch } = task;
  for (const [step, work] of STEPS) {
    const reduction = step(batch, new Budget(work, poll), task.wantInvariants);
    if (!reduction || weightOf(reduction.system) >= weightOf(batch.system)) continue;
    batch = reduceBatch(batch, reduction);
    send({ kind: 'reduced', batch });
  }
}

function simulate({ batch, board }: SimplifyTask, send: (report: Report) => void, poll: () => void): void {
  simulateRandomly(batch, new Budget(SIMULATION_WORK, poll), (goal, trace) => {
    const id = batch.ids[goal];
    if (board.standings[id] !== Standing.open) return;
    send({ kind: 'claim', id, verdict: { status: 'fails', trace, shortest: false }, solver: 'simulate' });
  });
}
