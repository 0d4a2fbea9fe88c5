// Counterexamples to induction: steps that show what a set of assertions does not yet say.
import { AigBuilder } from '../netlist/aig/builder.js';
import { satisfy } from '../netlist/aig/satisfy.js';
import { TRUE, type BitTrace, type Literal, type TransitionSystem } from '../netlist/aig/system.js';
import { allOf, copyCycle } from './certificate/verify/induction.js';

const CONFLICTS = 50_000;

/**
 * For any of `bads`: two allowed cycles from any state at all, the first with none of them, the second with that one.
 * `unsat` if there are none, so that the goal is inductive given the others.
 */
export function inductionGaps(
  system: TransitionSystem,
  bads: readonly Literal[],
): (bad: Literal) => BitTrace | 'unsat' | 'unknown' {
  const { inputCount, latchCount } = system;
  const aig = new AigBuilder();
  const [start, firstInputs, secondInputs] = [latchCount, inputCount, inputCount].map((length) =>
    Array.from({ length }, () => aig.input()),
  );
  const nothing = { gates: [], root: TRUE };
  const first = copyCycle(aig, system, nothing, firstInputs, start);
  const second = copyCycle(aig, system, nothing, secondInputs, first.next);
  const hypothesis = allOf(aig, [first.allowed, second.allowed, ...bads.map((bad) => aig.not(first.at(bad)))]);
  return (bad) => {
    const root = aig.and(hypothesis, second.at(bad));
    const { system: circuit, translate } = aig.finish([root]);
    const values = satisfy(circuit, translate(root), CONFLICTS);
    if (typeof values === 'string') return values;
    const inputs = [0, inputCount].map((offset) => values.slice(latchCount + offset, latchCount + offset + inputCount));
    return { start: values.slice(0, latchCount), inputs };
  };
}
