import { firstGate, type TransitionSystem } from '../../netlist/aig/system.js';
import type { Cube } from './cube.js';

const DECAY = 0.99;
const CEILING = 1e100;

/** How often each latch has been in a recent lemma. Keeping to the same latches gives lemmas that work together. */
export class Activity {
  private readonly scores: Float64Array;
  private increment = 1;
  private readonly byScore = (a: number, b: number): number => this.scores[b >> 1] - this.scores[a >> 1] || a - b;

  constructor(system: TransitionSystem) {
    this.scores = new Float64Array(firstGate(system));
  }

  /** About the number of the last hundred lemmas that have the variable. */
  of(variable: number): number {
    return this.scores[variable] / this.increment;
  }

  bump(cube: Cube): void {
    const { scores } = this;
    for (const literal of cube) scores[literal >> 1] += this.increment;
    this.increment /= DECAY;
    if (this.increment < CEILING) return;
    for (let variable = 0; variable < scores.length; variable++) scores[variable] /= CEILING;
    this.increment /= CEILING;
  }

  /** The most active first. */
  sorted(cube: Cube): Cube {
    return cube.toSorted(this.byScore);
  }
}
