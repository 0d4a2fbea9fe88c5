import { coneOf, conjunctsOf, type Cone } from '../../netlist/aig/structure.js';
import {
  firstLatch,
  goalAtoms,
  TRUE,
  type Goal,
  type Literal,
  type TransitionSystem,
} from '../../netlist/aig/system.js';

/** The signals that a goal watches: its own, and the fairness constraints if they bind it. */
export function watchedBy(system: TransitionSystem, goal: Goal): readonly Literal[] {
  return goal.kind === 'safety' ? conjunctsOf(system, [goal.bad]) : [...goalAtoms(goal), ...system.fairness];
}

/** The constraints belong to every goal's cone, as they can end a run from anywhere. */
export function goalLatches(system: TransitionSystem, goals: readonly Goal[]): readonly number[] {
  return coneOf(system, [...goals.flatMap((goal) => watchedBy(system, goal)), ...system.constraints]).latches;
}

/** The inputs that are the next value of a latch in the cone, and that no watched signal reads, each with one such latch. */
export function registeredInputs(
  system: TransitionSystem,
  cone: Cone,
  watched: readonly Literal[],
): Map<number, number> {
  const latchOf = new Map<number, number>();
  for (const latch of cone.latches) {
    const next = system.next[latch];
    if (next > TRUE && !(next & 1) && next >> 1 < firstLatch(system)) latchOf.set(next >> 1, latch);
  }
  for (const input of coneOf(system, watched, false).inputs) latchOf.delete(input);
  return latchOf;
}
