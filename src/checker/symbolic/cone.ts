import {
  firstGate,
  firstLatch,
  goalAtoms,
  TRUE,
  variableCount,
  type Goal,
  type Literal,
  type TransitionSystem,
} from '../../netlist/aig/system.js';

/** What some literals depend on. Inputs and gates are variables of the system; latches are counted from 0. */
export interface Cone {
  readonly inputs: readonly number[];
  readonly latches: readonly number[];
  readonly gates: readonly number[];
}

/** With `sequential`, the cone of influence; without, only what the roots read in their own cycle. */
export function coneOf(system: TransitionSystem, roots: readonly Literal[], sequential = true): Cone {
  const [latchBase, gateBase] = [firstLatch(system), firstGate(system)];
  const cone: Record<keyof Cone, number[]> = { inputs: [], latches: [], gates: [] };
  const seen = new Uint8Array(variableCount(system));
  const stack: number[] = [...roots];
  for (let literal = stack.pop(); literal !== undefined; literal = stack.pop()) {
    const variable = literal >> 1;
    if (variable === 0 || seen[variable]) continue;
    seen[variable] = 1;
    if (variable >= gateBase) {
      cone.gates.push(variable);
      stack.push(system.gates[2 * (variable - gateBase)], system.gates[2 * (variable - gateBase) + 1]);
    } else if (variable >= latchBase) {
      cone.latches.push(variable - latchBase);
      if (sequential) stack.push(system.next[variable - latchBase]);
    } else cone.inputs.push(variable);
  }
  return cone;
}

/** Literals whose conjunction is that of the given ones, and none of which is itself a conjunction. */
export function conjunctsOf(system: TransitionSystem, literals: readonly Literal[]): Literal[] {
  const gateBase = 2 * firstGate(system);
  const all = new Set(literals);
  const isConjunction = (literal: Literal): boolean => literal >= gateBase && !(literal & 1);
  for (const literal of all) {
    if (!isConjunction(literal)) continue;
    all.add(system.gates[literal - gateBase] as Literal).add(system.gates[literal - gateBase + 1] as Literal);
  }
  return [...all].filter((literal) => literal !== TRUE && !isConjunction(literal));
}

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
