import { not, ONE, ZERO, type Bdd } from '../../bdd/manager.js';
import { FALSE, literalOf, negate, TRUE, variableCount, type Literal } from '../../netlist/aig/system.js';
import type { Invariant } from '../engine.js';
import type { Encoding } from './encoding.js';

/** A set of states as gates: a multiplexer for each node. The states in which a sticky flag has dropped are added. */
export function invariantOf({ bdd, system, sources, flags }: Encoding, states: Bdd): Invariant {
  const gates: number[] = [];
  const and = (a: Literal, b: Literal): Literal => {
    if (a === TRUE || b === FALSE) return b;
    if (b === TRUE || a === FALSE) return a;
    return literalOf(variableCount(system) + gates.push(a, b) / 2 - 1);
  };
  const literals = new Map<Bdd, Literal>([
    [ZERO, FALSE],
    [ONE, TRUE],
  ]);
  const literalFor = (f: Bdd): Literal => {
    const known = literals.get(f);
    if (known !== undefined) return known;
    bdd.spend(4);
    const { variable, low, high } = bdd.branches(f);
    const select = literalOf(sources[variable]);
    const negation = and(negate(and(select, literalFor(high))), negate(and(negate(select), literalFor(low))));
    literals.set(not(f), negation).set(f, negate(negation));
    return negate(negation);
  };
  let root = literalFor(states);
  for (const { flag, started } of flags) root = negate(and(negate(root), negate(and(started, negate(flag)))));
  return { gates: Int32Array.from(gates), root };
}
