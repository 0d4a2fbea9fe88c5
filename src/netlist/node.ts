import type { BinaryOperator, UnaryOperator } from '../types-to-bdd/words.js';

/** A node's operands always have smaller numbers than the node. */
export type NodeId = number & { readonly brand: 'NodeId' };

interface Shape<Op, Operands extends readonly NodeId[]> {
  readonly op: Op;
  readonly width: number;
  readonly operands: Operands;
}

export type Node =
  | (Shape<'constant', readonly []> & { readonly value: bigint })
  /** An input, a register or a signal not yet linked: whoever made it knows which. */
  | Shape<'variable', readonly []>
  | (Shape<'slice', readonly [word: NodeId]> & { readonly low: number })
  /** The parts run from low to high, and `offsets` has the lowest bit of each. No part is itself a join. */
  | (Shape<'join', readonly NodeId[]> & { readonly offsets: readonly number[] })
  | Shape<'signExtend', readonly [word: NodeId]>
  | (Shape<'unary', readonly [operand: NodeId]> & { readonly operator: UnaryOperator })
  | (Shape<'binary', readonly [left: NodeId, right: NodeId]> & { readonly operator: BinaryOperator })
  | Shape<'ite', readonly [condition: NodeId, whenTrue: NodeId, whenFalse: NodeId]>
  | Shape<'read', readonly [array: NodeId, index: NodeId]>
  | Shape<'write', readonly [array: NodeId, index: NodeId, value: NodeId, mask: NodeId, enable: NodeId]>;

export type NodeOf<Op extends Node['op']> = Extract<Node, { op: Op }>;
