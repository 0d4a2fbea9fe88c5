import type { Goal, Literal } from '../netlist/aig/system.js';

/** What a SAT engine searches for: a state that violates a goal, named by its place in the engine's list. */
export interface Target {
  readonly goal: number;
  readonly bad: Literal;
}

export function safetyTargets(goals: readonly Goal[]): Target[] {
  return goals.flatMap((each, goal) => (each.kind === 'safety' ? [{ goal, bad: each.bad }] : []));
}
