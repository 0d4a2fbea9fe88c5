import type { Engine, Verdict } from '../../../src/checker/engine.js';
import { AigBuilder, type SystemParts } from '../../../src/netlist/aig/builder.js';
import { Simulator } from '../../../src/netlist/aig/simulator.js';
import {
  goalAtoms,
  mapGoal,
  type BitTrace,
  type Goal,
  type Literal,
  type TransitionSystem,
} from '../../../src/netlist/aig/system.js';
import { recordingContext, type Problem } from '../random-systems.js';

/** A circuit with words, least significant bit first. */
export class Machine extends AigBuilder {
  register(width: number): Literal[] {
    return Array.from({ length: width }, () => this.latch(0));
  }

  /** Counts up from 0 while `enable` holds, and goes back to 0 after `last`. */
  counter(width: number, enable = this.one, last = 2 ** width - 1): Literal[] {
    const bits = this.register(width);
    const wraps = this.and(enable, this.equals(bits, last));
    let carry = enable;
    for (const bit of bits) {
      this.setNext(bit, this.and(this.not(wraps), this.xor(bit, carry)));
      carry = this.and(carry, bit);
    }
    return bits;
  }

  equals(bits: readonly Literal[], value: number): Literal {
    return bits.reduce(
      (all, bit, place) => this.and(all, Math.floor(value / 2 ** place) % 2 ? bit : this.not(bit)),
      this.one,
    );
  }

  problem(goals: readonly Goal[], parts?: SystemParts): Problem {
    const { system, translate } = this.finish(goals.flatMap(goalAtoms), parts);
    return { system, goals: goals.map((goal) => mapGoal(goal, translate)) };
  }
}

export function verdictsOf(
  engine: Engine,
  { system, goals }: Problem,
  memoryBytes = 64 << 20,
): (Verdict | undefined)[] {
  const context = recordingContext(goals.length, { memoryBytes });
  engine.run(system, goals, context);
  return context.verdicts;
}

/** The value of a literal in each cycle. */
export function valuesAlong(system: TransitionSystem, trace: BitTrace, literal: Literal): boolean[] {
  const simulator = new Simulator(system);
  simulator.latches.set(trace.start);
  return trace.inputs.map((row) => {
    simulator.inputs.set(row);
    simulator.settle();
    const value = simulator.word(literal) & 1;
    simulator.tick();
    return value === 1;
  });
}
