// Words that depend on each other need not make a loop: in `c[4:1] = g | p & c[3:0]` no bit depends on itself. So each
// word gets a mask of the bits that are settled, and a value that is right in those bits, and the words are computed
// again as long as masks grow. Bits that never settle are a true loop.
import { allOnes, bitsOf, joinValues } from '../evaluate.js';
import type { Netlist } from '../netlist.js';
import type { Node, NodeId } from '../node.js';
import { applyNode, cone, substitution } from '../walk.js';

/** Nodes of `source` that all depend on each other, to be copied into `target`. */
export interface Tangle {
  readonly source: Netlist;
  readonly target: Netlist;
  /** Operands first, as far as that is possible. */
  readonly members: readonly NodeId[];
  /** The node that a wire stands for. */
  forward(id: NodeId): NodeId | undefined;
  /** The copy of a node that is no member. */
  outside(id: NodeId): NodeId;
}

export type Untangled = { readonly copies: readonly NodeId[] } | { readonly ring: readonly NodeId[] };

interface Partial {
  readonly value: NodeId;
  readonly settled: bigint;
}

const MOST_SPLITS = 4;

/** The settled bits of an operand that decide an AND or an OR alone. */
function controlling(target: Netlist, operator: 'and' | 'or', { value, settled }: Partial): bigint {
  const constant = target.valueOf(value);
  return constant === undefined ? 0n : settled & (operator === 'and' ? ~constant : constant);
}

function settledBits(target: Netlist, node: Node, operands: readonly Partial[]): bigint {
  const isWhole = ({ value, settled }: Partial): boolean => settled === allOnes(target.width(value));
  if (operands.every(isWhole)) return allOnes(node.width);
  const [a, b, c] = operands;
  switch (node.op) {
    case 'slice':
      return bitsOf(a.settled, node.low, node.width);
    case 'join':
      return joinValues(
        operands.map(({ settled }) => settled),
        node.offsets,
      );
    case 'signExtend':
      return BigInt.asUintN(node.width, BigInt.asIntN(target.width(a.value), a.settled));
    case 'unary':
      return node.operator === 'not' ? a.settled : 0n;
    case 'ite': {
      const condition = target.valueOf(a.value);
      return !a.settled ? 0n : condition === undefined ? b.settled & c.settled : (condition ? b : c).settled;
    }
    case 'write':
      return operands.slice(1).every(isWhole) ? a.settled : 0n;
    case 'binary': {
      const { operator } = node;
      const both = a.settled & b.settled;
      if (operator === 'and' || operator === 'or')
        return both | controlling(target, operator, a) | controlling(target, operator, b);
      if (operator === 'add' || operator === 'sub' || operator === 'mul') return both & ~(both + 1n);
      return operator === 'xor' ? both : 0n;
    }
    default:
      return 0n;
  }
}

function settle({ source, target, members, forward, outside }: Tangle): Untangled {
  const partials = new Map<NodeId, Partial>(
    members.map((id) => [id, { value: target.zeros(source.width(id)), settled: 0n }]),
  );
  const partialOf = (id: NodeId): Partial =>
    partials.get(id) ?? { value: outside(id), settled: allOnes(source.width(id)) };
  const isOpen = (id: NodeId): boolean => partialOf(id).settled !== allOnes(source.width(id));
  const readsOf = (id: NodeId): readonly NodeId[] => {
    const wired = forward(id);
    return wired === undefined ? source.node(id).operands : [wired];
  };
  let open = members;
  for (let grew = true; grew; open = open.filter(isOpen)) {
    grew = false;
    for (const id of open) {
      const [node, reads] = [source.node(id), readsOf(id)];
      const operands = reads.map(partialOf);
      const isWire = reads !== node.operands;
      const settled = isWire ? operands[0].settled : settledBits(target, node, operands);
      if ((settled & ~partialOf(id).settled) === 0n) continue;
      const value = isWire
        ? operands[0].value
        : applyNode(
            target,
            node,
            operands.map(({ value }) => value),
          );
      partials.set(id, { value, settled });
      grew = true;
    }
  }
  if (open.length === 0) return { copies: members.map((id) => partialOf(id).value) };
  // An open node reads an open node, so following them comes round.
  const path = new Set<NodeId>();
  let at = open[0];
  for (; !path.has(at); at = readsOf(at).find(isOpen) ?? at) path.add(at);
  return { ring: [...path].slice([...path].indexOf(at)) };
}

/**
 * The copies of the members, or a ring of them that is a true loop. A loop through two latches, or through a clock gate,
 * is open at either level of the clock: that shows when each of `splits`, variables of the target, is 0 and then 1.
 */
export function untangle(tangle: Tangle, splits: readonly NodeId[], budget = MOST_SPLITS): Untangled {
  const plain = settle(tangle);
  if ('copies' in plain || splits.length === 0 || budget === 0) return plain;
  const { source, target, forward, outside } = tangle;
  const members = new Set(tangle.members);
  const fringe = plain.ring.flatMap((id) => forward(id) ?? source.node(id).operands).filter((id) => !members.has(id));
  const everyFringe = tangle.members
    .flatMap((id) => forward(id) ?? source.node(id).operands)
    .filter((id) => !members.has(id));
  const split = [fringe, everyFringe].flatMap((nodes) => {
    const read = cone(target, nodes.map(outside));
    return splits.filter((each) => read.has(each));
  })[0];
  if (split === undefined) return plain;
  const [high, low] = [true, false].map((level) => {
    const cofactor = substitution(target, (id) => (id === split ? target.bool(level) : undefined));
    return untangle({ ...tangle, outside: (id) => cofactor(outside(id)) }, splits, budget - 1);
  });
  if ('ring' in high) return high;
  return 'ring' in low ? low : { copies: high.copies.map((copy, at) => target.ite(split, copy, low.copies[at])) };
}
