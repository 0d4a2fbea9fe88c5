import { firstGate, firstLatch, variableCount, type TransitionSystem } from './system.js';

/** The word that a literal has, given a word for each variable. */
export const wordOf = (words: Int32Array, literal: number): number => words[literal >> 1] ^ -(literal & 1);

/** Simulates 32 runs at once, one in each bit of a word. */
export class Simulator {
  /** A word for each variable. */
  readonly words: Int32Array;
  /** Views of `words`, for the caller to set. */
  readonly inputs: Int32Array;
  readonly latches: Int32Array;
  private readonly nextLatches: Int32Array;

  constructor(private readonly system: TransitionSystem) {
    this.words = new Int32Array(variableCount(system));
    this.inputs = this.words.subarray(1, firstLatch(system));
    this.latches = this.words.subarray(firstLatch(system), firstGate(system));
    this.nextLatches = new Int32Array(system.latchCount);
  }

  word(literal: number): number {
    return wordOf(this.words, literal);
  }

  /** The runs that meet the constraints in this cycle. */
  allowed(): number {
    let runs = -1;
    for (const constraint of this.system.constraints) runs &= this.word(constraint);
    return runs;
  }

  /** The latches of the lowest run, as a key for a map. */
  stateKey(): string {
    const { latches } = this;
    const bytes = Buffer.alloc((latches.length + 7) >> 3);
    for (let latch = 0; latch < latches.length; latch++) bytes[latch >> 3] |= (latches[latch] & 1) << (latch & 7);
    return bytes.toString('latin1');
  }

  /** Computes the gates from the inputs and latches. */
  settle(): void {
    const { words } = this;
    const { gates } = this.system;
    for (let at = 0, variable = firstGate(this.system); at < gates.length; at += 2) {
      words[variable++] = wordOf(words, gates[at]) & wordOf(words, gates[at + 1]);
    }
  }

  /** Gives each latch its next value. */
  tick(): void {
    const { words, nextLatches } = this;
    const { next } = this.system;
    for (let latch = 0; latch < next.length; latch++) nextLatches[latch] = wordOf(words, next[latch]);
    this.latches.set(nextLatches);
  }
}
