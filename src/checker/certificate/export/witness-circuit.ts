// A safety proof as a witness circuit of the Hardware Model Checking Competition: the system with a stronger property
// that is inductive. For k-induction it also remembers the k - 1 cycles before, and the property says that they are a
// run in which the proof's condition held, which starts at the start if it is shorter than that.
import type { AigerFile } from '../../../netlist/aig/aiger-file.js';
import { AigBuilder } from '../../../netlist/aig/builder.js';
import { FREE_START, TRUE, type Literal, type TransitionSystem } from '../../../netlist/aig/system.js';
import type { Induction } from '../format.js';
import { allOf, copyCycle } from '../verify/induction.js';

/** The system's inputs and latches come first, in their own order. */
export function witnessCircuit(system: TransitionSystem, proof: Induction): AigerFile {
  const aig = new AigBuilder();
  const delayed = (literal: Literal): Literal => {
    const latch = aig.latch(0);
    aig.setNext(latch, literal);
    return latch;
  };
  const implies = (premise: Literal, conclusions: readonly Literal[]): Literal =>
    aig.or(aig.not(premise), allOf(aig, conclusions));

  let inputs = Array.from({ length: system.inputCount }, () => aig.input());
  const now = copyCycle(
    aig,
    system,
    proof,
    inputs,
    Array.from(system.start, (start) => aig.latch(start)),
  );
  now.latches.forEach((latch, at) => aig.setNext(latch, now.next[at]));
  const conditions = [now.holds];
  for (let age = 1, later = now, laterExists = TRUE; age < proof.length; age++) {
    const { latches } = later;
    inputs = inputs.map(delayed);
    const exists = delayed(laterExists);
    const cycle = copyCycle(aig, system, proof, inputs, latches.map(delayed));
    const leadsOn = cycle.next.map((next, at) => aig.not(aig.xor(next, latches[at])));
    const atStart = latches.map((latch, at) =>
      system.start[at] === FREE_START ? TRUE : system.start[at] ? latch : aig.not(latch),
    );
    conditions.push(
      implies(exists, [laterExists, cycle.allowed, cycle.holds, ...leadsOn]),
      implies(aig.and(laterExists, aig.not(exists)), atStart),
    );
    [later, laterExists] = [cycle, exists];
  }
  const bad = aig.not(allOf(aig, conditions));
  const witness = aig.finish([bad], { constraints: system.constraints.map(now.at) });
  return { system: witness.system, outputs: [], bad: [witness.translate(bad)], justice: [], names: {} };
}
