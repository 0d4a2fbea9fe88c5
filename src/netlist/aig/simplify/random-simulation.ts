import { Simulator } from '../simulator.js';
import { variableCount, type BitTrace, type TransitionSystem } from '../system.js';
import type { Budget } from './budget.js';
import type { Problem } from './reduction.js';
import { Stimulus } from './stimulus.js';

const FIRST_LENGTH = 16;
const LONGEST_RUN = 4096;
/** How often, in one cycle, the runs that break a constraint draw other inputs before they end. */
const REDRAWS = 4;

/** 32 random runs that keep the constraints. The same seed gives the same runs. */
class RandomRuns {
  readonly simulator: Simulator;
  /** The runs that have kept the constraints so far. */
  alive = -1;
  private readonly stimulus: Stimulus;

  constructor(
    private readonly system: TransitionSystem,
    seed: number,
    private readonly budget: Budget,
  ) {
    this.simulator = new Simulator(system);
    this.stimulus = new Stimulus(system, seed);
    this.stimulus.start(this.simulator);
  }

  settle(): void {
    const { simulator, system } = this;
    let broken = this.alive;
    for (let draw = 0; draw <= REDRAWS && broken !== 0; draw++) {
      this.stimulus.drive(simulator, broken);
      simulator.settle();
      broken &= ~simulator.allowed();
      this.budget.spend(variableCount(system) + 4 * system.inputCount);
    }
    this.alive &= ~broken;
  }
}

/** Looks for failures of the safety goals in ever longer random runs. The traces are seldom the shortest. */
export function simulateRandomly(
  { system, goals }: Problem,
  budget: Budget,
  report: (goal: number, trace: BitTrace) => void,
): void {
  let open = goals.flatMap((goal, index) => (goal.kind === 'safety' ? [{ index, bad: goal.bad }] : []));
  for (let seed = 0; open.length > 0 && !budget.exhausted; seed++) {
    const length = Math.min(LONGEST_RUN, FIRST_LENGTH * 2 ** seed);
    const runs = new RandomRuns(system, seed, budget);
    const hits: { goal: number; run: number; cycles: number }[] = [];
    for (let cycles = 1; cycles <= length && runs.alive !== 0 && open.length > 0 && !budget.exhausted; cycles++) {
      runs.settle();
      budget.spend(open.length);
      open = open.filter(({ index, bad }) => {
        const failing = runs.simulator.word(bad) & runs.alive;
        if (failing !== 0) hits.push({ goal: index, run: 31 - Math.clz32(failing), cycles });
        return failing === 0;
      });
      runs.simulator.tick();
    }
    // Hits are rare, so a run is made again from its seed rather than recorded.
    for (const run of new Set(hits.map((hit) => hit.run))) {
      const own = hits.filter((hit) => hit.run === run);
      const { start, inputs } = record(new RandomRuns(system, seed, budget), run, own[own.length - 1].cycles);
      for (const { goal, cycles } of own) report(goal, { start, inputs: inputs.slice(0, cycles) });
    }
  }
}

function record(runs: RandomRuns, run: number, cycles: number): BitTrace {
  const bitsOf = (words: Int32Array): Uint8Array => new Uint8Array(words.map((word) => (word >> run) & 1));
  const start = bitsOf(runs.simulator.latches);
  const inputs = Array.from({ length: cycles }, () => {
    runs.settle();
    runs.simulator.tick();
    return bitsOf(runs.simulator.inputs);
  });
  return { start, inputs };
}
