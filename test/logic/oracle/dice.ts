// What the random formulas of both languages are made of. Each piece is there three times: as text for a failure
// message, as the compiler's input, and as its meaning in the kernel.
import type { Formula } from '../../../src/logic/formula.js';
import type { Range, Sequence } from '../../../src/logic/sequence.js';
import type { NodeId } from '../../../src/netlist/node.js';
import { seededRandom } from '../../checker/random-systems.js';
import { Bench, SIGNALS } from '../bench.js';
import { concat, EMPTY, star, TRUE, union, Word, type Regular, type Temporal, type Test } from './kernel.js';

export interface Piece<Built, Meaning> {
  readonly text: string;
  readonly built: Built;
  readonly meaning: Meaning;
}

export type Bool = Piece<NodeId, Test>;
export type Seq = Piece<Sequence, Regular>;
export type Prop = Piece<Formula, Temporal>;

export interface Features {
  /** `gated` is one clock that may pause or stop, and `several` two such. */
  readonly clocks: 'one' | 'gated' | 'several';
  readonly locals?: boolean;
}

export const rangeText = ({ min, max }: Range): string => `${min}:${max === Infinity ? '$' : max}`;
export const countsIn = ({ min, max }: Range): number[] => Array.from({ length: max - min + 1 }, (_, at) => min + at);

/** `r[*min:max]` */
export function repeated(regular: Regular, range: Range): Regular {
  const times = (count: number): Regular => (count === 0 ? EMPTY : concat(times(count - 1), regular));
  return range.max === Infinity ? concat(times(range.min), star(regular)) : union(...countsIn(range).map(times));
}

export class Dice {
  readonly bench = new Bench();
  readonly below: (bound: number) => number;
  readonly local: NodeId;

  constructor(
    seed: number,
    readonly features: Features,
  ) {
    this.below = seededRandom(seed);
    this.local = this.bench.circuit.words.variable(1);
  }

  flip(): boolean {
    return this.below(2) === 1;
  }

  pick<Item>(makers: readonly (() => Item)[]): Item {
    return makers[this.below(makers.length)]();
  }

  range(least: number, mayBeEndless: boolean): Range {
    const min = least + this.below(3 - least);
    return { min, max: mayBeEndless && this.below(4) === 0 ? Infinity : min + this.below(3) };
  }

  /** A Boolean that reads no local variable. */
  signal(): Bool {
    const { words } = this.bench.circuit;
    if (this.below(12) === 0) {
      const value = this.below(4) > 0;
      return { text: String(Number(value)), built: words.bool(value), meaning: () => value };
    }
    const [index, value] = [this.below(3), this.below(3) > 0];
    const node = this.bench.signal(SIGNALS[index]);
    return {
      text: `${value ? '' : '!'}${SIGNALS[index]}`,
      built: value ? node : words.not(node),
      meaning: (signals) => Boolean((signals >> index) & 1) === value,
    };
  }

  boolean(): Bool {
    const { text, built, meaning } = this.signal();
    if (!this.features.locals || this.flip()) return { text, built, meaning };
    return {
      text: `(x != ${text})`,
      built: this.bench.circuit.words.xor(this.local, built),
      meaning: (signals, local) => local !== meaning(signals, local),
    };
  }

  /** The first clock, or with several, the one that `second` picks. */
  clock(second = false): Bool {
    const { bench } = this;
    if (this.features.clocks === 'one') return { text: 'clk', built: bench.tick, meaning: TRUE };
    const index = second && this.features.clocks === 'several' ? 4 : 3;
    const built = bench.circuit.words.and(bench.tick, bench.signal(SIGNALS[index]));
    return { text: SIGNALS[index], built, meaning: (signals) => Boolean((signals >> index) & 1) };
  }

  /** A sequence that can match one tick or more, as one in a property must [1800 16.12.22]. */
  satisfiable(make: () => Seq, also?: 'not empty'): Seq {
    for (;;) {
      const made = make();
      const lengths = new Word(['top'], 0).lengths(made.meaning, 0, TRUE);
      if (lengths.some((length) => length > 0) && !(also && lengths.includes(0))) return made;
    }
  }

  /** Between the ticks of a clock, the monitors follow asynchronous aborts only as far as the manual says. */
  timing(): 'sync' | 'async' {
    return this.features.clocks === 'one' && this.flip() ? 'async' : 'sync';
  }

  letters(): { letters: number[]; loopStart: number } {
    const loopStart = this.below(6);
    const gate = (): number => Number(this.below(4) > 0);
    const length = loopStart + 1 + this.below(3);
    return { letters: Array.from({ length }, () => this.below(8) | (gate() << 3) | (gate() << 4)), loopStart };
  }
}
