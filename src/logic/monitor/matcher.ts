// The monitor for what a finite run can show. It tracks every state of a nondeterministic automaton at once, one
// register each, so it guesses nothing, and overlapping attempts share their registers.
import type { NodeId } from '../../netlist/node.js';
import type { Automaton, State } from '../automaton/explore.js';
import { NEVER, type Guard } from '../automaton/guards.js';
import type { Workspace } from '../automaton/workspace.js';
import { StateRegisters, type Control } from './registers.js';

export interface Matcher {
  /** The event of an attempt being met, whatever may follow. */
  readonly met: NodeId;
  /** True if threads with different local values can meet in one state, where a choice keeps one of them. */
  readonly guesses: boolean;
}

export function matcher(space: Workspace, automaton: Automaton, { start, disable }: Control): Matcher {
  const { site, words } = space;
  const entries = entriesOf(automaton);
  const useful = statesThatCanBeMet(automaton, entries);
  const initial = new Set(automaton.initial);
  const registers = new StateRegisters(
    space,
    [...useful].filter((state) => entries.has(state)),
  );

  const met: NodeId[] = [];
  for (const state of automaton.states) {
    if (!useful.has(state)) continue;
    const active = initial.has(state) ? words.or(registers.held(state), start) : registers.held(state);
    for (const { guard, targets } of state.transitions) {
      const taken = words.and(active, registers.guard(state, guard));
      if (targets.length === 0) met.push(taken);
      else registers.arrive(state, targets[0], taken);
    }
  }

  const contested = new Set([...useful].filter((state) => isContested(space, state, entries.get(state) ?? [])));
  registers.connect(disable, words.bool(true), (state) =>
    contested.has(state) ? site.circuit.choice(1) : words.bool(true),
  );
  return { met: words.and(site.tick, words.any(met)), guesses: contested.size > 0 };
}

interface Entry {
  readonly source: State;
  readonly guard: Guard;
}

function entriesOf({ states }: Automaton): Map<State, Entry[]> {
  const entries = new Map<State, Entry[]>();
  for (const source of states) {
    for (const { guard, targets } of source.transitions) {
      for (const { state } of targets) {
        const known = entries.get(state);
        if (known) known.push({ source, guard });
        else entries.set(state, [{ source, guard }]);
      }
    }
  }
  return entries;
}

function statesThatCanBeMet({ states }: Automaton, entries: ReadonlyMap<State, readonly Entry[]>): Set<State> {
  const found = new Set(states.filter(({ transitions }) => transitions.some(({ targets }) => targets.length === 0)));
  for (const state of found) for (const { source } of entries.get(state) ?? []) found.add(source);
  return found;
}

/** Guards of different sources read different slots, so they exclude each other only if one source has none. */
function isContested({ guards }: Workspace, state: State, entries: readonly Entry[]): boolean {
  const apart = (a: Entry, b: Entry): boolean =>
    (a.source === b.source || a.source.slots.length === 0 || b.source.slots.length === 0) &&
    guards.and(a.guard, b.guard) === NEVER;
  return state.slots.length > 0 && entries.some((a, at) => entries.slice(0, at).some((b) => !apart(a, b)));
}
