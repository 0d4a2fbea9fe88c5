// The monitor for a bounded term whose subsets are too many, as in `a |-> ##[1:20] (b ##20 c)`. It keeps the last few
// values of each guard, and runs the alternating automaton on them as plain logic, for an attempt of each age.
import type { NodeId } from '../../netlist/node.js';
import type { Automaton, State } from '../automaton/explore.js';
import { negated, type Guard } from '../automaton/guards.js';
import type { Workspace } from '../automaton/workspace.js';
import { flag, type Control } from './registers.js';

export interface HistoryPlan {
  readonly automaton: Automaton;
  /** The most ticks that an attempt can last after its first. */
  readonly depth: number;
  readonly registers: number;
}

/** A guard and its negation share their history. */
const positive = (guard: Guard): Guard => (guard & 1 ? negated(guard) : guard);

/** For an alternating automaton with no loop and no slots, whose initial states are all owed. */
export function planHistory({ budget }: Workspace, automaton: Automaton): HistoryPlan {
  const successors = ({ transitions }: State): State[] =>
    transitions.flatMap(({ targets }) => targets.map(({ state }) => state));
  let depth = -1;
  for (let states = automaton.initial; states.length > 0; depth++) {
    budget.spend(states.length);
    states = [...new Set(states.flatMap(successors))];
  }
  const guards = new Set(
    automaton.states.flatMap(({ transitions }) => transitions.map(({ guard }) => positive(guard))),
  );
  return { automaton, depth, registers: depth * (guards.size + 1) };
}

/** The event of an attempt having been met. */
export function history(space: Workspace, { automaton, depth }: HistoryPlan, { start, disable }: Control): NodeId {
  const { budget, guards, site, words } = space;
  const delayed = (value: NodeId, clear?: NodeId): NodeId => {
    if (words.valueOf(value) !== undefined && clear === undefined) return value;
    const register = flag(space, '$history');
    register.update(site.tick, value, clear);
    return register.node;
  };
  const pasts = new Map<Guard, NodeId[]>();
  const ago = (guard: Guard, age: number): NodeId => {
    if (guard !== positive(guard)) return words.not(ago(positive(guard), age));
    const past = pasts.get(guard) ?? [guards.toNode(guard)];
    pasts.set(guard, past);
    while (past.length <= age) past.push(delayed(past[past.length - 1]));
    return past[age];
  };

  const met: NodeId[] = [];
  /** For each state, whether it is met by now if it was owed one tick after the attempt began. */
  let younger = new Map<State, NodeId>();
  let began = start;
  for (let age = 0; age <= depth; age++) {
    const isMet = ({ transitions }: State): NodeId => {
      budget.spend(4 * transitions.length);
      const ways = transitions.map(({ guard, targets }) =>
        words.all([ago(guard, age), ...targets.map(({ state }) => younger.get(state) ?? words.bool(false))]),
      );
      return words.any(ways);
    };
    const current = new Map(automaton.states.map((state) => [state, isMet(state)]));
    met.push(words.all([began, ...automaton.initial.map((state) => current.get(state) ?? words.bool(false))]));
    younger = current;
    if (age < depth) began = delayed(began, disable);
  }
  return words.and(site.tick, words.any(met));
}
