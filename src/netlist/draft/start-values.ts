import type { Ternary } from '../design.js';
import type { NodeId } from '../node.js';
import { allUnknown, evaluateTernary } from '../ternary.js';
import { bottomUp, cone, substitution } from '../walk.js';
import type { Circuit, Wire } from './circuit.js';
import { segmentsOf, valueOver, type Run } from './segments.js';

/** The declared initial values of wires. */
export class StartValues {
  private readonly declared = new Map<Wire, NodeId>();
  /** What is known of a node whatever the signals are. Under `before-start`, signals have their initial values. */
  private readonly knownOf: (node: NodeId) => Ternary;

  constructor(private readonly circuit: Circuit) {
    const { words, leaves } = circuit;
    const initially = substitution(words, (id) => {
      const leaf = leaves.get(id);
      return leaf?.kind === 'wire' ? this.wordOf(leaf.wire) : undefined;
    });
    const evaluator = (leafValue: (id: NodeId) => Ternary | undefined): ((node: NodeId) => Ternary) =>
      bottomUp(
        words,
        (id, node) => (node.op === 'variable' ? (leafValue(id) ?? allUnknown(node.width)) : undefined),
        (_, node, operands) => evaluateTernary(words, node, operands),
      );
    // A `$past` in the operand of another is a wire whose initial value is again a `before-start`.
    const beforeStart = (id: NodeId): Ternary | undefined => {
      const leaf = leaves.get(id);
      return leaf?.kind === 'before-start' ? evaluator(beforeStart)(initially(leaf.of)) : undefined;
    };
    this.knownOf = evaluator(beforeStart);
  }

  /** Bits with no initial value are an `unknown`. */
  over(wire: Wire, { offset, width }: Run): NodeId {
    return this.circuit.words.slice(this.wordOf(wire), offset, width);
  }

  /** The bits of an initial value, unless it reads signals. */
  fixed(value: NodeId): Ternary | undefined {
    const { words, leaves } = this.circuit;
    const isFixed = (id: NodeId): boolean => {
      const kind = leaves.get(id)?.kind;
      return kind === undefined || kind === 'unknown' || kind === 'high-z' || kind === 'before-start';
    };
    return [...cone(words, [value])].every(isFixed) ? this.knownOf(value) : undefined;
  }

  private wordOf(wire: Wire): NodeId {
    let word = this.declared.get(wire);
    if (word !== undefined) return word;
    const { words } = this.circuit;
    const unset = this.circuit.unknown(wire.type.width, wire);
    const parts = segmentsOf(words, wire.type.width, wire.initial).map((segment) =>
      valueOver(words, segment.drivers.at(-1) ?? { offset: 0, value: unset }, segment),
    );
    // Before it has an initial value, the wire is an X to whatever computes one.
    word = substitution(words, (id) => (id === wire.node ? unset : id < wire.node ? id : undefined))(words.join(parts));
    this.declared.set(wire, word);
    return word;
  }
}
