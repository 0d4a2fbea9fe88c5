// Most queries of generalization are answered "yes, the cube can be reached", and a step that was found for one cube
// often reaches the next as well. So recent models are kept, 32 to a word, and looked through before a solver is asked.
import { Simulator } from '../../netlist/aig/simulator.js';
import { firstLatch, type TransitionSystem } from '../../netlist/aig/system.js';
import { lowestBit } from '../../netlist/cnf/cubes.js';
import type { Cube } from './cube.js';
import type { FrameSolver } from './frame-solver.js';

const BATCH = 32;
const WORDS = 64;

/** Allowed steps of the system, each with the lowest frame that is known to hold its first state. */
export class StepPool {
  /** By latch and word: the states before and after. */
  private readonly before: Int32Array;
  private readonly after: Int32Array;
  private readonly levels: Int32Array;
  /** Collects a batch, whose next states it then works out all at once. */
  private readonly simulator: Simulator;
  private readonly batchLevels = new Int32Array(BATCH);
  private batchSize = 0;
  private batches = 0;
  private readonly latchBase: number;

  constructor(private readonly system: TransitionSystem) {
    this.before = new Int32Array(system.latchCount * WORDS);
    this.after = new Int32Array(system.latchCount * WORDS);
    this.levels = new Int32Array(BATCH * WORDS);
    this.simulator = new Simulator(system);
    this.latchBase = firstLatch(system);
  }

  get bytes(): number {
    return 2 * this.before.byteLength;
  }

  /** Keeps the step in the model of a frame's solver. */
  record(model: FrameSolver, level: number): void {
    const { words } = this.simulator;
    const { items, size } = model.modelLeaves();
    // What the query did not read is in no lemma and no constraint, so it may as well be 0.
    for (let i = 0; i < size; i++) words[items[i] >> 1] |= (~items[i] & 1) << this.batchSize;
    this.batchLevels[this.batchSize++] = level;
    if (this.batchSize === BATCH) this.store();
  }

  /** To be called when a lemma takes the cube out of the frames up to `level`. */
  exclude(cube: Cube, level: number): void {
    for (let word = 0; word < Math.min(WORDS, this.batches); word++) {
      raise(this.levels, word, this.within(cube, this.before, WORDS, word), level + 1);
    }
    raise(this.batchLevels, 0, this.within(cube, this.simulator.latches, 1, 0), level + 1);
  }

  /** Whether a known step leads into the cube from a state of the frame outside it. */
  reaches(cube: Cube, level: number): boolean {
    for (let word = 0; word < Math.min(WORDS, this.batches); word++) {
      let steps = this.within(cube, this.after, WORDS, word);
      if (steps !== 0) steps &= ~this.within(cube, this.before, WORDS, word);
      for (; steps !== 0; steps &= steps - 1) if (this.levels[BATCH * word + lowestBit(steps)] <= level) return true;
    }
    return false;
  }

  private within(cube: Cube, states: Int32Array, stride: number, word: number): number {
    let inside = -1;
    for (let i = 0; i < cube.length && inside !== 0; i++) {
      inside &= states[((cube[i] >> 1) - this.latchBase) * stride + word] ^ -(cube[i] & 1);
    }
    return inside;
  }

  private store(): void {
    const { simulator } = this;
    const word = this.batches++ % WORDS;
    for (let latch = 0; latch < this.system.latchCount; latch++)
      this.before[latch * WORDS + word] = simulator.latches[latch];
    simulator.settle();
    simulator.tick();
    for (let latch = 0; latch < this.system.latchCount; latch++)
      this.after[latch * WORDS + word] = simulator.latches[latch];
    this.levels.set(this.batchLevels, BATCH * word);
    simulator.inputs.fill(0);
    simulator.latches.fill(0);
    this.batchSize = 0;
  }
}

function raise(levels: Int32Array, word: number, steps: number, level: number): void {
  for (let rest = steps; rest !== 0; rest &= rest - 1) {
    const step = BATCH * word + lowestBit(rest);
    levels[step] = Math.max(levels[step], level);
  }
}
