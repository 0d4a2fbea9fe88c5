// Passes over a netlist. None recurses, as a long `else if` chain makes a deep graph.
import type { Words } from '../types-to-bdd/words.js';
import type { Netlist } from './netlist.js';
import type { Node, NodeId } from './node.js';

/** The operator of `node` on other operands, in any algebra of words. */
export function applyNode<Word>(words: Words<Word>, node: Node, operands: readonly Word[]): Word {
  const [a, b, c] = operands;
  switch (node.op) {
    case 'constant':
      return words.constant(node.value, node.width);
    case 'variable':
      throw new Error('a variable has no operator');
    case 'slice':
      return words.slice(a, node.low, node.width);
    case 'join':
      return words.join(operands);
    case 'signExtend':
      return words.signExtend(a, node.width);
    case 'unary':
      return words.unary(node.operator, a);
    case 'binary':
      return words.binary(node.operator, a, b);
    case 'ite':
      return words.ite(a, b, c);
    case 'read':
      return words.read(a, b, node.width);
    case 'write':
      return words.write(a, { index: b, value: c, mask: operands[3], enable: operands[4] });
  }
}

/**
 * A function of nodes that is computed bottom-up, once for each. `given` answers for the nodes at which the walk
 * stops, and `combine` for the others.
 */
export function bottomUp<Value>(
  netlist: Netlist,
  given: (id: NodeId, node: Node) => Value | undefined,
  combine: (id: NodeId, node: Node, operands: Value[]) => Value,
): (root: NodeId) => Value {
  const values = new Map<NodeId, Value>();
  // Each value is stored before it is read: operands before their node, and the root before the loop ends.
  const stored = (id: NodeId): Value => values.get(id) as Value;
  return (root) => {
    if (values.has(root)) return stored(root);
    // A node's complement on the stack says that its operands are done.
    const stack: number[] = [root];
    for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
      const id = (top < 0 ? ~top : top) as NodeId;
      if (values.has(id)) continue;
      const node = netlist.node(id);
      const value = top < 0 ? combine(id, node, node.operands.map(stored)) : given(id, node);
      if (value !== undefined) values.set(id, value);
      else {
        stack.push(~id);
        for (const operand of node.operands) stack.push(operand);
      }
    }
    return stored(root);
  };
}

/** Rebuilds nodes with those that `replace` answers for swapped in. */
export function substitution(
  netlist: Netlist,
  replace: (id: NodeId, node: Node) => NodeId | undefined,
): (root: NodeId) => NodeId {
  return bottomUp(netlist, replace, (id, node, operands) =>
    operands.every((operand, at) => operand === node.operands[at]) ? id : applyNode(netlist, node, operands),
  );
}

/** Rebuilds nodes of `source` in `target`, where `variable` says what each variable has become. */
export function translation(
  source: Netlist,
  target: Netlist,
  variable: (id: NodeId) => NodeId,
): (root: NodeId) => NodeId {
  return bottomUp(
    source,
    (id, node) => (node.op === 'variable' ? variable(id) : undefined),
    (_, node, operands) => applyNode(target, node, operands),
  );
}

/** The roots and all that they read, in the order first met. `beyond` leads on from a variable, as to a register's next value. */
export function cone(
  netlist: Netlist,
  roots: Iterable<NodeId>,
  beyond?: (variable: NodeId) => Iterable<NodeId>,
): Set<NodeId> {
  const found = new Set(roots);
  for (const id of found) {
    const node = netlist.node(id);
    for (const next of node.op === 'variable' ? (beyond?.(id) ?? []) : node.operands) found.add(next);
  }
  return found;
}
