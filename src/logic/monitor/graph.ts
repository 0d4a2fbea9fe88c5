import type { Automaton, State, Transition } from '../automaton/explore.js';
import type { Guard } from '../automaton/guards.js';

export interface Entry {
  readonly source: State;
  readonly guard: Guard;
}

/** The part of a nondeterministic automaton from which its term can still be met. */
export interface Graph {
  readonly initial: ReadonlySet<State>;
  readonly exits: ReadonlyMap<State, readonly Transition[]>;
  readonly entries: ReadonlyMap<State, readonly Entry[]>;
}

export function usefulPart({ initial, states }: Automaton): Graph {
  const entries = new Map(states.map((state): [State, Entry[]] => [state, []]));
  for (const source of states) {
    for (const { guard, targets } of source.transitions) {
      for (const { state } of targets) entries.get(state)?.push({ source, guard });
    }
  }
  const useful = new Set(states.filter(({ transitions }) => transitions.some(({ targets }) => targets.length === 0)));
  for (const state of useful) for (const { source } of entries.get(state) ?? []) useful.add(source);
  const isUseful = ({ targets }: Transition): boolean => targets.every(({ state }) => useful.has(state));
  const kept = states.filter((state) => useful.has(state));
  return {
    initial: new Set(initial),
    exits: new Map(kept.map((state) => [state, state.transitions.filter(isUseful)])),
    entries,
  };
}
