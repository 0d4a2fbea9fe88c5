// The variables of an assertion as BDD variables: their order, their precondition, and valuations of them.
import { ONE, ZERO, type Bdd, type BddManager } from '../bdd/manager.js';
import { unmetPrecondition } from '../diagnostics/catalogue/ste.js';
import { error } from '../diagnostics/diagnostic.js';
import { interleave, type Term, type TrajectoryAssertion, type VariableBit } from '../netlist/trajectory.js';
import { cone } from '../netlist/walk.js';
import { exactly, type Bits } from './rails.js';

/** A value for each variable, unsigned. */
export type Valuation = readonly bigint[];

const WIDEST_SELECTOR = 12;

/**
 * What selects comes before what is selected, and operands that meet in arithmetic are interleaved. A variable is taken
 * to select if it indexes a node, or is short and under half as wide as the widest.
 */
function orderOf({ terms, variables, antecedent, consequent, order }: TrajectoryAssertion): VariableBit[] {
  const indices = cone(
    terms,
    [...antecedent, ...consequent].map(({ index }) => index),
  );
  const widest = Math.max(0, ...variables.map(({ term }) => terms.width(term)));
  const selects = (term: Term): boolean =>
    indices.has(term) || (terms.width(term) <= WIDEST_SELECTOR && 2 * terms.width(term) < widest);
  const tier = (selectors: boolean): VariableBit[] =>
    interleave(
      variables.map(({ term }, variable) =>
        selects(term) === selectors ? Array.from({ length: terms.width(term) }, (_, bit) => ({ variable, bit })) : [],
      ),
    );
  const key = ({ variable, bit }: VariableBit): string => `${variable} ${bit}`;
  const placed = new Set(order.map(key));
  return [...order, ...[...tier(true), ...tier(false)].filter((each) => !placed.has(key(each)))];
}

export class Symbols {
  /** The valuations that meet the precondition. */
  private care: Bdd = ONE;
  /** By variable: what stands for its bits. Together they range over exactly `care`. */
  values: readonly Bits[];
  /** By the number of a BDD variable. */
  private readonly order: readonly VariableBit[];

  /** The manager must have no variables yet. */
  constructor(
    private readonly bdd: BddManager,
    private readonly assertion: TrajectoryAssertion,
  ) {
    this.order = orderOf(assertion);
    const projections = assertion.variables.map((): Bdd[] => []);
    for (const { variable, bit } of this.order) projections[variable][bit] = bdd.variable(bdd.addVariables(1));
    this.values = projections.map((bits) => bits.map(exactly));
  }

  /**
   * Makes the values parametric, so that no BDD of the simulation has cases that the precondition rules out. The
   * generalized cofactors of the variables map each valuation into the precondition, and leave one within it alone.
   */
  assume(precondition: Bdd): void {
    const { bdd, values: plain } = this;
    const { name, preconditions } = this.assertion;
    if (precondition === ZERO) throw error(unmetPrecondition(name), preconditions[0].span);
    this.care = precondition;
    // They are one mapping only if all come from one variable order.
    for (let order = -1; order !== bdd.reorderings;) {
      order = bdd.reorderings;
      this.values = plain.map((bits) => bits.map(({ one }) => exactly(bdd.constrain(one, precondition))));
    }
  }

  count(condition: Bdd): bigint {
    return this.bdd.count(this.bdd.and(condition, this.care), this.order.length);
  }

  /** The condition must hold somewhere. */
  example(condition: Bdd): Valuation {
    const assignment = this.bdd.emptyAssignment();
    if (!this.bdd.satisfy(assignment, condition, this.care)) throw new Error('a condition has no example');
    const valuation = this.assertion.variables.map(() => 0n);
    this.order.forEach(({ variable, bit }, at) => (valuation[variable] |= BigInt(assignment[at] === 1) << BigInt(bit)));
    return valuation;
  }

  /** The condition and the precondition, as one term. */
  termOf(condition: Bdd): Term {
    const { terms, variables } = this.assertion;
    const built = new Map([ZERO, ONE].map((constant) => [constant, terms.bool(constant === ONE)]));
    const build = (f: Bdd): Term => {
      let term = built.get(f);
      if (term === undefined) {
        const { variable: number, low, high } = this.bdd.branches(f);
        const { variable, bit } = this.order[number];
        built.set(f, (term = terms.ite(terms.bit(variables[variable].term, bit), build(high), build(low))));
      }
      return term;
    };
    return build(this.bdd.and(condition, this.care));
  }
}

/** Each variable's value as a decimal string, by its name. */
export function namedValuation(
  { terms, variables }: TrajectoryAssertion,
  valuation: Valuation,
): Record<string, string> {
  return Object.fromEntries(
    variables.map(({ name, term, signed }, at) => [
      name,
      String(signed ? BigInt.asIntN(terms.width(term), valuation[at]) : valuation[at]),
    ]),
  );
}
