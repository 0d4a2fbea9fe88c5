import {
  FALSE,
  firstGate,
  firstLatch,
  literalOf,
  TRUE,
  variableCount,
  type Literal,
  type TransitionSystem,
} from '../system.js';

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

/** The states that lie in all the sets. */
export function intersection(system: TransitionSystem, sets: readonly StateSet[]): Overlay {
  const overlay = new OverlayBuilder(system);
  const roots = sets.map(({ latches, gates, root }) => {
    const literals = [FALSE, ...latches.map((latch) => literalOf(firstLatch(system) + latch))];
    const copy = (literal: number): number => literals[literal >> 1] ^ (literal & 1);
    for (let at = 0; at < gates.length; at += 2) literals.push(overlay.and(copy(gates[at]), copy(gates[at + 1])));
    return copy(root);
  });
  return overlay.conjunction(roots);
}

/** The states in which the two literals of each pair are equal. No input may reach them. */
export function equalities(system: TransitionSystem, pairs: readonly (readonly [number, number])[]): StateSet {
  const overlay = new OverlayBuilder(system);
  const implications = pairs.flatMap(([a, b]) => [overlay.and(a, b ^ 1) ^ 1, overlay.and(a ^ 1, b) ^ 1]);
  return toStateSet(system, overlay.conjunction(implications));
}

class OverlayBuilder {
  private readonly gates: number[] = [];

  constructor(private readonly system: TransitionSystem) {}

  and(a: number, b: number): Literal {
    return literalOf(variableCount(this.system) + this.gates.push(a, b) / 2 - 1);
  }

  conjunction(literals: readonly number[]): Overlay {
    const root = literals.reduce<Literal>((all, literal) => this.and(all, literal), TRUE);
    return { gates: Int32Array.from(this.gates), root };
  }
}
