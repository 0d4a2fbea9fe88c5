// An engine's cost for each goal grows with the system that it is given, so many small goals take it quadratic time
// together. Here each goal with a small cone gets that cone alone, and a short slice.
import { Cones } from '../../netlist/aig/simplify/cone.js';
import { compose } from '../../netlist/aig/simplify/reduction.js';
import { variableCount } from '../../netlist/aig/system.js';
import { Standing } from './board.js';
import { runWithin } from './slice.js';
import { prepareEngine, type Claim, type EngineTask } from './task.js';

const MOST_VARIABLES = 2000;
/** A cone is small only if the batch is this many times larger. */
const LEAST_RATIO = 8;
const SLICE_MS = 40;
/** The pass ends when the goals that outlast their slice are more than these, and a quarter of the others. */
const TOLERATED_MISSES = 4;

export async function runApart(task: EngineTask, send: (claim: Claim) => void, poll: () => void): Promise<void> {
  const { batch: whole, board } = task;
  const cones = new Cones(whole.system);
  const size = Math.min(MOST_VARIABLES, variableCount(whole.system) / LEAST_RATIO);
  let tolerance = TOLERATED_MISSES;
  for (const [index, goal] of whole.goals.entries()) {
    poll();
    const id = whole.ids[index];
    if (board.standings[id] !== Standing.open || !cones.isWithin(goal, size)) continue;
    const batch = { ...compose(whole, cones.of([goal])), ids: [id] };
    const run = await prepareEngine({ ...task, batch }, (claim) => send({ ...claim, batch }));
    tolerance += runWithin(SLICE_MS, run, poll) ? 1 / 4 : -1;
    if (tolerance < 0) return;
  }
}
