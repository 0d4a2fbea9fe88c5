// One valuation, simulated again with constants, to show why an assertion does not pass.
import { BddManager, ZERO } from '../bdd/manager.js';
import type { NodeId } from '../netlist/node.js';
import type { Entry } from '../netlist/trajectory.js';
import { causesOf, type Cause } from './causes.js';
import type { Plan } from './drives.js';
import { digitsOf, HIGH, LOW, numberOf, X } from './rails.js';
import type { Valuation } from './symbols.js';
import { Trajectory } from './trajectory.js';

export interface Witness {
  readonly valuation: Valuation;
  readonly entry: Entry;
  readonly cycle: number;
  /** Of `0`, `1` and `x`, most significant first. */
  readonly expected: string;
  readonly actual: string;
  /** Where the X comes from, if nothing is wrong but that. There are none if it comes from the size limit alone. */
  readonly causes: readonly Cause[];
  digitsAt(node: NodeId, cycle: number): string;
}

/** It needs no BDD node, and so no limit. */
export function trajectoryOf(plan: Plan, valuation: Valuation): Trajectory {
  const { terms, variables } = plan.assertion;
  const values = variables.map(({ term }, at) =>
    Array.from({ length: terms.width(term) }, (_, bit) => ((valuation[at] >> BigInt(bit)) & 1n ? HIGH : LOW)),
  );
  return new Trajectory(plan, new BddManager(), values);
}

export function witnessOf(plan: Plan, valuation: Valuation, entry: Entry, cycle: number): Witness {
  const trajectory = trajectoryOf(plan, valuation);
  const [wanted, element] = [trajectory.terms.stated(entry), trajectory.selected(entry, cycle)];
  const places = [...wanted.keys()].filter((at) => wanted[at] !== X);
  const offset = Number(numberOf(trajectory.terms.index(entry))) * wanted.length;
  const isWrong = trajectory.gates.conflict(wanted, element) !== ZERO;
  const starts = isWrong ? [] : places.map((at) => ({ node: entry.node, cycle, bit: offset + at }));
  return {
    ...{ valuation, entry, cycle },
    expected: digitsOf(places.map((at) => wanted[at])),
    actual: digitsOf(places.map((at) => element[at])),
    causes: causesOf(trajectory, starts),
    digitsAt: (node, at) => digitsOf(trajectory.bits({ node, cycle: at })),
  };
}
