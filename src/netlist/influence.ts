import type { Design } from './design.js';
import type { NodeId } from './node.js';
import { bottomUp, cone } from './walk.js';

/** The nodes that the roots depend on, in this cycle or any earlier one. */
export function coneOfInfluence({ netlist, registers }: Design, roots: Iterable<NodeId>): Set<NodeId> {
  const nextOf = new Map(registers.map(({ node, next }) => [node, [next]]));
  return cone(netlist, roots, (variable) => nextOf.get(variable) ?? []);
}

/** Tells whether a node is among the given ones, or reads no variable but theirs. */
export function readsOnly({ netlist }: Design, nodes: ReadonlySet<NodeId>): (node: NodeId) => boolean {
  return bottomUp<boolean>(
    netlist,
    (id, node) => (nodes.has(id) || node.op === 'variable' ? nodes.has(id) : undefined),
    (_, __, operands) => operands.every(Boolean),
  );
}
