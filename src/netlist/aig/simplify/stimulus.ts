import type { Simulator } from '../simulator.js';
import { FREE_START, type TransitionSystem } from '../system.js';

/**
 * Seeded random values for the 32 runs of a simulator. A reset or an enable that is set half of the time keeps a
 * design near its start, so in most runs each input leans towards a value of its own.
 */
export class Stimulus {
  private state: number;
  private readonly leaning: Int32Array;

  constructor(
    private readonly system: TransitionSystem,
    seed: number,
  ) {
    this.state = Math.imul(seed + 1, 0x9e3779b1);
    this.leaning = new Int32Array(system.inputCount).map(() => this.word());
  }

  word(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return mixed ^ (mixed >>> 16);
  }

  start({ latches }: Simulator): void {
    this.system.start.forEach((start, latch) => (latches[latch] = start === FREE_START ? this.word() : -start));
  }

  /** Gives new inputs to the runs whose bit is set in `runs`. */
  drive({ inputs }: Simulator, runs = -1): void {
    for (let input = 0; input < inputs.length; input++) {
      // An input leaves its leaning with chance 1/2 in the low twelve runs, 1/8 in the next twelve and 1/32 in the rest.
      const rare = (this.word() & this.word()) | 0x00000fff;
      const rarer = (this.word() & this.word()) | 0x00ffffff;
      const value = this.leaning[input] ^ (this.word() & rare & rarer);
      inputs[input] = (inputs[input] & ~runs) | (value & runs);
    }
  }
}
