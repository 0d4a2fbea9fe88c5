// Local variables [1800 16.10]. A thread of a match carries their values as bindings.
import { localWithoutValue } from '../../diagnostics/catalogue/logic.js';
import { error } from '../../diagnostics/diagnostic.js';
import type { NodeId } from '../../netlist/node.js';
import { substitution } from '../../netlist/walk.js';
import { localsOf, type Site } from '../sampled.js';
import type { Assignment } from '../sequence.js';

/** From variable to value. A value reads no variable, but for one that is bound to itself because it has none. */
export type Bindings = ReadonlyMap<NodeId, NodeId>;
export type Variables = ReadonlySet<NodeId>;

export const UNBOUND: Bindings = new Map();
export const NO_VARIABLES: Variables = new Set();

export function bindingsKey(bindings: Bindings): string {
  return bindings.size === 0 ? '' : [...bindings].sort(([a], [b]) => a - b).join(';');
}

export function overridden(earlier: Bindings, later: Bindings): Bindings {
  if (earlier.size === 0) return later;
  return later.size === 0 ? earlier : new Map([...earlier, ...later]);
}

/** What flows out of two operands that ran side by side: a variable that both assigned is blocked. */
export function joined(left: Bindings, right: Bindings): Bindings {
  const blocked = [...left.keys()].filter((variable) => right.has(variable));
  return overridden(overridden(left, right), new Map(blocked.map((variable) => [variable, variable])));
}

export function mapValues(bindings: Bindings, map: (value: NodeId) => NodeId): Bindings {
  return new Map([...bindings].sort(([a], [b]) => a - b).map(([variable, value]) => [variable, map(value)]));
}

export function union(sets: readonly Variables[]): Variables {
  const filled = sets.filter((each) => each.size > 0);
  return filled.length > 1 ? new Set(filled.flatMap((each) => [...each])) : (filled[0] ?? NO_VARIABLES);
}

/** Evaluates a property's expressions under bindings, and names the slots in which states keep values. */
export class Locals {
  private readonly slots = new Map<string, NodeId>();
  private readonly isSlot = new Set<NodeId>();
  private readonly read = new Map<NodeId, Variables>();

  constructor(private readonly site: Site) {}

  /** Stands for a state's value number `index`, until the state has registers. */
  slot(index: number, width: number): NodeId {
    const key = `${index} ${width}`;
    let slot = this.slots.get(key);
    if (slot === undefined) this.slots.set(key, (slot = this.site.circuit.words.variable(width)));
    this.isSlot.add(slot);
    return slot;
  }

  readBy(node: NodeId): Variables {
    let variables = this.read.get(node);
    if (!variables) {
      variables = new Set(localsOf(this.site.circuit, node).filter((each) => !this.isSlot.has(each)));
      this.read.set(node, variables);
    }
    return variables;
  }

  evaluate(node: NodeId, bindings: Bindings): NodeId {
    if (this.readBy(node).size === 0) return node;
    const value = substitution(this.site.circuit.words, (id) => bindings.get(id))(node);
    if (this.readBy(value).size > 0) throw error(localWithoutValue(), this.site.span);
    return value;
  }

  /** The bindings that the assignments make, each seeing those before it. */
  assign(assignments: readonly Assignment[], bindings: Bindings): Bindings {
    const made = new Map<NodeId, NodeId>();
    for (const { variable, value } of assignments) made.set(variable, this.evaluate(value, overridden(bindings, made)));
    return made;
  }
}
