import { AigBuilder, type FinishedAig } from '../../netlist/aig/builder.js';
import { firstLatch, literalOf, variableCount, type Literal, type TransitionSystem } from '../../netlist/aig/system.js';

/** A copy of a system to which monitors can be added. The original's inputs and latches keep their numbers. */
export class MonitoredSystem {
  readonly aig = new AigBuilder();
  private readonly copies: Int32Array;

  constructor(readonly original: TransitionSystem) {
    const { aig } = this;
    const { gates, inputCount, start, next } = original;
    this.copies = new Int32Array(variableCount(original));
    let variable = 1;
    while (variable <= inputCount) this.copies[variable++] = aig.input();
    for (const value of start) this.copies[variable++] = aig.latch(value);
    for (let at = 0; at < gates.length; at += 2)
      this.copies[variable++] = aig.and(this.copy(gates[at]), this.copy(gates[at + 1]));
    next.forEach((literal, latch) => aig.setNext(this.latch(latch), this.copy(literal)));
  }

  /** The builder's literal for one of the original. */
  copy(literal: number): Literal {
    // Both sides of the exclusive or are literals of the builder, or a sign.
    return (this.copies[literal >> 1] ^ (literal & 1)) as Literal;
  }

  latch(number: number): Literal {
    return this.copy(literalOf(firstLatch(this.original) + number));
  }

  /** The system with its monitors. Fairness is the monitors' business. */
  finish(roots: readonly Literal[]): FinishedAig {
    const constraints = this.original.constraints.map((constraint) => this.copy(constraint));
    return this.aig.finish(roots, { constraints });
  }
}
