import type { NodeId } from '../netlist/node.js';
import type { Selection, Term, TrajectoryAssertion } from '../netlist/trajectory.js';
import { applyNode, bottomUp } from '../netlist/walk.js';
import { BitWords } from '../types-to-bdd/bit-words.js';
import { exactly, unknownBits, type Bits, type DualRail } from './rails.js';

/** The terms of an assertion, for some values of its variables. Where Verilog gives x, as in `a / 0`, a term is X. */
export class TermValues {
  readonly of: (term: Term) => Bits;

  constructor(
    { terms, variables }: TrajectoryAssertion,
    values: readonly Bits[],
    private readonly gates: DualRail,
  ) {
    const words = new BitWords(gates);
    const given = new Map<NodeId, Bits>(variables.map(({ term }, at) => [term, values[at]]));
    this.of = bottomUp<Bits>(
      terms,
      (id, node) => (node.op === 'variable' ? (given.get(id) ?? unknownBits(node.width)) : undefined),
      (_, node, operands) => gates.keep(applyNode(words, node, operands)),
    );
  }

  /** An index may be X only where its mask is 0, so any value will do there. */
  index({ index }: Selection): Bits {
    return this.of(index).map(({ one }) => exactly(one));
  }

  /** The value under the mask, and X around it. */
  stated({ mask, value }: Selection & { readonly value: Term }): Bits {
    const bits = this.of(value);
    return this.of(mask).map(({ one }, at) => this.gates.when(one, bits[at]));
  }
}
