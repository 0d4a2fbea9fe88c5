import { literalOf, TRUE, variableCount, type Literal, type TransitionSystem } from '../../netlist/aig/system.js';
import type { Invariant } from '../engine.js';
import type { Cube } from './cube.js';

/** The states that are in none of the cubes. */
export function invariantOutside(system: TransitionSystem, cubes: readonly Cube[]): Invariant {
  const gates: number[] = [];
  const and = (left: number, right: number): Literal => {
    gates.push(left, right);
    return literalOf(variableCount(system) + gates.length / 2 - 1);
  };
  let root = TRUE;
  for (const cube of cubes) root = and(root, cube.reduce(and) ^ 1);
  return { gates: Int32Array.from(gates), root };
}
