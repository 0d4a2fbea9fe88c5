// No engine is trusted, and no simplification: a trace is replayed on the goal's cone in the original system.
import { closeLoop } from '../../netlist/aig/lasso.js';
import type { Cones } from '../../netlist/aig/simplify/cone.js';
import { liftTrace, projectTrace } from '../../netlist/aig/simplify/reduction.js';
import { Simulator } from '../../netlist/aig/simulator.js';
import { FREE_START, type BitTrace, type Goal, type Literal, type TransitionSystem } from '../../netlist/aig/system.js';

export class InvalidTrace extends Error {}

/**
 * The trace in its final form: that of a safety goal cut to what it needs, and a lasso closed for the whole cone.
 * `undefined` if the lasso does not close in reasonable time, as when simplification has cut a wide counter off.
 */
export function checkTrace(
  original: TransitionSystem,
  cones: Cones,
  goal: Goal,
  trace: BitTrace,
): BitTrace | undefined {
  const cone = cones.of([goal]);
  const { system } = cone;
  const [ownGoal] = cone.goals;
  const projected = projectTrace(cone, trace);
  checkShape(system, projected);
  const final =
    ownGoal.kind === 'safety' ? withoutDetours(system, ownGoal.bad, projected) : closeLoop(system, projected);
  if (final) checkRun(system, ownGoal, final);
  return final && liftTrace(original, cone, final);
}

function checkShape(system: TransitionSystem, { start, inputs, loopStart }: BitTrace): void {
  const isBits = (row: Uint8Array): boolean => row.every((value) => value <= 1);
  if (inputs.length === 0 || !isBits(start) || !inputs.every(isBits)) throw new InvalidTrace('it is malformed');
  if (loopStart !== undefined && inputs[loopStart] === undefined) throw new InvalidTrace('its loop starts outside it');
  if (system.start.some((value, latch) => value !== FREE_START && value !== start[latch])) {
    throw new InvalidTrace('it does not begin in a start state');
  }
}

/** Calls `visit` in each cycle, once the gates have settled, until it returns true. */
function replay(
  system: TransitionSystem,
  trace: BitTrace,
  visit: (simulator: Simulator, cycle: number) => boolean,
): void {
  const simulator = new Simulator(system);
  simulator.latches.set(trace.start);
  trace.inputs.some((row, cycle) => {
    simulator.inputs.set(row);
    simulator.settle();
    const isLast = visit(simulator, cycle);
    simulator.tick();
    return isLast;
  });
}

/** Ends the trace at its first bad cycle, and leaves out each stretch that returns to an earlier state. */
function withoutDetours(system: TransitionSystem, bad: Literal, trace: BitTrace): BitTrace {
  const states: string[] = [];
  const lastVisit = new Map<string, number>();
  replay(system, trace, (simulator, cycle) => {
    states.push(simulator.stateKey());
    lastVisit.set(states[cycle], cycle);
    return (simulator.word(bad) & 1) === 1;
  });
  const inputs: Uint8Array[] = [];
  for (let cycle = 0; cycle < states.length; cycle++) {
    cycle = lastVisit.get(states[cycle]) ?? cycle;
    inputs.push(trace.inputs[cycle]);
  }
  return { start: trace.start, inputs };
}

/** A lasso has been closed already. Of the trace of a branching goal, only that it is a run can be checked here. */
function checkRun(system: TransitionSystem, goal: Goal, trace: BitTrace): void {
  const from = goal.kind === 'safety' ? trace.inputs.length - 1 : trace.loopStart;
  if (goal.kind === 'liveness' && from === undefined) throw new InvalidTrace('it has no loop');
  const unseen = new Set(
    goal.kind === 'safety' ? [goal.bad] : goal.kind === 'liveness' ? [...goal.justice, ...system.fairness] : [],
  );
  replay(system, trace, (simulator, cycle) => {
    if ((simulator.allowed() & 1) === 0) throw new InvalidTrace(`it breaks a constraint in cycle ${cycle}`);
    if (cycle >= (from ?? 0)) for (const literal of unseen) if (simulator.word(literal) & 1) unseen.delete(literal);
    return false;
  });
  if (unseen.size > 0) throw new InvalidTrace('it does not show the failure');
}
