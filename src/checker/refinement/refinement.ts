import type { Design, Register } from '../../netlist/design.js';
import type { NodeId } from '../../netlist/node.js';
import type { Bus, Pair } from '../equivalence/ports.js';

/** A part of the specification's state, and where the implementation keeps it. */
export interface Visible {
  readonly name: string;
  readonly register: Register;
  /** A node of the implementation, in the register's encoding. */
  readonly value: NodeId;
}

/** The claim that an implementation, looked at whenever it is ready, takes the steps of a specification. */
export interface Refinement {
  readonly spec: Design;
  readonly impl: Design;
  /** The specification's bus first. */
  readonly ports: readonly Pair<Bus>[];
  readonly visible: readonly Visible[];

  // All that follows is of the implementation.
  readonly ready: NodeId;
  /** True in each ready cycle: assumed before an operation, and proved after it. */
  readonly invariant: NodeId;
  /** True in cycle 0, and in no other. `resetsSpec` says that the specification takes a step for it. */
  readonly reset?: { readonly node: NodeId; readonly resetsSpec: boolean };
  /** The inputs that do not change during an operation. */
  readonly held: ReadonlySet<NodeId>;
  /** The registers whose values tell one path from another. */
  readonly control: readonly Register[];
  /** Names for paths, each with what is true at the start of its own. */
  readonly operations: readonly { readonly name: string; readonly node: NodeId }[];
  /** The most cycles that are followed from one ready cycle to the next. */
  readonly bound: number;
}
