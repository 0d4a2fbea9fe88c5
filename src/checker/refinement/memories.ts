// Satisfiability of a condition on memories, at a cost that does not depend on their size. A read looks through the
// writes before it, and then gets a new word, unless an earlier read had the same address (Ackermann's reduction).
import type { Netlist } from '../../netlist/netlist.js';
import type { Node, NodeId } from '../../netlist/node.js';
import { findModel } from '../../netlist/satisfiable.js';
import { applyNode, bottomUp, cone } from '../../netlist/walk.js';

/** The values of variables. One that is missing is 0. */
export type Model = ReadonlyMap<NodeId, bigint>;

/** The width of an element, for each variable that is a memory. */
export type Memories = ReadonlyMap<NodeId, number>;

interface Read {
  readonly index: NodeId;
  readonly value: NodeId;
}

class ReadEliminator {
  /** By memory. */
  readonly reads = new Map<NodeId, Read[]>();
  readonly rewrite: (node: NodeId) => NodeId;
  private readonly elements = new Map<string, NodeId>();
  /** The width of an element, for the memories and for each write to them or choice among them. */
  private readonly strides: Map<NodeId, number>;

  constructor(
    private readonly netlist: Netlist,
    memories: Memories,
  ) {
    this.strides = new Map(memories);
    this.rewrite = bottomUp<NodeId>(
      netlist,
      (id, node) => (node.operands.length === 0 ? id : undefined),
      (_, node, operands) => this.rebuild(node, operands),
    );
  }

  private rebuild(node: Node, operands: readonly NodeId[]): NodeId {
    const { netlist, strides } = this;
    const stride =
      node.op === 'ite' ? (strides.get(operands[1]) ?? strides.get(operands[2])) : strides.get(operands[0]);
    if (stride === undefined) return applyNode(netlist, node, operands);
    if (node.op === 'read' && node.width === stride) {
      const inside = netlist.below(operands[1], BigInt(netlist.width(operands[0]) / stride));
      return netlist.ite(inside, this.element(operands[0], operands[1], stride), netlist.zeros(stride));
    }
    if (node.op === 'slice' && (node.low % stride) + node.width <= stride) {
      const index = netlist.constant(BigInt(Math.floor(node.low / stride)), 32);
      return netlist.slice(this.element(operands[0], index, stride), node.low % stride, node.width);
    }
    const rebuilt = applyNode(netlist, node, operands);
    if (node.op === 'ite' || node.op === 'write') strides.set(rebuilt, stride);
    return rebuilt;
  }

  private element(array: NodeId, index: NodeId, width: number): NodeId {
    const key = `${array} ${index} ${width}`;
    const value = this.elements.get(key) ?? this.lookUp(array, index, width);
    this.elements.set(key, value);
    return value;
  }

  private lookUp(array: NodeId, index: NodeId, width: number): NodeId {
    const { netlist } = this;
    const node = netlist.node(array);
    if (node.op === 'ite') {
      const [condition, whenTrue, whenFalse] = node.operands;
      return netlist.ite(condition, this.element(whenTrue, index, width), this.element(whenFalse, index, width));
    }
    if (node.op === 'write' && netlist.width(node.operands[2]) === width) {
      const [before, address, value, mask, enable] = node.operands;
      const old = this.element(before, index, width);
      const written = netlist.or(netlist.and(value, mask), netlist.and(old, netlist.not(mask)));
      return netlist.ite(netlist.and(enable, this.same(index, address)), written, old);
    }
    if (node.op !== 'variable' || this.strides.get(array) !== width) return netlist.read(array, index, width);
    const earlier = this.reads.get(array) ?? [];
    const value = earlier.reduce(
      (other, read) => netlist.ite(this.same(index, read.index), read.value, other),
      netlist.variable(width),
    );
    this.reads.set(array, [...earlier, { index, value }]);
    return value;
  }

  private same(a: NodeId, b: NodeId): NodeId {
    const { netlist } = this;
    const width = Math.max(netlist.width(a), netlist.width(b));
    return netlist.eq(netlist.resize(a, width), netlist.resize(b, width));
  }
}

/** Values that make the condition true, if there are any. `poll` is called now and then, and may throw. */
export function solveOverMemories(
  netlist: Netlist,
  condition: NodeId,
  memories: Memories,
  poll: () => void,
): Model | undefined {
  const eliminator = new ReadEliminator(netlist, memories);
  const rewritten = eliminator.rewrite(condition);
  const reads = [...eliminator.reads].flatMap(([memory, own]) => own.map((read) => ({ memory, ...read })));
  const roots = reads.flatMap(({ index, value }) => [index, value]);
  const variables = [...cone(netlist, [rewritten, ...roots])].filter((id) => netlist.node(id).op === 'variable');
  // A memory that is also used whole would be cut off from its reads, so it is taken bit by bit.
  const isWhole = (id: NodeId): boolean => eliminator.reads.has(id) && variables.includes(id);
  if (variables.some((id) => eliminator.reads.has(id)))
    return solveOverMemories(netlist, condition, new Map([...memories].filter(([id]) => !isWhole(id))), poll);

  const values = findModel(netlist, rewritten, { shown: [...roots, ...variables], poll });
  if (values === 'unsat') return undefined;
  if (values === 'unknown') throw new Error('a search with no limit has given up');
  const model = new Map(variables.map((id, at) => [id, values[roots.length + at]]));
  reads.forEach(({ memory, value }, at) => {
    const low = values[2 * at] * BigInt(netlist.width(value));
    if (low < netlist.width(memory)) model.set(memory, (model.get(memory) ?? 0n) | (values[2 * at + 1] << low));
  });
  return model;
}
