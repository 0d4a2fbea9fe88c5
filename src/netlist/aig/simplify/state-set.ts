import { AigBuilder } from '../builder.js';
import { FALSE, firstGate, firstLatch, variableCount, type Literal, type TransitionSystem } from '../system.js';

/** More gates on top of a system's own, numbered from its `variableCount` on. */
export interface Overlay {
  readonly gates: Int32Array;
  readonly root: Literal;
}

/** A circuit over latches that borrows no gate of a system, and so keeps its meaning when the system is rebuilt. */
export interface StateSet extends Overlay {
  /** Variables 1, 2… stand for these latches, by their place in the system. The gates come after them. */
  readonly latches: Int32Array;
}

/** No input may reach the root of the overlay. */
export function toStateSet(system: TransitionSystem, overlay: Overlay): StateSet {
  const operandsOf = (variable: number): Int32Array => {
    const isOwn = variable < variableCount(system);
    const at = 2 * (variable - (isOwn ? firstGate(system) : variableCount(system)));
    return (isOwn ? system : overlay).gates.subarray(at, at + 2);
  };
  const cone = new Set([0, overlay.root >> 1]);
  for (const variable of cone) {
    if (variable >= firstGate(system)) for (const operand of operandsOf(variable)) cone.add(operand >> 1);
    else if (variable > 0 && variable < firstLatch(system)) throw new Error('an invariant reads an input');
  }
  const variables = [...Int32Array.from(cone).sort()];
  const places = new Map(variables.map((variable, place) => [variable, place]));
  const rename = (literal: number): number => 2 * (places.get(literal >> 1) ?? 0) + (literal & 1);
  const latches = variables.filter((variable) => variable > 0 && variable < firstGate(system));
  const gates = variables.slice(1 + latches.length).flatMap((variable) => Array.from(operandsOf(variable), rename));
  return {
    latches: Int32Array.from(latches, (variable) => variable - firstLatch(system)),
    gates: Int32Array.from(gates),
    root: rename(overlay.root) as Literal,
  };
}

export function renameLatches(set: StateSet, origins: Int32Array): StateSet {
  return { ...set, latches: set.latches.map((latch) => origins[latch]) };
}

/** Intersects sets of a system's states, sharing what they have in common. */
export class StateSets {
  private readonly builder = new AigBuilder();
  private readonly latches: readonly Literal[];
  private readonly copies = new WeakMap<StateSet, Literal>();

  constructor(private readonly system: TransitionSystem) {
    this.latches = Array.from(system.start, () => this.builder.input());
  }

  /** The states of `within`, which is `TRUE` or an earlier result, that lie in all the sets. */
  intersect(within: Literal, sets: readonly StateSet[]): Literal {
    return sets.reduce((all, set) => this.builder.and(all, this.copies.get(set) ?? this.copy(set)), within);
  }

  toOverlay(states: Literal): Overlay {
    const { system } = this;
    const finished = this.builder.finish([states]);
    const rename = (literal: number): Literal => {
      const isGate = literal >> 1 > system.latchCount;
      return (literal < 2 ? literal : literal + 2 * system.inputCount + (isGate ? system.gates.length : 0)) as Literal;
    };
    return { gates: finished.system.gates.map(rename), root: rename(finished.translate(states)) };
  }

  private copy(set: StateSet): Literal {
    const { gates } = set;
    const literals = [FALSE, ...Array.from(set.latches, (latch) => this.latches[latch])];
    const read = (literal: number): Literal => (literals[literal >> 1] ^ (literal & 1)) as Literal;
    for (let at = 0; at < gates.length; at += 2) literals.push(this.builder.and(read(gates[at]), read(gates[at + 1])));
    this.copies.set(set, read(set.root));
    return read(set.root);
  }
}
