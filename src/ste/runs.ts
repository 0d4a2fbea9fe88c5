// Real runs, of 0s and 1s. Simulation carries values only forwards, so an antecedent on inner nodes can be impossible
// and yet show no clash. A failure therefore counts only with a run, on operators that the simulation does not share.
import { coneOfInfluence } from '../netlist/influence.js';
import type { NodeId } from '../netlist/node.js';
import { findModel } from '../netlist/satisfiable.js';
import type { Entry, Term } from '../netlist/trajectory.js';
import { applyNode, bottomUp, substitution } from '../netlist/walk.js';
import type { Plan } from './drives.js';
import { numberOf } from './rails.js';
import type { Valuation } from './symbols.js';
import type { Point, Trajectory } from './trajectory.js';

export interface RealRun {
  readonly valuation: Valuation;
  readonly meetsConsequent: boolean;
}

/** For each cycle, a copy of the design among the terms. `free` gives the inputs, and the registers of cycle 0. */
function unroll({ design, assertion, nextOf }: Plan, free: (point: Point) => Term): ((node: NodeId) => Term)[] {
  const needed = coneOfInfluence(
    design,
    [...assertion.antecedent, ...assertion.consequent].map(({ node }) => node),
  );
  const registers = [...nextOf].filter(([node]) => needed.has(node));
  const copies: ((node: NodeId) => Term)[] = [];
  for (let cycle = 0; cycle < assertion.cycles; cycle++) {
    const state = new Map(cycle === 0 ? [] : registers.map(([node, next]) => [node, copies[cycle - 1](next)]));
    copies.push(
      bottomUp<Term>(
        design.netlist,
        (node, { op }) => (op === 'variable' ? (state.get(node) ?? free({ node, cycle })) : undefined),
        (_, node, operands) => applyNode(assertion.terms, node, operands),
      ),
    );
  }
  return copies;
}

/** Whether a run meets the antecedent, and whether it meets the consequent. */
function verdictTerms(plan: Plan, free: (point: Point) => Term): Term[] {
  const { terms, antecedent, consequent } = plan.assertion;
  const copies = unroll(plan, free);
  const holds = ({ node, index, mask, value, first, last }: Entry): Term[] =>
    copies.slice(first, last + 1).map((copy) => {
      const differences = terms.xor(terms.read(copy(node), index, terms.width(mask)), value);
      return terms.not(terms.unary('reduceOr', terms.and(differences, mask)));
    });
  return [antecedent, consequent].map((entries) => terms.all(entries.flatMap(holds)));
}

/** The trajectory of one valuation with 0 for each X of an input or a first state, if that meets the antecedent. */
export function plainRun(trajectory: Trajectory, valuation: Valuation): RealRun | undefined {
  const { terms, variables } = trajectory.plan.assertion;
  const values = new Map(variables.map(({ term }, at) => [term, terms.constant(valuation[at], terms.width(term))]));
  const [antecedent, consequent] = verdictTerms(trajectory.plan, (point) => {
    const bits = trajectory.bits(point);
    return terms.constant(numberOf(bits), bits.length);
  }).map(substitution(terms, (term) => values.get(term)));
  const model = findModel(terms, antecedent, { shown: [consequent] });
  return typeof model === 'string' ? undefined : { valuation, meetsConsequent: model[0] === 1n };
}

/** Searches for any run that meets the antecedent, under a valuation for which `among` holds. */
export function searchRun(
  plan: Plan,
  among: Term,
  budget: { readonly conflicts?: number; readonly poll?: () => void },
): RealRun | 'unsat' | 'unknown' {
  const { terms, variables } = plan.assertion;
  const [antecedent, consequent] = verdictTerms(plan, ({ node }) => terms.variable(plan.design.netlist.width(node)));
  const shown = [consequent, ...variables.map(({ term }) => term)];
  const model = findModel(terms, terms.and(among, antecedent), { ...budget, shown });
  return typeof model === 'string' ? model : { valuation: model.slice(1), meetsConsequent: model[0] === 1n };
}
